package org.vnlab.plugins.lp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.vnlab.api.Network;
import org.vnlab.api.Solver;
import org.vnlab.api.Status;
import org.vnlab.api.Verdict;

class DegenerateNetworksTest {
  static Stream<Solver> solvers() {
    return Stream.of(LpTest.lp(), LpTest.lp("search=bisection"));
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void tinyNetworksAgreeWithRationalArithmetic(Solver solver) {
    for (int seed = 0; seed < 120; seed++) {
      Network network = RandomNetworks.tiny(new SplittableRandom(seed), 3);
      Verdict verdict = LpTest.solve(solver, network);
      double upper = verdict.upper().orElseThrow();
      assertThat(ExactOracle.grows(network, Math.ceil(upper * 0x1p20 + 1) / 0x1p20))
          .as("seed " + seed)
          .isFalse();
      assertThat(ExactOracle.grows(network, Math.floor(verdict.rho() * 0x1p20) / 0x1p20)).isTrue();
      if (network.size().reversible() == 0 || ExactOracle.grows(network, 1)) {
        assertThat(verdict.status()).as("seed " + seed).isEqualTo(Status.OPTIMAL);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void unitsAndOrderDoNotMatter(Solver solver) {
    int convex = 0;
    for (int seed = 0; seed < 40; seed++) {
      RandomGenerator random = new SplittableRandom(seed);
      int species = random.nextInt(5, 40);
      int reactions = random.nextInt(species, 3 * species);
      Network network =
          RandomNetworks.sparse(
              random, species, reactions, random.nextInt(1, 5), seed % 2 * reactions / 3);
      Verdict plain = LpTest.solve(solver, network);
      if (seed % 2 == 0 || plain.rho() > 1 - 1e-8) {
        convex++;
        Verdict disguised = LpTest.solve(solver, RandomNetworks.disguised(network, random, 9));
        assertThat(List.of(plain.status(), disguised.status()))
            .as("seed " + seed)
            .containsOnly(Status.OPTIMAL);
        assertThat(disguised.rho()).isCloseTo(plain.rho(), within(2e-8 * plain.rho()));
      }
    }
    assertThat(convex).isGreaterThan(30);
  }

  @Test
  void unitsAndOrderDoNotMatterOnTheReferences() {
    RandomGenerator random = new SplittableRandom(5);
    LpTest.convex()
        .forEach(
            known -> {
              Verdict verdict =
                  LpTest.solve(LpTest.lp(), RandomNetworks.disguised(known.network(), random, 20));
              assertThat(verdict.status()).as(known.name()).isEqualTo(Status.OPTIMAL);
              assertThat(verdict.rho()).isCloseTo(known.rho(), within(1e-8));
            });
  }
}
