package org.vnlab.plugins.kernels.minover;

import java.util.Arrays;

/** A weighted sum of distinct columns, formed in single precision with a bound on its error. */
final class Combination {
  private static final double UNIT_ROUNDOFF = 0x1p-24;

  /** Norms within this factor of 1 neither overflow a float nor lose anything to underflow. */
  private static final double SAFE_RANGE = 1e12;

  private final FloatColumns matrix;
  private final int[] columns;
  private final float[] weights;
  private final float[] sum;
  private int count;
  private double squares;

  Combination(FloatColumns matrix) {
    this.matrix = matrix;
    columns = new int[matrix.columns.length + VectorLoops.GROUP];
    weights = new float[columns.length];
    sum = new float[matrix.length];
  }

  /** Adds a term for the direction of a reaction that has this sign. */
  void add(int reaction, double sign, double weight) {
    columns[count] = 2 * reaction + (sign < 0 ? 1 : 0);
    weights[count++] = (float) weight;
    squares += weight * weight;
  }

  /** Adds the terms of c that belong to the first {@code size} of these reactions. */
  void addFluxes(int[] reactions, int size, double[] fluxes) {
    int terms = count;
    double total = squares;
    for (int k = 0; k < size; k++) {
      // Signs and zeros come at random, so they are read from the bits instead of branched on.
      double flux = fluxes[reactions[k]];
      long bits = Double.doubleToRawLongBits(flux);
      columns[terms] = 2 * reactions[k] + (int) (bits >>> 63);
      weights[terms] = (float) Math.abs(flux);
      terms += (int) (-(bits & Long.MAX_VALUE) >>> 63);
      total += flux * flux;
    }
    count = terms;
    squares = total;
  }

  /**
   * Sets {@code target} to {@code source} plus the sum, and starts a new sum. Returns a bound on
   * the error of each element, which is infinite if single precision cannot hold the terms.
   */
  double flush(double[] source, double[] target) {
    if (count == 0) {
      if (source != target) {
        System.arraycopy(source, 0, target, 0, source.length);
      }
      return 0;
    }
    for (; count % VectorLoops.GROUP != 0; count++) {
      columns[count] = columns[count - 1];
      weights[count] = 0;
    }
    Arrays.fill(sum, 0);
    for (int first = 0; first < count; first += VectorLoops.GROUP) {
      VectorLoops.addGroup(matrix.columns, columns, weights, first, sum);
    }
    VectorLoops.addWidened(source, sum, target);
    // A term is rounded twice on its way in, within its group, and once for each later group; by
    // Cauchy and Schwarz the sizes of the terms add up to at most the product of the two norms.
    int roundings = 4 + VectorLoops.GROUP + count / VectorLoops.GROUP;
    double norm = Math.max(Math.sqrt(squares), 1 / SAFE_RANGE);
    double rowNorm = Math.max(matrix.rowNorm, 1 / SAFE_RANGE);
    count = 0;
    squares = 0;
    return norm < SAFE_RANGE && rowNorm < SAFE_RANGE
        ? 1.1 * roundings * UNIT_ROUNDOFF * norm * rowNorm
        : Double.POSITIVE_INFINITY;
  }
}
