package org.vnlab.plugins.newton;

import java.util.Arrays;

/**
 * Which members of one side seem to be in the support. A member's <em>score</em> is its share less
 * exchange × margin / weight, which is where a first-order step would take the share. At the
 * optimum it is positive exactly on the support.
 *
 * @param rho the growth factor at which margins are taken
 * @param exchange the length of that step, which makes a margin comparable with a share
 * @param scoreError the likely error of a score
 */
record SupportEstimate(ProblemSide side, double rho, double exchange, double scoreError) {
  double score(int k) {
    return side.share(k) - exchange * side.margin(k, rho) / side.weight[k];
  }

  /**
   * Makes active each member whose score is below zero by less than this many times its likely
   * error.
   */
  void select(double errors) {
    side.activateWhere(
        k -> side.weight[k] > 0 && (side.value[k] > 0 || score(k) > -errors * scoreError));
  }

  /** Returns the number of positive values. */
  int positive() {
    int count = 0;
    for (int k : side.active) {
      count += side.value[k] > 0 ? 1 : 0;
    }
    return count;
  }

  /** Marks the {@code count} active members with the best scores, positive values first. */
  boolean[] likeliest(int count) {
    double[] merits = new double[side.active.length];
    for (int k = 0; k < merits.length; k++) {
      int member = side.active[k];
      merits[k] = side.value[member] > 0 ? side.share(member) : -Math.abs(score(member));
    }
    double[] sorted = merits.clone();
    Arrays.sort(sorted);
    boolean[] chosen = new boolean[merits.length];
    for (int k = 0; k < merits.length; k++) {
      chosen[k] = merits[k] >= sorted[merits.length - count];
    }
    return chosen;
  }

  /** Returns a copy whose active members have the same scores, and value × slack = μ. */
  ProblemSide interior(double mu) {
    ProblemSide inner = side.restrictedTo(side.active);
    for (int k : side.active) {
      // The share and the scaled slack differ by the score, and their product is μ × exchange.
      double score = score(k);
      double larger = (Math.abs(score) + Math.sqrt(score * score + 4 * mu * exchange)) / 2;
      inner.value[k] = (score > 0 ? larger : mu * exchange / larger) / side.weight[k];
      inner.slack[k] = mu / inner.value[k];
    }
    return inner;
  }
}
