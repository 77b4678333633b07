package org.vnlab.plugins.readers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vnlab.api.Amounts;
import org.vnlab.api.Network;
import org.vnlab.api.NetworkBuilder;
import org.vnlab.api.Text;
import org.vnlab.plugins.readers.source.DropList;
import org.vnlab.plugins.readers.source.FaultList;
import org.vnlab.plugins.readers.source.Notes;

/** Leaves species and reactions out of a network, and keeps all that is known of the rest. */
final class Subnetworks {
  private static final Pattern ESCAPE = Pattern.compile("__(\\d{2,3})__");

  private Subnetworks() {}

  /** Applies the option {@code drop}: a reaction is left out, a species struck from both sides. */
  static Network without(Network network, DropList drops) {
    if (drops.taken().isEmpty() && drops.remaining().isEmpty()) {
      return network;
    }
    List<String> ids =
        IntStream.range(0, network.reactions()).mapToObj(network::reactionName).toList();
    List<String> names =
        IntStream.range(0, network.species()).mapToObj(network::speciesName).toList();
    BitSet species = new BitSet();
    BitSet reactions = new BitSet();
    species.set(0, names.size());
    reactions.set(0, ids.size());
    List<String> dropped = new ArrayList<>(drops.taken());
    FaultList faults = new FaultList();
    for (String name : drops.remaining()) {
      int[] ofReactions = reactionsCalled(network, ids, name);
      // ENO is a reaction, even where a species eno would be found in any case.
      int[] ofSpecies =
          ofReactions.length > 0 && !names.contains(name)
              ? new int[0]
              : network.speciesCalled(name);
      if (ofReactions.length + ofSpecies.length == 0) {
        faults.add(
            0,
            () ->
                "drop: the network has no reaction or species "
                    + Text.quoted(name)
                    + Text.didYouMean(name, Stream.concat(ids.stream(), names.stream()).toList()));
      }
      Arrays.stream(ofReactions).forEach(reactions::clear);
      Arrays.stream(ofSpecies).forEach(species::clear);
      Arrays.stream(ofReactions).mapToObj(ids::get).forEach(dropped::add);
      Arrays.stream(ofSpecies).mapToObj(names::get).forEach(dropped::add);
    }
    faults.check();
    List<String> notes = new ArrayList<>(network.notes());
    Notes.add(notes, "Dropped", dropped);
    if (species.cardinality() < names.size()) {
      warnOfFreed(network, species, reactions, notes);
    }
    return of(network, species, reactions, notes, network.isClosed());
  }

  /** Whoever drops a nutrient means to take it away, and gets the opposite. */
  private static void warnOfFreed(
      Network network, BitSet species, BitSet reactions, List<String> notes) {
    DirectionIndex index = new DirectionIndex(network);
    BitSet supplied = index.supplied();
    List<String> nutrients = new ArrayList<>();
    List<String> others = new ArrayList<>();
    for (int k = species.nextClearBit(0); k < network.species(); k = species.nextClearBit(k + 1)) {
      if (Arrays.stream(index.users[k])
          .anyMatch(d -> reactions.get(index.directions.get(d).reaction()))) {
        (supplied.get(k) ? nutrients : others).add(network.speciesName(k));
      }
    }
    String freed =
        Notes.WARNING + "a dropped species is struck from both sides, so it is now free: ";
    if (!nutrients.isEmpty()) {
      notes.add(
          freed
              + Notes.counted(nutrients)
              + ". To take it out of the medium, give "
              + Notes.flags("withhold", nutrients)
              + " in place of --drop.");
    }
    if (!others.isEmpty()) {
      notes.add(
          freed
              + Notes.counted(others)
              + ". To do without it, drop the reactions that use it, or take what it is made from out of the medium with --withhold.");
    }
  }

  /** SBML ids carry a prefix and escapes that COBRA tools hide. */
  private static int[] reactionsCalled(Network network, List<String> ids, String name) {
    if (ids.contains(name)) {
      return new int[] {ids.indexOf(name)};
    }
    return IntStream.range(0, ids.size())
        .filter(
            i ->
                ids.get(i).equals("R_" + name)
                    || decoded(ids.get(i)).equals(name)
                    || (!name.isEmpty()
                        && network.reactionDescription(i).equals(name)
                        && network.speciesCalled(name).length == 0))
        .toArray();
  }

  private static String decoded(String id) {
    return ESCAPE
        .matcher(id.startsWith("R_") ? id.substring(2) : id)
        .replaceAll(
            escape ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(escape.group(1)))))
        .replace("_LPAREN_", "(")
        .replace("_RPAREN_", ")")
        .replace("_DASH_", "-");
  }

  /** Returns the network of these species and reactions alone; the empty one if either is none. */
  static Network of(
      Network network, BitSet species, BitSet reactions, List<String> notes, boolean closed) {
    if (species.isEmpty() || reactions.isEmpty()) {
      NetworkBuilder nothing = Network.builder(0).closed(closed);
      notes.forEach(nothing::note);
      return nothing.build();
    }
    int[] kept = species.stream().toArray();
    NetworkBuilder builder =
        Network.builder(kept.length)
            .closed(closed)
            .speciesNames(species.stream().mapToObj(network::speciesName).toList())
            .speciesDescriptions(species.stream().mapToObj(network::speciesDescription).toList())
            .reactionNames(reactions.stream().mapToObj(network::reactionName).toList())
            .reactionDescriptions(
                reactions.stream().mapToObj(network::reactionDescription).toList());
    int count = 0;
    for (int i : reactions.stream().toArray()) {
      Amounts made = restricted(network.outputs(i), kept);
      Amounts used = restricted(network.inputs(i), kept);
      if (network.isTurnedRound(i)) {
        builder.addBackwardOnly(used, made);
      } else {
        builder.add(made, used, network.isReversible(i));
      }
      if (network.isObjective(i)) {
        builder.objective(count);
      }
      count++;
    }
    notes.forEach(builder::note);
    return builder.build();
  }

  private static Amounts restricted(Amounts side, int[] kept) {
    if (side.isDense()) {
      return Amounts.dense(Arrays.stream(kept).mapToDouble(side::of).toArray());
    }
    int[] places = new int[side.entries()];
    double[] amounts = new double[side.entries()];
    for (int entry = 0; entry < places.length; entry++) {
      places[entry] = Arrays.binarySearch(kept, side.species(entry));
      amounts[entry] = places[entry] < 0 ? 0 : side.amount(entry);
    }
    return Amounts.sparse(kept.length, places, amounts);
  }
}
