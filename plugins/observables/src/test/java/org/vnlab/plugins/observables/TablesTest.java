package org.vnlab.plugins.observables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.vnlab.api.Context;
import org.vnlab.api.InputException;
import org.vnlab.api.Network;
import org.vnlab.api.Observable;
import org.vnlab.api.Observation;
import org.vnlab.api.ParameterException;
import org.vnlab.api.Parameters;
import org.vnlab.api.Solution;
import org.vnlab.api.Solver;
import org.vnlab.api.TableRow;

class TablesTest {
  /** The first reaction alone grows by 1/2 in either direction, the second by 1. */
  private static final Network PAIR =
      Network.of(new double[][] {{2, 1}, {1, 1}}, new double[][] {{1, 1}, {2, 1}}, true, false);

  private static double[] s(double... fluxes) {
    return fluxes;
  }

  private static Pi pi(String... settings) {
    return new Pi(Parameters.of(Pi.Options.class, settings));
  }

  @Test
  void piCountsUnsolvedPairsApartAndTheZeroMidpointAsNoSolution() {
    Solver solver =
        Measured.dictating(s(1, 0), s(-7, 0), s(1, 0), s(0, 1), s(1, 1), s(), s(0, -1), s(0, 1));
    List<String> warnings = new ArrayList<>();
    TableRow row =
        Measured.with(
                pi("rho=0.5", "pairs=4"),
                PAIR,
                solver,
                Context.seeded(1).withWarnings(warnings::add))
            .rows()
            .get(0);
    assertThat(row.keys()).isEqualTo(Map.of("rho", "0.5"));
    assertThat(Measured.measure(row, "pi"))
        .isEqualTo(new TableRow.Measure("pi", TableRow.Pooling.PROPORTION, 1, 2));
    assertThat(Measured.value(row, "unsolved_pairs")).isEqualTo(2);
    assertThat(Measured.value(row, "pairs")).isEqualTo(4);
    assertThat(Measured.value(row, "solved_pairs")).isEqualTo(2);
    assertThat(Measured.measure(row, "r_hat").pooling()).isEqualTo(TableRow.Pooling.MAX);
    assertThat(warnings).singleElement().asString().contains("false solution");
  }

  @Test
  void mistakesAreExplained() {
    assertThatThrownBy(TablesTest::pi)
        .isInstanceOf(ParameterException.class)
        .hasMessageContaining("g-scaled, g or rho");
    assertThatThrownBy(() -> pi("rho=1").measure(Observation.of(PAIR, Context.seeded(1))))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("needs a solver");
    assertThatThrownBy(() -> Measured.on(pi("rho=1"), PAIR, 1, 1))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("cannot solve at a given rho");
    assertThatThrownBy(() -> Measured.on(pi("g=1"), PAIR, 1, 1))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("give rho instead");
    assertThatThrownBy(() -> Parameters.of(FluxHistogram.Options.class, "low=7"))
        .isInstanceOf(ParameterException.class)
        .hasMessageContaining("high above low");
  }

  @Test
  void aGridSkipsRepeatsAndNegativeGrowth() {
    List<String> warnings = new ArrayList<>();
    Observation observation =
        Measured.with(
            pi("g=-30,-1,-1", "pairs=1"),
            Measured.ensemble(1, "reactions=4", "n=1"),
            Measured.dictating(s(), s()),
            Context.seeded(1).withWarnings(warnings::add));
    assertThat(observation.rows()).hasSize(1);
    assertThat(Double.parseDouble(observation.rows().get(0).keys().get("rho")))
        .isCloseTo(0.75, within(1e-15));
    assertThat(warnings).singleElement().asString().contains("g=-30");
  }

  @Test
  void fluxHistogramKeepsKindsAtomAndTailsApart() {
    Network network = Measured.ensemble(1, "reactions=8", "species=3", "phi=0.5");
    Observable histogram =
        new FluxHistogram(Parameters.of(FluxHistogram.Options.class, "bins=2", "high=1"));
    Observation observation = Measured.on(histogram, network, -2, -0.75, 0, 0.75, 0, 0, 0.25, 4.25);
    assertThat(Measured.rows(observation, "reactions_kind", "reversible"))
        .extracting(row -> Measured.value(row, "probability"))
        .containsExactly(0.25, 0.25, 0.25, 0.25, 0.0);
    List<TableRow> irreversible = Measured.rows(observation, "reactions_kind", "irreversible");
    assertThat(irreversible)
        .extracting(row -> Measured.value(row, "probability"))
        .containsExactly(0.5, 0.0, 0.25, 0.0, 0.25);
    assertThat(irreversible.get(2).keys())
        .isEqualTo(
            Map.of(
                "at",
                "optimum",
                "reactions_kind",
                "irreversible",
                "part",
                "bin",
                "low",
                "0",
                "high",
                "0.5",
                "centre",
                "0.25"));
    assertThat(Measured.value(irreversible.get(2), "density")).isEqualTo(0.5);
  }

  @Test
  void constraintsAreTakenAtTheGridsGrowthFactor() {
    Observable histogram =
        new ConstraintHistogram(
            Parameters.of(
                ConstraintHistogram.Options.class, "rho=0.5", "solutions=2", "bins=20", "high=6"));
    assertThat(histogram.needsSolution()).isFalse();
    // At s = (2, 0), c = (3, 0).
    Observation observation = Measured.with(histogram, PAIR, Measured.dictating(s(1, 0), s()));
    assertThat(observation.rows())
        .filteredOn(row -> Measured.value(row, "probability") == 0.5)
        .extracting(row -> row.keys().get("at") + " " + row.keys().get("centre"))
        .containsExactly("rho=0.5 0", "rho=0.5 3.15");
  }

  @Test
  void overlapPairsEvenWithOddAttempts() {
    Observable overlap =
        new Overlap(Parameters.of(Overlap.Options.class, "rho=0.5", "solutions=4"));
    Observation observation =
        Measured.with(overlap, PAIR, Measured.dictating(s(2, 0), s(1, 1), s(2, 0), s(0, 2)));
    TableRow row = observation.rows().get(0);
    assertThat(Measured.value(row, "q")).isCloseTo(0.5, within(1e-15));
    assertThat(Measured.value(row, "chi")).isCloseTo(1.75 - 0.5, within(1e-15));
    assertThat(Measured.value(Measured.rows(observation, "part", "atom").get(0), "probability"))
        .isEqualTo(0.5);
  }

  @Test
  void withoutAGridOverlapComparesTheOptimaOfIndependentSearches() {
    Observable overlap = new Overlap(Parameters.of(Overlap.Options.class, "solutions=4"));
    Iterator<double[]> answers = List.of(s(2, 0), s(0, 2), s(0, 5), s(0, 1)).iterator();
    Set<Long> seeds = new HashSet<>();
    Solver solver =
        (network, context) -> {
          seeds.add(context.seed());
          return Solution.of(answers.next());
        };
    TableRow row = Measured.with(overlap, PAIR, solver).rows().get(0);
    assertThat(seeds).hasSize(4);
    assertThat(row.keys()).isEqualTo(Map.of("at", "optimum"));
    // The first is at right angles to both odd ones, and the third has the overlap 2 with them.
    assertThat(Measured.value(row, "q")).isCloseTo(1, within(1e-15));
    assertThat(Measured.value(row, "chi")).isCloseTo(1, within(1e-15));
    assertThat(Measured.value(row, "distinct")).isEqualTo(2);
    assertThat(Measured.value(row, "best_share")).isEqualTo(0.75);
  }

  @Test
  void logBinsHaveEqualRatiosAndCountReversibleFluxesBySize() {
    Observable histogram =
        new FluxHistogram(
            Parameters.of(FluxHistogram.Options.class, "scale=log", "high=100", "bins=6"));
    Observation observation = Measured.on(histogram, PAIR, -0.002, 1.998);
    assertThat(Measured.rows(observation, "part", "bin"))
        .extracting(row -> Double.parseDouble(row.keys().get("low")))
        .startsWith(1e-4, 1e-3, 0.01, 0.1, 1.0, 10.0);
    TableRow filled =
        Measured.rows(observation, "reactions_kind", "reversible_abs").stream()
            .filter(row -> Measured.value(row, "probability") == 1)
            .findFirst()
            .orElseThrow();
    assertThat(Double.parseDouble(filled.keys().get("centre")))
        .isCloseTo(Math.sqrt(1e-5), within(1e-11));
    assertThat(Measured.value(filled, "density")).isCloseTo(1 / 0.009, within(1e-9));
    assertThatThrownBy(() -> Parameters.of(ConstraintHistogram.Options.class, "scale=log", "low=0"))
        .isInstanceOf(ParameterException.class)
        .hasMessageContaining("low above 0");
  }
}
