package org.vnlab.plugins.readers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vnlab.api.Amounts;
import org.vnlab.api.InputException;
import org.vnlab.api.Network;
import org.vnlab.api.NetworkBuilder;
import org.vnlab.api.Text;

/** What is supplied from outside, and what that leaves of a network; see docs/networks.md. */
final class Medium {
  static final String CLOSED = "closed";
  static final String MODEL = "model";
  static final String OPEN = "open";

  private final Network network;
  private final BitSet food = new BitSet();

  private Medium(Network network) {
    this.network = network;
  }

  /** Takes one of the three words, or the names of the supplied species. */
  static Network apply(Network network, List<String> medium) {
    if (medium.equals(List.of(OPEN))) {
      return network;
    }
    Medium on = new Medium(network);
    boolean closed = medium.equals(List.of(CLOSED));
    if (medium.equals(List.of(MODEL))) {
      on.forEachDirection(
          (made, used) -> {
            if (used.isEmpty()) {
              present(made).forEach(on.food::set);
            }
          });
    } else if (!closed) {
      on.supply(medium);
    }
    List<String> notes = new ArrayList<>(network.notes());
    BitSet supplied = (BitSet) on.food.clone();
    on.spreadFood();
    if (!closed && supplied.isEmpty()) {
      notes.add("The model supplies nothing: no direction makes something from nothing.");
    }
    Notes.add(notes, "Supplied species, struck from both sides", on.names(supplied.stream()));
    Notes.add(
        notes,
        "Species made from those alone, struck too",
        on.names(on.food.stream().filter(k -> !supplied.get(k))));
    return on.withoutFood(notes, supplied.isEmpty());
  }

  private void supply(List<String> wanted) {
    List<String> names = names(IntStream.range(0, network.species()));
    for (String name : wanted) {
      // SBML ids carry a prefix that COBRA tools hide.
      int species = names.indexOf(names.contains(name) ? name : "M_" + name);
      if (species < 0) {
        throw new InputException(
            "medium: the network has no species "
                + Text.quoted(name)
                + Text.didYouMean(
                    name, Stream.concat(Stream.of(MODEL, CLOSED), names.stream()).toList()));
      }
      food.set(species);
    }
  }

  private void spreadFood() {
    for (int known = 0; known < food.cardinality(); ) {
      known = food.cardinality();
      forEachDirection(
          (made, used) -> {
            if (!used.isEmpty() && isFood(used)) {
              present(made).forEach(food::set);
            }
          });
    }
  }

  private void forEachDirection(BiConsumer<Amounts, Amounts> action) {
    for (int i = 0; i < network.reactions(); i++) {
      action.accept(network.outputs(i), network.inputs(i));
      if (network.isReversible(i)) {
        action.accept(network.inputs(i), network.outputs(i));
      }
    }
  }

  private boolean isFood(Amounts side) {
    return present(side).allMatch(food::get);
  }

  private static IntStream present(Amounts side) {
    return IntStream.range(0, side.entries())
        .filter(entry -> side.amount(entry) > 0)
        .map(side::species);
  }

  private List<String> names(IntStream species) {
    return species.mapToObj(network::speciesName).toList();
  }

  private Network withoutFood(List<String> notes, boolean closed) {
    Map<Boolean, List<Integer>> byFate =
        IntStream.range(0, network.reactions())
            .boxed()
            .collect(
                Collectors.partitioningBy(
                    i -> isFood(network.outputs(i)) || isFood(network.inputs(i))));
    List<Integer> kept = byFate.getOrDefault(false, List.of());
    Notes.add(
        notes,
        closed
            ? "Exchanges, which have an empty side, left out"
            : "Reactions with an empty side then, left out",
        byFate.getOrDefault(true, List.of()).stream().map(network::reactionName).toList());
    if (kept.isEmpty()) {
      return Notes.nothingLeft(notes);
    }
    BitSet involved = new BitSet();
    kept.forEach(
        i ->
            IntStream.concat(present(network.outputs(i)), present(network.inputs(i)))
                .forEach(involved::set));
    Notes.add(
        notes,
        "Species in no remaining reaction, left out",
        names(IntStream.range(0, network.species()).filter(k -> !involved.get(k) && !food.get(k))));
    involved.andNot(food);
    int[] species = involved.stream().toArray();
    NetworkBuilder builder =
        Network.builder(species.length)
            .closed(closed)
            .speciesNames(names(involved.stream()))
            .reactionNames(kept.stream().map(network::reactionName).toList());
    for (int i : kept) {
      Amounts made = restricted(network.outputs(i), species);
      Amounts used = restricted(network.inputs(i), species);
      if (network.isTurnedRound(i)) {
        builder.addBackwardOnly(used, made);
      } else {
        builder.add(made, used, network.isReversible(i));
      }
    }
    notes.forEach(builder::note);
    return builder.build();
  }

  private Amounts restricted(Amounts side, int[] species) {
    if (side.isDense()) {
      return Amounts.dense(Arrays.stream(species).mapToDouble(side::of).toArray());
    }
    int[] own = present(side).filter(k -> !food.get(k)).toArray();
    return Amounts.sparse(
        species.length,
        Arrays.stream(own).map(k -> Arrays.binarySearch(species, k)).toArray(),
        Arrays.stream(own).mapToDouble(side::of).toArray());
  }
}
