package org.vnlab.plugins.readers;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.vnlab.api.Amounts;
import org.vnlab.api.InputException;
import org.vnlab.api.Network;
import org.vnlab.api.NetworkBuilder;
import org.vnlab.api.Text;

/** A network as a file describes it, by names. It applies the rules that all formats share. */
final class Sketch {
  /** The ways in which a reaction may run. */
  enum Direction {
    FORWARD,
    BACKWARD,
    BOTH,
    BLOCKED;

    static Direction ofBounds(double lower, double upper) {
      return lower < 0 ? (upper > 0 ? BOTH : BACKWARD) : upper > 0 ? FORWARD : BLOCKED;
    }
  }

  /** A reaction, to which terms are added. */
  final class Reaction {
    private final String place;
    private final Direction direction;
    private final Map<String, Double> made = new LinkedHashMap<>();
    private final Map<String, Double> used = new LinkedHashMap<>();

    private Reaction(String place, Direction direction) {
      this.place = place;
      this.direction = direction;
    }

    void add(boolean isOutput, String name, double amount) {
      if (!species.contains(name)) {
        throw new InputException(
            place
                + " has the unknown species "
                + Text.quoted(name)
                + Text.didYouMean(name, species));
      }
      if (!Amounts.isLegal(Math.abs((isOutput ? made : used).merge(name, amount, Double::sum)))) {
        throw new InputException(
            place
                + " has "
                + amount
                + " of "
                + Text.quoted(name)
                + "; expected 0, or a size from 1e-100 to 1e100");
      }
    }
  }

  private final Set<String> species = new LinkedHashSet<>();
  private final Set<String> boundary = new LinkedHashSet<>();
  private final Map<String, Reaction> reactions = new LinkedHashMap<>();
  private final List<String> notes = new ArrayList<>();

  /** Declares a species, and returns whether it is new. */
  boolean species(String name, boolean isBoundary) {
    if (isBoundary) {
      boundary.add(name);
    }
    return species.add(name);
  }

  /** Starts a reaction; {@code place} is its file and line. */
  Reaction reaction(String place, String name, Direction direction) {
    Reaction reaction = new Reaction(place + ": the reaction " + Text.quoted(name), direction);
    if (reactions.putIfAbsent(name, reaction) != null) {
      throw new InputException(reaction.place + " is there twice; give each its own name");
    }
    return reaction;
  }

  void note(String sentence) {
    notes.add(sentence);
  }

  Network build(String file) {
    if (reactions.isEmpty()) {
      throw new InputException(file + ": expected at least one reaction, found none");
    }
    Map<String, Integer> places = new LinkedHashMap<>();
    species.stream()
        .filter(name -> !boundary.contains(name))
        .forEach(name -> places.put(name, places.size()));
    List<String> blocked = namesOf(reaction -> reaction.direction == Direction.BLOCKED);
    List<String> all = new ArrayList<>(notes);
    Notes.add(all, "Boundary species, struck from both sides", List.copyOf(boundary));
    Notes.add(all, "Reactions whose bounds allow no flux, left out", blocked);
    Notes.add(
        all,
        "Reactions with a negative coefficient, which moved to the other side",
        namesOf(
            reaction ->
                Stream.concat(reaction.made.values().stream(), reaction.used.values().stream())
                    .anyMatch(amount -> amount < 0)));
    if (places.isEmpty() || blocked.size() == reactions.size()) {
      return Notes.nothingLeft(all);
    }
    NetworkBuilder builder =
        Network.builder(places.size()).speciesNames(List.copyOf(places.keySet()));
    for (Reaction reaction : reactions.values()) {
      Amounts made = side(reaction.made, reaction.used, places);
      Amounts used = side(reaction.used, reaction.made, places);
      if (reaction.direction == Direction.BACKWARD) {
        builder.addBackwardOnly(made, used);
      } else if (reaction.direction != Direction.BLOCKED) {
        builder.add(made, used, reaction.direction == Direction.BOTH);
      }
    }
    all.forEach(builder::note);
    return builder
        .reactionNames(namesOf(reaction -> reaction.direction != Direction.BLOCKED))
        .build();
  }

  private List<String> namesOf(Predicate<Reaction> wanted) {
    return reactions.entrySet().stream()
        .filter(entry -> wanted.test(entry.getValue()))
        .map(Map.Entry::getKey)
        .toList();
  }

  /** A side has its own positive amounts, and the negative ones of the other side. */
  private static Amounts side(
      Map<String, Double> own, Map<String, Double> other, Map<String, Integer> places) {
    List<Map.Entry<String, Double>> terms =
        Stream.concat(
                own.entrySet().stream().filter(term -> term.getValue() > 0),
                other.entrySet().stream().filter(term -> term.getValue() < 0))
            .filter(term -> places.containsKey(term.getKey()))
            .toList();
    return Amounts.sparse(
        places.size(),
        terms.stream().mapToInt(term -> places.getOrDefault(term.getKey(), -1)).toArray(),
        terms.stream().mapToDouble(term -> Math.abs(term.getValue())).toArray());
  }
}
