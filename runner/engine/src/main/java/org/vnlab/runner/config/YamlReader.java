package org.vnlab.runner.config;

import java.io.StringReader;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.InputException;
import org.vnlab.api.Text;
import org.vnlab.runner.io.Words;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.reader.ReaderException;

/**
 * Turns YAML text into {@link Node}s. Only composed, never constructed: no tag can name a class,
 * and the parameter, not YAML 1.1, decides what 010 or 1e5 means.
 */
final class YamlReader {
  private final String source;
  private final boolean isFlag;
  private final Problems problems;
  private final Map<Object, Double> sizes = new IdentityHashMap<>();

  private YamlReader(String source, boolean isFlag, Problems problems) {
    this.source = source;
    this.isFlag = isFlag;
    this.problems = problems;
  }

  static Node file(String name, String text, Problems problems) {
    return new YamlReader(name, false, problems).read(text);
  }

  static Node flag(String flag, String text, Problems problems) {
    return new YamlReader(flag, true, problems).read(text);
  }

  private Node read(String text) {
    LoaderOptions options = new LoaderOptions();
    options.setMaxAliasesForCollections(Limits.NODES);
    options.setNestingDepthLimit(Limits.DEPTH);
    // No-break spaces come with text copied from a page, and Ctrl-Z from old editors.
    String plain = text.replace('\u00A0', ' ').replaceAll("\\x1A\\s*$", "");
    try {
      Node first = null;
      for (var document : new Yaml(options).composeAll(new StringReader(plain))) {
        double size = size(document, 0);
        if (size > Limits.NODES) {
          throw fatal(
              at(document.getStartMark()),
              Limits.exceeded(size, "values once aliases are expanded", Limits.NODES));
        }
        Node node = convert(document, 0);
        if (node instanceof Node.Scalar scalar && scalar.absent()) {
          continue;
        }
        if (first != null) {
          throw fatal(
              node.place(), "a second document starts here; expected one experiment in a file");
        }
        first = node;
      }
      return first == null ? new Node.Scalar("", true, line(1)) : first;
    } catch (MarkedYAMLException malformed) {
      throw fatal(at(malformed.getProblemMark()), "not valid YAML: " + explain(malformed));
    } catch (ReaderException binary) {
      int position = Math.max(0, plain.indexOf(binary.getCodePoint()));
      throw fatal(
          line((int) plain.substring(0, position + 1).lines().count()),
          Words.format("expected text, found the control character U+%04X", binary.getCodePoint()));
    } catch (YAMLException beyondLimit) {
      throw fatal(line(1), String.valueOf(beyondLimit.getMessage()));
    }
  }

  private String explain(MarkedYAMLException error) {
    if (error.getProblem().contains("\\t(TAB)")) {
      return "a tab; indent with spaces";
    }
    Mark start = error.getContextMark();
    return error.getProblem()
        + (error.getContext() == null || start == null || isFlag
            ? ""
            : ", " + error.getContext() + " from line " + (start.getLine() + 1));
  }

  /** Counts values without expanding them, so that a billion laughs cost nothing. */
  private double size(org.yaml.snakeyaml.nodes.Node node, int depth) {
    checkDepth(node, depth);
    Double known = sizes.get(node);
    if (known != null) {
      return known;
    }
    double size = 1;
    if (node instanceof SequenceNode sequence) {
      size += sequence.getValue().stream().mapToDouble(item -> size(item, depth + 1)).sum();
    } else if (node instanceof MappingNode mapping) {
      size +=
          mapping.getValue().stream()
              .mapToDouble(tuple -> size(tuple.getValueNode(), depth + 1))
              .sum();
    }
    sizes.put(node, size);
    return size;
  }

  private void checkDepth(org.yaml.snakeyaml.nodes.Node node, int depth) {
    if (depth > Limits.DEPTH) {
      throw fatal(
          at(node.getStartMark()),
          "nested more than " + Limits.DEPTH + " deep, or an alias refers to itself");
    }
  }

  private Node convert(org.yaml.snakeyaml.nodes.Node node, int depth) {
    checkDepth(node, depth);
    Place place = at(node.getStartMark());
    if (node instanceof SequenceNode sequence) {
      return new Node.Sequence(
          sequence.getValue().stream().map(item -> convert(item, depth + 1)).toList(), place);
    }
    if (node instanceof MappingNode mapping) {
      return convertMapping(mapping, depth);
    }
    String text = ((ScalarNode) node).getValue();
    if (text.indexOf(ConfigSource.UNDECODABLE) >= 0) {
      problems.add(
          place,
          Text.quoted(text) + " has characters in an unknown encoding; save the file as UTF-8");
    }
    return new Node.Scalar(text, node.getTag().equals(Tag.NULL), place);
  }

  private Node convertMapping(MappingNode mapping, int depth) {
    Map<String, Node.Entry> entries = new LinkedHashMap<>();
    Map<String, Place> written = new HashMap<>();
    for (NodeTuple tuple : mapping.getValue()) {
      Place place = at(tuple.getKeyNode().getStartMark());
      Node value = convert(tuple.getValueNode(), depth + 1);
      if (!(tuple.getKeyNode() instanceof ScalarNode key)) {
        problems.add(place, "expected a plain word as the key");
      } else if (key.getTag().equals(Tag.MERGE)) {
        merge(value, entries, place);
      } else {
        Place earlier = written.putIfAbsent(key.getValue(), place);
        if (earlier != null) {
          problems.add(
              place,
              "duplicate key " + Text.quoted(key.getValue()) + "; it is already at " + earlier);
        }
        entries.put(
            key.getValue(), new Node.Entry(place, value, definesAnchor(tuple.getValueNode())));
      }
    }
    return new Node.Mapping(entries, at(mapping.getStartMark()));
  }

  private static boolean definesAnchor(org.yaml.snakeyaml.nodes.Node node) {
    return node.getAnchor() != null
        || (node instanceof MappingNode mapping
            && !mapping.getValue().isEmpty()
            && mapping.getValue().stream()
                .allMatch(tuple -> tuple.getValueNode().getAnchor() != null));
  }

  private void merge(Node value, Map<String, Node.Entry> entries, Place place) {
    for (Node item : value.asItems()) {
      if (item instanceof Node.Mapping merged) {
        merged.entries().forEach(entries::putIfAbsent);
      } else {
        problems.add(place, "expected a mapping to merge, got " + item.shown());
      }
    }
  }

  private Place at(@Nullable Mark mark) {
    return line(mark == null ? 1 : mark.getLine() + 1);
  }

  private Place line(int line) {
    return new Place(source, isFlag ? 0 : line);
  }

  private InputException fatal(Place place, String message) {
    problems.add(place, message);
    return problems.failure();
  }
}
