package org.vnlab.runner.compare;

import java.util.Arrays;
import java.util.SplittableRandom;

/** A mean with its 95% percentile bootstrap interval; what cannot be known is NaN. */
record Interval(double mean, double low, double high) {
  private static final int RESAMPLES = 2000;

  /** With fewer values a bootstrap interval is far too narrow. */
  private static final int FEWEST = 5;

  static Interval of(double[] values) {
    double mean = Arrays.stream(values).average().orElse(Double.NaN);
    if (values.length < FEWEST) {
      return new Interval(mean, Double.NaN, Double.NaN);
    }
    SplittableRandom random = new SplittableRandom(0);
    double[] means = new double[RESAMPLES];
    for (int resample = 0; resample < RESAMPLES; resample++) {
      double sum = 0;
      for (int draw = 0; draw < values.length; draw++) {
        sum += values[random.nextInt(values.length)];
      }
      means[resample] = sum / values.length;
    }
    Arrays.sort(means);
    return new Interval(mean, means[RESAMPLES / 40], means[RESAMPLES - 1 - RESAMPLES / 40]);
  }

  Interval exp() {
    return new Interval(Math.exp(mean), Math.exp(low), Math.exp(high));
  }
}
