package org.vnlab.plugins.newton;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.vnlab.toolkit.convex.SparseVector;
import org.vnlab.toolkit.dense.DenseCholesky;
import org.vnlab.toolkit.dense.Workers;

/**
 * Solves Kx = b with K = Δ + VVᵀ, for positive diagonal Δ and sparse V of one pattern.
 *
 * <p>In the order of {@link MinimumDegree}, K = LLᵀ is found column by column, from the left:
 *
 * <pre>
 *   w = K[·, j] − Σ L[j, k] L[·, k]   over the columns k &lt; j that have an entry in row j
 *   L[·, j] = w / √w[j]
 * </pre>
 *
 * <p>For a column of the tail the sum runs over the sparse columns alone, and w goes to a dense
 * factorisation. That takes t³/3 operations for a tail of t, and nearly all the time on a large
 * random network; a sparse column of d entries takes d².
 *
 * <p>Source: A. George and J. W. H. Liu, "Computer Solution of Large Sparse Positive Definite
 * Systems", Prentice-Hall (1981), chapter 5.
 */
final class SparseCholesky {
  /** The columns of the tail that are one thread's task. */
  private static final int COLUMNS_PER_TASK = 256;

  private final int[] place;
  private final int head;
  private final SparseVector[] factor;
  private final double[] pivots;
  private final double[] addedDiagonal;
  private final Workers workers;
  private final DenseCholesky tail;

  /** For each row of L, the sparse columns with an entry there, and which entry of theirs it is. */
  private final int[][] earlier;

  private final int[][] entryInEarlier;

  /** Takes over {@code tail}, which earlier factorisations can then no longer use. */
  SparseCholesky(MinimumDegree order, DenseCholesky tail, Workers workers) {
    this.tail = tail;
    this.workers = workers;
    place = order.place;
    head = order.patterns.length;
    factor = new SparseVector[head];
    Arrays.setAll(
        factor, j -> new SparseVector(order.patterns[j], new double[order.patterns[j].length]));
    pivots = new double[head];
    addedDiagonal = new double[place.length];
    earlier =
        Arrays.stream(SparseVector.transpose(factor, place.length))
            .map(SparseVector::indices)
            .toArray(int[][]::new);
    entryInEarlier = new int[place.length][];
    int[] passed = new int[head];
    for (int row = 0; row < place.length; row++) {
      entryInEarlier[row] = new int[earlier[row].length];
      for (int k = 0; k < earlier[row].length; k++) {
        entryInEarlier[row][k] = passed[earlier[row][k]]++;
      }
    }
    tail.reshape(Math.max(1, order.tail()));
  }

  /**
   * Factorises with the diagonal raised by the share {@code ridge}. Returns false if rounding makes
   * K indefinite nonetheless, or once {@code stop} is true.
   */
  boolean factorise(double[] diagonal, SparseVector[] v, double ridge, BooleanSupplier stop) {
    Vectors.spread(diagonal, place, addedDiagonal);
    SparseVector[] unordered = SparseVector.transpose(v, place.length);
    SparseVector[] byRow = new SparseVector[place.length];
    for (int node = 0; node < place.length; node++) {
      byRow[place[node]] = unordered[node];
    }
    SparseVector[] byColumn = SparseVector.transpose(byRow, v.length);
    double[] work = new double[place.length];
    for (int j = 0; j < head; j++) {
      reduce(j, byRow, byColumn, ridge, work);
      if (!store(j, work)) {
        return false;
      }
    }
    int size = place.length - head;
    workers.run(
        (size + COLUMNS_PER_TASK - 1) / COLUMNS_PER_TASK,
        task -> {
          double[] whole = new double[place.length];
          double[] column = new double[size];
          int end = Math.min(size, (task + 1) * COLUMNS_PER_TASK);
          for (int k = task * COLUMNS_PER_TASK; k < end; k++) {
            reduce(head + k, byRow, byColumn, ridge, whole);
            System.arraycopy(whole, head + k, column, k, size - k);
            Arrays.fill(whole, head + k, whole.length, 0);
            tail.write(k, column);
          }
        });
    return !stop.getAsBoolean() && (size == 0 || tail.factorise(stop));
  }

  /** Adds w for column j to {@code work}, from the diagonal down. */
  private void reduce(
      int j, SparseVector[] byRow, SparseVector[] byColumn, double ridge, double[] work) {
    for (int k = 0; k < byRow[j].size(); k++) {
      SparseVector column = byColumn[byRow[j].indices()[k]];
      column.addTo(work, byRow[j].values()[k], Arrays.binarySearch(column.indices(), j));
    }
    work[j] = (work[j] + addedDiagonal[j]) * (1 + ridge);
    for (int k = 0; k < earlier[j].length; k++) {
      int from = entryInEarlier[j][k];
      SparseVector column = factor[earlier[j][k]];
      column.addTo(work, -column.values()[from], from);
    }
  }

  /** Moves w from {@code work} into column j of L; false if its pivot is not positive. */
  private boolean store(int j, double[] work) {
    pivots[j] = Math.sqrt(work[j]);
    work[j] = 0;
    int[] rows = factor[j].indices();
    for (int k = 0; k < rows.length; k++) {
      factor[j].values()[k] = work[rows[k]] / pivots[j];
      work[rows[k]] = 0;
    }
    return pivots[j] > 0;
  }

  /** Replaces b by x. */
  void solve(double[] b) {
    double[] x = new double[b.length];
    Vectors.spread(b, place, x);
    for (int j = 0; j < head; j++) {
      x[j] /= pivots[j];
      factor[j].addTo(x, -x[j]);
    }
    if (head < x.length) {
      double[] rest = Arrays.copyOfRange(x, head, x.length);
      tail.solve(rest);
      System.arraycopy(rest, 0, x, head, rest.length);
    }
    for (int j = head - 1; j >= 0; j--) {
      x[j] = (x[j] - factor[j].dot(x)) / pivots[j];
    }
    for (int node = 0; node < b.length; node++) {
      b[node] = x[place[node]];
    }
  }
}
