package org.vnlab.plugins.newton;

import java.util.Arrays;

/**
 * Leaves plainly idle reactions and plainly slack species out of the Newton steps. Their margins
 * are still watched, and one that comes close to zero is taken back.
 */
final class WorkingSet {
  private WorkingSet() {}

  /** Sets to zero the values that are plainly on their way there. */
  static void drop(Side side, double rho, double mu) {
    double limit = 2 * undecidedSlack(side, rho, mu);
    int candidates = 0;
    for (int k : side.active) {
      candidates += isIdle(side, k, limit, mu) ? 1 : 0;
    }
    if (candidates > 0.02 * side.active.length && candidates < side.active.length) {
      for (int k : side.active) {
        side.value[k] = isIdle(side, k, limit, mu) ? 0 : side.value[k];
      }
      side.activatePositive();
    }
  }

  private static boolean isIdle(Side side, int k, double limit, double mu) {
    double slack = limit * side.weight[k];
    return side.slack[k] > slack && side.value[k] * slack < 1 * mu;
  }

  /** Gives a value to the members of an evaluated side that are nearly tight, and returns them. */
  static int[] restore(Side side, double rho, double mu) {
    double limit = undecidedSlack(side, rho, mu);
    // Slacks lead margins by this much for each unit of weight, as each side aims at its own ρ.
    double lead = 0;
    for (int k : side.active) {
      lead += side.value[k] * (side.slack[k] - side.margin(k, rho));
    }
    lead /= side.total(side.weight);
    int[] restored = new int[side.size()];
    int count = 0;
    double back = 1.5, floor = 1;
    for (int k = 0; k < side.size(); k++) {
      if (side.value[k] == 0 && side.margin(k, rho) < (back * limit - lead) * side.weight[k]) {
        side.slack[k] = floor * limit * side.weight[k];
        side.value[k] = mu / side.slack[k];
        restored[count++] = k;
      }
    }
    side.activatePositive();
    return Arrays.copyOf(restored, count);
  }

  /** Returns the slack per weight at which a member with the product μ is as likely in as out. */
  private static double undecidedSlack(Side side, double rho, double mu) {
    double shareSquares = 0;
    double marginSquares = 0;
    for (int k = 0; k < side.size(); k++) {
      if (side.weight[k] > 0) {
        double share = side.value[k] * side.weight[k];
        double margin = side.margin(k, rho) / side.weight[k];
        shareSquares += share * share;
        marginSquares += margin * margin;
      }
    }
    return Math.sqrt(mu * Math.sqrt(marginSquares / shareSquares));
  }
}
