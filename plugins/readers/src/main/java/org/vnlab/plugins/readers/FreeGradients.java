package org.vnlab.plugins.readers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.vnlab.api.Network;
import org.vnlab.plugins.readers.DirectionIndex.OneWay;
import org.vnlab.plugins.readers.source.Notes;

/**
 * Warns where a medium strikes one compound on both sides of a membrane. Its gradient then costs
 * nothing: with protons, ATP synthase becomes ADP → ATP.
 *
 * <p>Water and oxygen are struck on both sides too, and do no harm. So a direction counts only if
 * it carries a struck compound across, and what remains of it is a chemical change that no
 * direction makes without such a crossing. That leaves out carriers, and pumps that only spend ATP.
 */
final class FreeGradients {
  private static final Pattern COMPARTMENT =
      Pattern.compile("( ?\\[[^\\[\\]]++]|\\([a-z]\\d?\\)|_[a-z]{1,3}\\d?)$");
  private static final int MOST_WARNINGS = 3;

  /** The species that a direction still uses and makes once the food is struck. */
  private record Remainder(List<Integer> used, List<Integer> made) {}

  /** The struck species of one compound, and the reactions that carry it across. */
  private record Gradient(BitSet species, Set<Integer> reactions) {}

  private final Network network;
  private final DirectionIndex index;
  private final BitSet food;
  private final List<String> compounds = new ArrayList<>();

  private FreeGradients(Network network, DirectionIndex index, BitSet food) {
    this.network = network;
    this.index = index;
    this.food = food;
    for (int k = 0; k < network.species(); k++) {
      String id = COMPARTMENT.matcher(network.speciesName(k)).replaceFirst("");
      String name = COMPARTMENT.matcher(network.speciesDescription(k)).replaceFirst("");
      // Where the ids are serial numbers, as s_0794, only the name tells the compound.
      compounds.add(
          !name.isEmpty() && (id.equals(network.speciesName(k)) || id.matches(".*\\d{4}"))
              ? name
              : id);
    }
  }

  static List<String> warnings(
      Network network, DirectionIndex index, BitSet supplied, BitSet food) {
    FreeGradients on = new FreeGradients(network, index, food);
    return on.gradients().stream()
        .limit(MOST_WARNINGS)
        .map(gradient -> on.warning(gradient, supplied))
        .toList();
  }

  /** Returns the gradients, with the one that takes part in most reactions first. */
  private List<Gradient> gradients() {
    Set<Remainder> withoutCrossing = new HashSet<>();
    List<OneWay> crossing = new ArrayList<>();
    for (OneWay direction : index.directions) {
      if (carried(direction).isEmpty()) {
        withoutCrossing.add(remainder(direction));
      } else {
        crossing.add(direction);
      }
    }
    Map<String, Gradient> gradients = new LinkedHashMap<>();
    for (OneWay direction : crossing) {
      Remainder rest = remainder(direction);
      if (!rest.used.isEmpty()
          && !rest.made.isEmpty()
          && !compoundsOf(rest.used).equals(compoundsOf(rest.made))
          && !withoutCrossing.contains(rest)) {
        for (int k : carried(direction).stream().toArray()) {
          Gradient gradient =
              gradients.computeIfAbsent(
                  compounds.get(k), any -> new Gradient(new BitSet(), new TreeSet<>()));
          gradient.species.set(k);
          gradient.reactions.add(direction.reaction());
        }
      }
    }
    return gradients.values().stream()
        .sorted((one, other) -> other.reactions.size() - one.reactions.size())
        .toList();
  }

  /** Returns the struck species that a direction turns into the same compound elsewhere. */
  private BitSet carried(OneWay direction) {
    BitSet carried = new BitSet();
    for (int from : direction.used()) {
      for (int to : food.get(from) ? direction.made() : new int[0]) {
        if (from != to && food.get(to) && compounds.get(from).equals(compounds.get(to))) {
          carried.set(from);
          carried.set(to);
        }
      }
    }
    return carried;
  }

  private Remainder remainder(OneWay direction) {
    return new Remainder(notFood(direction.used()), notFood(direction.made()));
  }

  private List<Integer> notFood(int[] species) {
    return Arrays.stream(species).filter(k -> !food.get(k)).boxed().toList();
  }

  private Set<String> compoundsOf(List<Integer> species) {
    return Set.copyOf(species.stream().map(compounds::get).toList());
  }

  private String warning(Gradient gradient, BitSet supplied) {
    String compound = compounds.get(gradient.species.nextSetBit(0));
    BitSet others = (BitSet) supplied.clone();
    List<String> sources = new ArrayList<>();
    for (int k : supplied.stream().filter(k -> compounds.get(k).equals(compound)).toArray()) {
      others.clear(k);
      sources.add(network.speciesName(k));
    }
    BitSet stillFree = index.foodFrom(others);
    stillFree.and(gradient.species);
    List<String> reactions = gradient.reactions.stream().map(network::reactionName).toList();
    return Notes.WARNING
        + "the medium strikes "
        + Notes.listed(gradient.species.stream().mapToObj(network::speciesName).toList(), 5)
        + " on both sides of a membrane, so their gradient is free, and so is what it drives, such as ATP. Reactions that use it: "
        + Notes.counted(reactions)
        + ". To make it cost, "
        + (stillFree.cardinality() < 2
            ? "add " + Notes.flags("withhold", sources) + "."
            : "leave out with --drop those that it drives, such as an ATP synthase; it is made from other food, so --withhold would not help.");
  }
}
