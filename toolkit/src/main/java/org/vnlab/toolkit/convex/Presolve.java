package org.vnlab.toolkit.convex;

import org.vnlab.api.Amounts;
import org.vnlab.api.Network;

/**
 * The two certificates of an irreversible network that have a single entry. They are optima at
 * which A − ρB loses a whole row or column to cancellation, which numerical methods handle worst.
 *
 * <p>Each costs O(entries) at most. On a dense network the loops end after a few entries.
 */
final class Presolve {
  private Presolve() {}

  /** Returns the reaction that grows fastest alone: the i with the largest min over k of A/B. */
  static int fastestReaction(Network network) {
    int fastest = 0;
    double record = 0;
    for (int i = 0; i < network.reactions(); i++) {
      Amounts inputs = network.inputs(i);
      double growth = Double.POSITIVE_INFINITY;
      for (int entry = 0; entry < inputs.entries() && growth > record; entry++) {
        if (inputs.amount(entry) > 0) {
          growth =
              Math.min(growth, network.outputs(i).of(inputs.species(entry)) / inputs.amount(entry));
        }
      }
      if (growth > record) {
        record = growth;
        fastest = i;
      }
    }
    return fastest;
  }

  /**
   * Returns a price of 1 for each species that no reaction multiplies by more than {@code rho},
   * such as a catalyst, and 0 for the others. Whatever uses such a species grows by {@code rho} at
   * most.
   */
  static double[] limitingSpecies(Network network, double rho) {
    double[] prices = CertifiedBracket.ones(network.species());
    int left = prices.length;
    for (int i = 0; i < network.reactions() && left > 0; i++) {
      Amounts outputs = network.outputs(i);
      for (int entry = 0; entry < outputs.entries(); entry++) {
        int k = outputs.species(entry);
        if (prices[k] > 0 && outputs.amount(entry) / network.inputs(i).of(k) > rho) {
          prices[k] = 0;
          left--;
        }
      }
    }
    return prices;
  }
}
