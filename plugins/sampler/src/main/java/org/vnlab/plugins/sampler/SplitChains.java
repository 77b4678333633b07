package org.vnlab.plugins.sampler;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/**
 * R-hat and the effective sample size of one quantity, from chains that are cut into halves of n
 * draws. {@link Mixing} says which quantities, and cites the source.
 *
 * <p>With W the mean variance within a half and B the variance of the halves' means, V = W(n − 1)/n
 * + B estimates the true variance, and R-hat = √(V/W). With Cₜ the halves' mean autocovariance at
 * lag t, the autocorrelation is ρₜ = 1 − (W − Cₜ)/V. The effective size is the number of draws over
 * τ = −1 + 2Σ(ρ₂ₜ + ρ₂ₜ₊₁). The true pairs are positive and fall, so the sum ends before the first
 * that is not positive, and no pair counts for more than the one before (Geyer's rule).
 */
final class SplitChains {
  /** Mixed chains need few lags. From this many on, a Fourier transform of all is cheaper. */
  private static final int DIRECT_LAGS = 32;

  /** Keeps R-hat finite where every half is constant; infinity marks {@link Mixing#STUCK}. */
  private static final double LEAST_WITHIN = 1e-22;

  /** Each half, less its mean. */
  private final double[][] halves;

  private final int length;
  private final double within;
  private final double overall;
  private double[] allCovariances = {};

  /** Takes {@code count} draws by number: the halves one after another, each of this length. */
  SplitChains(int count, int length, IntToDoubleFunction draw) {
    this.length = length;
    halves = new double[count / length][length];
    double[] means = new double[halves.length];
    for (int half = 0; half < halves.length; half++) {
      double sum = 0;
      for (int k = 0; k < length; k++) {
        halves[half][k] = draw.applyAsDouble(half * length + k);
        sum += halves[half][k];
      }
      means[half] = sum / length;
      for (int k = 0; k < length; k++) {
        halves[half][k] -= means[half];
      }
    }
    double variance = covariance(0);
    within = variance * length / (length - 1);
    overall = variance + StatUtils.variance(means);
  }

  /** Returns R-hat, which is 1 for a constant. */
  double rHat() {
    return overall <= LEAST_WITHIN ? 1 : Math.sqrt(overall / Math.max(within, LEAST_WITHIN));
  }

  /** Returns the effective sample size, which is the number of draws for a constant. */
  double ess() {
    double count = (double) halves.length * length;
    if (overall <= LEAST_WITHIN) {
      return count;
    }
    double time = -1;
    double least = Double.POSITIVE_INFINITY;
    double even = 1;
    double pair = even + correlation(1);
    for (int lag = 2; pair > 0 && lag + 2 < length; lag += 2) {
      least = Math.min(least, pair);
      time += 2 * least;
      even = correlation(lag);
      pair = even + correlation(lag + 1);
    }
    // As in Stan, half a step more and a floor steady the estimate for draws that alternate.
    time += pair >= 0 ? even : Math.max(0, even);
    return count / Math.max(time, 1 / Math.log10(count));
  }

  private double correlation(int lag) {
    if (lag == DIRECT_LAGS) {
      allCovariances = covariancesByTransform();
    }
    return 1 - (within - (lag < DIRECT_LAGS ? covariance(lag) : allCovariances[lag])) / overall;
  }

  private double covariance(int lag) {
    double sum = 0;
    for (double[] half : halves) {
      for (int k = lag; k < length; k++) {
        sum += half[k] * half[k - lag];
      }
    }
    return sum / halves.length / length;
  }

  /**
   * The autocovariance is the inverse transform of the power spectrum. Two halves go in as one
   * complex series, and zeros after them keep the lags from wrapping round.
   */
  private double[] covariancesByTransform() {
    int size = Integer.highestOneBit(4 * length - 1);
    double[][] power = new double[2][size];
    for (int half = 0; half < halves.length; half += 2) {
      double[][] series = {
        Arrays.copyOf(halves[half], size), Arrays.copyOf(halves[half + 1], size)
      };
      FastFourierTransformer.transformInPlace(
          series, DftNormalization.STANDARD, TransformType.FORWARD);
      for (int k = 0; k < size; k++) {
        power[0][k] +=
            (series[0][k] * series[0][k] + series[1][k] * series[1][k]) / halves.length / length;
      }
    }
    FastFourierTransformer.transformInPlace(
        power, DftNormalization.STANDARD, TransformType.INVERSE);
    return power[0];
  }
}
