package org.vnlab.plugins.newton;

import java.util.Arrays;
import org.vnlab.toolkit.convex.SparseMatrix;
import org.vnlab.toolkit.convex.SparseVector;

/**
 * A sparse matrix as a list of entries. With two or three entries in a column, one loop over all of
 * them is several times faster than a loop for each column, whose end cannot be predicted.
 */
record CoordinateMatrix(int height, int width, int[] rows, int[] columns, double[] values) {

  /** Returns the rows of a point's active species and the columns of its active reactions. */
  static CoordinateMatrix activePart(SparseMatrix matrix, PrimalDualPoint point) {
    int[] species = point.species().active;
    int[] reactions = point.reactions().active;
    int[] rowOf = new int[matrix.rows()];
    Arrays.fill(rowOf, -1);
    for (int row = 0; row < species.length; row++) {
      rowOf[species[row]] = row;
    }
    int[] rows = new int[matrix.entries()];
    int[] columns = new int[rows.length];
    double[] values = new double[rows.length];
    int count = 0;
    for (int column = 0; column < reactions.length; column++) {
      for (int k = matrix.start(reactions[column]); k < matrix.end(reactions[column]); k++) {
        rows[count] = rowOf[matrix.row(k)];
        columns[count] = column;
        values[count] = matrix.value(k);
        count += rows[count] >= 0 ? 1 : 0;
      }
    }
    return new CoordinateMatrix(
        species.length,
        reactions.length,
        Arrays.copyOf(rows, count),
        Arrays.copyOf(columns, count),
        Arrays.copyOf(values, count));
  }

  /** Returns a view with rows and columns exchanged. */
  CoordinateMatrix transposed() {
    return new CoordinateMatrix(width, height, columns, rows, values);
  }

  /** Returns a copy with each row and each column times its scale. */
  CoordinateMatrix scaled(double[] rowScale, double[] columnScale) {
    double[] scaled = new double[values.length];
    for (int k = 0; k < scaled.length; k++) {
      scaled[k] = values[k] * rowScale[rows[k]] * columnScale[columns[k]];
    }
    return new CoordinateMatrix(height, width, rows, columns, scaled);
  }

  /** Adds {@code factor} times the product with x to {@code sum}. */
  void addProduct(double factor, double[] x, double[] sum) {
    for (int k = 0; k < values.length; k++) {
      sum[rows[k]] += factor * values[k] * x[columns[k]];
    }
  }

  /** Sets {@code product} to the product with x. */
  void multiply(double[] x, double[] product) {
    Arrays.fill(product, 0);
    addProduct(1, x, product);
  }

  /** Returns the sum of the squares of the columns' lengths, which is the cost of forming VVᵀ. */
  double gramCost() {
    double cost = 0;
    for (int length : lengths(0)) {
      cost += (double) length * length;
    }
    return cost;
  }

  private int[] lengths(double least) {
    int[] lengths = new int[width];
    for (int k = 0; k < values.length; k++) {
      lengths[columns[k]] += Math.abs(values[k]) < least ? 0 : 1;
    }
    return lengths;
  }

  /** Returns the columns, with only their entries of at least this size. */
  SparseVector[] entriesFrom(double least) {
    int[] left = lengths(least);
    SparseVector[] kept = new SparseVector[width];
    Arrays.setAll(kept, j -> new SparseVector(new int[left[j]], new double[left[j]]));
    for (int k = values.length - 1; k >= 0; k--) {
      if (!(Math.abs(values[k]) < least)) {
        int entry = --left[columns[k]];
        kept[columns[k]].indices()[entry] = rows[k];
        kept[columns[k]].values()[entry] = values[k];
      }
    }
    return kept;
  }

  /** Returns for each row 1 plus the squares of the entries below this size. */
  double[] diagonalBelow(double least) {
    double[] diagonal = new double[height];
    Arrays.fill(diagonal, 1);
    for (int k = 0; k < values.length; k++) {
      diagonal[rows[k]] += Math.abs(values[k]) < least ? values[k] * values[k] : 0;
    }
    return diagonal;
  }
}
