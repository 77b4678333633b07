package org.vnlab.plugins.readers.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.vnlab.api.Amounts;
import org.vnlab.api.Parameter;
import org.vnlab.api.Text;
import org.vnlab.plugins.readers.draft.FluxDirection;
import org.vnlab.plugins.readers.grid.CellGrid.GridRow;
import org.vnlab.plugins.readers.source.DropList;
import org.vnlab.plugins.readers.source.FaultList;
import org.vnlab.plugins.readers.source.FileOptions;
import org.vnlab.plugins.readers.source.FileOptions.DecimalMark;
import org.vnlab.plugins.readers.source.Notes;
import org.vnlab.plugins.readers.source.Numbers;
import org.vnlab.plugins.readers.tables.LabelledTable.CellVisitor;
import org.vnlab.plugins.readers.tables.LabelledTable.TableLabel;

/** The chosen block of a table, by species and reaction, whichever way the table lies. */
final class TableBlock {
  /**
   * A row with a number for each reaction, or, for consumption, a column with one for each species.
   */
  enum Margin {
    REVERSIBLE,
    LOWER,
    UPPER,
    WAGES,
    OUTPUT,
    CONSUMPTION
  }

  /** In place of the number of a species or reaction; a margin has -2 minus its ordinal. */
  private static final int LEFT_OUT = -1;

  private static final int CORNER = 3;
  private static final int CORNER_WIDTH = 18;

  final LabelledTable table;
  final AxisLabels species;
  final AxisLabels reactions;
  private final FileOptions options;
  private final boolean turned;
  private final int[] speciesAt;
  private final int[] reactionAt;
  private final List<String> outside = new ArrayList<>();

  /** NaN stands for a blank cell. */
  private final Map<Margin, double[]> margins = new EnumMap<>(Margin.class);

  private int withheld;

  /** Chooses the block; the table is {@code turned} if it has its species in columns. */
  TableBlock(LabelledTable table, boolean turned, FileOptions options, DropList drops) {
    this.table = table;
    this.turned = turned;
    this.options = options;
    List<TableLabel> down = undropped(turned ? table.columns() : table.rows(), drops);
    List<TableLabel> across = undropped(turned ? table.rows() : table.columns(), drops);
    speciesAt = new int[(turned ? table.columns() : table.rows()).size()];
    reactionAt = new int[(turned ? table.rows() : table.columns()).size()];
    Arrays.fill(speciesAt, LEFT_OUT);
    Arrays.fill(reactionAt, LEFT_OUT);
    options.wages().ifPresent(name -> setAside(Margin.WAGES, called(down, name), down));
    options.outputRow().ifPresent(name -> setAside(Margin.OUTPUT, called(down, name), down));
    options
        .consumption()
        .ifPresent(name -> setAside(Margin.CONSUMPTION, called(across, name), across));
    setAside(Margin.REVERSIBLE, find(down, Captions.FLAGS), down);
    if (hasBounds(down)) {
      setAside(Margin.LOWER, find(down, Captions.LOWER), down);
      setAside(Margin.UPPER, find(down, Captions.UPPER), down);
    }
    String block =
        options
            .block()
            .orElse(options.outputRow().isEmpty() ? "0" : "" + Accounts.industries(down, across));
    String[] sizes = block.split("\\s*[xX×]\\s*", -1);
    species = chosen(down, speciesAt, sizes[0], "species", !turned);
    reactions = chosen(across, reactionAt, sizes[sizes.length - 1], "reactions", turned);
  }

  private static List<TableLabel> undropped(List<TableLabel> labels, DropList drops) {
    List<TableLabel> kept = new ArrayList<>(labels);
    kept.removeIf(
        label -> drops.take(label.name()) || label.levels().stream().anyMatch(drops::take));
    return kept;
  }

  static Optional<TableLabel> find(List<TableLabel> labels, Pattern wanted) {
    return labels.stream().filter(label -> label.matches(wanted)).findFirst();
  }

  static boolean hasBounds(List<TableLabel> labels) {
    return find(labels, Captions.LOWER).isPresent() && find(labels, Captions.UPPER).isPresent();
  }

  private Optional<TableLabel> called(List<TableLabel> labels, String name) {
    List<TableLabel> found = labels.stream().filter(label -> label.isCalled(name)).toList();
    if (found.size() > 1) {
      throw table
          .grid()
          .fault(
              "%s is at %s and at %s; give the whole label of one, or choose with --cells"
                  .formatted(Text.quoted(name), found.get(0).place(), found.get(1).place()));
    }
    return found.stream().findFirst();
  }

  private void setAside(Margin margin, Optional<TableLabel> label, List<TableLabel> axis) {
    if (label.isPresent()) {
      boolean isColumn = margin == Margin.CONSUMPTION;
      double[] numbers = new double[(isColumn ? speciesAt : reactionAt).length];
      Arrays.fill(numbers, Double.NaN);
      margins.put(margin, numbers);
      (isColumn ? reactionAt : speciesAt)[label.get().index()] = -2 - margin.ordinal();
      axis.remove(label.get());
    }
  }

  private AxisLabels chosen(
      List<TableLabel> labels, int[] numbers, String size, String what, boolean inRows) {
    int wanted = size.equals("0") ? Math.max(1, labels.size()) : Integer.parseInt(size);
    if (labels.size() < wanted) {
      throw table
          .grid()
          .fault(
              "expected at least %s %s, found %s; see to --block, --drop and --cells"
                  .formatted(wanted, what, labels.size()));
    }
    for (int k = 0; k < wanted; k++) {
      numbers[labels.get(k).index()] = k;
    }
    labels.subList(wanted, labels.size()).forEach(label -> outside.add(label.name()));
    return new AxisLabels(table, labels.subList(0, wanted), what, inRows);
  }

  List<AxisLabels> axes() {
    return List.of(species, reactions);
  }

  /** Returns the numbers of a margin, once the block is read. */
  Optional<double[]> margin(Margin margin) {
    return Optional.ofNullable(margins.get(margin));
  }

  /** Visits the block and its margins, by species and reaction. */
  private void forEachCell(CellVisitor visitor) {
    CellVisitor chosen =
        (row, column, line, position) -> {
          int k = speciesAt[turned ? column : row];
          int i = reactionAt[turned ? row : column];
          if (k != LEFT_OUT && i != LEFT_OUT && (k >= 0 || i >= 0)) {
            visitor.visit(k, i, line, position);
          }
        };
    table.cells().accept(chosen);
  }

  /** Returns the decimal mark, if some number shows it. */
  Optional<DecimalMark> evidence() {
    List<DecimalMark> found = new ArrayList<>();
    forEachCell(
        (k, i, line, position) -> {
          if (found.isEmpty()) {
            CellNumbers.evidence(line.cell(position)).ifPresent(found::add);
          }
        });
    return found.stream().findFirst();
  }

  /** Returns the mark for a table that shows none, unless its numbers could mean two things. */
  DecimalMark assumedMark() {
    forEachCell(
        (k, i, line, position) -> {
          String text = line.cell(position);
          if ((text.contains(",") || (table.grid().delimiter() == ';' && text.contains(".")))
              && CellNumbers.isAmbiguous(text)) {
            throw table
                .grid()
                .fault(
                    Text.quoted(text)
                        + " could have a decimal mark or a thousands separator; set decimal, with --decimal point or --decimal comma");
          }
        });
    return DecimalMark.POINT;
  }

  /** Reads the amounts and the margins. */
  void read(DecimalMark mark, FaultList faults) {
    forEachCell(
        (k, i, line, position) -> {
          String wrong = read(k, i, line.cell(position), mark);
          if (!wrong.isEmpty()) {
            faults.add(line.number(), () -> place(k, i, line, position) + ": " + wrong);
          }
        });
  }

  /** Stores a cell, and returns what is wrong with it. */
  private String read(int k, int i, String text, DecimalMark mark) {
    Margin margin = k < 0 || i < 0 ? Margin.values()[-2 - Math.min(k, i)] : null;
    boolean isDirection = margin != null && margin.compareTo(Margin.UPPER) <= 0;
    double number =
        margin == Margin.REVERSIBLE
            ? Numbers.flag(text).map(flag -> flag ? 1.0 : 0.0).orElse(Double.NaN)
            : CellNumbers.value(text, mark);
    // Only a long table hands over a blank cell: its row is there to say that the value is unknown.
    if (!isDirection
        && (text.isEmpty() || (Double.isNaN(number) && CellNumbers.isWithheld(text)))) {
      withheld++;
      return options.missing().isPresent()
          ? ""
          : Text.quoted(text)
              + " is a value that is withheld or unknown; --missing zero reads it as 0";
    }
    if (margin != null) {
      margin(margin).orElseThrow()[Math.max(k, i)] = number;
    } else {
      int word = Double.isNaN(number) && CellNumbers.isWord(text) ? 1 : -1;
      species.lines.get(k).surplusOfWords += word;
      reactions.lines.get(i).surplusOfWords += word;
      if (number != 0 && !Double.isNaN(number)) {
        species.lines.get(k).add(i, number);
        reactions.lines.get(i).add(k, number);
      }
    }
    if (isDirection ? !Double.isNaN(number) : Amounts.isLegal(Math.abs(number))) {
      return "";
    }
    String kind =
        Double.isNaN(number)
            ? "with a decimal " + Parameter.text(mark)
            : "of a size from 1e-100 to 1e100";
    return "expected %s, got %s"
        .formatted(
            margin == Margin.REVERSIBLE ? "true or false" : "a number " + kind, Text.quoted(text));
  }

  private String place(int k, int i, GridRow line, int position) {
    String row = turned ? bracketed(reactions, i) : bracketed(species, k);
    String column = turned ? bracketed(species, k) : bracketed(reactions, i);
    return "%s, %s%s, %s%s"
        .formatted(
            table.name(),
            table.grid().rowName(line.number()),
            row,
            table.grid().columnName(position),
            column);
  }

  private static String bracketed(AxisLabels axis, int index) {
    return index < 0 || axis.levels() == 0
        ? ""
        : " (" + Text.quoted(axis.labels.get(index).joined()) + ")";
  }

  /** Returns a reaction's direction, once the block is read, if the table gives one. */
  Optional<FluxDirection> direction(int i) {
    double[] given =
        Stream.of(Margin.REVERSIBLE, Margin.LOWER, Margin.UPPER)
            .mapToDouble(row -> margin(row).map(numbers -> numbers[i]).orElse(Double.NaN))
            .toArray();
    double lower = Double.isNaN(given[1]) ? (given[0] == 1 ? -1 : 0) : given[1];
    return Arrays.stream(given).allMatch(Double::isNaN)
        ? Optional.empty()
        : Optional.of(FluxDirection.ofBounds(lower, Double.isNaN(given[2]) ? 1 : given[2]));
  }

  /** Says what was taken, with the corner of the block as it was read, and what was not. */
  void addNotes(String role, List<String> notes) {
    StringBuilder note =
        new StringBuilder(
            "%s%s: %s; %s. Its corner:"
                .formatted(role, table.name(), species.summary(), reactions.summary()));
    for (int k = -1; k < Math.min(CORNER, species.size()); k++) {
      List<String> cells = new ArrayList<>(List.of(k < 0 ? "" : species.names().get(k)));
      for (int i = 0; i < Math.min(CORNER, reactions.size()); i++) {
        cells.add(k < 0 ? reactions.names().get(i) : Text.number(species.lines.get(k).at(i)));
      }
      note.append('\n')
          .append(
              String.join(" ", cells.stream().map(TableBlock::fitted).toList()).stripTrailing());
    }
    notes.add(note.toString());
    Notes.add(
        notes, "Rows and columns of " + table.name() + " outside the block, not read", outside);
    if (withheld > 0) {
      notes.add("Withheld cells of " + table.name() + ", read as 0: " + withheld + ".");
    }
  }

  private static String fitted(String cell) {
    return cell.length() > CORNER_WIDTH && !CellNumbers.isAmount(cell)
        ? cell.substring(0, cell.offsetByCodePoints(CORNER_WIDTH, -3)) + "..."
        : cell + " ".repeat(Math.max(0, CORNER_WIDTH - cell.length()));
  }
}
