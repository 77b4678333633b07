package org.vnlab.plugins.readers.tables;

import static org.vnlab.plugins.readers.source.Lists.each;
import static org.vnlab.plugins.readers.source.Lists.range;
import static org.vnlab.plugins.readers.source.Lists.where;
import static org.vnlab.plugins.readers.source.Sentences.filled;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.vnlab.api.Amounts;
import org.vnlab.api.Parameter;
import org.vnlab.api.Text;
import org.vnlab.plugins.readers.draft.FluxDirection;
import org.vnlab.plugins.readers.grid.CellGrid;
import org.vnlab.plugins.readers.source.CellRange;
import org.vnlab.plugins.readers.source.DropList;
import org.vnlab.plugins.readers.source.FaultList;
import org.vnlab.plugins.readers.source.FileOptions;
import org.vnlab.plugins.readers.source.FileOptions.DecimalMark;
import org.vnlab.plugins.readers.source.Notes;
import org.vnlab.plugins.readers.source.Numbers;
import org.vnlab.plugins.readers.tables.LabelledTable.CellVisitor;

/** The chosen block of a table, by species and reaction, whichever way the table lies. */
final class TableBlock {
  private static final int CORNER = 3;
  private static final int CORNER_WIDTH = 18;

  final LabelledTable table;
  final AxisLabels species;
  final AxisLabels reactions;

  // The margins, which are read beside the block. One that the table lacks has no label.
  final TableLine wages;
  final TableLine output;
  final TableLine consumption;
  final TableLine lower;
  private final TableLine upper;
  private final TableLine flags;
  final List<TableLine> margins = new ArrayList<>();

  private final FileOptions options;
  private final List<String> outside = new ArrayList<>();
  private int withheld;

  /** Chooses the block; the table is {@code turned} if it has its species in columns. */
  TableBlock(LabelledTable table, boolean turned, FileOptions options, DropList drops) {
    this.table = table;
    this.options = options;
    List<TableLine> down = new ArrayList<>(turned ? table.columns() : table.rows());
    List<TableLine> across = new ArrayList<>(turned ? table.rows() : table.columns());
    for (List<TableLine> lines : List.of(down, across)) {
      lines.removeIf(line -> drops.take(line.name()) || line.levels.stream().anyMatch(drops::take));
    }
    int symmetric = Accounts.industries(down, across);
    wages = margin(down, line -> options.wages().filter(line::isCalled).isPresent());
    output = margin(down, line -> options.outputRow().filter(line::isCalled).isPresent());
    consumption = margin(across, line -> options.consumption().filter(line::isCalled).isPresent());
    flags = margin(down, line -> line.matches(Captions.FLAGS));
    boolean hasBounds = hasBounds(down);
    lower = margin(down, line -> hasBounds && line.matches(Captions.LOWER));
    upper = margin(down, line -> hasBounds && line.matches(Captions.UPPER));
    symmetric = Math.max(symmetric, Accounts.industries(down, across));
    String block = options.block().orElse(options.outputRow().isEmpty() ? "0" : "" + symmetric);
    String[] sizes = block.split("\\s*[xX×]\\s*", -1);
    species = chosen(down, sizes[0], "species", !turned);
    reactions = chosen(across, sizes[sizes.length - 1], "reactions", turned);
  }

  static boolean hasBounds(List<TableLine> lines) {
    return lines.stream().anyMatch(line -> line.matches(Captions.LOWER))
        && lines.stream().anyMatch(line -> line.matches(Captions.UPPER));
  }

  private TableLine margin(List<TableLine> lines, Predicate<TableLine> wanted) {
    List<TableLine> found = where(lines, wanted);
    if (found.size() > 1) {
      TableLine second = found.get(1);
      CellGrid grid = table.grid();
      CellRange before = grid.range(grid.range().top(), 0, second.position - 1, grid.width() - 1);
      boolean isStacked = found.get(0).isCalled(second.name()) && table.rows().contains(second);
      String advice = isStacked ? filled("{--cells}", before) : filled("{--drop}", second.name());
      String form = "{quoted}, at {}, has the same role as {}; keep the first with {}";
      throw table.fault(form, second.name(), second.place, found.get(0).place, advice);
    }
    lines.removeAll(found);
    margins.addAll(found);
    return found.isEmpty() ? new TableLine(List.of(), "", "", 0, 0) : found.get(0);
  }

  private AxisLabels chosen(List<TableLine> lines, String size, String what, boolean inRows) {
    int wanted = size.equals("0") ? Math.max(1, lines.size()) : Integer.parseInt(size);
    if (lines.size() < wanted) {
      String form = "expected at least {} {}, found {}; see to --block, --drop and --cells";
      throw table.fault(form, wanted, what, lines.size());
    }
    range(0, wanted).forEach(k -> lines.get(k).index = k);
    outside.addAll(each(lines.subList(wanted, lines.size()), TableLine::name));
    return new AxisLabels(table, lines.subList(0, wanted), what, inRows);
  }

  List<AxisLabels> axes() {
    return List.of(species, reactions);
  }

  AxisLabels axis(boolean inRows) {
    return species.inRows == inRows ? species : reactions;
  }

  /** Visits the block and its margins. */
  private void forEachCell(CellVisitor visitor) {
    CellVisitor chosen =
        (row, column, line, position) -> {
          TableLine other = row.index >= 0 ? column : row;
          if (other.index >= 0
              || (Math.max(row.index, column.index) >= 0 && margins.contains(other))) {
            visitor.visit(row, column, line, position);
          }
        };
    table.cells().accept(chosen);
  }

  private Optional<String> firstCell(Predicate<String> wanted) {
    List<String> found = new ArrayList<>();
    forEachCell(
        (row, column, line, position) -> {
          if (found.isEmpty() && wanted.test(line.cell(position))) {
            found.add(line.cell(position));
          }
        });
    return found.stream().findFirst();
  }

  /** Returns the decimal mark, if some number shows it. */
  Optional<DecimalMark> evidence() {
    return firstCell(cell -> CellNumbers.evidence(cell).isPresent()).flatMap(CellNumbers::evidence);
  }

  /** Returns the mark for a table that shows none, unless its numbers could mean two things. */
  DecimalMark assumedMark() {
    String mark = table.grid().delimiter() == ';' ? "." : ",";
    Optional<String> unclear =
        firstCell(
            cell -> (cell.contains(",") || cell.contains(mark)) && CellNumbers.isAmbiguous(cell));
    if (unclear.isPresent()) {
      String form =
          "{quoted} could have a decimal mark or a thousands separator; set decimal, with --decimal point or --decimal comma";
      throw table.fault(form, unclear.get());
    }
    return DecimalMark.POINT;
  }

  /** Reads the amounts and the margins. */
  void read(DecimalMark mark, FaultList faults) {
    forEachCell(
        (row, column, line, position) -> {
          String wrong = read(row, column, line.cell(position), mark);
          if (!wrong.isEmpty()) {
            String down = table.grid().rowName(line.number()) + bracketed(row);
            String across = table.grid().columnName(position) + bracketed(column);
            faults.add(
                line.number(), () -> table.name() + ", " + down + ", " + across + ": " + wrong);
          }
        });
  }

  private static String bracketed(TableLine line) {
    return line.joined.isEmpty() ? "" : " (" + Text.quoted(line.joined) + ")";
  }

  /** Stores a cell in its row and its column, or in its margin, and returns what is wrong. */
  private String read(TableLine row, TableLine column, String text, DecimalMark mark) {
    TableLine own = column.index < 0 ? column : row;
    TableLine across = column.index < 0 ? row : column;
    if (own.equals(flags)) {
      own.add(across.index, Numbers.flag(text).orElse(false) ? 1 : 0);
      return Numbers.flag(text).isPresent()
          ? ""
          : filled("expected true or false, got {quoted}", text);
    }
    double number = CellNumbers.value(text, mark);
    boolean isBound = own.equals(lower) || own.equals(upper);
    // Only a long table has blank cells: such a row is there to say that the value is unknown.
    if (text.isEmpty() || (Double.isNaN(number) && !isBound && CellNumbers.isWithheld(text))) {
      withheld++;
      String form = "{quoted} is a value that is withheld or unknown; --missing zero reads it as 0";
      return options.missing().isPresent() ? "" : filled(form, text);
    }
    int word = Double.isNaN(number) && CellNumbers.isWord(text) ? 1 : -1;
    own.surplusOfWords += word;
    across.surplusOfWords += word;
    if (Double.isNaN(number)) {
      return filled(
          "expected a number with a decimal {}, got {quoted}", Parameter.text(mark), text);
    }
    if (number != 0 || isBound) {
      own.add(across.index, number);
    }
    if (number != 0 && own.index >= 0) {
      across.add(own.index, number);
    }
    boolean isLegal = isBound || Amounts.isLegal(Math.abs(number));
    return isLegal ? "" : filled("expected {}, got {quoted}", Numbers.LEGAL_SIZE, text);
  }

  /** Adds the directions that the table gives, once it is read, by each reaction's place. */
  void addDirections(Map<Integer, FluxDirection> directions, List<Integer> places) {
    double[] flagged = flags.spread(reactions.size, Double.NaN);
    double[] least = lower.spread(reactions.size, Double.NaN);
    double[] most = upper.spread(reactions.size, Double.NaN);
    for (int i = 0; i < reactions.size; i++) {
      double from = Double.isNaN(least[i]) ? -flagged[i] : least[i];
      FluxDirection direction = FluxDirection.ofBounds(from, Double.isNaN(most[i]) ? 1 : most[i]);
      boolean isGiven = !Double.isNaN(from) || !Double.isNaN(most[i]);
      if (isGiven && directions.computeIfAbsent(places.get(i), k -> direction) != direction) {
        List<TableLine> rows = where(List.of(flags, lower, upper), margins::contains);
        String form =
            "the two tables give {quoted} different directions; make them agree, or leave them out with {--drop}";
        throw table.fault(form, reactions.names.get(i), each(rows, TableLine::name));
      }
    }
  }

  /** Says what was taken, with the corner of the block as it was read, and what was not. */
  void addNotes(String role, List<String> notes) {
    List<Integer> shown = range(0, Math.min(CORNER, reactions.size));
    String note =
        filled("{}{}: {}; {}.", role, table.name(), species.summary(), reactions.summary());
    List<String> lines =
        new ArrayList<>(List.of(note, line("", each(shown, reactions.names::get))));
    for (int k = 0; k < Math.min(CORNER, species.size); k++) {
      double[] amounts = species.lines.get(k).spread(reactions.size, 0);
      lines.add(line(species.names.get(k), each(shown, i -> Text.number(amounts[i]))));
    }
    notes.add(String.join("\n", lines));
    Notes.add(notes, "Its rows and columns outside the block, not read", outside);
    Notes.add(notes, "Read beside the block", each(margins, TableLine::name));
    if (withheld > 0) {
      notes.add("Withheld cells of " + table.name() + ", read as 0: " + withheld + ".");
    }
  }

  private static String line(String label, List<String> cells) {
    return (fitted(label) + String.join("", each(cells, TableBlock::fitted))).stripTrailing();
  }

  private static String fitted(String cell) {
    boolean isCut = cell.length() > CORNER_WIDTH && !CellNumbers.isAmount(cell);
    String shown =
        isCut ? cell.substring(0, cell.offsetByCodePoints(CORNER_WIDTH, -3)) + "..." : cell;
    return shown + " ".repeat(Math.max(1, CORNER_WIDTH + 1 - shown.length()));
  }
}
