package org.vnlab.plugins.reduction;

import org.vnlab.api.Context;
import org.vnlab.api.Network;
import org.vnlab.api.Solution;

/**
 * Solves irreversible problems, which are convex. {@link Reduction} builds the solver for any
 * network on one of these.
 */
@FunctionalInterface
public interface ConvexEngine {
  /**
   * Returns the best fluxes of an irreversible network in which every reaction has an input, with
   * exact zeros for idle reactions, and prices, as tight as the context's tolerance asks.
   */
  Solution maximise(Network irreversible, Context context);
}
