package org.vnlab.toolkit.convex;

import org.vnlab.api.Network;

/**
 * Narrows the bracket of a sparse irreversible network with a small, fixed amount of work, for when
 * time is up. It looks for the fastest pair of reactions. Then each end is moved by bisection on ρ,
 * with a few passes of {@link FeasibilitySearch} at each level.
 */
final class QuickBounds {
  /** Each level halves the logarithm of the bracket's ratio: eight take a ratio of 1e4 to 4%. */
  private static final int LEVELS = 8;

  /** The entries that all passes together may visit, which takes a few tenths of a second. */
  private static final long VISITS = 30_000_000;

  /** A level that needs more passes than this is close to ρ*, where little is left to gain. */
  private static final int MOST_PASSES = 30;

  /** Setting a level up costs as much as this many passes, so fewer are not worth it. */
  private static final int LEAST_PASSES = 3;

  private QuickBounds() {}

  /**
   * Narrows a bracket. With {@code share} = 1 it takes the whole budget; a network that is one
   * piece of many gets less.
   */
  static void narrow(Network network, CertifiedBracket bracket, double share) {
    if (!(bracket.lower() > 0)) {
      return;
    }
    ReactionPairs.fastest(network, bracket.lower(), bracket.upper()).ifPresent(bracket::keepFluxes);
    long passes =
        Math.min(MOST_PASSES, (long) (share * VISITS) / (2 * LEVELS * network.size().entries()));
    if (passes < LEAST_PASSES) {
      return;
    }
    double[] prices = CertifiedBracket.ones(network.species());
    double[] fluxes = CertifiedBracket.ones(network.reactions());
    double pricesFailedAt = 0;
    double fluxesFailedAt = Double.POSITIVE_INFINITY;
    for (int k = 0; k < LEVELS && !bracket.isClosed(); k++) {
      double high = Math.sqrt(Math.max(pricesFailedAt, bracket.lower()) * bracket.upper());
      FeasibilitySearch forPrices = FeasibilitySearch.ofPrices(network, high, prices);
      pricesFailedAt = forPrices.run((int) passes) ? pricesFailedAt : high;
      prices = forPrices.values();
      bracket.keepPrices(prices);

      double low = Math.sqrt(bracket.lower() * Math.min(fluxesFailedAt, bracket.upper()));
      FeasibilitySearch forFluxes = FeasibilitySearch.ofFluxes(network, low, fluxes);
      fluxesFailedAt = forFluxes.run((int) passes) ? fluxesFailedAt : low;
      fluxes = forFluxes.values();
      bracket.keepFluxes(fluxes);
    }
  }
}
