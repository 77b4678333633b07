package org.vnlab.plugins.observables;

import java.util.BitSet;
import org.vnlab.api.Amounts;
import org.vnlab.api.Balance;
import org.vnlab.api.ColumnDeclaration;
import org.vnlab.api.Network;

/** Decides which fluxes and constraints count as zero, whatever the units of the network. */
final class ZeroThresholds {
  /** Ten times the default width of a proven bracket, within which a solver may leave slack. */
  static final String DEFAULT_THRESHOLD = "1e-7";

  static final String TIGHT_DOC =
      "A species counts as c = 0 if O/I is at most rho (1 + threshold).";
  static final String IDLE_DOC =
      "A reaction counts as s = 0 if it makes and uses at most threshold/N of each species' turnover"
          + " (O + I)/2. In the fully connected ensemble this is about |s| <= threshold at mean |s| = 1.";

  private ZeroThresholds() {}

  /** Declares a share of zeros; all of them have one figure. */
  static ColumnDeclaration share(String column, String symbol, String help) {
    return ColumnDeclaration.of(column, help)
        .withSymbol(symbol)
        .inFigure("zeros", "Tight constraints and idle reactions");
  }

  /**
   * Returns whether c = O − ρI is zero, as it also is for a species that is neither made nor used.
   */
  static boolean isTight(Balance balance, int species, double rho, double threshold) {
    return balance.surplus(species, rho) <= threshold * rho * balance.used(species);
  }

  /** Returns the reactions whose flux is zero, or too small to matter to any species. */
  static BitSet idle(Network network, double[] fluxes, Balance balance, double threshold) {
    double share = threshold / network.reactions();
    BitSet idle = new BitSet(fluxes.length);
    for (int i = 0; i < fluxes.length; i++) {
      double flux = Math.abs(fluxes[i]);
      boolean active =
          flux > 0
              && (exceeds(network.outputs(i), flux, balance, share)
                  || exceeds(network.inputs(i), flux, balance, share));
      idle.set(i, !active);
    }
    return idle;
  }

  private static boolean exceeds(Amounts side, double flux, Balance balance, double share) {
    for (int entry = 0; entry < side.entries(); entry++) {
      int species = side.species(entry);
      if (2 * flux * side.amount(entry) > share * (balance.made(species) + balance.used(species))) {
        return true;
      }
    }
    return false;
  }
}
