package org.vnlab.toolkit.convex;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.vnlab.api.Amounts;
import org.vnlab.api.Network;

/**
 * A matrix stored column by column, without its zeros. Immutable. A network's matrices have a row
 * for each species and a column for each reaction, run forwards; for other directions start from
 * {@link DirectionSet#irreversible}. Making one, and each product, costs O(entries).
 *
 * <pre>{@code
 * SparseMatrix matrix = SparseMatrix.surplus(network, rho);  // A − ρB
 * double[] surpluses = matrix.times(fluxes);                 // for each species
 * double[] profits = matrix.transposeTimes(prices);          // for each reaction
 * }</pre>
 */
public final class SparseMatrix {
  private final int height;
  private final int[] starts;
  private final int[] rows;
  private final double[] values;

  /** Takes over the arrays, which may be longer than the last start says. */
  SparseMatrix(int height, int[] starts, int[] rows, double[] values) {
    this.height = height;
    this.starts = starts;
    this.rows = rows;
    this.values = values;
  }

  /** Returns A. */
  public static SparseMatrix outputs(Network network) {
    return of(network, network::outputs);
  }

  /** Returns B. */
  public static SparseMatrix inputs(Network network) {
    return of(network, network::inputs);
  }

  private static SparseMatrix of(Network network, IntFunction<Amounts> sides) {
    int[] starts = new int[network.reactions() + 1];
    for (int i = 0; i < network.reactions(); i++) {
      starts[i + 1] = starts[i] + Density.positive(sides.apply(i));
    }
    int[] rows = new int[starts[network.reactions()]];
    double[] values = new double[rows.length];
    int next = 0;
    for (int i = 0; i < network.reactions(); i++) {
      Amounts side = sides.apply(i);
      for (int entry = 0; entry < side.entries(); entry++) {
        if (side.amount(entry) > 0) {
          rows[next] = side.species(entry);
          values[next++] = side.amount(entry);
        }
      }
    }
    return new SparseMatrix(network.species(), starts, rows, values);
  }

  /**
   * Returns A − ρB. An entry that cancels stays, as a zero, so every ρ gives the same entries in
   * the same order.
   */
  public static SparseMatrix surplus(Network network, double rho) {
    SparseMatrix outputs = outputs(network);
    SparseMatrix inputs = inputs(network);
    int[] starts = new int[outputs.columns() + 1];
    int[] rows = new int[outputs.entries() + inputs.entries()];
    double[] values = new double[rows.length];
    int next = 0;
    for (int column = 0; column < outputs.columns(); column++) {
      int made = outputs.start(column);
      int used = inputs.start(column);
      while (made < outputs.end(column) || used < inputs.end(column)) {
        int madeRow = made < outputs.end(column) ? outputs.row(made) : Integer.MAX_VALUE;
        int usedRow = used < inputs.end(column) ? inputs.row(used) : Integer.MAX_VALUE;
        rows[next] = Math.min(madeRow, usedRow);
        values[next++] =
            (madeRow <= usedRow ? outputs.value(made++) : 0)
                - (usedRow <= madeRow ? rho * inputs.value(used++) : 0);
      }
      starts[column + 1] = next;
    }
    return new SparseMatrix(outputs.height, starts, rows, values);
  }

  /** Returns the transpose, whose columns are the rows of this matrix. */
  public SparseMatrix transposed() {
    int[] newStarts = new int[height + 1];
    for (int entry = 0; entry < entries(); entry++) {
      newStarts[rows[entry] + 1]++;
    }
    for (int row = 0; row < height; row++) {
      newStarts[row + 1] += newStarts[row];
    }
    int[] next = newStarts.clone();
    int[] newRows = new int[entries()];
    double[] newValues = new double[entries()];
    for (int column = 0; column < columns(); column++) {
      for (int entry = starts[column]; entry < starts[column + 1]; entry++) {
        int place = next[rows[entry]]++;
        newRows[place] = column;
        newValues[place] = values[entry];
      }
    }
    return new SparseMatrix(columns(), newStarts, newRows, newValues);
  }

  /** Returns the number of rows. */
  public int rows() {
    return height;
  }

  /** Returns the number of columns. */
  public int columns() {
    return starts.length - 1;
  }

  /** Returns the number of stored entries. */
  public int entries() {
    return starts[columns()];
  }

  /** Returns a column's first entry; within a column, rows rise with the entry. */
  public int start(int column) {
    return starts[column];
  }

  /** Returns the entry after a column's last. */
  public int end(int column) {
    return starts[column + 1];
  }

  /** Returns an entry's row. */
  public int row(int entry) {
    return rows[entry];
  }

  /** Returns an entry's value. */
  public double value(int entry) {
    return values[entry];
  }

  /** Returns the scalar product of one column with a vector that has an element for each row. */
  public double dot(int column, double[] vector) {
    double sum = 0;
    for (int entry = starts[column]; entry < starts[column + 1]; entry++) {
      sum += values[entry] * vector[rows[entry]];
    }
    return sum;
  }

  /** Returns this matrix times a vector that has an element for each column, such as fluxes. */
  public double[] times(double[] vector) {
    checkLength(vector, columns());
    double[] product = new double[height];
    for (int column = 0; column < vector.length; column++) {
      for (int entry = starts[column]; entry < starts[column + 1]; entry++) {
        product[rows[entry]] += vector[column] * values[entry];
      }
    }
    return product;
  }

  /** Returns the transpose times a vector that has an element for each row, such as prices. */
  public double[] transposeTimes(double[] vector) {
    checkLength(vector, height);
    double[] product = new double[columns()];
    Arrays.setAll(product, column -> dot(column, vector));
    return product;
  }

  private static void checkLength(double[] vector, int expected) {
    if (vector.length != expected) {
      throw new IllegalArgumentException(
          "expected " + expected + " elements, got " + vector.length);
    }
  }
}
