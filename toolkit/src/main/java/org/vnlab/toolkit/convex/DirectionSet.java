package org.vnlab.toolkit.convex;

import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.vnlab.api.Amounts;
import org.vnlab.api.Network;

/**
 * A choice of directions of one network: for each reaction none, one or both. Immutable.
 *
 * <p>The directions are numbered from 0, by reaction and forwards first. Direction k is reaction k
 * of {@link #irreversible}, a convex problem, and {@link #signed} is the way back:
 *
 * <pre>{@code
 * DirectionSet forwards = DirectionSet.all(network).where(d -> !d.backwards());
 * double[] sizes = solve(forwards.irreversible());
 * double[] fluxes = forwards.signed(sizes);
 * }</pre>
 */
public final class DirectionSet {
  /** Opposite fluxes that agree to 45 roundings are a futile cycle, whose net flux is zero. */
  private static final double CANCELLED = 1e-14;

  private final Network network;
  private final BitSet members;
  private final int[] bits;

  private DirectionSet(Network network, BitSet members) {
    this.network = network;
    this.members = members;
    bits = members.stream().toArray();
  }

  private static int bit(Direction direction) {
    return 2 * direction.reaction() + (direction.backwards() ? 1 : 0);
  }

  private static Direction direction(int bit) {
    return new Direction(bit / 2, bit % 2 == 1);
  }

  /** Returns every allowed direction of every reaction that is not empty. */
  public static DirectionSet all(Network network) {
    BitSet members = new BitSet();
    for (int i = 0; i < network.reactions(); i++) {
      if (!network.isEmpty(i)) {
        members.set(bit(new Direction(i, false)));
        members.set(bit(new Direction(i, true)), network.isReversible(i));
      }
    }
    return new DirectionSet(network, members);
  }

  /**
   * Returns these directions, which may come in any order.
   *
   * @throws IllegalArgumentException if the network does not allow one of them
   */
  public static DirectionSet of(Network network, Collection<Direction> directions) {
    BitSet members = new BitSet();
    for (Direction direction : directions) {
      int i = direction.reaction();
      if (i < 0
          || i >= network.reactions()
          || (direction.backwards() && !network.isReversible(i))) {
        throw new IllegalArgumentException("the network does not allow " + direction);
      }
      members.set(bit(direction));
    }
    return new DirectionSet(network, members);
  }

  /**
   * Returns the directions that positive, finite growth may need. Each input must be made, and some
   * output used, by a direction other than the opposite one, since a reaction runs one way at a
   * time. Directions that fail are struck until none does.
   */
  public static DirectionSet viable(Network network) {
    DirectionSet all = all(network);
    int[] makers = new int[network.species()];
    int[] users = new int[network.species()];
    for (Direction direction : all.list()) {
      count(direction.outputs(network), makers, 1);
      count(direction.inputs(network), users, 1);
    }
    BitSet left = (BitSet) all.members.clone();
    boolean changed = true;
    for (int pass = 0; changed; pass++) {
      changed = false;
      for (int step = 0; step < all.size(); step++) {
        // Going to and fro strikes a chain in one go, whichever way it is written.
        Direction direction = all.get(pass % 2 == 0 ? step : all.size() - 1 - step);
        int opposite = left.get(bit(direction.opposite())) ? 1 : 0;
        if (left.get(bit(direction))
            && (any(direction.inputs(network), k -> makers[k] <= opposite)
                || !any(direction.outputs(network), k -> users[k] > opposite))) {
          left.clear(bit(direction));
          count(direction.outputs(network), makers, -1);
          count(direction.inputs(network), users, -1);
          changed = true;
        }
      }
    }
    return new DirectionSet(network, left);
  }

  private static void count(Amounts side, int[] counts, int change) {
    for (int entry = 0; entry < side.entries(); entry++) {
      counts[side.species(entry)] += side.amount(entry) > 0 ? change : 0;
    }
  }

  /** Returns whether some species on a side passes a test. */
  static boolean any(Amounts side, IntPredicate test) {
    for (int entry = 0; entry < side.entries(); entry++) {
      if (side.amount(entry) > 0 && test.test(side.species(entry))) {
        return true;
      }
    }
    return false;
  }

  /** Returns those of these directions that pass a test. */
  public DirectionSet where(Predicate<Direction> test) {
    BitSet kept = new BitSet();
    for (int bit : bits) {
      kept.set(bit, test.test(direction(bit)));
    }
    return new DirectionSet(network, kept);
  }

  /** Returns the number of directions. */
  public int size() {
    return bits.length;
  }

  /** Returns whether there is no direction. */
  public boolean isEmpty() {
    return bits.length == 0;
  }

  /** Returns direction k. */
  public Direction get(int k) {
    return direction(bits[k]);
  }

  /** Returns the directions in order. */
  public List<Direction> list() {
    return IntStream.range(0, size()).mapToObj(this::get).toList();
  }

  /** Returns whether a direction is among these. */
  public boolean contains(Direction direction) {
    return members.get(bit(direction));
  }

  /** Returns the reactions that are here in both directions, rising. */
  public int[] twoWayReactions() {
    return IntStream.range(1, size())
        .filter(k -> bits[k] / 2 == bits[k - 1] / 2)
        .map(k -> bits[k] / 2)
        .toArray();
  }

  /**
   * Returns the irreversible network whose reaction k is direction k. It shares its amounts with
   * the original, so it costs O(directions).
   *
   * @throws IllegalArgumentException if there is no direction
   */
  public Network irreversible() {
    if (network.size().reversible() == 0 && size() == network.reactions()) {
      return network;
    }
    int[] reactions = new int[size()];
    boolean[] backwards = new boolean[size()];
    for (int k = 0; k < reactions.length; k++) {
      reactions[k] = get(k).reaction();
      backwards[k] = get(k).backwards();
    }
    return network.directed(reactions, backwards);
  }

  /**
   * Returns the original network's fluxes, given a flux of 0 or more for each direction. A reaction
   * that runs both ways gets the difference.
   */
  public double[] signed(double[] sizes) {
    if (sizes.length != size()) {
      throw new IllegalArgumentException("expected " + size() + " fluxes, got " + sizes.length);
    }
    double[] fluxes = new double[network.reactions()];
    for (int k = 0; k < sizes.length; k++) {
      Direction direction = get(k);
      double sum = fluxes[direction.reaction()] + (direction.backwards() ? -sizes[k] : sizes[k]);
      fluxes[direction.reaction()] = Math.abs(sum) <= CANCELLED * sizes[k] ? 0 : sum;
    }
    return fluxes;
  }

  /** Returns how fast signed fluxes run in each of these directions: 0 if they go the other way. */
  public double[] sizes(double[] fluxes) {
    double[] sizes = new double[size()];
    for (int k = 0; k < sizes.length; k++) {
      double flux = fluxes[get(k).reaction()];
      sizes[k] = Math.max(0, get(k).backwards() ? -flux : flux);
    }
    return sizes;
  }
}
