package org.vnlab.plugins.autocatalysis;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.vnlab.api.Amounts;
import org.vnlab.api.Network;
import org.vnlab.api.Subnetwork;
import org.vnlab.toolkit.convex.Direction;
import org.vnlab.toolkit.convex.DirectionSet;

/**
 * The subnetworks that a search may choose among. The sets are never changed.
 *
 * @param directions those that may run; the constructor drops the ones that cannot take part
 * @param species those that may be inside
 * @param neverFood those that must be inside if a running direction uses them
 * @param excluded sets of species, none of which may be wholly inside
 */
record Scope(
    Network network,
    DirectionSet directions,
    BitSet species,
    BitSet neverFood,
    List<BitSet> excluded) {

  Scope {
    directions =
        directions.where(
            direction ->
                any(direction.inputs(network), species::get)
                    && any(direction.outputs(network), species::get)
                    && !any(direction.inputs(network), k -> neverFood.get(k) && !species.get(k)));
  }

  static boolean any(Amounts side, IntPredicate test) {
    for (int entry = 0; entry < side.entries(); entry++) {
      if (side.amount(entry) > 0 && test.test(side.species(entry))) {
        return true;
      }
    }
    return false;
  }

  static BitSet setOf(int... members) {
    BitSet set = new BitSet();
    for (int member : members) {
      set.set(member);
    }
    return set;
  }

  static boolean contains(BitSet whole, BitSet part) {
    return part.stream().allMatch(whole::get);
  }

  /** Returns the scope in which only these of its species may be inside. */
  Scope within(BitSet fewer) {
    return new Scope(network, directions, fewer, neverFood, List.of());
  }

  /** Returns the scope of one of its subnetworks, less one reaction. */
  Scope without(Subnetwork subnetwork, int reaction) {
    DirectionSet others =
        directions.where(way -> way.reaction() != reaction && runs(subnetwork, way));
    return new Scope(network, others, setOf(subnetwork.species()), neverFood, List.of());
  }

  private static boolean runs(Subnetwork subnetwork, Direction direction) {
    double flux = subnetwork.flux(direction.reaction());
    return direction.backwards() ? flux < 0 : flux > 0;
  }

  /** Returns the scope less every subnetwork that has all these species. */
  Scope excluding(BitSet set) {
    List<BitSet> more = new ArrayList<>(excluded);
    more.add(set);
    return new Scope(network, directions, species, neverFood, List.copyOf(more));
  }

  /** Returns the wider scope in which any species may be food. */
  Scope withAnyFood() {
    return new Scope(network, directions, species, new BitSet(), excluded);
  }

  /** Returns whether no species is left that could be either inside or food. */
  boolean hasFixedFood() {
    return contains(neverFood, species);
  }

  /** Returns whether a subnetwork's food is allowed. */
  boolean allowsFoodOf(Subnetwork subnetwork) {
    return neverFood.isEmpty() || !setOf(subnetwork.food()).intersects(neverFood);
  }

  /** Returns the subnetwork with a flux for each of {@link #directions}, opposite ones netted. */
  Subnetwork subnetwork(int[] inside, double[] sizes) {
    return Subnetwork.of(network, inside, directions.signed(sizes));
  }
}
