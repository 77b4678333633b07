package org.vnlab.plugins.newton;

/**
 * A nearly optimal point, and how far it can be trusted.
 *
 * @param mu the mean product of value and slack that the likely errors amount to
 */
record WarmStart(SupportEstimate reactions, SupportEstimate species, double mu) {
  /**
   * The largest ratio of the two counts that {@link #looksSquare}. In a small network, errors alone
   * make them differ by up to a quarter.
   */
  private static final double MOST_LOPSIDED = 1.5;

  PrimalDualPoint point() {
    return new PrimalDualPoint(reactions.side(), species.side());
  }

  /** Returns the estimates at another evaluated point, with the same likely errors. */
  WarmStart at(PrimalDualPoint point) {
    double rho = point.meanGrowth();
    return new WarmStart(
        new SupportEstimate(point.reactions(), rho, reactions.exchange(), reactions.scoreError()),
        new SupportEstimate(point.species(), rho, species.exchange(), species.scoreError()),
        mu);
  }

  /** Does {@link SupportEstimate#select} on both sides. */
  void select(double errors) {
    reactions.select(errors);
    species.select(errors);
  }

  /**
   * Returns whether about as many reactions run as species have a price, as at a unique optimum.
   */
  boolean looksSquare() {
    int running = reactions.positive();
    int priced = species.positive();
    return Math.max(running, priced) < MOST_LOPSIDED * Math.min(running, priced);
  }

  /**
   * Returns a point, not yet evaluated, with the same scores and value × slack = {@code product}.
   */
  PrimalDualPoint interior(double product) {
    return new PrimalDualPoint(reactions.interior(product), species.interior(product));
  }
}
