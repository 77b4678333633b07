package org.vnlab.plugins.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MixingTest {
  /** Chains x ← φx + noise, beside a coordinate that never moves. */
  private static Mixing autoregressive(double phi) {
    SplittableRandom random = new SplittableRandom(1);
    double[][][] draws = new double[4][10_000][];
    for (int chain = 0; chain < 4; chain++) {
      double x = 0;
      for (int draw = 0; draw < draws[chain].length; draw++) {
        x = phi * x + random.nextDouble(-1, 1) * Math.sqrt(3 * (1 - phi * phi));
        draws[chain][draw] = new double[] {0.3, x};
      }
    }
    return Mixing.worst(Mixing.ofEach(draws, 2));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5, 0.9})
  void theEffectiveSizeOfAnAutoregressionIsKnown(double phi) {
    Mixing mixing = autoregressive(phi);
    assertThat(mixing.bulkEss()).isCloseTo(40_000 * (1 - phi) / (1 + phi), withinPercentage(15));
    assertThat(mixing.rHat()).isCloseTo(1, within(0.01));
  }

  /** Four chains x ← φx + noise, from Lehmer's generator so that any program can repeat them. */
  private static double[][][] chains(String kind, int length) {
    double phi = Map.of("slow", 0.998, "alternating", -0.7).getOrDefault(kind, 0.5);
    double[][][] draws = new double[4][length][1];
    long state = 1;
    for (int chain = 0; chain < draws.length; chain++) {
      double x = 0;
      for (double[] draw : draws[chain]) {
        state = state * 48271 % 2147483647;
        x = phi * x + (2.0 * state / 2147483647 - 1);
        draw[0] =
            switch (kind) {
              case "one narrow" -> chain == 0 ? x / 100 : x;
              case "apart" -> x + chain;
              case "heavy tails" -> 1 / x;
              case "tied" -> Math.floor(2 * x);
              default -> x;
            };
      }
    }
    return draws;
  }

  /** The values are from ArviZ 1.3.0: rhat, and ess by the methods bulk and tail (prob 0.05). */
  @ParameterizedTest
  @CsvSource({
    "plain, 1000, 1.004192993, 1315.147751, 2123.716816",
    "plain, 10, 1.133113273, 21.969458, 19.704433",
    "one narrow, 1000, 1.496678279, 1381.358014, 1697.557557",
    "slow, 10000, 1.082225885, 46.079500, 96.003757",
    "alternating, 1000, 0.999900282, 14408.239965, 3489.371959",
    "apart, 1000, 1.983019300, 5.478974, 31.556592",
    "heavy tails, 1000, 1.000789536, 3271.172274, 4135.167430",
    "tied, 1000, 1.003163284, 1359.072529, 2100.928671"
  })
  void agreesWithArviz(String kind, int length, double rHat, double bulk, double tail) {
    Mixing mixing = Mixing.ofEach(chains(kind, length), 1).get(0);
    assertThat(mixing.rHat()).isCloseTo(rHat, within(1e-8));
    assertThat(mixing.bulkEss()).isCloseTo(bulk, within(1e-5));
    assertThat(mixing.tailEss()).isCloseTo(tail, within(1e-5));
    assertThat(mixing.ess()).isCloseTo(Math.min(bulk, tail), within(1e-5));
  }

  @Test
  void chainsThatRestAtDifferentValuesHaveNotMixed() {
    double[][][] draws = new double[2][101][];
    Arrays.fill(draws[0], new double[] {1, 0});
    Arrays.fill(draws[1], new double[] {2, 0});
    List<Mixing> each = Mixing.ofEach(draws, 2);
    assertThat(each.get(0).rHat()).isGreaterThan(1e6).isFinite();
    assertThat(each.get(0).ess()).isLessThan(3);
    assertThat(each.get(1).moves()).isFalse();
  }
}
