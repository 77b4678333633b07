package org.vnlab.plugins.lp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.vnlab.api.Amounts;
import org.vnlab.api.Context;
import org.vnlab.api.Network;
import org.vnlab.api.NetworkBuilder;
import org.vnlab.api.Parameters;
import org.vnlab.api.Solver;
import org.vnlab.api.Status;
import org.vnlab.api.Verdict;
import org.vnlab.toolkit.convex.SparseVector;

class SparseLpTest {
  private static Verdict solve(Solver solver, Network network) {
    return Verdict.of(
        network, solver.maximise(network, Context.seeded(0)), Verdict.DEFAULT_TOLERANCE);
  }

  /** Species k weighs k + 1, and each reaction joins two species into the one of their weight. */
  private static NetworkBuilder chemistry(int species, int reactions, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    NetworkBuilder builder = Network.builder(species);
    for (int i = 0; i < reactions; i++) {
      int whole = random.nextInt(1, species);
      int part = random.nextInt(whole);
      builder.add(
          Amounts.sparse(species, new int[] {whole}, new double[] {1}),
          Amounts.sparse(species, new int[] {part, whole - 1 - part}, new double[] {1, 1}),
          true);
    }
    return builder;
  }

  @Test
  void settlesABalancedNetworkWithoutALinearProgram() {
    for (int seed = 0; seed < 10; seed++) {
      Verdict verdict = solve(new SparseLp(LpTest.lp()), chemistry(40, 90, seed).build());
      assertThat(verdict.solution().method()).isEqualTo("mass-balance");
      assertThat(verdict.status()).isEqualTo(Status.OPTIMAL);
      assertThat(verdict.rho()).isCloseTo(1, within(1e-12));
    }
  }

  @Test
  void findsTheGrowthThatOneUnbalancedReactionAllows() {
    Network network =
        chemistry(40, 90, 1)
            .add(
                Amounts.sparse(40, new int[] {5}, new double[] {1}),
                Amounts.sparse(40, new int[] {4}, new double[] {1}),
                false)
            .build();
    Verdict verdict = solve(new SparseLp(LpTest.lp()), network);
    assertThat(verdict.status()).isEqualTo(Status.OPTIMAL);
    assertThat(verdict.rho()).isGreaterThan(1.001);
  }

  @Test
  void agreesWithLpWhereverEitherIsCertain() {
    Solver lp = new Lp(Parameters.of(Lp.Options.class));
    for (int seed = 0; seed < 150; seed++) {
      Network network =
          seed % 3 == 0
              ? chemistry(30, 8 + seed / 6, seed).build()
              : RandomNetworks.sparse(new SplittableRandom(seed), 20, 25, seed % 3, 8);
      Verdict expected = solve(lp, network);
      Verdict verdict = solve(new SparseLp(LpTest.lp()), network);
      assertThat(verdict.status()).as("seed %d", seed).isEqualTo(expected.status());
      assertThat(verdict.rho()).as("seed %d", seed).isCloseTo(expected.rho(), within(2e-8));
    }
  }

  @Test
  void theNullSpaceSolvesItsEquationsAndHasFullDimension() {
    // x0 = 2 x1, x1 = x2 + x3, and their sum again: two equations in five variables.
    SparseVector first = SparseVector.of(new double[] {1, -2});
    SparseVector second = SparseVector.of(new double[] {0, 1, -1, -1});
    SparseVector[] space =
        NullSpace.of(List.of(first, second, NullSpace.plus(first, 0.1, second)), 5).orElseThrow();
    double[] point =
        Arrays.stream(space)
            .mapToDouble(form -> form.dot(new double[] {3, 5, 7, 11, 13}))
            .toArray();
    assertThat(first.dot(point)).isCloseTo(0, within(1e-12));
    assertThat(second.dot(point)).isCloseTo(0, within(1e-12));
    assertThat(Arrays.stream(space).flatMapToInt(form -> Arrays.stream(form.indices())).distinct())
        .hasSize(3);
  }
}
