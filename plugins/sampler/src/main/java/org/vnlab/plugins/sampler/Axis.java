package org.vnlab.plugins.sampler;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.vnlab.api.Amounts;
import org.vnlab.api.Network;
import org.vnlab.api.Verdict;
import org.vnlab.toolkit.convex.Direction;
import org.vnlab.toolkit.convex.DirectionSet;

/**
 * A reaction whose flux a sampler may change. Per unit of |s| it adds X = a − ρb to the surpluses
 * when it runs forwards, and Y = b − ρa when it runs backwards.
 *
 * @param species the species that it makes or uses, in rising order
 * @param outputs a for each of them
 * @param inputs b for each of them
 * @param forwards whether it may run forwards
 * @param backwards whether it may run backwards
 */
record Axis(
    int reaction,
    int[] species,
    double[] outputs,
    double[] inputs,
    boolean forwards,
    boolean backwards) {
  /** A difference this far below its terms is their rounding, as in 3.3 − 1.1 × 3. */
  static final double CANCELLED = Verdict.ROUNDING / 10;

  /** Returns the axes of the reactions that have one of these directions. */
  static List<Axis> all(Network network, DirectionSet directions) {
    return directions.list().stream()
        .map(Direction::reaction)
        .distinct()
        .map(i -> of(network, i, directions))
        .toList();
  }

  private static Axis of(Network network, int reaction, DirectionSet directions) {
    Amounts a = network.outputs(reaction);
    Amounts b = network.inputs(reaction);
    int[] species =
        IntStream.concat(present(a), present(b).filter(k -> a.of(k) == 0)).sorted().toArray();
    return new Axis(
        reaction,
        species,
        Arrays.stream(species).mapToDouble(a::of).toArray(),
        Arrays.stream(species).mapToDouble(b::of).toArray(),
        directions.contains(new Direction(reaction, false)),
        directions.contains(new Direction(reaction, true)));
  }

  /** Returns the species of which a side of a reaction has a positive amount. */
  static IntStream present(Amounts side) {
    return IntStream.range(0, side.entries())
        .filter(entry -> side.amount(entry) > 0)
        .map(side::species);
  }

  boolean isTwoWay() {
    return forwards && backwards;
  }

  /** Returns whether a flux runs it backwards. Zero counts as a direction that is allowed. */
  boolean isReversedAt(double flux) {
    return flux < 0 || (flux == 0 && !forwards);
  }

  double[] made(boolean reversed) {
    return reversed ? inputs : outputs;
  }

  double[] used(boolean reversed) {
    return made(!reversed);
  }

  /** Returns X, or Y if reversed, for each of its species. */
  double[] surpluses(boolean reversed, double rho) {
    double[] made = made(reversed);
    double[] used = used(reversed);
    double[] net = new double[species.length];
    for (int entry = 0; entry < net.length; entry++) {
      double difference = made[entry] - rho * used[entry];
      net[entry] = Math.abs(difference) > CANCELLED * made[entry] ? difference : 0;
    }
    return net;
  }

  /** Adds {@code factor} times a value for each of its species to an array over all species. */
  void addTo(double[] totals, double[] values, double factor) {
    if (species.length == totals.length) {
      // The JIT vectorises this loop, but not the next.
      for (int k = 0; k < totals.length; k++) {
        totals[k] += factor * values[k];
      }
      return;
    }
    for (int entry = 0; entry < species.length; entry++) {
      totals[species[entry]] += factor * values[entry];
    }
  }
}
