package org.vnlab.runner.config;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vnlab.api.InputException;
import org.vnlab.api.Parameter;
import org.vnlab.api.ParameterException;
import org.vnlab.api.Parameters;
import org.vnlab.api.PluginKind;
import org.vnlab.api.Text;
import org.vnlab.runner.catalog.Catalog;
import org.vnlab.runner.catalog.PluginEntry;
import org.vnlab.runner.io.Digest;
import org.vnlab.runner.io.Words;

/** Checks mappings against parameter records, and expands the sweeps in them. */
final class Binder {
  private final Catalog catalog;
  private final Path folder;
  private final Problems problems;
  private final Map<Path, String> digests = new HashMap<>();

  Binder(Catalog catalog, Path folder, Problems problems) {
    this.catalog = catalog;
    this.folder = folder;
    this.problems = problems;
  }

  /** Returns every variant of one plugin's entry, or none if the entry has a mistake. */
  List<Choice> choices(Node node, PluginKind kind, Collection<String> otherKeys) {
    int limit = kind == PluginKind.GENERATOR ? Limits.POINTS : Limits.VARIANTS;
    List<Choice> choices = new ArrayList<>();
    List<Parameter> uses =
        kind == PluginKind.GENERATOR ? Parameters.declaredBy(NetworkUse.class) : List.of();
    for (Node.Mapping mapping : splitTogether(node.asPlugin(), kind, uses, limit)) {
      String label =
          uses.isEmpty() || declared(mapping, kind, NetworkUse.LABEL).isPresent()
              ? ""
              : label(mapping);
      for (PluginEntry plugin : plugins(mapping, kind)) {
        List<String> ignored = new ArrayList<>(List.of("type", Together.KEY));
        ignored.addAll(otherKeys);
        uses.forEach(use -> ignored.add(use.key()));
        for (Settings settings : sweep(mapping, plugin.options(), plugin.id(), ignored, limit)) {
          Choice choice = new Choice(plugin, settings, mapping.place(), label);
          checked(mapping, plugin.id(), () -> choice.create(Object.class, catalog))
              .ifPresent(made -> choices.add(choice));
        }
      }
      if (choices.size() > limit) {
        problems.add(node.place(), Limits.exceeded(choices.size(), "combinations or more", limit));
        return List.of();
      }
    }
    return choices;
  }

  private String label(Node.Mapping network) {
    if (network.get(NetworkUse.LABEL).orElse(network) instanceof Node.Sequence) {
      problems.add(
          network.placeOf(NetworkUse.LABEL),
          "label: expected one name, got a list; to pair the names with the values of a key, add together: [label, KEY]");
      return "";
    }
    return single(
            network.only(NetworkUse.LABEL::equals), NetworkUse.class, "the network", List.of())
        .flatMap(NetworkUse::label)
        .orElse("");
  }

  /** Returns the parameter with this key, if a plugin that the entry names has one. */
  Optional<Parameter> declared(Node.Mapping entry, PluginKind kind, String key) {
    return entry.get("type").stream()
        .flatMap(type -> type.asItems().stream())
        .flatMap(
            id ->
                id instanceof Node.Scalar scalar
                    ? catalog.find(kind, scalar.text().strip()).stream()
                    : Stream.empty())
        .flatMap(plugin -> plugin.parameters().stream())
        .filter(parameter -> parameter.key().equals(key))
        .findFirst();
  }

  /** Returns the entries that one stands for; {@code others} are its keys beside the plugin's. */
  List<Node.Mapping> splitTogether(
      Node.Mapping entry, PluginKind kind, List<Parameter> others, int limit) {
    if (entry.get(Together.KEY).isEmpty() || declared(entry, kind, Together.KEY).isPresent()) {
      return List.of(entry);
    }
    return new Together(
            entry,
            (key, node) ->
                declared(entry, kind, key)
                    .or(() -> others.stream().filter(other -> other.key().equals(key)).findFirst())
                    .map(parameter -> writtenOut(parameter, node))
                    .orElse(node.asItems()),
            problems)
        .entries(limit);
  }

  /** Returns a node for each value that a parameter takes in turn. */
  private List<Node> writtenOut(Parameter parameter, Node node) {
    if (parameter.isList()) {
      return isSweepOfLists(parameter, node) ? node.asItems() : List.of(node);
    }
    return node.asItems().stream()
        .flatMap(
            item ->
                item instanceof Node.Mapping mapping && parameter.isNumber()
                    ? range(parameter, mapping).stream()
                        .<Node>map(text -> new Node.Scalar(text, false, item.place()))
                    : Stream.of(item))
        .limit(Limits.POINTS + 1L)
        .toList();
  }

  private List<String> range(Parameter parameter, Node.Mapping mapping) {
    return single(mapping, Range.class, "the range of " + parameter.key(), List.of())
        .map(range -> range.values(parameter.isInteger()))
        .orElse(List.of());
  }

  private List<PluginEntry> plugins(Node.Mapping mapping, PluginKind kind) {
    List<String> ids = catalog.ids(kind.type());
    Optional<Node> type = mapping.get("type");
    if (type.isEmpty()) {
      String hint =
          mapping.entries().keySet().stream()
              .map(
                  key ->
                      ids.contains(key)
                          ? "; did you mean {type: " + key + ", ...}?"
                          : Text.didYouMean(key, List.of("type")).isEmpty()
                              ? ""
                              : "; is " + Text.quoted(key) + " a slip for 'type'?")
              .collect(Collectors.joining());
      problems.add(
          mapping.place(),
          "the " + kind.label() + " needs a type, one of " + String.join(", ", ids) + hint);
      return List.of();
    }
    List<PluginEntry> plugins = new ArrayList<>();
    for (Node id : type.get().asItems().isEmpty() ? List.of(type.get()) : type.get().asItems()) {
      if (!(id instanceof Node.Scalar scalar) || scalar.absent()) {
        problems.add(
            id.place(),
            "expected one of "
                + String.join(", ", ids)
                + " as the "
                + kind.label()
                + ", got "
                + id.shown());
        continue;
      }
      try {
        plugins.add(catalog.get(kind, scalar.text().strip()));
      } catch (InputException unknown) {
        problems.add(id.place(), Words.cause(unknown));
      }
    }
    return plugins;
  }

  /** Returns the record that a mapping without sweeps describes, unless it has a mistake. */
  <R extends Record> Optional<R> single(
      Node.Mapping mapping, Class<R> type, String owner, Collection<String> otherKeys) {
    return sweep(mapping, type, owner, otherKeys, 1).stream()
        .findFirst()
        .flatMap(settings -> checked(mapping, owner, () -> settings.toRecord(type, catalog)));
  }

  /** Runs a constructor, and notes its complaint at the key that it names. */
  <T> Optional<T> checked(Node.Mapping mapping, String owner, Supplier<T> constructor) {
    try {
      return Optional.of(constructor.get());
    } catch (InputException refused) {
      Place place =
          refused instanceof ParameterException wrong
              ? mapping.placeOf(wrong.key())
              : mapping.place();
      problems.add(place, owner + ": " + refused.getMessage());
      return Optional.empty();
    }
  }

  /**
   * Returns every combination, the key written last varying fastest; none if there is a mistake.
   */
  List<Settings> sweep(
      Node.Mapping given,
      Class<? extends Record> type,
      String owner,
      Collection<String> otherKeys,
      int limit) {
    int mark = problems.mark();
    List<Parameter> parameters = Parameters.declaredBy(type);
    Node.Mapping mapping = KeyCheck.checked(given, parameters, owner, otherKeys, problems);
    List<String> written = List.copyOf(mapping.entries().keySet());
    List<Parameter> order = new ArrayList<>(parameters);
    order.sort(Comparator.comparingInt(parameter -> written.indexOf(parameter.key())));
    List<List<List<Object>>> axes = new ArrayList<>();
    double count = 1;
    for (Parameter parameter : order) {
      List<List<Object>> axis = axis(type, parameter, mapping, owner);
      if (limit == 1 && axis.size() > 1) {
        problems.add(
            mapping.placeOf(parameter.key()),
            parameter.key()
                + ": expected "
                + parameter.expectation()
                + ", got a list; it cannot be swept");
      }
      count *= axis.size();
      axes.add(axis);
    }
    if (count > limit && limit > 1) {
      problems.add(mapping.place(), owner + ": " + Limits.exceeded(count, "combinations", limit));
    }
    if (problems.mark() > mark) {
      return List.of();
    }
    List<Settings> combinations = new ArrayList<>();
    for (List<List<Object>> combination : Lists.cartesianProduct(axes)) {
      Map<Parameter, List<Object>> values = new LinkedHashMap<>();
      parameters.forEach(
          parameter -> values.put(parameter, combination.get(order.indexOf(parameter))));
      combinations.add(new Settings(values));
    }
    return combinations;
  }

  /** Returns the values that one parameter takes in turn; each is a list of items. */
  private List<List<Object>> axis(
      Class<?> type, Parameter parameter, Node.Mapping mapping, String owner) {
    Optional<Node> given = mapping.get(parameter.key());
    if (given.isEmpty()) {
      if (parameter.isRequired()) {
        problems.add(
            mapping.place(), owner + " needs " + parameter.key() + ", " + parameter.expectation());
      }
      return List.of(
          catalog.defaults(type, parameter).stream()
              .flatMap(
                  text -> items(parameter, new Node.Scalar(text, false, mapping.place())).stream())
              .toList());
    }
    Node node = given.get();
    List<List<Object>> axis;
    if (!parameter.isList()) {
      if (node.asItems().isEmpty()) {
        expected(parameter, node);
      }
      axis =
          node.asItems().stream()
              .flatMap(item -> items(parameter, item).stream())
              .map(List::of)
              .toList();
    } else {
      axis =
          (isSweepOfLists(parameter, node) ? node.asItems() : List.of(node))
              .stream().map(list -> list(parameter, list)).toList();
    }
    Set<List<String>> seen = new HashSet<>();
    for (List<Object> value : axis) {
      List<String> texts = value.stream().map(Parameter::text).toList();
      if (!seen.add(texts)) {
        problems.add(
            node.place(),
            parameter.key() + ": " + Text.quoted(String.join(",", texts)) + " is listed twice");
      }
    }
    return axis;
  }

  private static boolean isSweepOfLists(Parameter parameter, Node node) {
    List<String> keywords = List.of(parameter.declaration().keywords());
    return node.asItems().stream()
        .anyMatch(
            item ->
                item instanceof Node.Sequence
                    || (item instanceof Node.Scalar word && keywords.contains(word.text())));
  }

  private List<Object> list(Parameter parameter, Node node) {
    // Only words are split at commas: 0,5 among numbers is more likely a decimal comma.
    List<? extends Node> items =
        node instanceof Node.Scalar scalar && !scalar.absent() && !parameter.isNumber()
            ? parameter.split(scalar.text()).stream()
                .map(word -> new Node.Scalar(word, false, node.place()))
                .toList()
            : node.asItems();
    return items.stream().flatMap(item -> items(parameter, item).stream()).toList();
  }

  /** Returns what one node stands for: a value, the values of a range, or a plugin's variants. */
  private List<Object> items(Parameter parameter, Node node) {
    Optional<PluginKind> kind = PluginKind.of(parameter.type());
    if (kind.isPresent() && !(node instanceof Node.Sequence)) {
      return List.copyOf(choices(node, kind.get(), List.of()));
    }
    List<String> texts = List.of();
    if (node instanceof Node.Scalar scalar && !scalar.absent()) {
      texts = List.of(scalar.text());
    } else if (node instanceof Node.Mapping mapping && parameter.isNumber()) {
      texts = range(parameter, mapping);
    } else {
      expected(parameter, node);
    }
    try {
      return texts.stream()
          .map(parameter::parse)
          .map(value -> value instanceof Path path ? file(path, node.place()) : value)
          .toList();
    } catch (InputException wrong) {
      problems.add(node.place(), parameter.key() + ": " + wrong.getMessage());
      return List.of();
    }
  }

  private void expected(Parameter parameter, Node node) {
    problems.add(
        node.place(),
        parameter.key() + ": expected " + parameter.expectation() + ", got " + node.shown());
  }

  private FileValue file(Path written, Place place) {
    // A flag's path is typed in a shell, so it starts from the working folder if it exists there.
    Path path =
        place.isFlag() && Files.exists(written) ? written : folder.resolve(written).normalize();
    if (!Files.exists(path)) {
      throw new InputException("no such file: " + path + Words.siblingHint(path));
    }
    return new FileValue(written.toString(), path, digests.computeIfAbsent(path, Binder::digest));
  }

  private static String digest(Path path) {
    try {
      // Reading a pipe would use it up, and a folder may be of any size.
      return Files.isRegularFile(path)
          ? Digest.ofContent(path)
          : Digest.of(path.toAbsolutePath().toString());
    } catch (IOException unreadable) {
      throw new InputException(Words.cause(unreadable), unreadable);
    }
  }
}
