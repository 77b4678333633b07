package org.vnlab.plugins.newton;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vnlab.api.Context;
import org.vnlab.api.Network;
import org.vnlab.api.Parameters;
import org.vnlab.api.Solver;
import org.vnlab.api.Status;
import org.vnlab.api.Verdict;
import org.vnlab.plugins.generators.SparseEnsemble;
import org.vnlab.plugins.lp.Lp;
import org.vnlab.toolkit.convex.SparseMatrix;
import org.vnlab.toolkit.dense.DenseKernel;
import org.vnlab.toolkit.dense.Workers;

class SparseNetworksTest {
  private static Network draw(long seed, String settings) {
    return new SparseEnsemble(Parameters.of(SparseEnsemble.Options.class, settings.split(" ")))
        .generate(Context.seeded(seed));
  }

  private static Verdict solve(Solver solver, Network network, Context context) {
    return Verdict.of(network, solver.maximise(network, context), 1e-8);
  }

  @ParameterizedTest
  @CsvSource({
    "reactions=400 n=2 mean-degree=6",
    "reactions=300 n=1 mean-degree=6 phi=0.5",
    "reactions=400 n=2 mean-degree=8 degrees=power-law",
    "reactions=400 n=2 mean-degree=6 degrees=regular sigma=0"
  })
  void agreesWithLp(String settings) {
    for (int seed = 0; seed < 3; seed++) {
      Network network = draw(seed, settings);
      Verdict newton = solve(new Newton(), network, Context.seeded(1));
      Verdict lp = solve(new Lp(Parameters.of(Lp.Options.class)), network, Context.seeded(1));
      assertThat(newton.status()).isEqualTo(Status.OPTIMAL);
      assertThat(newton.rho()).isCloseTo(lp.rho(), within(1e-7));
    }
  }

  /** Without the separation of its two parts, this network takes 67 steps. */
  @Test
  void aSlowerPartIsPricedWithoutNewtonSteps() {
    Network network = draw(26, "reactions=4000 n=2 mean-degree=6");
    Verdict verdict = solve(new Newton(), network, Context.seeded(1));
    assertThat(verdict.status()).isEqualTo(Status.OPTIMAL);
    assertThat(verdict.solution().steps()).isLessThan(25);
  }

  @Test
  void threadsDoNotChangeABit() {
    Network network = draw(2, "reactions=2000 n=2 mean-degree=6");
    Verdict one = solve(new Newton(), network, Context.seeded(1));
    assertThat(one.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solve(new Newton(), network, Context.seeded(2).withThreads(3)).fluxes())
        .isEqualTo(one.fluxes());
  }

  @Test
  void theFirstOrderStartAloneBracketsWithinAFewPercent() {
    Network network = draw(2, "reactions=4000 n=2 mean-degree=6");
    AtomicInteger polls = new AtomicInteger();
    Verdict verdict =
        solve(
            new Newton(),
            network,
            Context.seeded(1).withCancellation(() -> polls.incrementAndGet() > 600));
    assertThat(verdict.solution().steps()).isZero();
    assertThat(verdict.upper().orElseThrow() / verdict.rho()).isBetween(1.0, 1.03);
    assertThat(verdict.message()).contains("stopped");
  }

  /** The first two are factorised exactly, by species and by reactions; the last is iterated. */
  @ParameterizedTest
  @CsvSource({
    "reactions=600 n=2 mean-degree=8 degrees=power-law exponent=2.1, 1e-9",
    "reactions=60 species=900 mean-degree=2, 1e-9",
    "reactions=14000 n=2 mean-degree=6, 0.03"
  })
  void solvesTheEquationsOfAStep(String settings, double tolerance) {
    Network network = draw(1, settings);
    SplittableRandom random = new SplittableRandom(3);
    double[] columnScale = random.doubles(network.reactions(), 0.1, 2).toArray();
    double[] rowScale = random.doubles(network.species(), 0.1, 2).toArray();
    double[] f = random.doubles(network.reactions(), -1, 1).toArray();
    double[] g = random.doubles(network.species(), -1, 1).toArray();
    double[] x = f.clone();
    double[] y = g.clone();
    PrimalDualPoint point =
        new PrimalDualPoint(ProblemSide.ofReactions(f.length), ProblemSide.ofSpecies(g.length));
    try (SparseEquations equations =
        new SparseEquations(network, DenseKernel.JAVA, new Workers(1))) {
      equations.write(point, 1.5, columnScale, rowScale);
      assertThat(equations.factorise(0, () -> false)).isTrue();
      equations.solve(x, y);
    }
    SparseMatrix surplus = SparseMatrix.surplus(network, 1.5);
    double[] wx = surplus.times(times(x, columnScale));
    double[] wy = surplus.transposeTimes(times(y, rowScale));
    double size = Math.sqrt(Vectors.dot(f, f) + Vectors.dot(g, g));
    Arrays.setAll(f, i -> x[i] - wy[i] * columnScale[i] - f[i]);
    Arrays.setAll(g, j -> wx[j] * rowScale[j] + y[j] - g[j]);
    assertThat(Math.sqrt(Vectors.dot(f, f) + Vectors.dot(g, g))).isLessThan(tolerance * size);
  }

  private static double[] times(double[] vector, double[] scales) {
    double[] product = vector.clone();
    Vectors.scale(product, scales);
    return product;
  }

  @Test
  void aTreeIsEliminatedWithoutFill() {
    int[][] edges = new int[999][];
    SplittableRandom random = new SplittableRandom(1);
    Arrays.setAll(edges, k -> new int[] {random.nextInt(k + 1), k + 1});
    MinimumDegree order = new MinimumDegree(1000, edges, () -> false);
    assertThat(order.tail()).isLessThanOrEqualTo(5);
    assertThat(Arrays.asList(order.patterns)).allMatch(pattern -> pattern.length == 1);
    assertThat(order.place).doesNotHaveDuplicates();
  }
}
