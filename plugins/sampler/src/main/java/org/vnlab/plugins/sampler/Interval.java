package org.vnlab.plugins.sampler;

/**
 * The sizes |s| that one direction of a reaction may have while the other fluxes stay as they are.
 */
final class Interval {
  /** Stands for no upper end; a product with a coefficient stays finite. */
  private static final double FAR = 1e100;

  /** Over a shorter interval exp(−t) is as good as flat, and 1 − exp(−t) loses its digits. */
  private static final double SHORT = 1e-6;

  private double low;
  private double high;

  /** Becomes {t ≥ 0 : rest + t × column ≥ 0}; returns whether that has a positive length. */
  boolean cut(double[] rest, int[] species, double[] column) {
    double from = 0;
    double to = FAR;
    for (int entry = 0; entry < column.length; entry++) {
      double c = rest[species[entry]];
      double slope = column[entry];
      // Few species move an end, so the divisions are rare and the branches predictable.
      if (c + from * slope < 0) {
        from = slope > 0 ? -c / slope : FAR;
      }
      if (c + to * slope < 0) {
        to = slope < 0 ? -c / slope : 0;
      }
      if (from >= to) {
        return false;
      }
    }
    low = from;
    high = to;
    return true;
  }

  /** Returns ∫exp(−t)dt over this interval, divided by that over another. */
  double massOver(Interval other) {
    return Math.exp(other.low - low) * massFromLow() / other.massFromLow();
  }

  private double massFromLow() {
    double length = high - low;
    return length < SHORT ? length : 1 - Math.exp(-length);
  }

  /** Returns the share of this interval's mass that lies below a size. */
  double shareBelow(double size) {
    return (high - low < SHORT ? size - low : 1 - Math.exp(low - size)) / massFromLow();
  }

  /** Returns the size below which this share of the mass lies. */
  double quantile(double share) {
    double mass = Math.max(0, Math.min(Math.nextDown(1.0), share)) * massFromLow();
    return low + (high - low < SHORT ? mass : -Math.log(1 - mass));
  }
}
