package org.vnlab.plugins.readers;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.vnlab.api.Network;
import org.vnlab.plugins.readers.DirectionIndex.OneWay;
import org.vnlab.plugins.readers.source.Notes;

/**
 * Tells why nothing sustains itself, since that is how a typing error shows. A direction cannot run
 * if one of its inputs is made by no direction but its own reverse. Striking such directions, again
 * and again, takes time in proportion to the entries; if none is left, ρ* is 0.
 */
final class UnmadeSpecies {
  private static final int MOST_NAMES = 25;

  private UnmadeSpecies() {}

  /** Returns the sentence, if no direction can run. */
  static Optional<String> note(Network network) {
    if (network.reactions() == 0 || hasSelfSufficientReaction(network)) {
      return Optional.empty();
    }
    DirectionIndex index = new DirectionIndex(network);
    int[] makers = new int[network.species()];
    index.directions.forEach(
        direction -> Arrays.stream(direction.made()).forEach(k -> makers[k]++));
    BitSet struck = new BitSet();
    Deque<Integer> scarce = new ArrayDeque<>();
    List<String> unmade = new ArrayList<>();
    List<String> onlyBackwards = new ArrayList<>();
    for (int k = 0; k < makers.length; k++) {
      int species = k;
      scarce.add(k);
      if (Arrays.stream(index.users[k]).anyMatch(d -> lacks(index, d, species, makers, struck))) {
        (makers[k] == 0 ? unmade : onlyBackwards).add(network.speciesName(k));
      }
    }
    while (!scarce.isEmpty()) {
      int species = scarce.remove();
      for (int d : makers[species] > 1 ? new int[0] : index.users[species]) {
        if (!struck.get(d) && lacks(index, d, species, makers, struck)) {
          struck.set(d);
          Arrays.stream(index.directions.get(d).made())
              .filter(k -> --makers[k] <= 1)
              .forEach(scarce::add);
        }
      }
    }
    boolean anyRuns = false;
    for (int d = struck.nextClearBit(0);
        d < index.directions.size();
        d = struck.nextClearBit(d + 1)) {
      anyRuns |= !network.isEmpty(index.directions.get(d).reaction());
    }
    if (anyRuns || struck.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        "No reaction can keep running."
            + listed(" Species that are used but that nothing makes: ", unmade)
            + listed(
                " Species that nothing makes but the reverse of the reaction that uses them: ",
                onlyBackwards)
            + " Check their spelling, or supply them with --medium. To ask what grows on them as"
            + " food: vnlab autocatalysis --only-food.");
  }

  private static String listed(String lead, List<String> names) {
    return names.isEmpty()
        ? ""
        : lead + names.size() + " (" + Notes.listed(names, MOST_NAMES) + ").";
  }

  /** Spares a large dense network the index. */
  private static boolean hasSelfSufficientReaction(Network network) {
    return DirectionIndex.present(network.outputs(0)).length == network.species();
  }

  private static boolean lacks(
      DirectionIndex index, int d, int species, int[] makers, BitSet struck) {
    OneWay direction = index.directions.get(d);
    if (makers[species] != 1 || Arrays.binarySearch(direction.made(), species) >= 0) {
      return makers[species] == 0;
    }
    // The reverse, which is next to it in the list, makes whatever this one uses.
    for (int reverse : new int[] {d - 1, d + 1}) {
      if (reverse >= 0
          && reverse < index.directions.size()
          && index.directions.get(reverse).reaction() == direction.reaction()) {
        return !struck.get(reverse);
      }
    }
    return false;
  }
}
