package org.vnlab.plugins.newton;

/**
 * Where the scout sees the members of one side. A member's score is its share, less its margin per
 * weight times {@code exchange}; at the optimum it is positive exactly on the support. {@code
 * doubt} is the likely error of a score.
 */
record Outlook(Side side, double rho, double exchange, double doubt) {
  private double score(int k) {
    return side.share(k) - exchange * side.margin(k, rho) / side.weight[k];
  }

  /** Makes active the members whose score is less than so many doubts below zero. */
  void select(double doubts) {
    side.activateWhere(
        k -> side.weight[k] > 0 && (side.value[k] > 0 || score(k) > -doubts * doubt));
  }

  /** Returns a side of just these members, with the same scores and value × slack = μ for all. */
  Side interior(int[] members, double mu) {
    Side inner = side.sized(members.length);
    for (int k = 0; k < members.length; k++) {
      int member = members[k];
      if (side.weight[member] > 0) {
        double score = score(member);
        double larger = (Math.abs(score) + Math.sqrt(score * score + 4 * mu * exchange)) / 2;
        inner.value[k] = (score > 0 ? larger : mu * exchange / larger) / side.weight[member];
        inner.slack[k] = mu / inner.value[k];
      }
    }
    inner.activatePositive();
    return inner;
  }
}
