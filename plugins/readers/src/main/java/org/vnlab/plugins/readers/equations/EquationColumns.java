package org.vnlab.plugins.readers.equations;

import static org.vnlab.plugins.readers.source.Lists.each;
import static org.vnlab.plugins.readers.source.Lists.range;
import static org.vnlab.plugins.readers.source.Lists.where;
import static org.vnlab.plugins.readers.source.Sentences.filled;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.vnlab.plugins.readers.grid.CellGrid;
import org.vnlab.plugins.readers.grid.CellGrid.GridRow;
import org.vnlab.plugins.readers.source.Arrows;
import org.vnlab.plugins.readers.source.Notes;
import org.vnlab.plugins.readers.source.SourceFile;

/** Which column of a table of equations holds what, by its header. One that is absent is -1. */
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

  private static final String NAMES = "description|names?|full name|official ?name|enzyme( name)?";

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
    range(0, grid.width()).forEach(k -> (isDropped(k, file) ? dropped : unread).add(k));
    candidates.retainAll(unread);
    if (candidates.isEmpty()) {
      throw grid.fault("expected a column of equations, such as A -> B; see to --cells and --drop");
    }
    Stream<String> named = Stream.of(OF_REACTION + "(equation|formula)s?", OF_EQUATIONS, ".*");
    equation = take("equations", named.flatMap(this::headed).filter(candidates::contains));
    reactions = where(body, row -> isEquation(row.cell(equation), true));
    int first = caption(0).matches(".*(bound|rev|direction|gene).*|[lu]b") ? -1 : 0;
    Stream<Integer> ids = Stream.concat(IDS.stream().flatMap(this::headed), Stream.of(first));
    id = take("ids", ids.filter(k -> top < 0 || 2 * distinct(k) >= reactions.size()));
    description = take("names", headed(OF_REACTION + "(" + NAMES + ")"));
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
    Stream<String> cells = body.stream().flatMap(row -> row.cells().stream());
    // A header may be repeated further down.
    int repeats = Collections.frequency(cells(column), name);
    return file.options().drop().contains(name)
        && cells.filter(cell -> cell.equals(name) || hasTerm(cell, name)).count() == repeats
        && file.drops().take(name);
  }

  private static boolean hasTerm(String cell, String name) {
    return isEquation(cell, true) && (" " + cell + " ").contains(" " + name + " ");
  }

  /** Returns what {@code drop} knows a column by: its header if that is unique, or its place. */
  String name(int column) {
    String text = header.cell(column);
    boolean isOwn = !text.isEmpty() && Collections.frequency(header.cells(), text) == 1;
    return isOwn ? text : grid.columnName(column);
  }

  /** Returns a header in lower-case words, without its units. */
  static String caption(String cell) {
    String words = cell.toLowerCase(Locale.ROOT).replaceAll("[(\\[].*", "");
    return words.replaceAll("[^\\p{L}\\d]+", " ").strip();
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
      String form = header.cell(column).isEmpty() ? "{} from {}" : "{} from {} ({quoted})";
      roles.add(filled(form, role, grid.columnName(column), header.cell(column)));
    }
    return column;
  }

  /** Returns the cells of a column that are not blank. */
  List<String> cells(int column) {
    return where(each(body, row -> row.cell(column)), cell -> !cell.isEmpty());
  }

  private int distinct(int column) {
    return Set.copyOf(where(each(reactions, row -> row.cell(column)), id -> !id.isEmpty())).size();
  }

  /** Says which columns and lines were read, and which were not. */
  void addNotes(List<String> notes) {
    notes.add(grid.name() + ": " + String.join(", ", roles) + ".");
    List<Integer> others = where(unread, k -> !cells(k).isEmpty());
    Notes.add(notes, "Its other columns, not read", each(others, this::name));
    List<GridRow> above = where(grid.rows(), row -> row.number() < header.number());
    Notes.add(notes, "Its lines taken for titles", each(above, GridRow::firstText));
  }
}
