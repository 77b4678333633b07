package org.vnlab.plugins.readers;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vnlab.api.InputException;
import org.vnlab.api.Network;
import org.vnlab.api.NetworkFile;
import org.vnlab.api.Text;
import org.vnlab.plugins.readers.FileGenerator.Decimal;
import org.vnlab.plugins.readers.Sheet.Label;

/** Makes a network of a table of outputs and a table of inputs. */
final class TablePair {
  /** Published tables are rounded, so their totals are not exact. */
  private static final double ROUNDING_OF_TOTALS = 1e-3;

  private final FileGenerator.Options options;
  private final List<String> notes = new ArrayList<>();

  private TablePair(FileGenerator.Options options) {
    this.options = options;
  }

  static Network read(NetworkFile outputs, NetworkFile inputs, FileGenerator.Options options)
      throws IOException {
    TablePair pair = new TablePair(options);
    return pair.network(Sheet.read(outputs, pair.notes), Sheet.read(inputs, pair.notes));
  }

  private Network network(Sheet first, Sheet second) {
    checkDropped(first, second);
    boolean turned =
        options
            .speciesIn()
            .map(FileGenerator.Axis.COLUMNS::equals)
            .orElse(first.corner().matches("(?i)reactions?"));
    boolean crossed =
        shared(first.rows(), second.columns()) + shared(first.columns(), second.rows())
            > shared(first.rows(), second.rows()) + shared(first.columns(), second.columns());
    notes.add(
        "The species are the "
            + (turned ? "columns" : "rows")
            + " of "
            + first.file()
            + " and the "
            + (turned != crossed ? "columns" : "rows")
            + " of "
            + second.file()
            + "; species-in changes that.");
    SheetView made = new SheetView(first, turned, options);
    SheetView used = new SheetView(second, turned != crossed, options);
    made.checkLabels(options.keepTotals().orElse(false));
    used.checkLabels(options.keepTotals().orElse(false));
    List<Label> species = partners("species", made.species, used.species, made, used);
    List<Label> reactions = partners("reactions", made.reactions, used.reactions, made, used);
    double[][] outputs = amounts(made, made.species, made.reactions, used);
    double[][] inputs = amounts(used, species, reactions, made);

    Sketch sketch = new Sketch();
    List<String> speciesNames = names(made.species, first.isLabelled(), "S");
    List<String> reactionNames = names(made.reactions, first.isLabelled(), "R");
    speciesNames.forEach(name -> sketch.species(name, false));
    for (int i = 0; i < reactions.size(); i++) {
      boolean reversible =
          made.isReversible(made.reactions.get(i)) || used.isReversible(reactions.get(i));
      Sketch.Reaction reaction =
          sketch.reaction(
              made.file(),
              reactionNames.get(i),
              reversible ? Sketch.Direction.BOTH : Sketch.Direction.FORWARD);
      for (int k = 0; k < species.size(); k++) {
        if (outputs[k][i] != 0 || inputs[k][i] != 0) {
          reaction.add(true, speciesNames.get(k), outputs[k][i]);
          reaction.add(false, speciesNames.get(k), inputs[k][i]);
        }
      }
    }
    noteSums(speciesNames, reactions.size(), (k, i) -> outputs[k][i], (k, i) -> inputs[k][i]);
    noteSums(reactionNames, species.size(), (i, k) -> outputs[k][i], (i, k) -> inputs[k][i]);
    notes.forEach(sketch::note);
    return sketch.build(made.file());
  }

  private void checkDropped(Sheet first, Sheet second) {
    List<String> all =
        Stream.of(first.rows(), first.columns(), second.rows(), second.columns())
            .flatMap(List::stream)
            .map(Label::text)
            .toList();
    for (String label : options.drop()) {
      if (!all.contains(label)) {
        throw new InputException(
            "drop: neither table has the label "
                + Text.quoted(label)
                + Text.didYouMean(label, all));
      }
    }
  }

  private static List<String> names(List<Label> labels, boolean given, String prefix) {
    return labels.stream()
        .map(label -> given ? label.text() : prefix + (label.index() + 1))
        .toList();
  }

  private static Map<String, Label> byText(List<Label> labels) {
    return labels.stream()
        .collect(Collectors.toMap(Label::text, label -> label, (first, second) -> first));
  }

  private static List<String> lacking(List<Label> labels, List<Label> others) {
    Set<String> known = byText(others).keySet();
    return labels.stream().map(Label::text).filter(text -> !known.contains(text)).toList();
  }

  private static int shared(List<Label> labels, List<Label> others) {
    return labels.size() - lacking(labels, others).size();
  }

  /** Returns the second table's label for each of the first's. */
  private List<Label> partners(
      String what, List<Label> first, List<Label> second, SheetView made, SheetView used) {
    List<String> onlyFirst = lacking(first, second);
    List<String> onlySecond = lacking(second, first);
    if (onlyFirst.isEmpty() && onlySecond.isEmpty()) {
      return first.stream().map(Label::text).map(byText(second)::get).toList();
    }
    if (first.size() == second.size()
        && options.match().equals(Optional.of(FileGenerator.Match.POSITION))) {
      Notes.add(
          notes,
          "Labels of " + what + " that only " + made.file() + " has, so all are paired by position",
          onlyFirst);
      return second;
    }
    throw new InputException(
        "the labels of the "
            + what
            + " do not match."
            + (onlyFirst.isEmpty()
                ? ""
                : " Only in " + made.file() + ": " + Notes.counted(onlyFirst) + ".")
            + (onlySecond.isEmpty()
                ? ""
                : " Only in " + used.file() + ": " + Notes.counted(onlySecond) + ".")
            + (first.size() == second.size()
                ? " If they are in the same order, set match to position"
                : " Choose with block or drop"));
  }

  private double[][] amounts(
      SheetView view, List<Label> species, List<Label> reactions, SheetView other) {
    Decimal mark =
        options.decimal().or(view::evidence).or(other::evidence).orElseGet(view::assumedMark);
    return species.stream()
        .map(
            one ->
                reactions.stream()
                    .mapToDouble(reaction -> view.amount(one, reaction, mark))
                    .toArray())
        .toArray(double[][]::new);
  }

  private interface Cells {
    double at(int line, int place);
  }

  /** A total may have any label, or a code; its numbers give it away. */
  private void noteSums(List<String> names, int length, Cells outputs, Cells inputs) {
    Set<String> sums = new LinkedHashSet<>();
    for (Cells cells : List.of(outputs, inputs)) {
      double[] before = new double[length];
      int filled = 0;
      for (int line = 0; line < names.size(); line++) {
        double size = 0;
        double misfit = 0;
        for (int place = 0; place < length; place++) {
          size += Math.abs(cells.at(line, place));
          misfit += Math.abs(cells.at(line, place) - before[place]);
          before[place] += cells.at(line, place);
        }
        if (filled > 1 && misfit < ROUNDING_OF_TOTALS * size) {
          sums.add(names.get(line));
        }
        filled += size > 0 ? 1 : 0;
      }
    }
    Notes.add(
        notes,
        "Warning: equal to the sum of all before them, so perhaps totals to leave out with drop",
        List.copyOf(sums));
  }
}
