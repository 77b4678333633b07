package org.vnlab.plugins.readers;

import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.vnlab.api.Amounts;
import org.vnlab.api.InputException;
import org.vnlab.api.Network;
import org.vnlab.api.NetworkBuilder;
import org.vnlab.api.NetworkFile;
import org.vnlab.api.NetworkReader;
import org.vnlab.api.Plugin;
import org.vnlab.api.Text;

/** Reads vnlab's own format. */
@Plugin(
    id = "native",
    doc =
        "vnlab's own format, in JSON or YAML: the matrices outputs and inputs, with a row for each species.")
public final class NativeReader implements NetworkReader {
  private static final List<String> KEYS =
      List.of(
          "outputs",
          "inputs",
          "reversible",
          "species",
          "reactions",
          "turned-round",
          "closed",
          "name",
          "description");
  private static final Pattern YAML_KEY =
      Pattern.compile(
          "(?m)^[\\h{]*[\"']?(outputs?|inputs?|species|reactions|reversible|network)[\"']?\\h*:(?!.*(->|=>))");

  @Override
  public boolean recognises(NetworkFile file) {
    return Tokens.isJson(file) ? !new CobraReader().recognises(file) : looksLikeYaml(file);
  }

  static boolean looksLikeYaml(NetworkFile file) {
    return !file.head().stripLeading().startsWith("<") && YAML_KEY.matcher(file.head()).find();
  }

  @Override
  public Network read(NetworkFile file) throws IOException {
    return Tokens.read(file, tokens -> new Content(file.name(), tokens).network());
  }

  private static final class Content {
    private final String file;
    private final Tokens tokens;
    private final Map<String, MatrixRows> matrices = new HashMap<>();
    private final Map<String, Listed> lists = new HashMap<>();
    private boolean closed;

    /** A list with its place; a lone value stands for all reactions. */
    private record Listed(String place, List<String> items, boolean isLone) {}

    Content(String file, Tokens tokens) throws IOException {
      this.file = file;
      this.tokens = tokens;
      tokens.expect(JsonToken.START_OBJECT, "a mapping with outputs and inputs");
      while (tokens.next()) {
        String key = tokens.key();
        switch (key) {
          case "outputs", "inputs" -> matrices.put(key, new MatrixRows(key, tokens));
          case "species", "reactions", "reversible", "turned-round" -> lists.put(key, list(key));
          case "closed" -> closed = flag(tokens.place(), key, tokens.text());
          case "name", "description" -> tokens.parser.skipChildren();
          default ->
              throw tokens.fault(
                  List.of("network", "solvers", "samples", "seed").contains(key)
                      ? "this is an experiment, not a network; try vnlab run, or vnlab export with --sample"
                      : "unknown key "
                          + Text.quoted(key)
                          + "; expected one of "
                          + String.join(", ", KEYS)
                          + Text.didYouMean(key, KEYS));
        }
      }
      tokens.end();
    }

    private Listed list(String key) throws IOException {
      String place = tokens.place();
      if (key.equals("reversible") && !tokens.text().isEmpty()) {
        return new Listed(place, List.of(tokens.text()), true);
      }
      tokens.expect(JsonToken.START_ARRAY, "a list as " + key);
      List<String> items = new ArrayList<>();
      while (tokens.next()) {
        if (tokens.text().isBlank()) {
          throw tokens.fault(
              key + ", item " + (items.size() + 1) + ": expected a word, got " + tokens.shown());
        }
        items.add(tokens.text());
      }
      return new Listed(place, items, false);
    }

    private static boolean flag(String place, String what, String text) {
      return Numbers.flag(text)
          .orElseThrow(
              () ->
                  new InputException(
                      place + ": " + what + ": expected true or false, got " + Text.quoted(text)));
    }

    private MatrixRows matrix(String key) {
      MatrixRows matrix = matrices.get(key);
      if (matrix == null) {
        throw new InputException(
            file + ": missing " + key + ", a matrix with a row for each species");
      }
      return matrix;
    }

    Network network() {
      MatrixRows outputs = matrix("outputs");
      MatrixRows inputs = matrix("inputs");
      Listed named = lists.get("reactions");
      int species = outputs.rows();
      int reactions =
          outputs.width().or(inputs::width).orElse(named == null ? 0 : named.items().size());
      List<String> reactionNames = names("reactions", reactions);
      NetworkBuilder builder =
          Network.builder(species)
              .closed(closed)
              .speciesNames(names("species", species))
              .reactionNames(reactionNames);
      List<Amounts> made = outputs.columns(species, reactions, reactionNames);
      List<Amounts> used = inputs.columns(species, reactions, reactionNames);
      BitSet reversible = flags("reversible", reactions);
      BitSet turned = flags("turned-round", reactions);
      for (int i = 0; i < reactions; i++) {
        if (turned.get(i) && !reversible.get(i)) {
          builder.addBackwardOnly(used.get(i), made.get(i));
        } else {
          builder.add(made.get(i), used.get(i), reversible.get(i));
        }
      }
      return builder.build();
    }

    private List<String> items(String key, int count) {
      Listed listed = lists.get(key);
      if (listed == null || listed.isLone()) {
        return listed == null ? List.of() : Collections.nCopies(count, listed.items().get(0));
      }
      if (listed.items().size() != count) {
        throw new InputException(
            listed.place()
                + ": "
                + key
                + ": expected "
                + count
                + " items, one for each "
                + (key.equals("species") ? "row" : "column")
                + " of the matrices, got "
                + listed.items().size());
      }
      return listed.items();
    }

    private String placeOf(String key) {
      return Objects.requireNonNull(lists.get(key)).place();
    }

    private List<String> names(String key, int count) {
      Set<String> seen = new HashSet<>();
      for (String name : items(key, count)) {
        if (!seen.add(name)) {
          throw new InputException(
              placeOf(key) + ": " + key + ": " + Text.quoted(name) + " is there twice");
        }
      }
      return items(key, count);
    }

    private BitSet flags(String key, int count) {
      List<String> items = items(key, count);
      BitSet flags = new BitSet();
      for (int i = 0; i < items.size(); i++) {
        flags.set(i, flag(placeOf(key), key + ", item " + (i + 1), items.get(i)));
      }
      return flags;
    }
  }
}
