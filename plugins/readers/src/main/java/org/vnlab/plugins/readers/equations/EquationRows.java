package org.vnlab.plugins.readers.equations;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.vnlab.api.InputException;
import org.vnlab.api.Text;
import org.vnlab.plugins.readers.draft.DraftReaction;
import org.vnlab.plugins.readers.draft.FluxDirection;
import org.vnlab.plugins.readers.draft.NetworkDraft;
import org.vnlab.plugins.readers.grid.CellGrid;
import org.vnlab.plugins.readers.grid.CellGrid.GridRow;
import org.vnlab.plugins.readers.source.Arrows;
import org.vnlab.plugins.readers.source.CellRange;
import org.vnlab.plugins.readers.source.FileOptions.DecimalMark;
import org.vnlab.plugins.readers.source.Notes;
import org.vnlab.plugins.readers.source.Numbers;
import org.vnlab.plugins.readers.source.SourceFile;

/** Makes reactions of the rows of one or more tables of equations. */
final class EquationRows {
  final NetworkDraft draft;
  final EquationSet equations;
  private final SourceFile file;
  private final EquationParser parser;
  private final Map<String, String> meaningOf = new HashMap<>();
  private final List<String> skipped = new ArrayList<>();
  private final List<String> repeated = new ArrayList<>();
  private final List<String> renamed = new ArrayList<>();
  private final List<String> overruled = new ArrayList<>();
  private final List<String> undirected = new ArrayList<>();
  private final Set<String> compartments = new HashSet<>();
  private boolean namesHaveCompartments;
  private int count;

  EquationRows(SourceFile file) {
    this.file = file;
    draft = new NetworkDraft(file.name());
    equations = new EquationSet(draft);
    parser =
        new EquationParser(true, file.options().decimal().equals(Optional.of(DecimalMark.COMMA)));
  }

  void read(CellGrid grid) {
    EquationColumns columns = new EquationColumns(grid, file);
    DirectionColumns directions = new DirectionColumns(columns);
    new SecondEquations(columns, parser).refuse();
    columns.addNotes(draft.notes());
    int compartment =
        columns.headed("compartments?|locali[sz]ation|location").findFirst().orElse(-1);
    Predicate<GridRow> isComment = comments(columns.header, columns.reactions);
    for (GridRow row : columns.body) {
      String text = row.cell(columns.equation);
      boolean isHeader = !text.isEmpty() && text.equals(columns.header.cell(columns.equation));
      if (isHeader && directions.differsFrom(row)) {
        CellRange all = grid.range();
        throw grid.fault(
            "a table with other columns starts at %s; read each by its own header, with --cells %s --cells %s"
                .formatted(
                    grid.rowName(row.number()),
                    new CellRange(all.top(), all.left(), row.position() - 1, all.right()),
                    new CellRange(row.position(), all.left(), all.bottom(), all.right())));
      }
      if (isHeader || text.matches(":?-{3,}:?") || file.drops().take(row.cell(columns.id))) {
        continue;
      }
      if (isComment.test(row) || isNoReaction(columns, row)) {
        skipped.add(row.firstText());
        continue;
      }
      try {
        add(columns, directions, row);
      } catch (InputException cause) {
        draft.faults().add(grid.place(row), String.valueOf(cause.getMessage()));
      }
      compartments.add(row.cell(compartment));
    }
    directions.refuseDisagreeing();
  }

  /**
   * Tells the rows that are commented out. RAVEN heads its first column #, and skips a row with any
   * text there. Other tables number their rows under that header.
   */
  static Predicate<GridRow> comments(GridRow header, List<GridRow> rows) {
    Predicate<GridRow> hasNumber = row -> row.cell(0).matches("\\S*\\d\\S*");
    boolean isNumbered = 2 * rows.stream().filter(hasNumber).count() > rows.size();
    return row ->
        row.cell(0).matches("#(\\D.*)?")
            || (header.cell(0).equals("#")
                && !row.cell(0).isEmpty()
                && !(isNumbered && hasNumber.test(row)));
  }

  /** Headings and references stand among the reactions. */
  private static boolean isNoReaction(EquationColumns columns, GridRow row) {
    String text = row.cell(columns.equation);
    if (text.isEmpty()) {
      return row.filledFrom(0) == 1
          || IntStream.range(0, row.width())
              .filter(k -> !columns.dropped.contains(k))
              .mapToObj(row::cell)
              .noneMatch(Arrows::isIn);
    }
    return row.filledFrom(0) == 1
        && columns.header.filledFrom(0) > 1
        && !text.matches(".*[+<>=].*")
        && !Arrows.isIn(text);
  }

  private void add(EquationColumns columns, DirectionColumns directions, GridRow row) {
    count++;
    int width = columns.header.length();
    char delimiter = columns.grid.delimiter();
    if (width > 0
        ? row.width() > width
        : delimiter == ',' && row.width() != columns.body.get(0).width()) {
      throw new InputException(
          "the row has other columns than the first; a cell with %s needs quotes, and --cells reads a part of the file"
              .formatted(Text.quoted("" + delimiter)));
    }
    WrittenEquation equation = parser.parse(columns.grid.place(row), row.cell(columns.equation));
    if (equation.terms().isEmpty()) {
      throw new InputException(
          "expected an equation with its species in one cell, got "
              + Text.quoted(row.cell(columns.equation)));
    }
    String id = row.cell(columns.id).isEmpty() ? "R" + count : row.cell(columns.id);
    String meaning = row.cell(columns.equation) + directions.cells(row);
    String earlier = meaningOf.putIfAbsent(id, meaning);
    if (meaning.equals(earlier)) {
      repeated.add(id);
      return;
    }
    if (earlier != null) {
      id += " (" + columns.grid.rowName(row.number()) + ")";
      renamed.add(id);
    }
    double[] bounds = directions.bounds(row, equation.direction());
    FluxDirection direction = FluxDirection.ofBounds(bounds[0], bounds[1]);
    DraftReaction reaction = draft.reaction(equation.place(), id, direction);
    reaction.describe(
        row.cell(columns.description),
        Math.abs(Numbers.plain(row.cell(columns.objective).replace(',', '.'))) > 0);
    equations.add(equation, reaction);
    if (directions.hasBounds(row)) {
      reaction.bounds(bounds[0], bounds[1]);
    }
    if (equation.direction() == FluxDirection.BACKWARD && direction == FluxDirection.FORWARD) {
      throw new InputException(
          "the arrow points backwards, but the other columns allow only a forward flux");
    }
    if (equation.arrow().equals("=")) {
      undirected.addAll(String.join("", directions.cells(row)).isEmpty() ? List.of(id) : List.of());
    } else if (direction != equation.direction() && direction != FluxDirection.BLOCKED) {
      overruled.add(id);
    }

    namesHaveCompartments |= row.cell(columns.equation).matches(".*(]|_[a-z]\\d?\\b).*");
  }

  void addNotes() {
    List<String> notes = draft.notes();
    Notes.add(notes, "Rows without an equation or commented out, left out", skipped);
    Notes.add(notes, "Declared more than once alike, and read once", repeated);
    Notes.add(notes, "Reactions that share an id with another, renamed", renamed);
    Notes.add(notes, "Reactions whose bounds or reversibility outrank their arrow", overruled);
    Notes.add(notes, "Equations with = and no direction, read as reversible", undirected);
    compartments.remove("");
    if (compartments.size() > 1 && !namesHaveCompartments) {
      notes.add(
          "Warning: the column of compartments is not read, so a name is one species everywhere; write a[c], or [c] : before an equation.");
    }
  }
}
