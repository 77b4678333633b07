package org.vnlab.runner.analyse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.random.Well19937c;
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

  @Test
  void aRareEventThatEveryNetworkShowsGetsAnInformativeInterval() {
    Proportion rare = new Proportion();
    IntStream.range(0, 14).forEach(unit -> rare.add(unit, 3 + unit % 2 * 3, 160));
    assertThat(rare.value()).isEqualTo(63 / 2240.0);
    assertThat(rare.bound(-1)).isBetween(0.002, 0.02);
    assertThat(rare.bound(1)).isBetween(0.04, 0.11);
  }

  /** Each network has a probability of its own, from a beta law; trials on it correlate by this. */
  @ParameterizedTest
  @CsvSource({"4, 0.3", "14, 0.02", "14, 0.3", "40, 0.1"})
  void intervalsCoverARareEventInNetworksThatDiffer(int networks, double correlation) {
    var random = new Well19937c(networks);
    var chance =
        new BetaDistribution(random, 0.03 * (1 / correlation - 1), 0.97 * (1 / correlation - 1));
    int covering = 0;
    for (int experiment = 0; experiment < 300; experiment++) {
      Proportion proportion = new Proportion();
      for (int unit = 0; unit < networks; unit++) {
        double own = chance.sample();
        proportion.add(
            unit, IntStream.range(0, 160).filter(trial -> random.nextDouble() < own).count(), 160);
      }
      covering += proportion.bound(-1) <= 0.03 && 0.03 <= proportion.bound(1) ? 1 : 0;
    }
    assertThat(covering / 300.0).isGreaterThanOrEqualTo(0.95);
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
