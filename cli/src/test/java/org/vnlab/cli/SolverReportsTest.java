package org.vnlab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vnlab.api.Context;
import org.vnlab.api.Generator;
import org.vnlab.api.Network;
import org.vnlab.api.Prices;
import org.vnlab.api.Solver;
import org.vnlab.api.Verdict;
import org.vnlab.runner.Vnlab;

/** What the built-in solvers report on their way. */
class SolverReportsTest {
  private static final Vnlab LAB = Vnlab.create();

  /** The best growth and bound at each count of steps. */
  private static final class Heard implements Context.ReportListener {
    final Network network;
    final List<Long> counts = new ArrayList<>();
    final Map<Long, Double> rhoBySteps = new TreeMap<>();
    final Set<Double> bounds = new TreeSet<>();
    double rho;

    Heard(Network network) {
      this.network = network;
    }

    @Override
    public synchronized void hear(double[] fluxes, Prices prices, long steps) {
      if (fluxes != null) {
        rho = Math.max(rho, network.growth(fluxes));
      }
      if (prices != null) {
        bounds.add(prices.upperBound(network));
      }
      if (steps >= 0) {
        counts.add(steps);
        rhoBySteps.put(steps, rho);
      }
    }
  }

  private static Network network(int reactions, String n, int phi) {
    return LAB.plugins()
        .create(
            Generator.class, "fully-connected", "reactions=" + reactions, "n=" + n, "phi=" + phi)
        .generate(Context.seeded(4));
  }

  @ParameterizedTest
  @CsvSource({
    "newton, 20, 2, 0, true",
    "newton, 20, 2, 1, true",
    "lp, 20, 2, 0, true",
    "auto, 20, 2, 0, true",
    "minover, 20, 2, 0, false",
    "minover, 12, 0.125, 1, false",
    "reversible-minover, 12, 0.125, 1, false",
    "exact, 12, 0.125, 1, false",
    "anneal, 16, 0.125, 1, false"
  })
  void stepsRiseToThoseOfTheAnswerAndPricesNarrowTheBracket(
      String id, int reactions, String n, int phi, boolean convex) {
    Network network = network(reactions, n, phi);
    Heard heard = new Heard(network);
    Solver solver =
        LAB.make(Solver.class, id, id.contains("minover") ? List.of("max-steps=2000") : List.of());
    Verdict answer = LAB.solve(network, solver, Context.seeded(1).withReports(heard));
    assertThat(heard.counts).isSorted().last().matches(last -> last <= answer.solution().steps());
    assertThat(Set.copyOf(heard.rhoBySteps.values())).hasSizeGreaterThan(1);
    assertThat(heard.rho).isCloseTo(answer.rho(), withinPercentage(1e-6));
    if (convex) {
      assertThat(heard.bounds).hasSizeGreaterThan(2);
      assertThat(Collections.min(heard.bounds)).isCloseTo(answer.rho(), withinPercentage(1e-6));
    }
  }

  @Test
  void theStepsOfAnnealDoNotDependOnTheThreads() {
    Network network = network(30, "0.125", 1);
    Solver anneal = LAB.make(Solver.class, "anneal", List.of("max-steps=2000"));
    Heard alone = new Heard(network);
    Heard together = new Heard(network);
    LAB.solve(network, anneal, Context.seeded(1).withReports(alone));
    LAB.solve(network, anneal, Context.seeded(1).withThreads(3).withReports(together));
    assertThat(together.rhoBySteps).hasSizeGreaterThan(2).isEqualTo(alone.rhoBySteps);
  }
}
