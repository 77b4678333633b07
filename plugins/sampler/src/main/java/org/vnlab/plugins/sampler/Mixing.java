package org.vnlab.plugins.sampler;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/**
 * How well chains have mixed, for the worst of their coordinates.
 *
 * @param rHat the split R-hat: the spread of all draws over that within half a chain; NaN if
 *     nothing varies
 * @param ess the effective sample size, from Geyer's initial positive sequence of autocorrelations
 */
record Mixing(double rHat, double ess) {
  /** Chains whose memory is longer than this many draws are far from mixed in any case. */
  private static final int MOST_LAG = 200;

  /** A variance this far below the square of the mean is rounding. */
  private static final double CONSTANT = 1e-22;

  private static final Mixing MOTIONLESS = new Mixing(Double.NaN, 0);

  /** Returns the diagnostics of {@code draws[chain][draw][coordinate]}. */
  static Mixing of(double[][][] draws) {
    Mixing worst = MOTIONLESS;
    int length = draws[0].length / 2;
    double[][] halves = new double[2 * draws.length][length];
    for (int coordinate = 0; coordinate < draws[0][0].length; coordinate++) {
      for (int half = 0; half < halves.length; half++) {
        for (int draw = 0; draw < length; draw++) {
          halves[half][draw] = draws[half / 2][half % 2 * length + draw][coordinate];
        }
      }
      Mixing one = ofCoordinate(halves);
      if (one.moves()) {
        worst =
            worst.moves()
                ? new Mixing(Math.max(worst.rHat, one.rHat), Math.min(worst.ess, one.ess))
                : one;
      }
    }
    return worst;
  }

  /** Returns whether any coordinate varies, within or between the chains. */
  boolean moves() {
    return !Double.isNaN(rHat);
  }

  private static Mixing ofCoordinate(double[][] halves) {
    int length = halves[0].length;
    double[] means = Arrays.stream(halves).mapToDouble(StatUtils::mean).toArray();
    double within = Arrays.stream(halves).mapToDouble(StatUtils::variance).average().orElse(0);
    double overall = within * (length - 1) / length + StatUtils.variance(means);
    if (overall <= CONSTANT * means[0] * means[0]) {
      return MOTIONLESS;
    }
    // τ = −1 + 2Σ(ρ₂ₜ + ρ₂ₜ₊₁) over the leading positive pairs, with ρₜ = 1 − variogram/(2 ×
    // overall).
    double time = -1;
    for (int lag = 0; lag + 1 < Math.min(length, MOST_LAG); lag += 2) {
      double pair = 2 - (variogram(halves, lag) + variogram(halves, lag + 1)) / (2 * overall);
      if (pair <= 0) {
        break;
      }
      time += 2 * pair;
    }
    return new Mixing(
        Math.sqrt(overall / Math.max(within, CONSTANT * overall)),
        halves.length * (double) length / Math.max(1, time));
  }

  /** Returns the mean square difference of draws that lie {@code lag} apart. */
  private static double variogram(double[][] halves, int lag) {
    double sum = 0;
    for (double[] half : halves) {
      for (int draw = lag; draw < half.length; draw++) {
        double difference = half[draw] - half[draw - lag];
        sum += difference * difference;
      }
    }
    return sum / halves.length / (halves[0].length - lag);
  }
}
