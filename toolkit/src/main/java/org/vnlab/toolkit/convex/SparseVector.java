package org.vnlab.toolkit.convex;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Some elements of a vector; the others are zero. An array of these is a sparse matrix that, unlike
 * {@link SparseMatrix}, can be built or changed line by line. The arrays are shared, never copied.
 *
 * @param indices the places of the entries, each once; they rise in every vector made here
 * @param values the entries, in the same order
 */
@SuppressWarnings("ArrayRecordComponent")
public record SparseVector(int[] indices, double[] values) {
  /** Some thousand roundings, as an element may have gone through as many pivots. */
  private static final double CANCELLED = 1e-12;

  /** Returns the elements that are not zero. */
  public static SparseVector of(double[] dense) {
    return of(dense, k -> dense[k] != 0);
  }

  /** Returns the elements whose indices pass a test. */
  public static SparseVector of(double[] dense, IntPredicate kept) {
    int[] indices = IntStream.range(0, dense.length).filter(kept).toArray();
    return new SparseVector(indices, Arrays.stream(indices).mapToDouble(k -> dense[k]).toArray());
  }

  /** Returns those of a column's entries whose numbers in the matrix pass a test. */
  public static SparseVector of(SparseMatrix matrix, int column, IntPredicate kept) {
    int[] indices = new int[matrix.end(column) - matrix.start(column)];
    double[] values = new double[indices.length];
    int count = 0;
    for (int entry = matrix.start(column); entry < matrix.end(column); entry++) {
      if (kept.test(entry)) {
        indices[count] = matrix.row(entry);
        values[count++] = matrix.value(entry);
      }
    }
    return new SparseVector(Arrays.copyOf(indices, count), Arrays.copyOf(values, count));
  }

  /** Returns the rows of the matrix that has these columns and this many rows. */
  public static SparseVector[] transpose(SparseVector[] columns, int height) {
    int[] counts = new int[height];
    for (SparseVector column : columns) {
      for (int row : column.indices) {
        counts[row]++;
      }
    }
    SparseVector[] rows = new SparseVector[height];
    Arrays.setAll(rows, row -> new SparseVector(new int[counts[row]], new double[counts[row]]));
    for (int column = columns.length - 1; column >= 0; column--) {
      for (int e = 0; e < columns[column].size(); e++) {
        int row = columns[column].indices[e];
        rows[row].indices[--counts[row]] = column;
        rows[row].values[counts[row]] = columns[column].values[e];
      }
    }
    return rows;
  }

  /** Returns the number of entries. */
  public int size() {
    return indices.length;
  }

  /** Returns one element, by a binary search; the indices must rise. */
  public double get(int index) {
    int e = Arrays.binarySearch(indices, index);
    return e < 0 ? 0 : values[e];
  }

  /** Returns the scalar product. */
  public double dot(double[] dense) {
    double sum = 0;
    for (int e = 0; e < indices.length; e++) {
      sum += values[e] * dense[indices[e]];
    }
    return sum;
  }

  /** Returns the sum of the sizes of the terms of {@link #dot}. */
  public double absoluteDot(double[] dense) {
    double sum = 0;
    for (int e = 0; e < indices.length; e++) {
      sum += Math.abs(values[e] * dense[indices[e]]);
    }
    return sum;
  }

  /** Adds a multiple of this vector to another. */
  public void addTo(double[] dense, double factor) {
    addTo(dense, factor, 0);
  }

  /** Adds a multiple of the entries from number {@code first} on. */
  public void addTo(double[] dense, double factor, int first) {
    for (int e = first; e < indices.length; e++) {
      dense[indices[e]] += factor * values[e];
    }
  }

  /** Adds a multiple, but leaves an exact zero where terms cancel to twelve digits. */
  public void addCancelling(double[] dense, double factor) {
    for (int e = 0; e < indices.length; e++) {
      double term = factor * values[e];
      double sum = dense[indices[e]] + term;
      dense[indices[e]] = Math.abs(sum) > CANCELLED * Math.abs(term) ? sum : 0;
    }
  }
}
