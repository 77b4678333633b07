package org.vnlab.plugins.newton;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.vnlab.api.Amounts;
import org.vnlab.api.Network;
import org.vnlab.api.NetworkBuilder;

/** The reactions and species that may be in the support, as a network of their own. */
record Core(Network whole, int[] reactions, int[] species) {
  /** The largest share of the whole that is worth copying. */
  static final double LARGEST_COPY = 0.5;

  /**
   * Returns a core with at least these members; with all species, it shares the whole's amounts.
   */
  static Core of(Network whole, int[] reactions, int[] species) {
    Core core = new Core(whole, reactions, species);
    return core.share() <= LARGEST_COPY
        ? core
        : new Core(whole, reactions, IntStream.range(0, whole.species()).toArray());
  }

  /** Returns the share of the whole network's entries that the core has. */
  double share() {
    return (double) reactions.length / whole.reactions() * species.length / whole.species();
  }

  Network network() {
    NetworkBuilder builder = Network.builder(species.length);
    double[] column = new double[whole.species()];
    double[] kept = new double[species.length];
    for (int i : reactions) {
      builder.add(cut(whole.outputs(i), column, kept), cut(whole.inputs(i), column, kept), false);
    }
    return builder.build();
  }

  private Amounts cut(Amounts amounts, double[] column, double[] kept) {
    if (kept.length == column.length) {
      return amounts;
    }
    amounts.copyTo(column, 0);
    for (int k = 0; k < kept.length; k++) {
      kept[k] = column[species[k]];
    }
    return Amounts.dense(kept);
  }

  /** Returns the point of the whole, not yet evaluated, with the core's best fluxes and prices. */
  Point point(Bracket inCore) {
    Point point = new Point(Side.ofReactions(whole.reactions()), Side.ofSpecies(whole.species()));
    spread(inCore.fluxes(), reactions, point.reactions().value);
    inCore.prices().ifPresent(prices -> spread(prices, species, point.species().value));
    return point;
  }

  private static void spread(double[] values, int[] places, double[] target) {
    for (int k = 0; k < places.length; k++) {
      target[places[k]] = values[k];
    }
  }

  /** Returns this core with all the members that an evaluated point of the whole leaves short. */
  Core widened(Point point) {
    double rho = point.meanGrowth();
    return of(
        whole, widened(reactions, point.reactions(), rho), widened(species, point.species(), rho));
  }

  private static int[] widened(int[] members, Side side, double rho) {
    return IntStream.range(0, side.size())
        .filter(k -> Arrays.binarySearch(members, k) >= 0 || side.margin(k, rho) < 0)
        .toArray();
  }
}
