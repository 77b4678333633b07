package org.vnlab.plugins.readers;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.vnlab.api.Amounts;
import org.vnlab.api.InputException;
import org.vnlab.api.Parameter;
import org.vnlab.api.Text;
import org.vnlab.plugins.readers.FileGenerator.Decimal;
import org.vnlab.plugins.readers.Sheet.Label;

/** The chosen block of a sheet, by species and reaction, whichever way the sheet lies. */
final class SheetView {
  /** The label of the row that says which reactions are reversible. */
  static final String REVERSIBLE = "reversible";

  private static final Pattern TOTAL =
      Pattern.compile("(?iu)\\b((sub)?tota(l|ls|le|ux)|sum|summe|(ins)?gesamt)\\b");

  final List<Label> species;
  final List<Label> reactions;
  private final Sheet sheet;
  private final boolean turned;
  private final Optional<Label> flags;

  SheetView(Sheet sheet, boolean turned, FileGenerator.Options options) {
    this.sheet = sheet;
    this.turned = turned;
    List<Label> all = turned ? sheet.columns() : sheet.rows();
    flags = all.stream().filter(label -> label.text().equalsIgnoreCase(REVERSIBLE)).findFirst();
    String[] sizes =
        options.block().map(text -> text.split("\\s*[xX×]\\s*")).orElse(new String[] {"0"});
    species =
        chosen(
            all.stream().filter(label -> !flags.equals(Optional.of(label))).toList(),
            options.drop(),
            sizes[0],
            "species");
    reactions =
        chosen(
            turned ? sheet.rows() : sheet.columns(),
            options.drop(),
            sizes[sizes.length - 1],
            "reactions");
  }

  private List<Label> chosen(List<Label> labels, List<String> dropped, String size, String what) {
    List<Label> kept = labels.stream().filter(label -> !dropped.contains(label.text())).toList();
    int wanted = Integer.parseInt(size);
    if (kept.size() < Math.max(1, wanted)) {
      throw new InputException(
          sheet.file()
              + ": expected at least "
              + Math.max(1, wanted)
              + " "
              + what
              + ", found "
              + kept.size());
    }
    return wanted == 0 ? kept : kept.subList(0, wanted);
  }

  String file() {
    return sheet.file();
  }

  /** Refuses labels that are missing or repeated, and those of totals unless they are wanted. */
  void checkLabels(boolean keepTotals) {
    for (List<Label> labels : List.of(species, reactions)) {
      Map<String, Label> seen = new HashMap<>();
      for (Label label : labels) {
        String start = file() + ", " + label.place() + ": ";
        if (!keepTotals && isTotal(label)) {
          throw new InputException(
              start
                  + Text.quoted(label.text())
                  + " looks like a total. Choose the block before the totals (block "
                  + beforeTotals(species)
                  + "x"
                  + beforeTotals(reactions)
                  + ", or less), leave it out with drop, or set keep-totals");
        }
        Label earlier = seen.putIfAbsent(label.text(), label);
        if (label.text().isEmpty() || earlier != null) {
          throw new InputException(
              start
                  + (earlier == null
                      ? "the label is missing"
                      : Text.quoted(label.text()) + " is already the label of " + earlier.place()));
        }
      }
    }
  }

  private static boolean isTotal(Label label) {
    return TOTAL.matcher(label.text()).find();
  }

  private static long beforeTotals(List<Label> labels) {
    return labels.stream().takeWhile(label -> !isTotal(label)).count();
  }

  private String cell(Label ofSpecies, Label ofReaction) {
    return sheet
        .cells()
        .get((turned ? ofReaction : ofSpecies).index())
        .get((turned ? ofSpecies : ofReaction).index());
  }

  private Stream<String> cells() {
    return species.stream().flatMap(one -> reactions.stream().map(other -> cell(one, other)));
  }

  /** Returns the decimal mark, if some number shows it. */
  Optional<Decimal> evidence() {
    return cells().flatMap(cell -> Numbers.evidence(cell).stream()).findFirst();
  }

  /** Returns the mark for a table that shows none, unless its numbers could mean two things. */
  Decimal assumedMark() {
    cells()
        .filter(
            cell -> Numbers.isAmbiguous(cell) && (cell.contains(",") || sheet.delimiter() == ';'))
        .findFirst()
        .ifPresent(
            cell -> {
              throw new InputException(
                  file()
                      + ": "
                      + Text.quoted(cell)
                      + " could have a decimal mark or a thousands separator; set decimal to point or comma");
            });
    return Decimal.POINT;
  }

  double amount(Label ofSpecies, Label ofReaction, Decimal mark) {
    double amount = Numbers.cell(cell(ofSpecies, ofReaction), mark);
    if (!Amounts.isLegal(Math.abs(amount))) {
      throw fault(
          ofSpecies,
          ofReaction,
          "a number"
              + (Double.isNaN(amount)
                  ? " with a decimal " + Parameter.text(mark)
                  : " of a size from 1e-100 to 1e100"));
    }
    return amount;
  }

  boolean isReversible(Label reaction) {
    return flags
        .filter(row -> !cell(row, reaction).isEmpty())
        .map(
            row ->
                Numbers.flag(cell(row, reaction))
                    .orElseThrow(() -> fault(row, reaction, "true or false")))
        .orElse(false);
  }

  private InputException fault(Label ofSpecies, Label ofReaction, String expected) {
    Label row = turned ? ofReaction : ofSpecies;
    Label column = turned ? ofSpecies : ofReaction;
    return new InputException(
        String.format(
            Locale.ROOT,
            "%s, %s (%s), %s (%s): expected %s, got %s",
            file(),
            row.place(),
            Text.quoted(row.text()),
            column.place(),
            Text.quoted(column.text()),
            expected,
            Text.quoted(cell(ofSpecies, ofReaction))));
  }
}
