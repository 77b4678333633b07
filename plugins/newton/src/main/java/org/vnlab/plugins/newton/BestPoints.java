package org.vnlab.plugins.newton;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.Context;
import org.vnlab.api.Network;
import org.vnlab.api.Prices;
import org.vnlab.api.Solution;
import org.vnlab.toolkit.convex.CertifiedBracket;

/** The best fluxes and the best prices met so far, which may come from different points. */
final class BestPoints {
  /** An exact solution wins over an interior one that is better by no more than rounding. */
  static final double ROUNDING = 1e-12;

  private final Context context;
  private final double floor;
  private @Nullable PrimalDualPoint suggested;
  private double[] fluxes;
  private double @Nullable [] prices;
  private double lower = Double.NEGATIVE_INFINITY;
  private double upper = Double.POSITIVE_INFINITY;
  private boolean exactFluxes;
  private boolean exactPrices;

  BestPoints(Network network, double floor, Context context) {
    this.floor = floor;
    this.context = context;
    fluxes = new double[network.reactions()];
    Arrays.fill(fluxes, 1);
  }

  /**
   * Takes what is better in an evaluated point; {@code exact} says it was solved on its support.
   */
  void offer(PrimalDualPoint point, boolean exact) {
    double growth = point.lower();
    if (growth > lower * (1 + handicap(exactFluxes, exact))) {
      fluxes = point.reactions().value.clone();
      if (growth > lower) {
        context.report(fluxes);
      }
      lower = growth;
      exactFluxes = exact;
    }
    double bound = point.upper();
    if (bound < upper * (1 - handicap(exactPrices, exact))) {
      prices = point.species().value.clone();
      if (bound < upper) {
        context.report(null, Prices.of(prices), Context.UNCOUNTED);
      }
      upper = bound;
      exactPrices = exact;
    }
  }

  private static double handicap(boolean heldIsExact, boolean offeredIsExact) {
    return heldIsExact == offeredIsExact ? 0 : heldIsExact ? ROUNDING : -ROUNDING;
  }

  /** Keeps a guess of the support, whose ratios may be poor until it is repaired. */
  void suggest(PrimalDualPoint guess) {
    suggested = guess;
  }

  /** Offers what it has for repair, and what has exact zeros first. */
  void offerTo(CertifiedBracket bracket, double rho) {
    if (exactFluxes) {
      bracket.offerFluxes(fluxes, 0);
    }
    if (suggested != null) {
      suggested.offerTo(bracket, rho);
    }
    if (prices != null) {
      bracket.offerPrices(prices, bracket.lower());
    }
    if (!bracket.isClosed()) {
      bracket.offerFluxes(fluxes, rho);
    }
  }

  /** Returns whether the prices show that no growth here is of interest. */
  boolean isBelowFloor() {
    return upper <= floor * (1 + context.tolerance() / 2);
  }

  double clamp(double rho) {
    return Math.max(lower, Math.min(upper, rho));
  }

  /** Returns the width relative to the lower end, or the upper end if the lower one is 0. */
  private double width() {
    return (upper - lower) / (lower > 0 ? lower : 1);
  }

  boolean isEmpty() {
    return lower < 0;
  }

  /** Returns whether the fluxes have exact zeros and are optimal, or do not matter. */
  boolean isDone() {
    return isBelowFloor() || (exactFluxes && width() <= context.tolerance());
  }

  /** Returns whether both ends are exact and meet, so that nothing is left to gain. */
  boolean isExact() {
    return exactFluxes && exactPrices && width() <= ROUNDING;
  }

  Solution solution() {
    Solution solution = Solution.of(fluxes);
    return prices == null ? solution : solution.withPrices(Prices.of(prices));
  }
}
