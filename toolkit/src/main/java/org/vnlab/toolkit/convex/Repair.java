package org.vnlab.toolkit.convex;

import java.util.Arrays;
import java.util.Optional;
import org.vnlab.api.Network;

/**
 * Turns nearly right fluxes or prices of an irreversible network into a proof. A solver's absolute
 * error of 1e-12 is harmless in a large entry, but in one that should be zero it ruins a ratio.
 *
 * <p>Both cases ask for x ≥ 0, x ≠ 0, with gain·x ≥ factor × cost·x in each of many conditions:
 *
 * <pre>
 *   x        a condition for each   gain   cost   factor
 *   fluxes   species                A      B      ρ
 *   prices   reaction               B      A      1/ρ
 * </pre>
 *
 * <p>Where a condition fails, the entries that it pays for are lowered until it holds. That may
 * break others, so the passes repeat. Entries only fall: noise dies out, and the rest barely moves.
 * A pass costs O(entries), and the method ends because late passes set entries to zero.
 */
record Repair(SparseMatrix gain, SparseMatrix cost) {
  /**
   * For this many passes, entries are lowered only as far as needed. An entry that is still falling
   * after that is on its way to zero, and is set to it.
   */
  private static final int GENTLE_PASSES = 60;

  /** An entry that had to fall to this share of itself was noise. */
  private static final double NOISE_SHARE = 1e-4;

  /** The rounding error of a short sum, without which a mended condition could fail for ever. */
  private static final double ROUNDING = 4e-15;

  /** An entry this far below the largest, times the least amount of 1e-100, is still a double. */
  private static final double SMALLEST = 1e-180;

  static Repair ofFluxes(Network irreversible) {
    return new Repair(
        SparseMatrix.outputs(irreversible).transposed(),
        SparseMatrix.inputs(irreversible).transposed());
  }

  static Repair ofPrices(Network irreversible) {
    return new Repair(SparseMatrix.inputs(irreversible), SparseMatrix.outputs(irreversible));
  }

  /**
   * Returns a copy whose largest entry is near 1, scaled without rounding, and with zeros for what
   * is negative, not finite, or too small to multiply safely.
   */
  static double[] cleaned(double[] noisy) {
    double largest = 0;
    for (double value : noisy) {
      largest = value > largest && Double.isFinite(value) ? value : largest;
    }
    double unit = Math.scalb(1.0, -Math.getExponent(largest));
    double[] clean = new double[noisy.length];
    for (int k = 0; k < clean.length; k++) {
      clean[k] = noisy[k] <= largest && noisy[k] * unit > SMALLEST ? noisy[k] * unit : 0;
    }
    return clean;
  }

  /** Returns a lowered copy of {@link #cleaned} values that reaches the factor, unless it is 0. */
  Optional<double[]> reaching(double[] given, double factor) {
    double[] x = given.clone();
    boolean changed = true;
    for (int pass = 0; changed; pass++) {
      changed = false;
      for (int step = 0; step < cost.columns(); step++) {
        int condition = pass % 2 == 0 ? step : cost.columns() - 1 - step;
        double needed = factor * cost.dot(condition, x);
        double gained = needed > 0 ? gain.dot(condition, x) : 0;
        if (gained < needed * (1 - ROUNDING)) {
          lower(condition, pass < GENTLE_PASSES ? gained / needed : 0, x, given);
          changed = true;
        }
      }
    }
    return Arrays.stream(x).anyMatch(entry -> entry > 0) ? Optional.of(x) : Optional.empty();
  }

  private void lower(int condition, double share, double[] x, double[] given) {
    for (int entry = cost.start(condition); entry < cost.end(condition); entry++) {
      int k = cost.row(entry);
      x[k] = x[k] * share < NOISE_SHARE * given[k] ? 0 : x[k] * share;
    }
  }
}
