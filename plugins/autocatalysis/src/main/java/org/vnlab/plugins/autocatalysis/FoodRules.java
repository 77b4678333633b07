package org.vnlab.plugins.autocatalysis;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.vnlab.api.Amounts;
import org.vnlab.api.Context;
import org.vnlab.api.InputException;
import org.vnlab.api.Network;
import org.vnlab.api.Text;
import org.vnlab.toolkit.convex.Direction;
import org.vnlab.toolkit.convex.DirectionSet;

/** What the user says of food and biomass, by name; both observables take these parameters. */
record FoodRules(
    List<String> food, List<String> neverFood, List<String> onlyFood, boolean keepBiomass) {
  static final String FOOD =
      "Species that may not be inside, such as h2o and atp; a name without a compartment means every compartment.";
  static final String NEVER_FOOD = "Species that a subnetwork must make if it uses them.";
  static final String ONLY_FOOD =
      "The whole of the food, with any named in food; every other species is then never food.";
  static final String KEEP_BIOMASS =
      "Whether to keep reactions that the file marks as its objective, or that are named as biomass.";

  private static final Pattern BIOMASS = Pattern.compile("biomass", Pattern.CASE_INSENSITIVE);

  /** A note has no more names than fit in a line or two. */
  private static final int MOST_NAMED = 5;

  /**
   * Returns the subnetworks that these rules allow, and warns of what is left out.
   *
   * @throws InputException if a name is unknown, or in both lists
   */
  Scope scope(Network network, Context context) {
    BitSet eaten = species("food", food, network, context);
    BitSet made = species("never-food", neverFood, network, context);
    refuseBoth("food", eaten, made, network);
    BitSet given = species("only-food", onlyFood, network, context);
    refuseBoth("only-food", given, made, network);
    eaten.or(given);
    BitSet allowed = new BitSet();
    allowed.set(0, network.species());
    allowed.andNot(eaten);
    BitSet biomass = keepBiomass ? new BitSet() : biomass(network, context);
    DirectionSet directions = DirectionSet.all(network).where(way -> !biomass.get(way.reaction()));
    if (isWidenedByMedium(network)) {
      context.warn(
          (network.reactions() == 0
                  ? "the medium made every species food"
                  : "the medium made further species food")
              + ", as they can be made from it alone, and no cycle through them is seen. To ask"
              + " what grows on some food and nothing else, give only-food in place of the medium");
    }
    return new Scope(network, directions, allowed, onlyFood.isEmpty() ? made : allowed, List.of());
  }

  /** The species are gone from the network, and only the reader's notes tell of them. */
  private static boolean isWidenedByMedium(Network network) {
    return network.notes().stream().anyMatch(note -> note.contains("made from those alone"));
  }

  private static void refuseBoth(String key, BitSet eaten, BitSet made, Network network) {
    if (eaten.intersects(made)) {
      int both = eaten.stream().filter(made::get).findFirst().orElseThrow();
      throw new InputException(
          Text.quoted(network.speciesName(both))
              + " is named both in "
              + key
              + " and in never-food");
    }
  }

  /**
   * Warns of the likeliest reason why nothing grows on the only food. A reaction that uses food
   * alone, as an uptake does, is in no subnetwork, so what it makes is not to be had.
   */
  void explainNoGrowth(Scope scope, Context context) {
    Network network = scope.network();
    BitSet fed = new BitSet();
    for (Direction direction : DirectionSet.all(network).list()) {
      Amounts used = direction.inputs(network);
      Amounts made = direction.outputs(network);
      if (!onlyFood.isEmpty() && !Scope.any(used, scope.species()::get)) {
        IntStream.range(0, made.entries())
            .filter(entry -> made.amount(entry) > 0)
            .forEach(entry -> fed.set(made.species(entry)));
      }
    }
    fed.and(scope.species());
    if (!fed.isEmpty()) {
      context.warn(
          "a reaction that uses food alone takes no part, so what it makes is not supplied: "
              + some(fed.stream().toArray(), network::speciesName)
              + "; add to only-food those that should be");
    }
  }

  private static String some(int[] members, IntFunction<String> name) {
    return Arrays.stream(members).limit(MOST_NAMED).mapToObj(name).collect(Collectors.joining(", "))
        + (members.length > MOST_NAMED ? " and " + (members.length - MOST_NAMED) + " more" : "");
  }

  private static BitSet species(String key, List<String> names, Network network, Context context) {
    BitSet found = new BitSet();
    for (int k = 0; k < names.size(); k++) {
      // Lists are split at commas, which a name such as 1,3-bisphosphoglycerate also has.
      String joined = k + 1 < names.size() ? names.get(k) + "," + names.get(k + 1) : "";
      int[] called = network.speciesCalled(names.get(k));
      if (called.length == 0 && network.speciesCalled(joined).length > 0) {
        called = network.speciesCalled(joined);
        k++;
      }
      if (called.length == 0) {
        unknown(key, names.get(k), network, context);
      }
      Arrays.stream(called).forEach(found::set);
    }
    return found;
  }

  private static void unknown(String key, String name, Network network, Context context) {
    List<String> names =
        IntStream.range(0, network.species()).mapToObj(network::speciesName).toList();
    String message =
        key + ": the network has no species " + Text.quoted(name) + Text.didYouMean(name, names);
    // A name that is right for the file may be gone, and only the reader's notes say so.
    if (network.notes().stream().noneMatch(note -> note.contains("struck"))) {
      throw new InputException(message);
    }
    context.warn(message + " (supplied and boundary species are struck, being food already)");
  }

  private static BitSet biomass(Network network, Context context) {
    int[] reactions =
        IntStream.range(0, network.reactions())
            .filter(
                i ->
                    network.isObjective(i)
                        || BIOMASS.matcher(network.reactionName(i)).find()
                        || BIOMASS.matcher(network.reactionDescription(i)).find())
            .toArray();
    if (reactions.length > 0) {
      context.warn(
          "left out as biomass, being the objective or named so: "
              + some(reactions, network::reactionName)
              + "; keep-biomass keeps such reactions");
    }
    return Scope.setOf(reactions);
  }
}
