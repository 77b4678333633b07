package org.vnlab.plugins.observables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.vnlab.api.Context;
import org.vnlab.api.Network;
import org.vnlab.api.Observation;
import org.vnlab.api.Parameters;
import org.vnlab.api.Solver;
import org.vnlab.api.TableRow;
import org.vnlab.api.Verdict;
import org.vnlab.fixtures.Reactions;
import org.vnlab.plugins.lp.Lp;

/** sensitivity and limiting-species. */
class SensitivityTest {
  private static final Solver LP = new Lp(Parameters.of(Lp.Options.class));
  private static final double STEP = 1e-5;

  private final List<String> warnings = new ArrayList<>();

  private Observation sensitivity(Network network) {
    Observation observation =
        Observation.of(network, Context.seeded(0).withWarnings(warnings::add));
    new Sensitivity(new Sensitivity.Options(10_000, LP)).measure(observation);
    return observation;
  }

  private static Verdict solve(Network network) {
    return Verdict.of(network, LP.maximise(network, Context.seeded(0).withTolerance(1e-11)), 1e-8);
  }

  /** The outputs and the inputs, each by species and reaction. */
  private static double[][][] amounts(int seed, boolean whole) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][][] sides = new double[2][3][4];
    for (double[][] side : sides) {
      for (int i = 0; i < 4; i++) {
        for (int term = 0; term < 2; term++) {
          side[random.nextInt(3)][i] = whole ? random.nextInt(1, 3) : random.nextDouble(0.5, 3);
        }
      }
    }
    return sides;
  }

  /** Returns the elasticity of one amount by a finite difference, upwards or downwards. */
  private static double slope(double[][][] sides, int side, int k, int i, double step, double rho) {
    double amount = sides[side][k][i];
    sides[side][k][i] = amount * Math.exp(step);
    double changed = solve(Network.of(sides[0], sides[1])).rho();
    sides[side][k][i] = amount;
    return Math.log(changed / rho) / step;
  }

  private static double listed(Observation found, int side, int k, int i) {
    return Measured.rows(found, "side", side == 0 ? "output" : "input").stream()
        .filter(row -> row.keys().get("reaction_name").equals("R" + (i + 1)))
        .filter(row -> row.keys().get("species_name").equals("S" + (k + 1)))
        .mapToDouble(row -> Measured.value(row, "elasticity"))
        .sum();
  }

  /** Whole amounts make ties, and then some difference must disagree with what is listed. */
  @Test
  void elasticitiesEqualFiniteDifferencesUnlessTheOptimumIsSaidToBeDegenerate() {
    int[] outcomes = new int[2];
    for (int seed = 0; seed < 50; seed++) {
      double[][][] sides = amounts(seed, seed % 3 != 0);
      Network network = Network.of(sides[0], sides[1]);
      double rho = solve(network).rho();
      if (rho == 0) {
        continue;
      }
      Observation found = sensitivity(network);
      double worst = 0;
      for (int cell = 0; cell < 24; cell++) {
        int side = cell / 12;
        int k = cell / 4 % 3;
        int i = cell % 4;
        for (double step : sides[side][k][i] > 0 ? new double[] {STEP, -STEP} : new double[0]) {
          double slope = slope(sides, side, k, i, step, rho);
          worst = Math.max(worst, Math.abs(slope - listed(found, side, k, i)));
        }
      }
      int degenerate = worst < 1e-3 ? 0 : 1;
      assertThat(found.values()).as("seed %d", seed).containsEntry("degenerate", 1.0 * degenerate);
      outcomes[degenerate]++;
    }
    assertThat(Arrays.stream(outcomes)).allMatch(count -> count >= 5);
  }

  @Test
  void aReactionThatRunsBackwardsKeepsTheSidesOnWhichItIsWritten() {
    Observation found = sensitivity(Reactions.of("A -> B", "2 A <=> B"));
    assertThat(listed(found, 1, 0, 1)).isCloseTo(0.5, within(1e-9));
    assertThat(listed(found, 0, 1, 1)).isCloseTo(-0.5, within(1e-9));
    assertThat(found.values()).containsEntry("degenerate", 0.0);
  }

  @Test
  void onlyTheCoefficientsOfATieAreOneSided() {
    Observation found = sensitivity(Reactions.of("A -> B", "B -> 2 A", "B -> 2 A"));
    assertThat(found.values()).containsEntry("degenerate", 1.0);
    assertThat(found.rows())
        .allMatch(
            row ->
                row.keys().get("reaction_name").equals("R1")
                    == (Measured.value(row, "one_sided") == 0));
  }

  @Test
  void aGenericOptimumIsNotDegenerateAndEachSideAddsUpToOne() {
    Observation found = sensitivity(Measured.ensemble(1, "reactions=60", "n=2", "phi=0"));
    assertThat(found.values()).containsEntry("degenerate", 0.0);
    for (String side : List.of("output", "input")) {
      List<TableRow> rows = Measured.rows(found, "side", side);
      assertThat(rows.stream().mapToDouble(row -> Measured.value(row, "elasticity")).sum())
          .isCloseTo(side.equals("output") ? 1 : -1, within(1e-7));
    }
  }

  @Test
  void saysWhyThereAreNone() {
    assertThat(sensitivity(Reactions.of("A -> B")).rows()).isEmpty();
    assertThat(sensitivity(Reactions.of(" -> B")).rows()).isEmpty();
    assertThat(warnings)
        .map(text -> text.replaceAll(".* is ", ""))
        .containsExactly("0", "unbounded");
  }

  private List<String> bottleneck(String... lines) {
    Network network = Reactions.of(lines);
    Observation observation =
        Observation.of(network, Context.seeded(0).withWarnings(warnings::add), LP, solve(network));
    new LimitingSpecies(new LimitingSpecies.Options(LP)).measure(observation);
    return observation.rows().stream()
        .filter(row -> Measured.value(row, "bottleneck") == 1)
        .map(row -> row.keys().get("name"))
        .toList();
  }

  @Test
  void namesOneOrTwoSpeciesThatAloneSetTheGrowth() {
    assertThat(bottleneck("A -> B", "B -> C", "C -> 2 A")).isEmpty();
    assertThat(bottleneck("A + B -> 2 A + 3 B")).isEmpty();
    assertThat(warnings).isEmpty();
    assertThat(bottleneck("A + B + C -> 3 A + 3 B + 1.5 C")).containsExactly("S3");
    assertThat(bottleneck("A + B + C + X -> 9 A + 9 B + 9 C + Y", "A + B + Y -> 9 A + 9 B + 2 X"))
        .containsExactlyInAnyOrder("S4", "S5");
    assertThat(warnings).hasSize(2).allMatch(text -> text.contains("alone set"));
  }
}
