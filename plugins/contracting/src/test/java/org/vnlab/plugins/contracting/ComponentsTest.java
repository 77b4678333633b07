package org.vnlab.plugins.contracting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.vnlab.api.Context;
import org.vnlab.api.InputException;
import org.vnlab.api.Network;
import org.vnlab.api.Observation;
import org.vnlab.api.Parameters;
import org.vnlab.api.Solution;
import org.vnlab.api.TableRow;
import org.vnlab.fixtures.Reactions;

class ComponentsTest {
  private static List<TableRow> measure(Network network, double rho) {
    Observation observation = Observation.of(network, Context.seeded(0));
    new Components(
            Parameters.of(Components.Options.class, "rho=" + rho, "list=true"),
            ContractingFixtures.convex())
        .measure(observation);
    return observation.rows();
  }

  private static double value(List<TableRow> rows, String column) {
    return rows.get(0).measures().stream()
        .filter(measure -> measure.column().equals(column))
        .findFirst()
        .orElseThrow()
        .value();
  }

  @Test
  void oneReactionThatShrinksBothWaysHasTwoPiecesThenOneThenNone() {
    // Forwards it grows by 1/2, and backwards by 1/3.
    Network network = Network.of(new double[][] {{1}, {3}}, new double[][] {{2}, {1}}, true);
    assertThat(value(measure(network, 0.3), "components")).isEqualTo(2);
    assertThat(value(measure(network, 0.6), "components")).isZero();
    List<TableRow> between = measure(network, 0.4);
    assertThat(value(between, "components")).isEqualTo(1);
    assertThat(between.get(1).keys()).containsEntry("directions", "F");
  }

  @Test
  void anExpandingSolutionSetIsOnePiece() {
    List<TableRow> rows = measure(ContractingFixtures.paper(8, 3, 1, 1), 1.001);
    assertThat(value(rows, "feasible_choices")).isGreaterThan(1);
    assertThat(value(rows, "components")).isEqualTo(1);
  }

  @Test
  void equalsACountThatTestsEveryPairOfChoicesWithLp() {
    Set<Integer> seen = new HashSet<>();
    for (int seed = 0; seed < 8; seed++) {
      Network network =
          seed % 4 == 3
              ? ContractingFixtures.degenerate(seed)
              : ContractingFixtures.paper(5, 15, 1, seed);
      double rho = Math.max(0.1, 0.87 * ContractingFixtures.enumerated(network));
      List<Integer> feasible =
          ContractingFixtures.choices(network)
              .filter(choice -> ContractingFixtures.within(network, choice, 0) >= rho)
              .boxed()
              .toList();
      int[] pieces = IntStream.range(0, feasible.size()).toArray();
      for (int a = 0; a < pieces.length; a++) {
        for (int b = 0; b < a; b++) {
          int from = pieces[a];
          int to = pieces[b];
          if (from != to
              && ContractingFixtures.within(
                      network, feasible.get(a), feasible.get(a) ^ feasible.get(b))
                  >= rho) {
            Arrays.setAll(pieces, k -> pieces[k] == from ? to : pieces[k]);
          }
        }
      }
      List<TableRow> rows = measure(network, rho);
      int count = (int) Arrays.stream(pieces).distinct().count();
      assertThat(value(rows, "feasible_choices")).isEqualTo(feasible.size());
      assertThat(value(rows, "components")).isEqualTo(count);
      assertThat(rows).hasSize(1 + feasible.size());
      seen.add(count);
    }
    assertThat(seen).hasSizeGreaterThan(2);
  }

  @Test
  void recordsWhereThePiecesBeginAndPeak() {
    Observation observation =
        Observation.of(ContractingFixtures.paper(8, 64, 1, 1), Context.seeded(0));
    List<Double> grid = List.of(-0.1, -1.0, -1.2, -1.5, -3.0);
    new Components(
            new Components.Options(grid, List.of(), List.of(), false), ContractingFixtures.convex())
        .measure(observation);
    double[] counts =
        observation.rows().stream().mapToDouble(row -> value(List.of(row), "components")).toArray();
    int first = IntStream.range(0, 5).filter(k -> counts[k] > 1).max().orElseThrow();
    assertThat(observation.values()).containsEntry("g_split", grid.get(first));
    assertThat(counts[grid.indexOf(observation.values().get("g_most_pieces"))])
        .isEqualTo(Arrays.stream(counts).max().orElseThrow());
  }

  /** The search's own program takes this chain, which has no source, for a solution. */
  @Test
  void aSolverThatFailsIsNotTakenForAProofThatThereIsNoSolution() {
    Network chain =
        Reactions.of(IntStream.range(0, 60).mapToObj(k -> "X" + k + " -> 3 X" + (k + 1)).toList());
    assertThat(value(measure(chain, 0.9), "components")).isZero();
    Components failing =
        new Components(
            Parameters.of(Components.Options.class, "rho=0.9"),
            (network, context) -> Solution.failed("broken"));
    assertThatThrownBy(() -> failing.measure(Observation.of(chain, Context.seeded(0))))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("cannot tell");
  }

  @Test
  void refusesANetworkPastItsLimit() {
    assertThatThrownBy(() -> measure(ContractingFixtures.paper(25, 30, 1, 0), 0.9))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("at most 24");
  }
}
