package org.vnlab.plugins.readers.matlab;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import org.vnlab.api.InputException;
import org.vnlab.api.Network;
import org.vnlab.api.Text;
import org.vnlab.plugins.readers.draft.DraftReaction;
import org.vnlab.plugins.readers.draft.DraftSpecies;
import org.vnlab.plugins.readers.draft.FluxDirection;
import org.vnlab.plugins.readers.draft.NetworkDraft;
import org.vnlab.plugins.readers.source.FaultList.FilePlace;
import org.vnlab.plugins.readers.source.Notes;
import org.vnlab.plugins.readers.source.SourceFile;
import org.vnlab.plugins.readers.source.TextLimits;

/**
 * The fields of a COBRA or RAVEN model: S, mets, rxns, lb, ub, and a few more if they are there.
 */
final class MatModel {
  /**
   * A matrix can declare any size in a few bytes, so it may have only so many more rows or columns
   * than entries.
   */
  private static final int MOST_EMPTY_LINES = 100_000;

  private static final List<String> FIELDS =
      List.of(
          "S",
          "mets",
          "metNames",
          "comps",
          "metComps",
          "unconstrained",
          "rxns",
          "rxnNames",
          "lb",
          "ub",
          "rev",
          "c");

  private final SourceFile file;
  private final Map<String, MatArray> fields;
  private final NetworkDraft draft;

  private MatModel(SourceFile file, Map<String, MatArray> fields) {
    this.file = file;
    this.fields = fields;
    draft = new NetworkDraft(file.name());
  }

  static Network read(SourceFile file) throws IOException {
    if (!file.isMatlab()) {
      throw file.fault("expected a MATLAB file of version 5 to 7; in MATLAB, save it with -v7");
    }
    try {
      return new MatModel(
              file, modelIn(MatArray.variables(file.allBytes(), file.unpacking()), file))
          .network();
    } catch (InputException refused) {
      throw refused;
    } catch (IOException | RuntimeException damaged) {
      throw new InputException(file.name() + ": the MATLAB file is cut short or damaged", damaged);
    }
  }

  /** The model is the one struct with a field S, or else the variables themselves. */
  private static Map<String, MatArray> modelIn(Map<String, MatArray> variables, SourceFile file) {
    List<String> models = new ArrayList<>();
    Map<String, MatArray> fields = new LinkedHashMap<>();
    variables.forEach(
        (name, value) -> {
          Map<String, MatArray> own = value.fields(FIELDS);
          if (!own.isEmpty()) {
            models.addAll(value.size() > 1 ? List.of(name + "(1)", name + "(2)") : List.of(name));
            fields.putAll(own);
          }
        });
    if (models.size() > 1) {
      throw file.fault(
          "it holds several models: "
              + Notes.listed(models, models.size())
              + "; save the one that you mean by itself");
    }
    if (models.isEmpty() && !variables.containsKey("S")) {
      throw file.fault(
          "expected a COBRA model, a struct with the stoichiometric matrix S; the variables are "
              + Notes.counted(variables.keySet()));
    }
    return models.isEmpty() ? variables : fields;
  }

  private Network network() {
    MatArray matrix = fields.get("S");
    if (matrix == null || !matrix.isMatrix()) {
      throw file.fault("S: expected a matrix of real numbers");
    }
    LongAdder entries = new LongAdder();
    matrix.forEachEntry((row, column, value) -> entries.increment());
    if (entries.sum() > TextLimits.mostEntries(file)) {
      throw file.fault(
          "S has " + entries + " entries, past the limit for so small a file; save it with -v6");
    }
    if (Math.max(matrix.rows(), matrix.columns()) > entries.sum() + MOST_EMPTY_LINES) {
      throw file.fault(
          "S is declared as "
              + matrix.rows()
              + " by "
              + matrix.columns()
              + " but has "
              + entries
              + " entries; the limit is 100,000 more rows or columns than entries");
    }
    List<String> species = species(matrix.rows());
    List<DraftReaction> reactions = reactions(matrix.columns());
    matrix.forEachEntry(
        (row, column, value) -> reactions.get(column).addSigned(species.get(row), value));
    return draft.buildMetabolic();
  }

  private List<String> species(int count) {
    List<String> ids = ids("mets", count, "S");
    List<String> names = words("metNames", count);
    List<String> compartments = words("comps", MOST_EMPTY_LINES);
    double[] inCompartment = optionalNumbers("metComps", count);
    double[] unconstrained = numbers("unconstrained", count);
    for (int k = 0; k < count; k++) {
      if (draft.hasSpecies(ids.get(k))) {
        draft
            .faults()
            .add(FilePlace.of(file.name()), "mets: " + Text.quoted(ids.get(k)) + " is there twice");
      }
      int compartment = inCompartment.length == 0 ? -1 : (int) inCompartment[k] - 1;
      DraftSpecies species =
          draft
              .species(ids.get(k))
              .describe(
                  names.size() == count ? names.get(k) : "",
                  compartment >= 0 && compartment < compartments.size()
                      ? compartments.get(compartment)
                      : "");
      if (unconstrained.length > 0) {
        species.boundary(unconstrained[k] != 0);
      }
    }
    return ids;
  }

  private List<DraftReaction> reactions(int count) {
    List<String> ids = ids("rxns", count, "R");
    List<String> names = words("rxnNames", count);
    double[] lower = numbers("lb", count);
    double[] upper = numbers("ub", count);
    // Beside bounds, rev is often out of date, and plays no part.
    double[] reversible = lower.length > 0 ? new double[0] : numbers("rev", count);
    double[] objective = optionalNumbers("c", count);
    if (lower.length == 0 && reversible.length == 0) {
      draft.notes().add("The model has neither lb nor rev, so no reaction is reversible.");
    }
    List<DraftReaction> reactions = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      FluxDirection flagged =
          reversible.length > 0 && reversible[i] != 0 ? FluxDirection.BOTH : FluxDirection.FORWARD;
      DraftReaction reaction = draft.reaction(FilePlace.of(file.name()), ids.get(i), flagged);
      reaction.describe(
          names.size() == count ? names.get(i) : "", objective.length > 0 && objective[i] != 0);
      if (lower.length > 0 || upper.length > 0) {
        reaction.bounds(
            lower.length > 0 ? lower[i] : flagged.lower(),
            upper.length > 0 ? upper[i] : flagged.upper());
      }
      reactions.add(reaction);
    }
    return reactions;
  }

  private List<String> ids(String field, int count, String prefix) {
    MatArray value = fields.get(field);
    if (value != null && value.textCount() != count) {
      throw value.textCount() == 0 && value.size() > 0
          ? file.fault(
              field + ": expected a cell array of texts; in MATLAB, convert it with cellstr")
          : wrongLength(field, count, value.textCount());
    }
    List<String> given = words(field, count);
    return IntStream.range(0, count)
        .mapToObj(k -> given.isEmpty() || given.get(k).isEmpty() ? prefix + (k + 1) : given.get(k))
        .toList();
  }

  /** Returns the texts of a field, or none if it has more than are of use. */
  private List<String> words(String field, int most) {
    MatArray value = fields.get(field);
    List<String> texts = value == null || value.textCount() > most ? List.of() : value.texts();
    texts.forEach(
        text -> TextLimits.check(text.length(), () -> file.name() + ": a text in " + field));
    return texts;
  }

  /** Returns a vector that must fit S; none if the field is absent. */
  private double[] numbers(String field, int count) {
    MatArray value = fields.get(field);
    if (value == null || value.size() == 0) {
      return new double[0];
    }
    if (!value.isMatrix()) {
      throw file.fault(field + ": expected a vector of numbers");
    }
    if (value.size() != count) {
      throw wrongLength(field, count, value.size());
    }
    return optionalNumbers(field, count);
  }

  /** Returns a vector that the network does not depend on; none if it does not fit. */
  private double[] optionalNumbers(String field, int count) {
    MatArray vector = fields.get(field);
    if (vector == null || !vector.isMatrix() || vector.size() != count) {
      return new double[0];
    }
    double[] numbers = new double[count];
    vector.forEachEntry((row, column, value) -> numbers[column * vector.rows() + row] = value);
    return numbers;
  }

  private InputException wrongLength(String field, int expected, int found) {
    return file.fault(field + ": expected " + expected + " items, to fit S, got " + found);
  }
}
