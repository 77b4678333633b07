package org.vnlab.plugins.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.vnlab.plugins.sampler.Samplers.MINOVER;
import static org.vnlab.plugins.sampler.Samplers.ensemble;
import static org.vnlab.plugins.sampler.Samplers.solutions;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vnlab.api.Context;
import org.vnlab.api.Fluxes;
import org.vnlab.api.Network;
import org.vnlab.api.Samples;
import org.vnlab.api.Solution;
import org.vnlab.api.Solver;
import org.vnlab.fixtures.Reactions;
import org.vnlab.fixtures.References;

class HitAndRunTest {
  private final List<String> warnings = new ArrayList<>();
  private final Context context = Context.seeded(1).withWarnings(warnings::add);

  private static Solver sampler(int chains, long maxSweeps, Solver start) {
    return new HitAndRun(new HitAndRun.Options(chains, 100, maxSweeps, 1.05, 100, start));
  }

  private List<double[]> mixed(Network network, double rho, int count) {
    List<double[]> solutions =
        solutions(
            network, rho, sampler(4, 1_000_000, MINOVER).sampleAt(network, rho, count, context));
    assertThat(warnings).isEmpty();
    return solutions;
  }

  private static double mean(List<double[]> solutions, ToDoubleFunction<double[]> value) {
    return solutions.stream().mapToDouble(value).average().orElseThrow();
  }

  @Test
  void aTriangleHasItsKnownMoments() {
    // At ρ = 1 the constraint is s₁ ≥ s₂: the triangle (3, 0, 0), (3/2, 3/2, 0), (0, 0, 3).
    List<double[]> solutions =
        mixed(Network.of(new double[][] {{2, 1, 1}}, new double[][] {{1, 2, 1}}), 1, 20_000);
    assertThat(mean(solutions, s -> s[0])).isCloseTo(1.5, within(0.02));
    assertThat(mean(solutions, s -> s[1])).isCloseTo(0.5, within(0.015));
    assertThat(mean(solutions, s -> s[0] * s[0])).isCloseTo(2.625, within(0.06));
    assertThat(mean(solutions, s -> s[2] * s[2])).isCloseTo(1.5, within(0.06));
  }

  @Test
  void twoSeparatePiecesGetTheirKnownWeights() {
    // At ρ = 1/2, s₁ ≥ s₂ or −s₁ ≥ 2s₂, so x = s₁/2 is uniform on [1/2, 1] and [−1, −2/3].
    Network network =
        Network.of(new double[][] {{1.25, 0}}, new double[][] {{1, 1.5}}, true, false);
    List<double[]> solutions = mixed(network, 0.5, 20_000);
    assertThat(mean(solutions, s -> s[0] > 0 ? 1 : 0)).isCloseTo(0.6, within(0.015));
    assertThat(mean(solutions, s -> s[0] / 2)).isCloseTo(7.0 / 60, within(0.02));
    assertThat(mean(solutions, s -> s[0] * s[0] / 4))
        .isCloseTo(0.6 * 7 / 12 + 0.4 * 19 / 27, within(0.01));
  }

  @ParameterizedTest
  @ValueSource(strings = {"phi=0", "phi=0.5", "phi=1"})
  void billiardsAgreeWithRejectionSampling(String phi) {
    Network network = ensemble(3, "reactions=7", "species=3", phi);
    double rho = 1.03;
    SplittableRandom random = new SplittableRandom(2);
    List<double[]> exact =
        Stream.generate(
                () ->
                    IntStream.range(0, 7)
                        .mapToDouble(
                            i ->
                                random.nextExponential()
                                    * (network.isReversible(i) && random.nextBoolean() ? -1 : 1))
                        .toArray())
            .filter(s -> network.growth(s) >= rho)
            .limit(8000)
            .map(s -> Fluxes.normalised(network, s))
            .toList();
    List<double[]> sampled = mixed(network, rho, 8000);
    for (int reaction = 0; reaction < 7; reaction++) {
      int i = reaction;
      assertThat(mean(sampled, s -> s[i])).isCloseTo(mean(exact, s -> s[i]), within(0.07));
      assertThat(mean(sampled, s -> s[i] * s[i]))
          .isCloseTo(mean(exact, s -> s[i] * s[i]), withinPercentage(12));
    }
  }

  @Test
  void anEasyNetworkMixesOnASmallBudgetHoweverManyFluxesAreWatched() {
    Network network = ensemble(1, "reactions=100", "n=2");
    double rho = network.ensemble().orElseThrow().rhoAtGScaled(-3);
    for (int seed = 0; seed < 8; seed++) {
      sampler(4, 13_000, MINOVER).sampleAt(network, rho, 100, context.fork(seed));
    }
    assertThat(warnings).isEmpty();
  }

  /**
   * The rows in the convex phase, but for those so near g* that many small networks have no
   * solution.
   */
  static Stream<Map<String, Double>> convexPhase() {
    return References.table("replica-volume.csv").stream()
        .filter(row -> (row.get("phi") == 0 || row.get("g_scaled") > 0) && row.get("chi") > 0.4);
  }

  @ParameterizedTest
  @MethodSource("convexPhase")
  void overlapsAgreeWithTheReplicaTheory(Map<String, Double> theory) {
    SummaryStatistics q = new SummaryStatistics();
    SummaryStatistics chi = new SummaryStatistics();
    for (int instance = 0; instance < 12; instance++) {
      Network network =
          ensemble(instance, "reactions=60", "n=" + theory.get("n"), "phi=" + theory.get("phi"));
      double rho = network.ensemble().orElseThrow().rhoAtGScaled(theory.get("g_scaled"));
      Solver brief = new HitAndRun(new HitAndRun.Options(2, 20, 1700, 1.2, 10, MINOVER));
      List<double[]> solutions =
          solutions(network, rho, brief.sampleAt(network, rho, 100, context));
      double overlap =
          IntStream.range(0, 50)
              .mapToDouble(k -> overlap(solutions.get(2 * k), solutions.get(2 * k + 1)))
              .average()
              .orElseThrow();
      q.addValue(overlap);
      chi.addValue(mean(solutions, s -> overlap(s, s)) - overlap);
    }
    // Three standard errors between instances, and 3% for N = 60.
    assertThat(q.getMean())
        .isCloseTo(
            theory.get("q"),
            within(3 * q.getStandardDeviation() / Math.sqrt(12) + 0.03 * theory.get("q")));
    assertThat(chi.getMean())
        .isCloseTo(
            theory.get("chi"),
            within(3 * chi.getStandardDeviation() / Math.sqrt(12) + 0.03 * theory.get("chi")));
  }

  private static double overlap(double[] first, double[] second) {
    return IntStream.range(0, first.length)
        .mapToDouble(i -> first[i] * second[i])
        .average()
        .orElseThrow();
  }

  @Test
  void piecesThatNoChainCanCrossBetweenGiveAWarning() {
    // Near ρ = 1 the loop runs all forwards or all backwards.
    Samples samples =
        sampler(8, 2000, MINOVER).sampleAt(References.network("reversible-loop"), 0.8, 16, context);
    assertThat(samples.diagnostics().get("r_hat")).isGreaterThan(1.5);
    assertThat(warnings).singleElement().asString().contains("did not mix");
  }

  @Test
  void chainsThatAgreeWithinOnePieceGiveAWarningToo() {
    Solver forwards = (network, any) -> Solution.of(1, 1);
    Samples samples =
        sampler(4, 20_000, forwards).sampleAt(Reactions.of("X <=> Y", "Y <=> X"), 0.8, 16, context);
    assertThat(samples.diagnostics()).containsEntry("unmixed", 1.0);
    assertThat(warnings).singleElement().asString().contains("have missed a part", "population");
  }

  @Test
  void aSingleSolutionGivesAWarning() {
    Network loop = Network.of(new double[][] {{0, 1}, {1, 0}}, new double[][] {{1, 0}, {0, 1}});
    Samples samples =
        sampler(2, 2000, (network, any) -> Solution.of(1, 1)).sampleAt(loop, 1, 4, context);
    assertThat(solutions(loop, 1, samples)).hasSize(4);
    assertThat(warnings).singleElement().asString().contains("did not move");
  }

  @Test
  void fluxesThatMustBeZeroStayZeroAndTheRestIsUniform() {
    // The third reaction uses a species that nothing makes, and the fourth is empty.
    Network network =
        Network.of(
            new double[][] {{2, 2, 1, 0}, {0, 0, 0, 0}},
            new double[][] {{1, 1, 1, 0}, {0, 0, 1, 0}});
    List<double[]> solutions = mixed(network, 1.5, 8000);
    assertThat(solutions).allMatch(s -> s[2] == 0 && s[3] == 0);
    assertThat(mean(solutions, s -> s[0] * s[0] / 16)).isCloseTo(1.0 / 3, within(0.015));
  }

  @Test
  void threadsChangeNothing() {
    Network network = References.network("half-reversible-contracting");
    Solver solver = sampler(4, 400, MINOVER);
    assertThat(solutions(network, 0.88, solver.sampleAt(network, 0.88, 7, context.withThreads(3))))
        .containsExactlyElementsOf(
            solutions(network, 0.88, solver.sampleAt(network, 0.88, 7, context)));
  }

  @Test
  void itDeclinesToMaximiseAndFailsAboveTheOptimum() {
    Network network = References.network("textbook");
    Solver solver = sampler(4, 400, MINOVER);
    assertThat(solver.maximise(network, context).isSkipped()).isTrue();
    Solution above = solver.solveAt(network, 1.3, context);
    assertThat(above.isSkipped()).isFalse();
    assertThat(above.message()).contains("there is no solution");
  }

  @Test
  void aCancelledRunReturnsSolutionsAndWarns() {
    Network network = References.network("textbook");
    Solver start = (any, ignored) -> MINOVER.solveAt(network, 1.2, Context.seeded(1));
    Samples samples =
        sampler(4, 1_000_000_000, start)
            .sampleAt(network, 1.1, 5, context.withCancellation(() -> true));
    assertThat(solutions(network, 1.1, samples)).hasSize(5);
    assertThat(warnings).singleElement().asString().contains("time limit");
  }
}
