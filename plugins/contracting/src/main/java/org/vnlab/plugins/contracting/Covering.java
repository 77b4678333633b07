package org.vnlab.plugins.contracting;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.vnlab.api.Context;

/**
 * The linear program min Σx subject to Gx ≥ h and x ≥ 0, as a dense tableau for the dual simplex
 * method. Each pivot raises a lower bound, so a search can stop early, and a copy with one variable
 * forbidden goes on from where its parent stood. The tableau is never trusted: {@link #bound}
 * checks its multipliers against G and h.
 */
final class Covering {
  private static final double FEASIBILITY = 1e-11;
  private static final double SMALLEST_PIVOT = 1e-9;
  private static final double ROUNDING = 1e-13;
  private static final double FAR = 1e6;

  /** G, with an array for each row. */
  private final double[][] matrix;

  private final double[] limits;
  private final int rows;
  private final int variables;

  /** How each basic variable, and last the objective, changes with a non-basic one. */
  private final double[][] columns;

  /** The basic variables' values, and last the objective. */
  private final double[] values;

  /** Variables count from 0, and the rows' surpluses follow them. */
  private final int[] basic;

  private final int[] nonBasic;
  private final boolean[] forbidden;
  private final double[] scratch;
  private int width;

  /** A row that no pivot can raise, which shows that the program has no solution; or −1. */
  private int stuck = -1;

  Covering(double[][] matrix, double[] limits) {
    this.matrix = matrix;
    this.limits = limits;
    rows = matrix.length;
    variables = matrix[0].length;
    width = variables;
    columns = new double[variables][rows + 1];
    values = new double[rows + 1];
    basic = IntStream.range(variables, variables + rows).toArray();
    nonBasic = IntStream.range(0, variables).toArray();
    forbidden = new boolean[variables + rows];
    scratch = new double[variables];
    for (int row = 0; row < rows; row++) {
      values[row] = -limits[row];
      for (int j = 0; j < variables; j++) {
        columns[j][row] = matrix[row][j];
      }
    }
    for (double[] column : columns) {
      column[rows] = 1;
    }
  }

  /** Returns the same program, not yet solved. */
  Covering fresh() {
    return new Covering(matrix, limits);
  }

  /** Takes over the state of another tableau of the same program. */
  void copy(Covering from) {
    width = from.width;
    stuck = from.stuck;
    for (int k = 0; k < width; k++) {
      System.arraycopy(from.columns[k], 0, columns[k], 0, rows + 1);
    }
    System.arraycopy(from.values, 0, values, 0, rows + 1);
    System.arraycopy(from.basic, 0, basic, 0, rows);
    System.arraycopy(from.nonBasic, 0, nonBasic, 0, width);
    System.arraycopy(from.forbidden, 0, forbidden, 0, variables);
  }

  /** Fixes a variable at 0. */
  void forbid(int variable) {
    forbidden[variable] = true;
    for (int k = 0; k < width; k++) {
      if (nonBasic[k] == variable) {
        drop(k);
        return;
      }
    }
    for (int row = 0; row < rows; row++) {
      if (basic[row] == variable && values[row] >= 0) {
        // The row now holds −x, which must be raised to 0.
        values[row] = -values[row];
        for (int k = 0; k < width; k++) {
          columns[k][row] = -columns[k][row];
        }
        raise(row);
      }
    }
  }

  /** Pivots until the objective passes {@code cutoff} or is optimal, or the context stops. */
  void solve(double cutoff, Context context) {
    // The limit ends any cycling; an unfinished tableau only proves less.
    int most = 20 * (variables + 20);
    for (int pivots = 1; pivots < most && stuck < 0 && values[rows] <= cutoff; pivots++) {
      int row = leavingRow();
      if (row < 0 || (pivots % 32 == 0 && context.shouldStop())) {
        return;
      }
      raise(row);
    }
  }

  private int leavingRow() {
    int worst = -1;
    double least = -FEASIBILITY;
    for (int row = 0; row < rows; row++) {
      if (values[row] < least) {
        least = values[row];
        worst = row;
      }
    }
    return worst;
  }

  private void raise(int row) {
    int entering = -1;
    double cost = 1;
    double gain = 0;
    for (int k = 0; k < width; k++) {
      double entry = columns[k][row];
      // The small addition prefers the largest entry among equal ratios.
      double own = columns[k][rows] + FEASIBILITY;
      if (entry > SMALLEST_PIVOT && own * gain < cost * entry) {
        entering = k;
        cost = own;
        gain = entry;
      }
    }
    if (entering >= 0) {
      pivot(row, entering);
    } else if (values[row] < -FEASIBILITY) {
      stuck = row;
    }
  }

  private void pivot(int row, int entering) {
    double[] pivot = columns[entering];
    double inverse = 1 / pivot[row];

    for (int k = 0; k < width; k++) {
      if (k != entering) {
        eliminate(columns[k], pivot, row, inverse);
      }
    }
    eliminate(values, pivot, row, inverse);
    for (int other = 0; other < pivot.length; other++) {
      pivot[other] *= inverse;
    }
    pivot[row] = inverse;
    int leaving = basic[row];
    basic[row] = nonBasic[entering];
    nonBasic[entering] = leaving;
    if (forbidden[leaving]) {
      drop(entering);
    }
  }

  private static void eliminate(double[] column, double[] pivot, int row, double inverse) {
    double factor = -column[row] * inverse;
    if (factor != 0) {
      for (int other = 0; other < column.length; other++) {
        column[other] += factor * pivot[other];
      }
      column[row] = factor;
    }
  }

  private void drop(int k) {
    double[] spare = columns[k];
    columns[k] = columns[--width];
    columns[width] = spare;
    nonBasic[k] = nonBasic[width];
  }

  /** Returns whether the minimum is proven to lie above {@code cutoff}. */
  boolean exceeds(double cutoff) {
    return (stuck >= 0 || values[rows] > cutoff) && bound() > cutoff;
  }

  /** Returns h·y / max (yG) over the allowed variables, a lower bound for any multipliers y ≥ 0. */
  double bound() {
    Arrays.fill(scratch, 0);
    double covered = 0;
    double total = 0;
    if (stuck >= 0 && basic[stuck] >= variables) {
      covered = weigh(basic[stuck] - variables, FAR);
      total = FAR;
    }
    for (int k = 0; k < width; k++) {
      double multiplier = columns[k][rows] - (stuck >= 0 ? FAR * columns[k][stuck] : 0);
      if (nonBasic[k] >= variables && multiplier > 0) {
        covered += weigh(nonBasic[k] - variables, multiplier);
        total += multiplier;
      }
    }
    double largest = 0;
    for (int j = 0; j < variables; j++) {
      if (!forbidden[j] && !(scratch[j] <= largest)) {
        largest = scratch[j];
      }
    }
    // No entry of G is larger than 2, so this covers the rounding of the sums and of G itself.
    return covered > 0 ? covered / (largest + ROUNDING * total) : 0;
  }

  private double weigh(int row, double multiplier) {
    double[] entries = matrix[row];
    for (int j = 0; j < entries.length; j++) {
      scratch[j] += multiplier * entries[j];
    }
    return multiplier * limits[row];
  }

  /** Returns the current x, without noise. */
  double[] point() {
    double[] point = new double[variables];
    for (int row = 0; row < rows; row++) {
      if (basic[row] < variables && !forbidden[basic[row]] && values[row] > FEASIBILITY) {
        point[basic[row]] = values[row];
      }
    }
    return point;
  }

  boolean isForbidden(int variable) {
    return forbidden[variable];
  }
}
