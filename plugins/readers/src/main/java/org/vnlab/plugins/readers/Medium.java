package org.vnlab.plugins.readers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vnlab.api.Amounts;
import org.vnlab.api.InputException;
import org.vnlab.api.Network;
import org.vnlab.api.Text;
import org.vnlab.plugins.readers.source.FaultList;
import org.vnlab.plugins.readers.source.FileOptions;
import org.vnlab.plugins.readers.source.Notes;

/** What is supplied from outside, and what that leaves of a network; see docs/networks.md. */
final class Medium {
  /** The most parts that the commas of one name make of it, as in 1,3,4,5-tetrakisphosphate. */
  private static final int MOST_PARTS = 6;

  private static final int MOST_LISTED = 30;

  private final Network network;
  private final BitSet food = new BitSet();

  private Medium(Network network) {
    this.network = network;
  }

  /**
   * Takes one of the three words, or the names of the supplied species, among which model stands
   * for those that the exchanges supply.
   */
  static Network apply(Network network, List<String> medium, List<String> withheld) {
    if (medium.equals(List.of(FileOptions.OPEN)) || network.reactions() == 0) {
      return network;
    }
    Medium on = new Medium(network);
    List<String> notes = new ArrayList<>(network.notes());
    if (medium.equals(List.of(FileOptions.CLOSED))) {
      return on.withoutFood(notes, true);
    }
    DirectionIndex index = new DirectionIndex(network);
    BitSet supplied = on.supplied(medium, index);
    BitSet taken = on.withheld(withheld, supplied);
    Notes.add(notes, "Withheld from the medium", on.names(taken.stream()));
    supplied.andNot(taken);
    on.food.or(index.foodFrom(supplied));
    if (supplied.isEmpty() && taken.isEmpty()) {
      notes.add("The model supplies nothing: no direction makes something from nothing.");
    }
    Notes.add(notes, "Supplied species, struck from both sides", on.names(supplied.stream()));
    Notes.add(
        notes,
        "Species made from those alone, struck too",
        on.names(on.food.stream().filter(k -> !supplied.get(k))));
    taken.stream().filter(on.food::get).forEach(k -> notes.add(on.madeAnyway(k, index)));
    notes.addAll(FreeGradients.warnings(network, index, supplied, on.food));
    return on.withoutFood(notes, supplied.isEmpty());
  }

  private BitSet supplied(List<String> medium, DirectionIndex index) {
    boolean addsToModel =
        medium.contains(FileOptions.MODEL)
            && (medium.size() == 1
                || !names(IntStream.range(0, network.species())).contains(FileOptions.MODEL));
    BitSet supplied = addsToModel ? index.supplied() : new BitSet();
    List<String> names =
        medium.stream().filter(name -> !addsToModel || !name.equals(FileOptions.MODEL)).toList();
    called("medium", names).forEach(found -> Arrays.stream(found).forEach(supplied::set));
    return supplied;
  }

  /** A name without its compartment means whichever of its species is supplied. */
  private BitSet withheld(List<String> given, BitSet supplied) {
    BitSet taken = new BitSet();
    List<String> names =
        given.stream()
            .flatMap(
                name ->
                    network.speciesCalled(name).length > 0
                        ? Stream.of(name)
                        : Stream.of(name.split("\\s*,\\s*")))
            .toList();
    for (int[] found : called("withhold", names)) {
      if (Arrays.stream(found).noneMatch(supplied::get)) {
        throw new InputException(
            "withhold: "
                + Text.quoted(network.speciesName(found[0]))
                + " is not in the medium, which supplies "
                + (supplied.isEmpty()
                    ? "nothing"
                    : Notes.listed(names(supplied.stream()), MOST_LISTED)));
      }
      Arrays.stream(found).filter(supplied::get).forEach(taken::set);
    }
    return taken;
  }

  private String madeAnyway(int species, DirectionIndex index) {
    List<String> makers =
        index.directions.stream()
            .filter(way -> way.used().length > 0 && Arrays.stream(way.used()).allMatch(food::get))
            .filter(way -> Arrays.stream(way.made()).anyMatch(k -> k == species))
            .map(way -> network.reactionName(way.reaction()))
            .distinct()
            .toList();
    return Notes.WARNING
        + Text.quoted(network.speciesName(species))
        + " is withheld, but still free, since it is made from the rest of the food. To do without it, add "
        + Notes.flags("drop", makers)
        + ".";
  }

  /** Returns the species that each name stands for. */
  private List<int[]> called(String option, List<String> wanted) {
    List<int[]> species = new ArrayList<>();
    List<String> names = names(IntStream.range(0, network.species()));
    List<String> words =
        option.equals("medium")
            ? List.of(FileOptions.MODEL, FileOptions.CLOSED, FileOptions.OPEN)
            : List.of();
    FaultList faults = new FaultList();
    for (int first = 0; first < wanted.size(); first++) {
      String name = wanted.get(first);
      int[] found =
          names.contains(name) ? new int[] {names.indexOf(name)} : network.speciesCalled(name);
      // The list was split at commas, which a name such as 1,3-propanediol has too.
      for (int last = first + 1;
          found.length == 0 && last < Math.min(wanted.size(), first + MOST_PARTS);
          last++) {
        found = network.speciesCalled(String.join(",", wanted.subList(first, last + 1)));
        first = found.length > 0 ? last : first;
      }
      if (found.length == 0) {
        faults.add(
            0,
            () ->
                option
                    + ": the network has no species "
                    + Text.quoted(name)
                    + (words.contains(name)
                        ? "; as a word for a whole medium, it stands alone"
                        : Text.didYouMean(
                            name, Stream.concat(words.stream(), names.stream()).toList())));
      }
      species.add(found);
    }
    faults.check();
    return species;
  }

  private boolean isFood(Amounts side) {
    return Arrays.stream(DirectionIndex.present(side)).allMatch(food::get);
  }

  private List<String> names(IntStream species) {
    return species.mapToObj(network::speciesName).toList();
  }

  private Network withoutFood(List<String> notes, boolean closed) {
    BitSet kept = new BitSet();
    BitSet involved = new BitSet();
    List<String> leftOut = new ArrayList<>();
    for (int i = 0; i < network.reactions(); i++) {
      if (isFood(network.outputs(i)) || isFood(network.inputs(i))) {
        leftOut.add(network.reactionName(i));
        continue;
      }
      kept.set(i);
      for (Amounts side : List.of(network.outputs(i), network.inputs(i))) {
        for (int k : DirectionIndex.present(side)) {
          involved.set(k);
        }
      }
    }
    Notes.add(
        notes,
        closed
            ? "Exchanges, which have an empty side, left out"
            : "Reactions with an empty side then, left out",
        leftOut);
    Notes.add(
        notes,
        "Species in no remaining reaction, left out",
        names(IntStream.range(0, network.species()).filter(k -> !involved.get(k) && !food.get(k))));
    involved.andNot(food);
    return Subnetworks.of(network, involved, kept, notes, closed);
  }
}
