package org.vnlab.plugins.newton;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Solves the linear complementarity problem w = q + Mt, w ≥ 0, t ≥ 0, w·t = 0, and solves it again
 * after q has changed. It asks for a column of M only when that t becomes positive, so it suits a
 * problem whose solution has few of them.
 *
 * <p>One variable of each pair (w<sub>k</sub>, t<sub>k</sub>) is <em>basic</em>, and the other is
 * zero. If some basic ones are negative, θd is added to them, where d &gt; 0 and θ is just large
 * enough to lift all to zero. That leaves one pair with both at zero. Each pivot then raises the
 * partner of the variable that last reached zero, until another one does; all basic variables stay
 * at 0 or more. When θ reaches zero, the problem is solved. If M is positive definite, that always
 * happens.
 *
 * <p>The inverse of the basis is kept as the product of the pivots so far, so pivot number k costs
 * O(nk) for n pairs, and at most one column of M.
 *
 * <p>Source: C. E. Lemke, "Bimatrix equilibrium points and mathematical programming", Management
 * Science 11 (1965) 681.
 */
final class Lemke {
  /** An entry below this share of its column's largest is rounding, and no place to pivot. */
  private static final double LEAST_PIVOT = 1e-9;

  /** The variables are numbered k for w, pairs + k for t, and this for θ. */
  private static final int THETA = -1;

  private final int pairs;
  private final IntFunction<double[]> columns;
  private final int[] basic;
  private final double[] values;
  private final List<Pivot> pivots = new ArrayList<>();

  /** An exchange in a row, for a variable that lowered the basic ones at these rates. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Pivot(int row, double[] rates) {
    void applyTo(double[] vector) {
      double entering = vector[row] / rates[row];
      Vectors.add(vector, -entering, rates);
      vector[row] = entering;
    }
  }

  /** Starts at w = q and t = 0, for q ≥ 0; {@code columns} gives a new array for a column of M. */
  Lemke(double[] q, IntFunction<double[]> columns) {
    this.columns = columns;
    pairs = q.length;
    values = q.clone();
    basic = IntStream.range(0, pairs).toArray();
  }

  /** Returns w, followed by t. */
  double[] solution() {
    double[] solution = new double[2 * pairs];
    Vectors.spread(values, basic, solution);
    return solution;
  }

  /** Returns the number of pivots so far. */
  int pivots() {
    return pivots.size();
  }

  /**
   * Adds a change, which it overwrites, to q and solves again. It takes d as the basic variables
   * before the change plus {@code floor}, so that its path leads from the old solution to the new.
   * Returns false, and is of no further use, if it was stopped or found no way on.
   */
  boolean shift(double[] change, double floor, BooleanSupplier stop) {
    inBasis(change);
    double[] rates = new double[pairs];
    int row = 0;
    for (int k = 0; k < pairs; k++) {
      rates[k] = -(Math.abs(values[k]) + floor);
      values[k] += change[k];
      row = values[k] / rates[k] > values[row] / rates[row] ? k : row;
    }
    if (values[row] >= 0) {
      return true;
    }
    for (int left = exchange(row, THETA, rates); left != THETA; ) {
      int entering = (left + pairs) % (2 * pairs);
      rates = ratesOf(entering);
      row = firstToReachZero(rates);
      if (row < 0 || stop.getAsBoolean()) {
        return false;
      }
      left = exchange(row, entering, rates);
    }
    return true;
  }

  private double[] ratesOf(int variable) {
    double[] rates = new double[pairs];
    if (variable < pairs) {
      rates[variable] = 1;
    } else {
      Vectors.add(rates, -1, columns.apply(variable - pairs));
    }
    inBasis(rates);
    return rates;
  }

  private void inBasis(double[] vector) {
    for (Pivot pivot : pivots) {
      pivot.applyTo(vector);
    }
  }

  private int firstToReachZero(double[] rates) {
    double largest = 0;
    for (double rate : rates) {
      largest = Math.abs(rate) > largest ? Math.abs(rate) : largest;
    }
    int first = -1;
    double soonest = Double.POSITIVE_INFINITY;
    for (int k = 0; k < pairs; k++) {
      if (values[k] < soonest * rates[k] && rates[k] > LEAST_PIVOT * largest) {
        soonest = Math.max(0, values[k]) / rates[k];
        first = k;
      }
    }
    return first;
  }

  /** Makes a variable basic in a row, and returns the one that was. */
  private int exchange(int row, int entering, double[] rates) {
    Pivot pivot = new Pivot(row, rates);
    pivot.applyTo(values);
    pivots.add(pivot);
    int left = basic[row];
    basic[row] = entering;
    return left;
  }
}
