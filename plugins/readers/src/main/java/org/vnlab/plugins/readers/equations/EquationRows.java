package org.vnlab.plugins.readers.equations;

import static org.vnlab.plugins.readers.source.Lists.mostly;
import static org.vnlab.plugins.readers.source.Lists.range;
import static org.vnlab.plugins.readers.source.Lists.where;
import static org.vnlab.plugins.readers.source.Sentences.filled;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.vnlab.api.InputException;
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
  private final Map<String, List<String>> noted = new LinkedHashMap<>();
  private final Set<String> compartments = new HashSet<>();
  private boolean namesHaveCompartments;
  private int count;

  EquationRows(SourceFile file) {
    this.file = file;
    draft = new NetworkDraft(file.name());
    equations = new EquationSet(draft);
    parser = new EquationParser(true, file.options().decimal().orElse(null) == DecimalMark.COMMA);
  }

  void read(CellGrid grid) {
    EquationColumns columns = new EquationColumns(grid, file);
    DirectionColumns directions = new DirectionColumns(columns);
    new SecondEquations(columns, parser).refuse();
    columns.addNotes(draft.notes());
    int compartment = columns.headed("compartments?|locali[sz]ation|location").findAny().orElse(-1);
    Predicate<GridRow> isComment = comments(columns.header, columns.reactions);
    for (GridRow row : columns.body) {
      String text = row.cell(columns.equation);
      boolean isHeader = !text.isEmpty() && text.equals(columns.header.cell(columns.equation));
      if (isHeader && directions.differsFrom(row)) {
        CellRange all = grid.range();
        CellRange above = new CellRange(all.top(), all.left(), row.position() - 1, all.right());
        CellRange below = new CellRange(row.position(), all.left(), all.bottom(), all.right());
        String form =
            "a table with other columns starts at {}; read each by its own header, with {--cells}";
        throw grid.fault(form, grid.rowName(row.number()), List.of(above, below));
      }
      if (isHeader || text.matches(":?-{3,}:?") || file.drops().take(row.cell(columns.id))) {
        continue;
      }
      if (isComment.test(row) || isNoReaction(columns, row)) {
        note("Rows without an equation or commented out, left out", row.firstText());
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
    boolean isNumbered = mostly(rows, hasNumber);
    Predicate<GridRow> isCounted = row -> isNumbered && hasNumber.test(row);
    boolean isRaven = header.cell(0).equals("#");
    return row -> row.cell(0).matches(isRaven && !isCounted.test(row) ? ".+" : "#(\\D.*)?");
  }

  /** Headings and references stand among the reactions. */
  private static boolean isNoReaction(EquationColumns columns, GridRow row) {
    String text = row.cell(columns.equation);
    if (row.filledFrom(0) == 1) {
      boolean hasSigns = text.matches(".*[+<>=].*") || Arrows.isIn(text);
      return text.isEmpty() || (columns.header.filledFrom(0) > 1 && !hasSigns);
    }
    return text.isEmpty()
        && columns.dropped.containsAll(where(range(0, row.width()), k -> Arrows.isIn(row.cell(k))));
  }

  private void add(EquationColumns columns, DirectionColumns directions, GridRow row) {
    count++;
    int width = columns.header.length();
    char delimiter = columns.grid.delimiter();
    boolean isUneven = delimiter == ',' && row.width() != columns.body.get(0).width();
    if (width > 0 ? row.width() > width : isUneven) {
      String form =
          "the row has other columns than the first; a cell with {quoted} needs quotes, and --cells reads a part of the file";
      throw new InputException(filled(form, delimiter));
    }
    String text = row.cell(columns.equation);
    WrittenEquation equation = parser.parse(columns.grid.place(row), text);
    if (equation.terms().isEmpty()) {
      throw new InputException(filled("expected an equation in one cell, got {quoted}", text));
    }
    String id = row.cell(columns.id).isEmpty() ? "R" + count : row.cell(columns.id);
    String meaning = text + directions.cells(row);
    String earlier = meaningOf.putIfAbsent(id, meaning);
    if (meaning.equals(earlier)) {
      note("Declared more than once alike, and read once", id);
      return;
    }
    if (earlier != null) {
      id += " (" + columns.grid.rowName(row.number()) + ")";
      note("Reactions that share an id with another, renamed", id);
    }
    double[] bounds = directions.bounds(row, equation.direction());
    FluxDirection direction = FluxDirection.ofBounds(bounds[0], bounds[1]);
    DraftReaction reaction = draft.reaction(equation.place(), id, direction);
    double objective = Numbers.plain(row.cell(columns.objective).replace(',', '.'));
    reaction.describe(row.cell(columns.description), Math.abs(objective) > 0);
    equations.add(equation, reaction);
    if (directions.hasBounds(row)) {
      reaction.bounds(bounds[0], bounds[1]);
    }
    if (equation.direction() == FluxDirection.BACKWARD && direction == FluxDirection.FORWARD) {
      throw new InputException("the arrow points backwards, but the other columns say forwards");
    }
    boolean isEquals = equation.arrow().equals("=");
    if (isEquals && String.join("", directions.cells(row)).isEmpty()) {
      note("Equations with = and no direction, read as reversible", id);
    } else if (!isEquals
        && direction != equation.direction()
        && direction != FluxDirection.BLOCKED) {
      note("Reactions whose bounds or reversibility outrank their arrow", id);
    }
    namesHaveCompartments |= text.matches(".*(]|_[a-z]\\d?\\b).*");
  }

  private void note(String what, String name) {
    noted.computeIfAbsent(what, key -> new ArrayList<>()).add(name);
  }

  void addNotes() {
    List<String> notes = draft.notes();
    noted.forEach((what, names) -> Notes.add(notes, what, names));
    compartments.remove("");
    if (compartments.size() > 1 && !namesHaveCompartments) {
      notes.add(
          "Warning: the column of compartments is not read, so a name is one species everywhere; write a[c], or [c] : before an equation.");
    }
  }
}
