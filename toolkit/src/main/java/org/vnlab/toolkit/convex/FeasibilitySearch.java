package org.vnlab.toolkit.convex;

import java.util.Arrays;
import org.vnlab.api.Network;

/**
 * Looks for positive prices, or fluxes, that work at a given ρ, by mending one condition at a time.
 * It needs no factorisation and no scaling, and is quick unless the conditions barely leave room.
 *
 * <p>A condition reads Σ c·x ≥ 0: a column of ρB − A for prices, a row of A − ρB for fluxes. Let P
 * and Q be the sums of its positive and of its negative terms, both taken positive, and g the
 * gradient of ln(P/Q) with respect to ln x: each term's share of P, or minus its share of Q. If P <
 * Q, ln x moves by g ln(Q/P) / |g|², which balances the condition to first order, and a little
 * further. This is, in logarithms, the method of T. S. Motzkin and I. J. Schoenberg, "The
 * relaxation method for linear inequalities", Canadian Journal of Mathematics 6 (1954) 393–404. In
 * that form it is a heuristic, so its results are checked. A pass costs O(entries).
 */
final class FeasibilitySearch {
  /**
   * The length of a step, where 1 just balances a condition. Overshooting lets the search end; from
   * 2 on it would swing for ever.
   */
  private static final double STEP = 1.5;

  /** The most imbalance that one step mends, since the gradient holds only nearby. */
  private static final double LARGEST_RATIO = 1e4;

  /** Entries stay within 1e±80 of 1, a range that {@link Repair#cleaned} keeps whole. */
  private static final double LARGEST = 1e80;

  private final SparseMatrix conditions;
  private final double sign;
  private final double[] values;

  private FeasibilitySearch(SparseMatrix conditions, double sign, double[] start) {
    this.conditions = conditions;
    this.sign = sign;
    double least = Arrays.stream(start).filter(value -> value > 0).min().orElse(1);
    values =
        Arrays.stream(start).map(value -> Math.max(Math.max(least, 1 / LARGEST), value)).toArray();
  }

  /** Starts a search for prices that prove the bound {@code rho}. Zeros start small. */
  static FeasibilitySearch ofPrices(Network irreversible, double rho, double[] start) {
    return new FeasibilitySearch(SparseMatrix.surplus(irreversible, rho), -1, start);
  }

  /** Starts a search for fluxes that grow by {@code rho}. Zeros start small. */
  static FeasibilitySearch ofFluxes(Network irreversible, double rho, double[] start) {
    return new FeasibilitySearch(SparseMatrix.surplus(irreversible, rho).transposed(), 1, start);
  }

  /** Makes at most this many passes, and returns whether every condition holds. */
  boolean run(int mostPasses) {
    for (int pass = 0; pass < mostPasses; pass++) {
      boolean failed = false;
      for (int step = 0; step < conditions.columns(); step++) {
        failed |= mend(pass % 2 == 0 ? step : conditions.columns() - 1 - step);
      }
      if (!failed) {
        return true;
      }
    }
    return false;
  }

  private boolean mend(int condition) {
    double positive = 0;
    double negative = 0;
    for (int entry = conditions.start(condition); entry < conditions.end(condition); entry++) {
      double term = sign * conditions.value(entry) * values[conditions.row(entry)];
      positive += term > 0 ? term : 0;
      negative -= term < 0 ? term : 0;
    }
    if (positive >= negative) {
      return false;
    }
    double squares = 0;
    for (int entry = conditions.start(condition); entry < conditions.end(condition); entry++) {
      double share = share(entry, positive, negative);
      squares += share * share;
    }
    // The extra ulps make sure that the last tiny violations move something.
    double step = STEP * Math.log(Math.min(LARGEST_RATIO, negative / positive)) + 4 * Math.ulp(1.0);
    for (int entry = conditions.start(condition); entry < conditions.end(condition); entry++) {
      int k = conditions.row(entry);
      double moved = values[k] * Math.exp(step * share(entry, positive, negative) / squares);
      values[k] = Math.max(1 / LARGEST, Math.min(LARGEST, moved));
    }
    return true;
  }

  /** Returns a term's share of P, or minus its share of Q. */
  private double share(int entry, double positive, double negative) {
    double term = sign * conditions.value(entry) * values[conditions.row(entry)];
    return term == 0 ? 0 : term / (term > 0 ? positive : negative);
  }

  /** Returns a copy of the prices or fluxes as they stand. */
  double[] values() {
    return values.clone();
  }
}
