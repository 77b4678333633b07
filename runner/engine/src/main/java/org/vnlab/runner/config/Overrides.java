package org.vnlab.runner.config;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.vnlab.api.Text;

/**
 * Applies {@code --set PATH=VALUE}. A step of the path is a key, or in a list an index from 0, a
 * type or a label. The value is YAML; null removes the key.
 */
record Overrides(Place place, Node value, Problems problems) {

  static Node.Mapping apply(Node.Mapping root, List<String> settings, Problems problems) {
    Node result = root;
    for (String setting : settings) {
      Place place = new Place("--set " + setting, 0);
      String[] parts = setting.split("=", 2);
      List<String> path =
          List.of(parts[0].strip().replaceAll("\\[(\\d+)]", ".$1").split("\\.", -1));
      if (parts.length < 2
          || parts[1].isBlank()
          || path.contains("")
          || path.size() > Limits.DEPTH) {
        problems.add(place, "expected PATH=VALUE, such as network.reactions=400");
      } else {
        Node value = YamlReader.flag(place.source(), parts[1], problems);
        result = new Overrides(place, value, problems).set(result, path);
      }
    }
    return result.asPlugin();
  }

  private Node set(Node node, List<String> path) {
    if (path.isEmpty()) {
      return value;
    }
    String step = path.get(0);
    List<String> rest = path.subList(1, path.size());
    if (node instanceof Node.Sequence sequence) {
      return setInList(sequence, step, rest);
    }
    Node.Mapping mapping = node.asPlugin();
    if (!rest.isEmpty()
        && mapping.get(step).isEmpty()
        && (step.equals("0") || names(mapping).contains(step))) {
      return set(mapping, rest);
    }
    if (rest.isEmpty()
        && value instanceof Node.Scalar scalar
        && scalar.absent()
        && mapping.get(step).isPresent()) {
      return mapping.only(key -> !key.equals(step));
    }
    return mapping.with(
        step, set(mapping.get(step).orElse(new Node.Mapping(Map.of(), place)), rest));
  }

  private Node setInList(Node.Sequence list, String step, List<String> rest) {
    List<Node> items = new ArrayList<>(list.items());
    boolean matched = false;
    for (int index = 0; index < items.size(); index++) {
      if (step.equals("*")
          || step.equals(Integer.toString(index))
          || names(items.get(index)).contains(step)) {
        items.set(index, set(items.get(index), rest));
        matched = true;
      }
    }
    if (!matched) {
      List<String> names = items.stream().flatMap(item -> names(item).stream()).distinct().toList();
      problems.add(
          place,
          "no item of that list is "
              + Text.quoted(step)
              + "; expected *, an index from 0 to "
              + (items.size() - 1)
              + (names.isEmpty() ? "" : ", or one of " + String.join(", ", names))
              + Text.didYouMean(step, names));
    }
    return new Node.Sequence(items, list.place());
  }

  private static List<String> names(Node item) {
    return Stream.of("type", "label")
        .flatMap(key -> item.asPlugin().get(key).stream())
        .flatMap(
            name -> name instanceof Node.Scalar scalar ? Stream.of(scalar.text()) : Stream.empty())
        .toList();
  }
}
