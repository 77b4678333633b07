package org.vnlab.plugins.readers.equations;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vnlab.api.Text;
import org.vnlab.plugins.readers.grid.CellGrid;
import org.vnlab.plugins.readers.grid.CellGrid.GridRow;
import org.vnlab.plugins.readers.source.Arrows;
import org.vnlab.plugins.readers.source.Notes;
import org.vnlab.plugins.readers.source.SourceFile;

/**
 * Which column of a table of equations holds what, by its header. A column that is absent is -1.
 */
final class EquationColumns {
  static final String OF_REACTION = "((reaction|rxn|react) )?";
  static final String OF_EQUATIONS = "(?i).*(equation|formula).*|reactions?";

  /** From the surest header of ids to the least. COBRA's "Rxn name" is an id. */
  private static final List<String> IDS =
      List.of(
          OF_REACTION + "(ids?|identifier|abbreviations?|abbrev|abbr)",
          "rxns?( name)?|reactions?",
          ".*\\b(id|abbreviation)",
          OF_REACTION + "names?");

  final CellGrid grid;
  final GridRow header;
  final List<GridRow> body;

  /** The rows that have an equation. */
  final List<GridRow> reactions;

  /** The columns that nothing has taken so far. */
  final List<Integer> unread = new ArrayList<>();

  final List<Integer> dropped = new ArrayList<>();
  final int equation;
  final int id;
  final int description;
  final int objective;
  private final List<String> roles = new ArrayList<>();

  EquationColumns(CellGrid grid, SourceFile file) {
    this.grid = grid;
    List<Integer> candidates = new ArrayList<>(grid.equationColumns());
    List<GridRow> rows = grid.rows();
    int top = candidates.isEmpty() ? -1 : headerIndex(rows, candidates.get(0));
    header = top < 0 ? new GridRow(0, 0, 0, List.of(), false) : rows.get(top);
    body = rows.subList(top + 1, rows.size());
    IntStream.range(0, grid.width()).forEach(k -> (isDropped(k, file) ? dropped : unread).add(k));
    candidates.retainAll(unread);
    if (candidates.isEmpty()) {
      throw grid.fault(
          "expected a column of equations, such as 2 A + B -> C; see to --sheet, --cells and --drop");
    }
    Stream<Integer> named =
        Stream.of(OF_REACTION + "(equation|formula)s?", OF_EQUATIONS, ".*")
            .flatMap(words -> candidates.stream().filter(k -> caption(k).matches(words)));
    equation = take("equations", named);
    reactions = body.stream().filter(row -> isEquation(row.cell(equation), true)).toList();
    Stream<Integer> first =
        Stream.of(0)
            .filter(
                k -> equation > 0 && !caption(k).matches(".*(bound|rev|direction|gene).*|[lu]b"));
    id =
        take(
            "ids",
            Stream.concat(IDS.stream().flatMap(this::headed), first)
                .filter(k -> top < 0 || mostlyDiffer(k)));
    description =
        take(
            "names",
            headed(OF_REACTION + "(description|names?|full name|official ?name)|enzyme( name)?"));
    objective = take("the objective", headed("obj(ective)?( coef\\w*| function)?|c"));
  }

  /** The header is the first row above the equations that names them; or else the fullest. */
  private static int headerIndex(List<GridRow> rows, int column) {
    int best = -1;
    for (int k = 0; k < rows.size() && !isEquation(rows.get(k).cell(column), best >= 0); k++) {
      GridRow row = rows.get(k);
      if (row.cell(column).matches(OF_EQUATIONS) && row.filledFrom(0) > 1) {
        return k;
      }
      if (row.cell(column).matches(".*\\p{L}.*")
          && (best < 0 || row.filledFrom(0) > rows.get(best).filledFrom(0))) {
        best = k;
      }
    }
    return best;
  }

  private static boolean isEquation(String cell, boolean afterHeader) {
    return Arrows.isIn(cell) || (afterHeader && cell.contains(" = "));
  }

  /** A name to drop means a column only if no species or reaction has it. */
  private boolean isDropped(int column, SourceFile file) {
    String name = name(column);
    return file.options().drop().contains(name)
        && body.stream()
            .filter(row -> !row.cell(column).equals(name))
            .flatMap(row -> row.cells().stream())
            .noneMatch(
                cell ->
                    cell.equals(name)
                        || (isEquation(cell, true)
                            && (" " + cell + " ").contains(" " + name + " ")))
        && file.drops().take(name);
  }

  /**
   * Returns what {@code drop} knows a column by: its header, or if that is not its own, its place.
   */
  String name(int column) {
    String text = header.cell(column);
    return text.isEmpty() || Collections.frequency(header.cells(), text) > 1
        ? grid.columnName(column)
        : text;
  }

  /** Returns a header in lower-case words, without its units. */
  static String caption(String cell) {
    return cell.toLowerCase(Locale.ROOT)
        .replaceAll("[(\\[].*", "")
        .replaceAll("[^\\p{L}\\d]+", " ")
        .strip();
  }

  String caption(int column) {
    return caption(header.cell(column));
  }

  /** Returns the unread columns with such a caption. */
  Stream<Integer> headed(String words) {
    return unread.stream().filter(k -> caption(k).matches(words));
  }

  /** Gives a role to the first of these columns that is still unread, and returns it. */
  int take(String role, Stream<Integer> candidates) {
    int column = candidates.filter(unread::contains).findFirst().orElse(-1);
    if (unread.remove(Integer.valueOf(column))) {
      String text = header.cell(column);
      roles.add(
          role
              + " from "
              + grid.columnName(column)
              + (text.isEmpty() ? "" : " (" + Text.quoted(text) + ")"));
    }
    return column;
  }

  /** Returns the cells of a column that are not blank. */
  List<String> cells(int column) {
    return body.stream().map(row -> row.cell(column)).filter(cell -> !cell.isEmpty()).toList();
  }

  /** Returns whether more than half of a column's cells that are not blank are of this kind. */
  boolean mostly(int column, Predicate<String> kind) {
    List<String> cells = cells(column);
    return 2 * cells.stream().filter(kind).count() > cells.size();
  }

  private boolean mostlyDiffer(int column) {
    long ids =
        reactions.stream()
            .map(row -> row.cell(column))
            .filter(cell -> !cell.isEmpty())
            .distinct()
            .count();
    return 2 * ids >= reactions.size();
  }

  /** Says which columns and lines were read, and which were not. */
  void addNotes(List<String> notes) {
    notes.add(grid.name() + ": " + String.join(", ", roles) + ".");
    Notes.add(
        notes,
        "Its other columns, not read",
        unread.stream().filter(k -> !cells(k).isEmpty()).map(this::name).toList());
    Stream<GridRow> above = grid.rows().stream().takeWhile(row -> row.number() < header.number());
    Notes.add(notes, "Its lines taken for titles", above.map(GridRow::firstText).toList());
  }
}
