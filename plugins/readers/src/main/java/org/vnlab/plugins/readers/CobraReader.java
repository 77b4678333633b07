package org.vnlab.plugins.readers;

import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.vnlab.api.InputException;
import org.vnlab.api.Network;
import org.vnlab.api.NetworkFile;
import org.vnlab.api.NetworkReader;
import org.vnlab.api.Plugin;
import org.vnlab.api.Text;

/** Reads the JSON of COBRApy and BiGG. */
@Plugin(
    id = "cobra-json",
    doc = "COBRA JSON, as COBRApy and BiGG write it. Directions come from the bounds.")
public final class CobraReader implements NetworkReader {
  private record Entry(
      String place, String id, Sketch.Direction direction, Map<String, Double> terms) {}

  @Override
  public boolean recognises(NetworkFile file) {
    try {
      return Tokens.isJson(file) && Tokens.read(file, CobraReader::hasCobraKey);
    } catch (IOException | InputException unreadable) {
      // The native reader then names the fault.
      return false;
    }
  }

  private static boolean hasCobraKey(Tokens tokens) throws IOException {
    while (tokens.next() && !tokens.key().matches("outputs|inputs")) {
      if (tokens.key().matches("metabolites|genes|compartments")) {
        return true;
      }
      if (tokens.key().equals("reactions")) {
        return tokens.next() && tokens.isAt(JsonToken.START_OBJECT);
      }
      tokens.parser.skipChildren();
    }
    return false;
  }

  @Override
  public boolean hasExchanges() {
    return true;
  }

  @Override
  public Network read(NetworkFile file) throws IOException {
    return Tokens.read(file, CobraReader::sketch).build(file.name());
  }

  private static Sketch sketch(Tokens tokens) throws IOException {
    Sketch sketch = new Sketch();
    List<Entry> reactions = new ArrayList<>();
    while (tokens.next()) {
      String key = tokens.key();
      if (!key.matches("metabolites|reactions")) {
        tokens.parser.skipChildren();
        continue;
      }
      tokens.expect(JsonToken.START_ARRAY, "a list as " + key);
      while (tokens.next()) {
        Entry entry = entry(tokens);
        if (key.equals("reactions")) {
          reactions.add(entry);
        } else if (!sketch.species(entry.id(), entry.id().endsWith("_b"))) {
          throw new InputException(
              entry.place() + ": the metabolite " + Text.quoted(entry.id()) + " is there twice");
        }
      }
    }
    tokens.end();
    for (Entry entry : reactions) {
      Sketch.Reaction reaction = sketch.reaction(entry.place(), entry.id(), entry.direction());
      entry
          .terms()
          .forEach((species, amount) -> reaction.add(amount > 0, species, Math.abs(amount)));
    }
    return sketch;
  }

  private static Entry entry(Tokens tokens) throws IOException {
    tokens.expect(JsonToken.START_OBJECT, "a mapping with an id");
    String place = tokens.place();
    String id = "";
    double lower = 0;
    double upper = Double.POSITIVE_INFINITY;
    Map<String, Double> terms = new LinkedHashMap<>();
    while (tokens.next()) {
      switch (tokens.key()) {
        case "id" -> id = tokens.text();
        case "lower_bound" -> lower = number(tokens);
        case "upper_bound" -> upper = number(tokens);
        case "metabolites" -> {
          tokens.expect(JsonToken.START_OBJECT, "a mapping from metabolites to coefficients");
          while (tokens.next()) {
            terms.put(tokens.key(), number(tokens));
          }
        }
        default -> tokens.parser.skipChildren();
      }
    }
    if (id.isBlank() || lower > upper) {
      throw new InputException(
          place
              + ": "
              + (id.isBlank()
                  ? "missing id"
                  : Text.quoted(id) + " has its lower bound above its upper bound"));
    }
    return new Entry(place, id, Sketch.Direction.ofBounds(lower, upper), terms);
  }

  private static double number(Tokens tokens) throws IOException {
    if (Double.isNaN(tokens.number())) {
      throw tokens.fault(Text.quoted(tokens.key()) + ": expected a number, got " + tokens.shown());
    }
    return tokens.number();
  }
}
