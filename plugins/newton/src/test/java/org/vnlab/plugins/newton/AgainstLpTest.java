package org.vnlab.plugins.newton;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.vnlab.api.Balance;
import org.vnlab.api.Context;
import org.vnlab.api.Network;
import org.vnlab.api.Parameters;
import org.vnlab.api.Solver;
import org.vnlab.api.Status;
import org.vnlab.api.Verdict;
import org.vnlab.plugins.lp.Lp;

class AgainstLpTest {
  private static final Solver LP = new Lp(Parameters.of(Lp.Options.class));

  private static Verdict solve(Solver solver, Network network) {
    return Verdict.of(
        network, solver.maximise(network, Context.seeded(0)), Verdict.DEFAULT_TOLERANCE);
  }

  private static List<Integer> idle(Verdict verdict) {
    double[] fluxes = verdict.fluxes();
    return IntStream.range(0, fluxes.length).filter(i -> fluxes[i] == 0).boxed().toList();
  }

  private static List<Integer> tight(Network network, Verdict verdict) {
    Balance balance = network.balance(verdict.fluxes());
    return IntStream.range(0, network.species())
        .filter(k -> balance.surplus(k, verdict.rho()) <= 1e-11 * balance.used(k))
        .boxed()
        .toList();
  }

  @ParameterizedTest
  @EnumSource(Family.class)
  void agreesOnAHundredNetworksOfEachFamily(Family family) {
    int certified = 0;
    for (int seed = 0; seed < 100; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Network network =
          family.draw(random.nextInt(2, 50), random.nextInt(2, 50), seed % 3 * 0.5, seed);
      Verdict newton = solve(new Newton(), network);
      Verdict lp = solve(LP, network);
      assertThat(newton.rho())
          .as("seed %d", seed)
          .isLessThanOrEqualTo(lp.upper().orElseThrow() * (1 + 1e-12));
      assertThat(newton.upper().orElse(Double.MAX_VALUE))
          .as("seed %d", seed)
          .isGreaterThanOrEqualTo(lp.rho() * (1 - 1e-12));
      certified += newton.status() == Status.OPTIMAL ? 1 : 0;
      if (family.isGeneric()) {
        assertThat(newton.status()).as("seed %d", seed).isEqualTo(lp.status());
        assertThat(newton.rho()).as("seed %d", seed).isCloseTo(lp.rho(), withinPercentage(1e-6));
      }
      if (family.isGeneric() && family != Family.FAINT_NOISE) {
        assertThat(idle(newton)).as("seed %d", seed).isEqualTo(idle(lp));
        assertThat(tight(network, newton)).as("seed %d", seed).isEqualTo(tight(network, lp));
      }
    }
    assertThat(certified).isGreaterThan(50);
  }
}
