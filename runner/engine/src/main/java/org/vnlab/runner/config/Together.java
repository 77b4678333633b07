package org.vnlab.runner.config;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.vnlab.api.Text;

/**
 * Applies {@code together: [a, b]}, which sweeps the lists of these keys first with first. The
 * entry becomes one entry for each position, in which the other lists give a product as usual.
 */
public final class Together {
  /** The key; a plugin that has a parameter of this name keeps it. */
  public static final String KEY = "together";

  /** What the key is for, in the reference. */
  public static final String DOC =
      "Keys whose lists are swept together, first with first; or several such lists of keys.";

  private final Node.Mapping entry;
  private final BiFunction<String, Node, List<Node>> values;
  private final Problems problems;
  private final Set<String> named = new HashSet<>();

  /**
   * @param values gives the values that a key takes in turn, with its ranges written out
   */
  Together(Node.Mapping entry, BiFunction<String, Node, List<Node>> values, Problems problems) {
    this.entry = entry;
    this.values = values;
    this.problems = problems;
  }

  /** Returns the entries without the key; none if there is a mistake. */
  List<Node.Mapping> entries(int limit) {
    List<Node> items = entry.get(KEY).orElseThrow().asItems();
    boolean several = !items.isEmpty() && items.stream().allMatch(Node.Sequence.class::isInstance);
    List<Node.Mapping> entries = List.of(entry.only(key -> !key.equals(KEY)));
    int mark = problems.mark();
    for (List<Node> group : several ? items.stream().map(Node::asItems).toList() : List.of(items)) {
      Map<String, List<Node>> lists = lists(group);
      int length = lists.values().stream().mapToInt(List::size).max().orElse(1);
      if ((double) entries.size() * length > limit) {
        complain(Limits.exceeded((double) entries.size() * length, "combinations or more", limit));
      }
      if (problems.mark() > mark) {
        return List.of();
      }
      List<Node.Mapping> longer = new ArrayList<>();
      for (Node.Mapping shorter : entries) {
        for (int position = 0; position < length; position++) {
          Node.Mapping next = shorter;
          for (Map.Entry<String, List<Node>> list : lists.entrySet()) {
            next = next.with(list.getKey(), list.getValue().get(position));
          }
          longer.add(next);
        }
      }
      entries = longer;
    }
    return entries;
  }

  /** Returns the lists of one group. A key with a single value, as after a --set, stays fixed. */
  private Map<String, List<Node>> lists(List<Node> group) {
    if (group.size() < 2) {
      complain("expected two keys or more, as in [reactions, species]");
    }
    List<String> keys = entry.entries().keySet().stream().filter(key -> !key.equals(KEY)).toList();
    Map<String, List<Node>> lists = new LinkedHashMap<>();
    for (Node item : group) {
      String key = item instanceof Node.Scalar scalar ? scalar.text().strip() : "";
      Optional<Node> given = entry.get(key).filter(node -> keys.contains(key));
      if (given.isEmpty()) {
        complain(
            "expected keys that this entry sets ("
                + String.join(", ", keys)
                + "), got "
                + item.shown()
                + (key.isEmpty() ? "" : Text.didYouMean(key, keys)));
      } else if (!named.add(key)) {
        complain(Text.quoted(key) + " is listed twice");
      } else {
        List<Node> list = values.apply(key, given.get());
        if (given.get() instanceof Node.Sequence
            ? !list.equals(List.of(given.get()))
            : list.size() > 1) {
          lists.put(key, list);
        }
      }
    }
    if (lists.values().stream().map(List::size).distinct().count() > 1
        || lists.containsValue(List.of())) {
      complain(
          "expected lists of one length, but "
              + lists.entrySet().stream()
                  .map(list -> list.getKey() + " has " + list.getValue().size())
                  .collect(Collectors.joining(" and ")));
    }
    return lists;
  }

  private void complain(String message) {
    problems.add(entry.placeOf(KEY), KEY + ": " + message);
  }
}
