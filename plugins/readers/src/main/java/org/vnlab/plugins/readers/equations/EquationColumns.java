package org.vnlab.plugins.readers.equations;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.vnlab.api.InputException;
import org.vnlab.api.Text;
import org.vnlab.plugins.readers.grid.CellGrid;
import org.vnlab.plugins.readers.grid.CellGrid.GridRow;
import org.vnlab.plugins.readers.source.Arrows;
import org.vnlab.plugins.readers.source.Notes;
import org.vnlab.plugins.readers.source.Numbers;

/**
 * Which column of a table of equations holds what, by its header. A column that is absent is -1.
 */
final class EquationColumns {
  private static final String OF_REACTION = "((reaction|rxn|react) )?";
  private static final String OF_FLUX = "((flux|default|reaction|rxn) )?";

  private static final String LOWER =
      OF_FLUX
          + "(lbs?|lower( flux)?( ?(bound|limit)s?)?|l(ow?)? ?b(ou)?nd|v ?min|min(imum)?( flux| bound)?|flux min)";
  private static final String UPPER =
      OF_FLUX
          + "(ubs?|upper( flux)?( ?(bound|limit)s?)?|u(pp?)? ?b(ou)?nd|max(imum)?( flux| bound)?|flux max)";

  /** What models write for no lower bound. */
  private static final String UNBOUNDED = "(?i)[-−](1,?000+(\\.0*)?|9{4,}|1e\\+?\\d+|inf\\w*)";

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
  final int equation;
  final int id;
  final int description;
  final int lower;
  final int upper;
  final int direction;
  final int objective;
  final int compartment;

  EquationColumns(CellGrid grid) {
    this.grid = grid;
    List<Integer> candidates = grid.equationColumns();
    if (candidates.isEmpty()) {
      throw new InputException(
          grid.name() + ": expected a column of equations, such as 2 A + B -> C");
    }
    List<GridRow> rows = grid.rows();
    int top = headerIndex(rows, candidates.get(0));
    header = top < 0 ? new GridRow(0, 0, 0, List.of(), false) : rows.get(top);
    body = rows.subList(top + 1, rows.size());
    equation =
        candidates.stream()
            .filter(k -> caption(k).matches(OF_REACTION + "(equation|formula)s?"))
            .findFirst()
            .or(
                () ->
                    candidates.stream()
                        .filter(k -> caption(k).matches(".*(equation|formula).*|reactions?"))
                        .findFirst())
            .orElseGet(() -> onlyCandidate(candidates));
    id = top < 0 ? (equation > 0 ? 0 : -1) : idColumn();
    description =
        column(OF_REACTION + "(description|names?|full name|official ?name)|enzyme( name)?");
    lower = onlyColumn(LOWER);
    // Without a Vmin, Vmax is a kinetic constant.
    upper = onlyColumn(lower < 0 ? UPPER : UPPER + "|v ?max");
    direction = directionColumn();
    objective = column("obj(ective)?( coef\\w*| function)?|c");
    compartment = column("compartments?|locali[sz]ation|location");
    checkUnread(top < 0);
  }

  /** The header is the fullest row above the first equation that has a word over the equations. */
  private static int headerIndex(List<GridRow> rows, int column) {
    int best = -1;
    for (int k = 0; k < rows.size() && !isEquation(rows.get(k).cell(column), best >= 0); k++) {
      GridRow row = rows.get(k);
      boolean isNamed =
          row.cell(column).matches("(?i).*(equation|formula).*|reactions?")
              && (row.filledFrom(0) > 1 || best < 0);
      boolean bestIsNamed =
          best >= 0
              && rows.get(best).filledFrom(0) > 1
              && rows.get(best).cell(column).matches("(?i).*(equation|formula).*|reactions?");
      if (row.cell(column).matches(".*\\p{L}.*")
          && !bestIsNamed
          && (best < 0 || isNamed || row.filledFrom(0) > rows.get(best).filledFrom(0))) {
        best = k;
      }
    }
    return best;
  }

  private static boolean isEquation(String cell, boolean afterHeader) {
    return Arrows.isIn(cell) || (afterHeader && cell.contains(" = "));
  }

  /** Returns a header in lower-case words, without its units. */
  String caption(int column) {
    return header
        .cell(column)
        .toLowerCase(Locale.ROOT)
        .replaceAll("[(\\[].*", "")
        .replaceAll("[^\\p{L}\\d]+", " ")
        .strip();
  }

  private int column(String pattern) {
    return IntStream.range(0, header.width())
        .filter(k -> k != equation && k != id && caption(k).matches(pattern))
        .findFirst()
        .orElse(-1);
  }

  /** Models are published with a pair of bounds for each condition. */
  private int onlyColumn(String pattern) {
    List<String> headers =
        IntStream.range(0, header.width())
            .filter(k -> caption(k).matches(pattern))
            .mapToObj(header::cell)
            .toList();
    if (headers.size() > 1) {
      throw new InputException(
          grid.name()
              + ": several columns hold the same bound: "
              + Notes.counted(headers)
              + "; keep one");
    }
    return column(pattern);
  }

  private int onlyCandidate(List<Integer> candidates) {
    if (candidates.size() > 1) {
      throw new InputException(
          grid.name()
              + ": several columns hold equations; give the one to read the header equation");
    }
    return candidates.get(0);
  }

  private int directionColumn() {
    int named = column(OF_REACTION + "(is ?)?((ir)?reversib(le|ility)|(ir)?rev|direction(ality)?)");
    return named >= 0
        ? named
        : IntStream.range(0, header.width())
            .filter(k -> 2 * count(k, "(?i)(ir)?reversible") > body.size())
            .findFirst()
            .orElse(-1);
  }

  private long count(int column, String pattern) {
    return body.stream()
        .map(row -> row.cell(column))
        .filter(Pattern.compile(pattern).asMatchPredicate())
        .count();
  }

  private int idColumn() {
    List<GridRow> reactions =
        body.stream().filter(row -> isEquation(row.cell(equation), true)).toList();
    for (String pattern : IDS) {
      for (int k = 0; k < header.width(); k++) {
        if (k != equation && caption(k).matches(pattern) && mostlyDiffer(reactions, k)) {
          return k;
        }
      }
    }
    boolean isOther = caption(0).matches(".*(bound|rev|direction|gene).*|[lu]b");
    return equation > 0 && !isOther && mostlyDiffer(reactions, 0) ? 0 : -1;
  }

  private static boolean mostlyDiffer(List<GridRow> rows, int column) {
    return 2
            * rows.stream()
                .map(row -> row.cell(column))
                .filter(cell -> !cell.isEmpty())
                .distinct()
                .count()
        >= rows.size();
  }

  /** Refuses a column that may set directions and would go unread. */
  private void checkUnread(boolean hasNoHeader) {
    int width = body.stream().mapToInt(GridRow::width).max().orElse(0);
    for (int k = 0; k < width; k++) {
      int column = k;
      if (List.of(equation, id, lower, upper, direction).contains(k)) {
        continue;
      }
      boolean isNumeric =
          body.stream()
                      .map(row -> row.cell(column))
                      .filter(cell -> !cell.isEmpty())
                      .filter(
                          cell ->
                              !Double.isNaN(Numbers.plain(cell))
                                  || Numbers.flag(cell).isPresent()
                                  || cell.matches("(?i)(ir)?rev\\w*"))
                      .count()
                  * 2
              > body.size();
      boolean isWanted =
          (caption(k).matches(".*\\b(bounds?|lb|ub)\\b.*") && (lower < 0 || upper < 0))
              || (caption(k).contains("reversib") && isNumeric && direction < 0 && lower < 0);
      // Whatever its header, in whatever language, a column of 0 and -1000 holds lower bounds.
      long unbounded = lower < 0 && isNumeric ? count(k, UNBOUNDED) : 0;
      boolean hasBounds = unbounded > 0 && 2 * (unbounded + count(k, "0([.,]0*)?")) > body.size();
      if ((hasNoHeader && isNumeric) || isWanted || hasBounds) {
        throw new InputException(
            grid.name()
                + ": column "
                + (k + 1)
                + (hasNoHeader ? "" : ", " + Text.quoted(header.cell(k)) + ",")
                + " may hold bounds or reversibility. Give the columns the headers that say so:"
                + " id, equation, lower bound, upper bound or reversible");
      }
    }
  }

  /** Returns the sentence that says which columns were read. */
  String note() {
    List<String> parts = new ArrayList<>();
    int[] columns = {equation, id, lower, upper, direction};
    String[] roles = {"equations", "ids", "lower bounds", "upper bounds", "reversibility"};
    for (int k = 0; k < columns.length; k++) {
      if (columns[k] >= 0) {
        String caption = header.cell(columns[k]);
        parts.add(
            roles[k]
                + " from column "
                + (columns[k] + 1)
                + (caption.isEmpty() ? "" : " (" + Text.quoted(caption) + ")"));
      }
    }
    return grid.name() + ": " + String.join(", ", parts) + ".";
  }
}
