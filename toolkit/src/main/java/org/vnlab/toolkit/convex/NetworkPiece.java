package org.vnlab.toolkit.convex;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.vnlab.api.Amounts;
import org.vnlab.api.Network;
import org.vnlab.api.NetworkBuilder;

/**
 * Some species of an irreversible network, with reactions that take all their inputs from them.
 * Both lists rise.
 */
record NetworkPiece(int[] species, int[] reactions) {
  static NetworkPiece whole(Network network) {
    return new NetworkPiece(
        IntStream.range(0, network.species()).toArray(),
        IntStream.range(0, network.reactions()).toArray());
  }

  /**
   * Returns this piece as a network of its own; outputs that are not among its species are lost.
   */
  Network of(Network network) {
    if (species.length == network.species()) {
      return reactions.length == network.reactions()
          ? network
          : network.directed(reactions, new boolean[reactions.length]);
    }
    NetworkBuilder builder = Network.builder(species.length);
    for (int i : reactions) {
      builder.add(restricted(network.outputs(i)), restricted(network.inputs(i)), false);
    }
    return builder.build();
  }

  private Amounts restricted(Amounts side) {
    int[] places = places(side);
    boolean dense = side.isDense() && places.length > species.length / 2;
    double[] amounts = new double[dense ? species.length : places.length];
    for (int k = 0; k < places.length; k++) {
      amounts[dense ? places[k] : k] = side.of(species[places[k]]);
    }
    return dense ? Amounts.dense(amounts) : Amounts.sparse(species.length, places, amounts);
  }

  /** Returns a species' place in this piece, or a negative number. */
  private int placeOf(int wanted) {
    return wanted < species.length && species[wanted] == wanted
        ? wanted
        : Arrays.binarySearch(species, wanted);
  }

  /**
   * Returns the strongly connected pieces, each before those that it feeds. A reaction with an
   * input from an earlier piece is left out: that piece would have to grow as fast on its own.
   */
  List<NetworkPiece> split(Network network) {
    if (hasHub(network)) {
      return List.of(this);
    }
    int[] component = StrongComponents.of(edges(network));
    int count = Ints.max(component) + 1;
    for (int k = 0; k < reactions.length; k++) {
      int label = component[species.length + k];
      if (DirectionSet.any(
          network.inputs(reactions[k]), used -> component[placeOf(used)] != label)) {
        component[species.length + k] = -1;
      }
    }
    int[][] speciesOf = grouped(species, component, 0, count);
    int[][] reactionsOf = grouped(reactions, component, species.length, count);
    List<NetworkPiece> pieces = new ArrayList<>();
    for (int label = count - 1; label >= 0; label--) {
      if (speciesOf[label].length > 0) {
        pieces.add(new NetworkPiece(speciesOf[label], reactionsOf[label]));
      }
    }
    return pieces;
  }

  /** One reaction that makes and uses everything connects a dense network, at no cost. */
  private boolean hasHub(Network network) {
    if (species.length < network.species()
        || !isFull(network.outputs(reactions[0]))
        || !isFull(network.inputs(reactions[0]))) {
      return false;
    }
    for (int reaction : reactions) {
      if (network.outputs(reaction).isEmpty()) {
        return false;
      }
    }
    return true;
  }

  private static boolean isFull(Amounts side) {
    return Density.positive(side) == side.length();
  }

  /** The nodes are the species, then the reactions; edges follow the flow of matter. */
  private int[][] edges(Network network) {
    int[][] edges = new int[species.length + reactions.length][];
    int[][] inputs = new int[reactions.length][];
    int[] consumers = new int[species.length];
    for (int k = 0; k < reactions.length; k++) {
      edges[species.length + k] = places(network.outputs(reactions[k]));
      inputs[k] = places(network.inputs(reactions[k]));
      for (int place : inputs[k]) {
        consumers[place]++;
      }
    }
    for (int place = 0; place < species.length; place++) {
      edges[place] = new int[consumers[place]];
    }
    for (int k = 0; k < reactions.length; k++) {
      for (int place : inputs[k]) {
        edges[place][--consumers[place]] = species.length + k;
      }
    }
    return edges;
  }

  /** Returns the places of those species of a side that belong to this piece. */
  private int[] places(Amounts side) {
    int[] places = new int[side.entries()];
    int count = 0;
    for (int entry = 0; entry < side.entries(); entry++) {
      int place = side.amount(entry) > 0 ? placeOf(side.species(entry)) : -1;
      if (place >= 0) {
        places[count++] = place;
      }
    }
    return Arrays.copyOf(places, count);
  }

  private static int[][] grouped(int[] members, int[] labels, int offset, int count) {
    int[] sizes = new int[count];
    for (int k = 0; k < members.length; k++) {
      if (labels[offset + k] >= 0) {
        sizes[labels[offset + k]]++;
      }
    }
    int[][] groups = new int[count][];
    for (int label = 0; label < count; label++) {
      groups[label] = new int[sizes[label]];
    }
    for (int k = members.length - 1; k >= 0; k--) {
      int label = labels[offset + k];
      if (label >= 0) {
        groups[label][--sizes[label]] = members[k];
      }
    }
    return groups;
  }
}
