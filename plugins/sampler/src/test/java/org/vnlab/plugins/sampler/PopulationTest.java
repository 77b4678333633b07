package org.vnlab.plugins.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.vnlab.plugins.sampler.Samplers.POPULATION;
import static org.vnlab.plugins.sampler.Samplers.ensemble;
import static org.vnlab.plugins.sampler.Samplers.solutions;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.vnlab.api.Context;
import org.vnlab.api.Network;
import org.vnlab.api.Samples;
import org.vnlab.api.Solution;
import org.vnlab.fixtures.Reactions;
import org.vnlab.fixtures.References;

class PopulationTest {
  private final List<String> warnings = new ArrayList<>();
  private final Context context = Context.seeded(1).withWarnings(warnings::add);

  private List<double[]> mixed(Network network, double rho, int count) {
    Samples samples = POPULATION.sampleAt(network, rho, count, context);
    assertThat(warnings).isEmpty();
    assertThat(samples.diagnostics()).containsEntry("unmixed", 0.0);
    return solutions(network, rho, samples);
  }

  @ParameterizedTest
  @MethodSource("org.vnlab.plugins.sampler.ExactShares#all")
  void eachPieceGetsItsExactWeight(ExactShares exact) {
    List<double[]> solutions = mixed(exact.network(), exact.rho(), 8000);
    assertThat(Samplers.totalVariation(exact.directions(), Samplers.directions(solutions)))
        .isLessThan(0.035);
  }

  @Test
  void aLoopRunsBothWaysAlikeAndNeighboursAreIndependent() {
    List<double[]> solutions = mixed(Reactions.of("X <=> Y", "Y <=> X"), 0.8, 4000);
    assertThat(solutions.stream().mapToDouble(s -> s[0]).average().orElseThrow())
        .isCloseTo(0, within(0.07));
    assertThat(
            IntStream.range(0, 2000)
                .mapToDouble(k -> solutions.get(2 * k)[0] * solutions.get(2 * k + 1)[0])
                .average()
                .orElseThrow())
        .isCloseTo(0, within(0.07));
  }

  @Test
  void reactionsThatCannotRunStayZeroAndTheRestIsUniform() {
    // Nothing feeds C, D or E. The first two fluxes are free, and so share Σ|s| = 5 evenly.
    Network network = Reactions.of("A -> 2 A", "B -> 2 B", "C <=> D", "D <=> E", "E -> A");
    List<double[]> solutions = mixed(network, 0.9, 4000);
    assertThat(solutions).allMatch(s -> s[2] == 0 && s[3] == 0 && s[4] == 0);
    assertThat(solutions.stream().mapToDouble(s -> s[0] * s[0] / 25).average().orElseThrow())
        .isCloseTo(1.0 / 3, within(0.02));
  }

  @Test
  void itReachesWithinAHairOfTheOptimum() {
    // The loop's fluxes must agree to 1e-8, far beyond single precision.
    Network network =
        Network.of(new double[][] {{2, 1}, {1, 2}}, new double[][] {{1, 3}, {3, 1}}, true, false);
    double best = 0.75;
    assertThat(mixed(network, best - 1e-8, 200)).allMatch(s -> Math.abs(s[0] - 1) < 1e-7);
  }

  @Test
  void aboveTheOptimumItSaysHowFarItGot() {
    Network network = References.named("half-reversible-contracting").network();
    double best = References.named("half-reversible-contracting").rho();
    Solution none = Samplers.population(20_000_000).solveAt(network, best + 0.002, context);
    assertThat(none.fluxes()).isEmpty();
    assertThat(warnings).containsExactly(none.message());
    double reached = Double.parseDouble(none.message().replaceAll(".*rho = ([0-9.]+) .*", "$1"));
    assertThat(reached).isBetween(best - 0.01, best);
    assertThat(none.message()).contains("could hardly rise further");
  }

  @Test
  void aSmallBudgetIsKeptAndNamed() {
    Network network = ensemble(1, "reactions=30", "n=0.25", "phi=1");
    double rho = network.ensemble().orElseThrow().rhoAtGScaled(-1.2);
    Solution none = Samplers.population(100_000).solveAt(network, rho, context);
    assertThat(none.message()).contains("got as far as rho = 0.", "within max-steps");
    assertThat(none.steps()).isBetween(1L, 100_000L);
    warnings.clear();
    Samples rough = Samplers.population(3_000_000).sampleAt(network, rho, 8000, context);
    assertThat(solutions(network, rho, rough)).hasSize(8000);
    assertThat(rough.diagnostics()).containsEntry("unmixed", 1.0);
    assertThat(warnings).singleElement().asString().contains("did not mix", "max-steps");
  }

  @Test
  void itReportsProgressAndStopsWhenTold() {
    Network network = References.network("four-pieces");
    AtomicInteger reports = new AtomicInteger();
    Context stopping =
        context
            .withProgress(s -> reports.incrementAndGet())
            .withCancellation(() -> reports.get() > 3);
    assertThat(POPULATION.solveAt(network, 0.7749, stopping).message()).contains("time ran out");
    assertThat(reports).hasValue(4);
  }

  @Test
  void threadsChangeNothing() {
    Network network = References.network("narrow-neck");
    assertThat(
            solutions(network, 0.92, POPULATION.sampleAt(network, 0.92, 9, context.withThreads(3))))
        .containsExactlyElementsOf(mixed(network, 0.92, 9));
  }
}
