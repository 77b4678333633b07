package org.vnlab.plugins.kernels.minover;

import java.util.Arrays;
import org.vnlab.api.Network;

/** X and Y at one ρ in single precision, with a column for each allowed direction. */
final class FloatColumns {
  /** Column 2i is reaction i forwards, X, and column 2i + 1 is backwards, Y. */
  final float[][] columns;

  /** The root mean square of each reaction's X: the size of its typical step. */
  final double[] typicalEntry;

  /** The length of a column: the species, padded with zeros to whole vectors. */
  final int length;

  /** The largest Euclidean norm of a species' entries in all columns. */
  final double rowNorm;

  FloatColumns(Network network, double rho) {
    int species = network.species();
    length = VectorLoops.padded(species);
    columns = new float[2 * network.reactions()][];
    typicalEntry = new double[network.reactions()];
    double[] a = new double[species];
    double[] b = new double[species];
    double[] rowSquares = new double[species];
    float[] unused = new float[length];
    for (int i = 0; i < network.reactions(); i++) {
      network.outputs(i).copyTo(a, 0);
      network.inputs(i).copyTo(b, 0);
      columns[2 * i] = new float[length];
      typicalEntry[i] = Math.sqrt(fill(columns[2 * i], a, b, rho, rowSquares) / species);
      columns[2 * i + 1] = unused;
      if (network.isReversible(i)) {
        columns[2 * i + 1] = new float[length];
        fill(columns[2 * i + 1], b, a, rho, rowSquares);
      }
    }
    rowNorm = Math.sqrt(Arrays.stream(rowSquares).max().orElse(0));
  }

  private static double fill(
      float[] column, double[] made, double[] used, double rho, double[] rowSquares) {
    double squares = 0;
    for (int species = 0; species < made.length; species++) {
      double entry = made[species] - rho * used[species];
      column[species] = (float) entry;
      rowSquares[species] += entry * entry;
      squares += entry * entry;
    }
    return squares;
  }
}
