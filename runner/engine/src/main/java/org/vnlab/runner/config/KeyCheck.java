package org.vnlab.runner.config;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.vnlab.api.Parameter;
import org.vnlab.api.Text;

/** Finds the keys of a mapping that its record does not have, or that exclude each other. */
final class KeyCheck {
  /** The model's symbols, whose nearest key by spelling would be n, which is N/M. */
  private static final Map<String, String> SYMBOLS =
      Map.of("N", "reactions", "M", "species", "m", "species");

  private KeyCheck() {}

  /** Notes unknown and clashing keys; a flag's key displaces the others of its group. */
  static Node.Mapping checked(
      Node.Mapping given,
      List<Parameter> parameters,
      String owner,
      Collection<String> otherKeys,
      Problems problems) {
    List<String> keys =
        Stream.concat(parameters.stream().map(Parameter::key), otherKeys.stream())
            .distinct()
            .toList();
    given
        .entries()
        .forEach(
            (key, entry) -> {
              if (!keys.contains(key)) {
                problems.add(
                    entry.place(),
                    "unknown key "
                        + Text.quoted(key)
                        + " in "
                        + owner
                        + "; expected one of "
                        + String.join(", ", keys)
                        + hint(key, keys));
              }
            });
    Map<String, List<String>> groups = new HashMap<>();
    parameters.stream()
        .filter(
            parameter ->
                !parameter.declaration().oneOf().isEmpty()
                    && given.get(parameter.key()).isPresent())
        .forEach(
            parameter ->
                groups
                    .computeIfAbsent(parameter.declaration().oneOf(), group -> new ArrayList<>())
                    .add(parameter.key()));
    Node.Mapping mapping = given;
    for (List<String> group : groups.values()) {
      List<String> flagged = group.stream().filter(key -> given.placeOf(key).isFlag()).toList();
      if (flagged.size() == 1) {
        mapping = mapping.only(key -> !group.contains(key) || flagged.contains(key));
      } else if (group.size() > 1) {
        Place last =
            group.stream()
                .map(given::placeOf)
                .max(Comparator.comparingInt(Place::line))
                .orElseThrow();
        problems.add(last, owner + ": expected only one of " + String.join(" and ", group));
      }
    }
    return mapping;
  }

  private static String hint(String key, List<String> keys) {
    String meant = SYMBOLS.getOrDefault(key, "");
    if (keys.contains(meant)) {
      return "; did you mean " + Text.quoted(meant) + "?";
    }
    if (key.contains(":")) {
      return "; put a space after the colon";
    }
    return meant.isEmpty() ? Text.didYouMean(key, keys) : "";
  }
}
