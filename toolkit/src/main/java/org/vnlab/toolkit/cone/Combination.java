package org.vnlab.toolkit.cone;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.vnlab.api.Verdict;
import org.vnlab.toolkit.convex.SparseVector;

/**
 * A weighted sum of columns of S (the weights are fluxes) or of rows (they are prices), with the
 * sign of each element judged as a ratio: against the sum of the sizes of its own terms. No
 * absolute tolerance enters, so a small deficit of a rare species counts as much as a large one.
 */
final class Combination {
  /**
   * A weight this far below the largest is dropped. It is ten times the rounding that a sum may
   * hide, so that nothing that is kept can feed on that rounding.
   */
  private static final double NOISE = 10 * Verdict.ROUNDING;

  /** A gain counts from this share of its terms on; a wrong sign counts from their rounding on. */
  private static final double CLEAR = 100 * Verdict.ROUNDING;

  private final SparseVector[] vectors;
  private final double[] weights;
  private final double[] sums;
  private final double[] sizes;
  private int[] used;

  /**
   * Takes over the weights, and zeroes those that push a guarded element below 0 until none is.
   * What is left may be nothing, but it is always a proof.
   *
   * @param length the number of elements of each vector
   */
  Combination(SparseVector[] vectors, double[] weights, int length, IntPredicate guarded) {
    this.vectors = vectors;
    this.weights = weights;
    sums = new double[length];
    sizes = new double[length];
    double largest = Arrays.stream(weights).map(Math::abs).max().orElse(0);
    used =
        IntStream.range(0, weights.length)
            .filter(j -> Math.abs(weights[j]) > NOISE * largest)
            .toArray();
    int before;
    do {
      before = used.length;
      add();
      used = Arrays.stream(used).filter(j -> !harms(j, guarded)).toArray();
    } while (used.length < before);
  }

  private void add() {
    Arrays.fill(sums, 0);
    Arrays.fill(sizes, 0);
    for (int j : used) {
      int[] indices = vectors[j].indices();
      for (int e = 0; e < indices.length; e++) {
        double term = weights[j] * vectors[j].values()[e];
        sums[indices[e]] += term;
        sizes[indices[e]] += Math.abs(term);
      }
    }
  }

  private boolean harms(int j, IntPredicate guarded) {
    int[] indices = vectors[j].indices();
    for (int e = 0; e < indices.length; e++) {
      if (weights[j] * vectors[j].values()[e] < 0
          && isNegative(indices[e])
          && guarded.test(indices[e])) {
        return true;
      }
    }
    return false;
  }

  private boolean isNegative(int element) {
    return sums[element] < -Verdict.ROUNDING / 2 * sizes[element];
  }

  /** Returns the vectors whose weights were kept. */
  int[] used() {
    return used;
  }

  /** Returns the elements below 0, none of which is guarded. */
  int[] negative() {
    return IntStream.range(0, sums.length).filter(this::isNegative).toArray();
  }

  /** Returns the elements clearly above 0. */
  int[] positive() {
    return IntStream.range(0, sums.length).filter(k -> sums[k] > CLEAR * sizes[k]).toArray();
  }
}
