package org.vnlab.plugins.readers;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.vnlab.api.Amounts;
import org.vnlab.api.Network;

/** The allowed directions of a network by the species that they make and use, without amounts. */
final class DirectionIndex {
  /** A reaction as it runs one way. */
  record OneWay(int reaction, int[] made, int[] used) {}

  final List<OneWay> directions = new ArrayList<>();

  /** For each species, the places in {@link #directions} of those that use it. */
  final int[][] users;

  DirectionIndex(Network network) {
    for (int i = 0; i < network.reactions(); i++) {
      int[] outputs = present(network.outputs(i));
      int[] inputs = present(network.inputs(i));
      directions.add(new OneWay(i, outputs, inputs));
      if (network.isReversible(i)) {
        directions.add(new OneWay(i, inputs, outputs));
      }
    }
    int[] counts = new int[network.species()];
    for (OneWay direction : directions) {
      for (int k : direction.used) {
        counts[k]++;
      }
    }
    users = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
    for (int d = 0; d < directions.size(); d++) {
      for (int k : directions.get(d).used) {
        users[k][--counts[k]] = d;
      }
    }
  }

  /** Returns the species that some direction makes from nothing. */
  BitSet supplied() {
    BitSet supplied = new BitSet();
    directions.stream()
        .filter(direction -> direction.used.length == 0)
        .flatMapToInt(direction -> Arrays.stream(direction.made))
        .forEach(supplied::set);
    return supplied;
  }

  /**
   * Returns these species with all that can be made from them alone. It counts down the inputs that
   * each direction still lacks, so a long chain takes linear time.
   */
  BitSet foodFrom(BitSet supplied) {
    BitSet food = (BitSet) supplied.clone();
    int[] lacking = directions.stream().mapToInt(direction -> direction.used.length).toArray();
    Deque<Integer> fresh = new ArrayDeque<>(food.stream().boxed().toList());
    while (!fresh.isEmpty()) {
      for (int d : users[fresh.remove()]) {
        for (int k : --lacking[d] == 0 ? directions.get(d).made : new int[0]) {
          if (!food.get(k)) {
            food.set(k);
            fresh.add(k);
          }
        }
      }
    }
    return food;
  }

  /** Returns the species of which a side has any. */
  static int[] present(Amounts side) {
    int[] species = new int[side.entries()];
    int count = 0;
    for (int entry = 0; entry < species.length; entry++) {
      if (side.amount(entry) > 0) {
        species[count++] = side.species(entry);
      }
    }
    return count == species.length ? species : Arrays.copyOf(species, count);
  }
}
