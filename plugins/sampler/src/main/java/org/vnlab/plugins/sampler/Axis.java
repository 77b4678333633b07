package org.vnlab.plugins.sampler;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vnlab.api.Amounts;
import org.vnlab.api.Network;

/**
 * What one reaction adds to the constraints per unit of |s|, at one ρ.
 *
 * @param species the species that it makes or uses
 * @param forwards X = a − ρb for each of them
 * @param backwards Y = b − ρa for each of them; empty if the reaction is irreversible
 */
record Axis(int reaction, int[] species, double[] forwards, double[] backwards) {
  /** Returns the axes of all reactions but the empty ones, which have no flux. */
  static List<Axis> all(Network network, double rho) {
    return IntStream.range(0, network.reactions())
        .filter(i -> !network.isEmpty(i))
        .mapToObj(i -> of(network, i, rho))
        .toList();
  }

  private static Axis of(Network network, int reaction, double rho) {
    Amounts a = network.outputs(reaction);
    Amounts b = network.inputs(reaction);
    int[] species =
        Stream.of(a, b)
            .flatMapToInt(
                side ->
                    IntStream.range(0, side.entries())
                        .filter(entry -> side.amount(entry) > 0)
                        .map(side::species))
            .sorted()
            .distinct()
            .toArray();
    return new Axis(
        reaction,
        species,
        net(a, b, species, rho),
        network.isReversible(reaction) ? net(b, a, species, rho) : new double[0]);
  }

  private static double[] net(Amounts made, Amounts used, int[] species, double rho) {
    return Arrays.stream(species).mapToDouble(k -> made.of(k) - rho * used.of(k)).toArray();
  }

  boolean isReversible() {
    return backwards.length > 0;
  }

  /** Adds {@code times} this flux's terms to the constraints. */
  void addTo(double[] constraints, double flux, double times) {
    double[] column = flux < 0 ? backwards : forwards;
    double weight = times * Math.abs(flux);
    if (species.length == constraints.length) {
      // The JIT vectorises this loop, but not the next.
      for (int k = 0; k < constraints.length; k++) {
        constraints[k] += weight * column[k];
      }
      return;
    }
    for (int entry = 0; entry < species.length; entry++) {
      constraints[species[entry]] += weight * column[entry];
    }
  }
}
