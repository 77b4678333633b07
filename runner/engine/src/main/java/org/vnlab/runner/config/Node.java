package org.vnlab.runner.config;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.vnlab.api.Text;

/** YAML with aliases and merges resolved, and with scalars still as they were typed. */
sealed interface Node {
  Place place();

  /** Returns how a message names this node. */
  String shown();

  /** A scalar; {@code absent} if it is YAML's null. */
  record Scalar(String text, boolean absent, Place place) implements Node {
    @Override
    public String shown() {
      return absent ? "nothing" : Text.quoted(text);
    }
  }

  record Sequence(List<Node> items, Place place) implements Node {
    @Override
    public String shown() {
      return items.isEmpty() ? "an empty list" : "a list";
    }
  }

  record Mapping(Map<String, Entry> entries, Place place) implements Node {
    @Override
    public String shown() {
      return "a mapping";
    }

    Optional<Node> get(String key) {
      return Optional.ofNullable(entries.get(key)).map(Entry::value);
    }

    Place placeOf(String key) {
      return Optional.ofNullable(entries.get(key)).map(Entry::place).orElse(place);
    }

    Mapping with(String key, Node value) {
      Map<String, Entry> changed = new LinkedHashMap<>(entries);
      changed.put(key, new Entry(value.place(), value, false));
      return new Mapping(changed, place);
    }

    Mapping only(Predicate<String> wanted) {
      Map<String, Entry> kept = new LinkedHashMap<>(entries);
      kept.keySet().removeIf(wanted.negate());
      return new Mapping(kept, place);
    }
  }

  /** A mapping's value, with the place of its key, and whether it defines an anchor. */
  record Entry(Place place, Node value, boolean anchored) {}

  /** Returns the items of a list, or this node alone. */
  default List<Node> asItems() {
    return this instanceof Sequence sequence ? sequence.items() : List.of(this);
  }

  /** Returns a plugin's entry as a mapping: {@code lp} is short for {@code {type: lp}}. */
  default Mapping asPlugin() {
    return this instanceof Mapping mapping
        ? mapping
        : new Mapping(Map.of(), place()).with("type", this);
  }
}
