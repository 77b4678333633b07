package org.vnlab.runner.analyse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProportionTest {
  @Test
  void oneNetworkGetsClopperAndPearsonsInterval() {
    Proportion one = new Proportion();
    one.add(0, 3, 20);
    // SciPy: binomtest(3, 20).proportion_ci()
    assertThat(one.bound(-1)).isCloseTo(0.03207093718554477, within(1e-9));
    assertThat(one.bound(1)).isCloseTo(0.37892682654529564, within(1e-9));
  }

  @Test
  void networksThatAreAllOrNothingCountAsOneTrialEach() {
    Proportion four = new Proportion();
    IntStream.range(0, 4).forEach(unit -> four.add(unit, unit % 2 * 1000, 1000));
    // SciPy: binomtest(2, 4).proportion_ci()
    assertThat(four.bound(-1)).isCloseTo(0.06758598648854298, within(1e-9));
    assertThat(four.bound(1)).isCloseTo(0.932414013511457, within(1e-9));
  }

  @Test
  void manyNetworksThatAgreeGiveNearlyTheIntervalOfIndependentTrials() {
    Proportion many = new Proportion();
    IntStream.range(0, 400).forEach(unit -> many.add(unit, 5, 10));
    assertThat(many.bound(1) - 0.5).isCloseTo(1.96 * Math.sqrt(0.25 / 4000), within(5e-4));
  }

  /** With the chance {@code alike}, a network's trials all come out as its first does. */
  @ParameterizedTest
  @CsvSource({"5, 1", "10, 1", "10, 0.3", "10, 0", "40, 1", "40, 0.3"})
  void intervalsCoverTheTrueProbability(int networks, double alike) {
    var random = new SplittableRandom(networks);
    for (double truth : new double[] {0.01, 0.05, 0.2, 0.5, 0.95}) {
      int covering = 0;
      for (int experiment = 0; experiment < 500; experiment++) {
        Proportion proportion = new Proportion();
        for (int unit = 0; unit < networks; unit++) {
          long successes =
              random.nextDouble() < alike
                  ? random.nextDouble() < truth ? 20 : 0
                  : random.doubles(20).filter(draw -> draw < truth).count();
          proportion.add(unit, successes, 20);
        }
        covering += proportion.bound(-1) <= truth && truth <= proportion.bound(1) ? 1 : 0;
      }
      assertThat(covering / 500.0).as("at %s", truth).isGreaterThanOrEqualTo(0.93);
    }
  }
}
