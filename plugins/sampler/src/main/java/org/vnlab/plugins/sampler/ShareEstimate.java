package org.vnlab.plugins.sampler;

import java.util.Arrays;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The share of the sphere that solves at one ρ, from R independent populations.
 *
 * <p>Each population's share is unbiased, so the estimate is their mean, and a population's weight
 * is its part of the sum. The error of the logarithm is the larger of two. One is the relative
 * error of that mean. It is too small when the shares spread widely, since the mean then depends on
 * rare populations that were not seen. The other takes the shares to be log-normal with a variance
 * σ² of their logarithms, and is √(σ²/R + σ⁴/2(R − 1)). Student's t widens the error for the few
 * populations, so that two errors cover as they would for a normal law.
 *
 * @param weights those of the populations, which add up to 1
 * @param error one standard error of {@code logShare}
 */
record ShareEstimate(double logShare, double error, double[] weights) {
  /** The probability of a normal number below two standard deviations. */
  private static final double TWO_ERRORS = 0.97725;

  /** Unequal weights must leave the populations worth this share of their number. */
  private static final double LEAST_EFFECTIVE = 0.25;

  /** Takes each population's ln(share), which is −∞ for one that did not arrive. */
  static ShareEstimate of(double[] logShares) {
    int count = logShares.length;
    double largest = StatUtils.max(logShares);
    double[] shares = Arrays.stream(logShares).map(log -> Math.exp(log - largest)).toArray();
    double mean = StatUtils.mean(shares);
    double spread = StatUtils.variance(Arrays.stream(logShares).filter(Double::isFinite).toArray());
    double variance =
        Math.max(
            StatUtils.variance(shares) / (mean * mean * count),
            spread / count + spread * spread / (2 * (count - 1)));
    double student = new TDistribution(null, count - 1).inverseCumulativeProbability(TWO_ERRORS);
    return new ShareEstimate(
        largest + Math.log(mean),
        Math.sqrt(variance) * student / 2,
        Arrays.stream(shares).map(share -> share / (mean * count)).toArray());
  }

  /**
   * Returns whether an estimate made with less effort gives no cause to think this one too low. It
   * must not lie clearly below this one, and this one must not rest on a few lucky populations.
   */
  boolean isConfirmedBy(ShareEstimate hasty) {
    double effectivePopulations = 1 / StatUtils.sumSq(weights);
    return effectivePopulations >= Math.max(1.5, LEAST_EFFECTIVE * weights.length)
        && logShare - hasty.logShare <= 2 * Math.hypot(error, hasty.error);
  }
}
