package org.vnlab.plugins.sampler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.vnlab.api.Network;
import org.vnlab.toolkit.convex.DirectionSet;
import org.vnlab.toolkit.convex.SparseVector;

/**
 * A convex set of solutions, as equations and as inequalities that are strict inside it.
 *
 * <p>Its n variables z are the fluxes of the reactions that can run, with the sign turned for one
 * that only runs backwards. A <em>one-way</em> variable is at least 0; a <em>two-way</em> one has
 * either sign. With X and Y a reaction's terms forwards and backwards (see {@link Axis}), a species
 * has the surplus
 *
 * <pre>
 *   c = Σ ℓz − Σ w|z|      one-way: ℓ = X, w = 0      two-way: ℓ = (X − Y)/2, w = −(X + Y)/2
 * </pre>
 *
 * <p>Here w = (ρ − 1)(a + b)/2 ≥ 0, so c is concave, and linear at ρ = 1. A producible species
 * gives the inequality c ≥ 0. Any other gives the equation c = 0, which is linear: if it had some w
 * > 0, the mean of a solution with z > 0 and one with z < 0 would make it in excess.
 *
 * <p>A <em>state</em> is an array of n variables, then the surpluses of the producible species, and
 * last the <em>budget</em> −Σ|z|, which has the same form as a surplus.
 */
final class ConvexCone {
  /** The reaction of each variable. */
  final int[] reactions;

  /** For each variable, ℓ by place in a state. */
  final SparseVector[] linear;

  /** For each variable, w by place in a state. */
  final SparseVector[] kinks;

  /** The equations, by variable. */
  final List<SparseVector> equations = new ArrayList<>();

  /** The place of the budget, the last of a state. */
  final int budget;

  private final int networkReactions;
  private final BitSet backwards = new BitSet();
  private final BitSet twoWay = new BitSet();

  ConvexCone(Network network, double rho, DirectionSet directions, BitSet producible) {
    List<Axis> axes = Axis.all(network, directions);
    int n = axes.size();
    networkReactions = network.reactions();
    reactions = axes.stream().mapToInt(Axis::reaction).toArray();
    linear = new SparseVector[n];
    kinks = new SparseVector[n];
    budget = n + producible.cardinality();
    int[] place = new int[network.species()];
    double[][] tight = new double[network.species()][];
    for (int k = 0, next = n; k < place.length; k++) {
      place[k] = producible.get(k) ? next++ : -1;
      tight[k] = new double[producible.get(k) ? 0 : n];
    }
    for (int j = 0; j < n; j++) {
      Axis axis = axes.get(j);
      backwards.set(j, !axis.forwards());
      twoWay.set(j, axis.isTwoWay());
      double[] own = axis.surpluses(backwards.get(j), rho);
      double[] opposite = axis.surpluses(true, rho);
      double[] ell = new double[budget + 1];
      double[] w = new double[budget + 1];
      for (int entry = 0; entry < axis.species().length; entry++) {
        int k = axis.species()[entry];
        double x = own[entry];
        double y = twoWay.get(j) ? opposite[entry] : -x;
        if (place[k] < 0) {
          tight[k][j] = x;
        } else {
          ell[place[k]] = (x - y) / 2;
          w[place[k]] = -(x + y) / 2;
        }
      }
      ell[budget] = twoWay.get(j) ? 0 : -1;
      w[budget] = twoWay.get(j) ? 1 : 0;
      linear[j] = SparseVector.of(ell);
      kinks[j] = SparseVector.of(w);
    }
    Arrays.stream(tight)
        .map(SparseVector::of)
        .filter(equation -> equation.indices().length > 0)
        .forEach(equations::add);
  }

  int variables() {
    return reactions.length;
  }

  boolean isTwoWay(int place) {
    return twoWay.get(place);
  }

  /** Returns the state at a network's fluxes. */
  double[] state(double[] fluxes) {
    double[] state = new double[budget + 1];
    for (int j = 0; j < reactions.length; j++) {
      state[j] = backwards.get(j) ? -fluxes[reactions[j]] : fluxes[reactions[j]];
    }
    complete(state);
    return state;
  }

  /** Computes the rest of a state from its variables, after lifting any that rounding sank. */
  void complete(double[] state) {
    Arrays.fill(state, reactions.length, state.length, 0);
    for (int j = 0; j < reactions.length; j++) {
      state[j] = twoWay.get(j) ? state[j] : Math.max(0, state[j]);
      linear[j].addTo(state, state[j]);
      kinks[j].addTo(state, -Math.abs(state[j]));
    }
  }

  /** Returns the network's fluxes with Σ|s| = N, from a state that was just completed. */
  double[] fluxes(double[] state) {
    double[] fluxes = new double[networkReactions];
    double factor = networkReactions / -state[budget];
    for (int j = 0; j < reactions.length; j++) {
      fluxes[reactions[j]] = (backwards.get(j) ? -factor : factor) * state[j];
    }
    return fluxes;
  }
}
