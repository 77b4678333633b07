package org.vnlab.toolkit.convex;

import java.util.Optional;
import org.vnlab.api.Context;
import org.vnlab.api.Network;
import org.vnlab.api.Solution;

/**
 * The part of a solver that solves irreversible networks. {@link Reduction} builds a solver for any
 * network on one of these, and may call it many times, or never.
 */
@FunctionalInterface
public interface ConvexEngine {
  /**
   * Returns the best fluxes of an irreversible network in which every reaction has an input, with
   * exact zeros for idle reactions, and plain prices, as tight as the context's tolerance asks.
   * Both may be noisy: they are repaired, and if that is not enough the call is repeated in other
   * units. So an engine that cannot close the bracket should return its last iterate, not its
   * safest.
   *
   * <p>The network is well scaled and strongly connected, but part of it may still outgrow the
   * rest. It is enough to price the slower part: the engine is then called for what is left.
   */
  Solution maximise(Network irreversible, Context context);

  /**
   * Like {@link #maximise}, when growth up to {@code floor} is of no interest: the fluxes do not
   * matter if the prices prove that bound. By default the floor is ignored.
   */
  default Solution maximiseAbove(Network irreversible, double floor, Context context) {
    return maximise(irreversible, context);
  }

  /**
   * Returns false if units do not matter to the engine. That spares a pass over A and B, and it is
   * never called again in other units.
   */
  default boolean needsScaling() {
    return true;
  }

  /**
   * Looks for net fluxes s ≠ 0 with (A − B)s ≥ 0 in a network with reversible reactions; the caller
   * checks the result. By default it looks for a loop of reversible reactions by elimination, and
   * then with {@link SteadyState}. That is left out where all amounts are positive, since ρ* is
   * then 1 only by coincidence.
   */
  default Optional<double[]> steadyState(Network network, Context context) {
    Optional<double[]> loop =
        ReversibleLoop.find(network, context)
            .filter(fluxes -> network.growth(fluxes) >= 1 - context.tolerance() / 2);
    return loop.isPresent() || Density.of(network) == 1 ? loop : SteadyState.find(network, context);
  }
}
