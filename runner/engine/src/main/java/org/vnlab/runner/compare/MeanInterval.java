package org.vnlab.runner.compare;

import java.util.Arrays;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.commons.math3.stat.descriptive.moment.Skewness;
import org.vnlab.runner.io.Words;

/**
 * A mean with its 95% confidence interval; what cannot be known is NaN.
 *
 * <p>Student's interval is exact for normal values, but falls short on the long side of skewed
 * ones, and gaps are skewed. So each end is the farther of Student's and of Hall's. With n values
 * of skewness γ, let T = (mean − true mean) / standard error and a = γ / 3√n. Then g(T) = T + aT² +
 * a²T³/3 + a/2 has no skewness to first order, and Hall's ends solve g(T) = ±t, where t is
 * Student's quantile.
 *
 * <p>Source: P. Hall, "On the removal of skewness by transformation", Journal of the Royal
 * Statistical Society B 54 (1992) 221–228.
 */
record MeanInterval(double mean, double low, double high) {
  /** Fewer values say too little about their skewness. */
  private static final int FEWEST = 5;

  /** Below this, a changes no digit that is shown, and dividing by it would lose them all. */
  private static final double LEAST_SKEW = 1e-8;

  static MeanInterval of(double[] values) {
    return of(values, Pairs.LEVEL);
  }

  /** Returns an interval that misses in this share of experiments. */
  static MeanInterval of(double[] values, double level) {
    DescriptiveStatistics sample = new DescriptiveStatistics(values);
    double mean = sample.getMean();
    int n = values.length;
    if (n < FEWEST) {
      return new MeanInterval(mean, Double.NaN, Double.NaN);
    }
    double deviation = sample.getStandardDeviation();
    if (deviation == 0) {
      return new MeanInterval(mean, mean, mean);
    }
    double t = new TDistribution(null, n - 1).inverseCumulativeProbability(1 - level / 2);
    double a = skewness(values, deviation) / (3 * Math.sqrt(n));
    double error = deviation / Math.sqrt(n);
    return new MeanInterval(
        mean,
        mean - error * Math.max(t, inverse(t, a)),
        mean - error * Math.min(-t, inverse(-t, a)));
  }

  /** Standardised first, since the library calls values with a tiny variance unskewed. */
  private static double skewness(double[] values, double deviation) {
    return new Skewness().evaluate(Arrays.stream(values).map(value -> value / deviation).toArray());
  }

  /** Returns the T at which g(T) = x. */
  private static double inverse(double x, double a) {
    return Math.abs(a) < LEAST_SKEW ? x : (Math.cbrt(1 + 3 * a * (x - a / 2)) - 1) / a;
  }

  /** Returns "0.31 [0.25, 0.4]", or the mean alone if it has no interval. */
  String text(int digits) {
    return Words.significant(mean, digits)
        + (Double.isNaN(low)
            ? ""
            : " [" + Words.significant(low, digits) + ", " + Words.significant(high, digits) + "]");
  }

  MeanInterval exp() {
    return new MeanInterval(Math.exp(mean), Math.exp(low), Math.exp(high));
  }
}
