package org.vnlab.plugins.sampler;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vnlab.api.Amounts;
import org.vnlab.api.Network;
import org.vnlab.toolkit.convex.DirectionSet;

/**
 * The fluxes that a sampler may change; all others stay zero. A <em>point</em> has a flux for each
 * axis, at any scale.
 */
record FluxSpace(Network network, List<Axis> axes) {
  static FluxSpace of(Network network, DirectionSet directions) {
    return new FluxSpace(network, Axis.all(network, directions));
  }

  int dimensions() {
    return axes.size();
  }

  double[] point(double[] fluxes) {
    return axes.stream().mapToDouble(axis -> fluxes[axis.reaction()]).toArray();
  }

  /** Returns the network's fluxes at a point, with Σ|s| = N. */
  double[] fluxes(double[] point) {
    double[] fluxes = new double[network.reactions()];
    double total = 0;
    for (double flux : point) {
      total += Math.abs(flux);
    }
    for (int j = 0; j < point.length; j++) {
      fluxes[axes.get(j).reaction()] = point[j] * (fluxes.length / total);
    }
    return fluxes;
  }

  double growth(double[] point) {
    return network.growth(fluxes(point));
  }

  /** Returns whether every amount of a network lies strictly between two numbers. */
  static boolean amountsWithin(Network network, double least, double most) {
    return IntStream.range(0, network.reactions())
        .boxed()
        .flatMap(i -> Stream.of(network.outputs(i), network.inputs(i)))
        .allMatch(side -> amountsWithin(side, least, most));
  }

  private static boolean amountsWithin(Amounts side, double least, double most) {
    return side.entries() == side.length()
        && IntStream.range(0, side.length())
            .allMatch(k -> least < side.amount(k) && side.amount(k) < most);
  }
}
