package org.vnlab.plugins.readers.equations;

import static org.vnlab.plugins.readers.equations.EquationColumns.OF_REACTION;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vnlab.api.InputException;
import org.vnlab.api.Text;
import org.vnlab.plugins.readers.draft.FluxDirection;
import org.vnlab.plugins.readers.grid.CellGrid.GridRow;
import org.vnlab.plugins.readers.source.DropList;
import org.vnlab.plugins.readers.source.Notes;
import org.vnlab.plugins.readers.source.Numbers;

/**
 * The bounds and the reversibility of a table of equations. Only a header that says so is read. Any
 * other column that looks like one of them must agree with what was read, or the file is refused.
 */
final class DirectionColumns {
  private static final String OF_FLUX = "((flux|default|reaction|rxn) )?";
  private static final String BOUND = "( flux)?( ?(bound|limit)s?)?";
  private static final String LOWER =
      OF_FLUX + "(lbs?|lower" + BOUND + "|l(ow?)? ?b(ou)?nd|v ?min|min(imum)? bound)";
  private static final String UPPER =
      OF_FLUX + "(ubs?|upper" + BOUND + "|u(pp?)? ?b(ou)?nd|max(imum)? bound)";
  private static final String DIRECTION =
      OF_REACTION + "(is ?)?((ir)?reversib(le|ility)|(ir)?rev|direction(ality)?)";

  /** What models write for no lower bound. */
  private static final String UNBOUNDED = "(?i)[-−](1,?000+(\\.0*)?|9{4,}|1e\\+?\\d+|inf\\w*)";

  private static final Map<FluxDirection, Pattern> WORDS =
      Map.of(
          FluxDirection.BOTH, Pattern.compile("(?i)reversible|both|bidirectional|=|<(-|==?)>"),
          FluxDirection.FORWARD,
              Pattern.compile("(?i)i|ir|irrev(ersible)?|forward( only)?|(=|--?)?>|left.to.right"),
          FluxDirection.BACKWARD,
              Pattern.compile("(?i)backward|reverse( only)?|<(=|--?)?|right.to.left"));

  private final EquationColumns columns;
  private final int lower;
  private final int upper;
  private final int flags;
  private final List<Integer> otherBounds;
  private final List<Integer> otherFlags;
  private final Set<String> disagreeing = new LinkedHashSet<>();

  DirectionColumns(EquationColumns columns) {
    this.columns = columns;
    lower = columns.take("lower bounds", columns.headed(LOWER));
    // Without a Vmin, Vmax is a kinetic constant.
    upper = columns.take("upper bounds", columns.headed(lower < 0 ? UPPER : UPPER + "|v ?max"));
    Stream<Integer> spelledOut =
        columns.unread.stream()
            .filter(k -> 2 * columns.cells(k).size() > columns.body.size())
            .filter(k -> columns.mostly(k, cell -> cell.matches("(?i)(ir)?reversible")));
    flags = columns.take("reversibility", Stream.concat(columns.headed(DIRECTION), spelledOut));
    otherFlags = columns.unread.stream().filter(this::looksLikeFlags).toList();
    otherBounds =
        columns.unread.stream().filter(k -> !otherFlags.contains(k) && looksLikeBounds(k)).toList();
  }

  private boolean looksLikeFlags(int column) {
    String caption = columns.caption(column);
    boolean mayBeFlags = caption.contains("reversib") || columns.header.length() == 0;
    return caption.matches(DIRECTION)
        || columns.mostly(
            column,
            cell ->
                (word(cell).isPresent() && cell.length() > 1)
                    || (mayBeFlags && Numbers.flag(cell).isPresent()));
  }

  /** Min and Max are bounds in some models, and a computed range in others. */
  private boolean looksLikeBounds(int column) {
    String caption = columns.caption(column);
    if (caption.matches(LOWER + "|" + UPPER + "|.*\\b(lb|ub|(lower|upper) bounds?)\\b.*")) {
      return true;
    }
    // Whatever its header, in whatever language, a column of 0 and -1000 holds lower bounds.
    boolean hasUnbounded = columns.cells(column).stream().anyMatch(cell -> cell.matches(UNBOUNDED));
    return (lower < 0 || upper < 0)
        && (caption.matches(".*\\bbounds?\\b.*|" + OF_FLUX + "m(in|ax)(imum)?( flux)?")
            || (lower < 0
                && hasUnbounded
                && columns.mostly(column, cell -> cell.matches(UNBOUNDED + "|0([.,]0*)?")))
            || (columns.header.length() == 0
                && columns.mostly(column, cell -> !Double.isNaN(number(cell)))));
  }

  /** Returns the cells of a row that say how it runs. */
  List<String> cells(GridRow row) {
    return List.of(row.cell(lower), row.cell(upper), row.cell(flags));
  }

  boolean hasBounds(GridRow row) {
    return isGiven(row.cell(lower)) || isGiven(row.cell(upper));
  }

  /** Returns a row's lower and upper bound: as written, or else from its flag or its arrow. */
  double[] bounds(GridRow row, FluxDirection arrow) {
    String flag = row.cell(flags);
    if (flagged(row, flags).isEmpty() && !flag.matches("\\??")) {
      throw new InputException(
          "%s: expected reversible, forward or backward, got %s; %s leaves the column out"
              .formatted(
                  Text.quoted(columns.name(flags)),
                  Text.quoted(flag),
                  DropList.flags(List.of(columns.name(flags)))));
    }
    FluxDirection flagged = flagged(row, flags).orElse(arrow);
    double[] bounds = {
      bound(row.cell(lower), flagged.lower()), bound(row.cell(upper), flagged.upper())
    };
    FluxDirection read = FluxDirection.ofBounds(bounds[0], bounds[1]);
    for (int k : otherFlags) {
      if (!hasBounds(row) && isGiven(row.cell(k)) && flagged(row, k).orElse(null) != read) {
        disagreeing.add(columns.name(k));
      }
    }
    for (int k : otherBounds) {
      double other = number(row.cell(k));
      boolean isUpper = columns.caption(k).matches(".*\\b(ub|up|max).*");
      boolean agrees = isUpper ? (other > 0) == (bounds[1] > 0) : (other < 0) == (bounds[0] < 0);
      if (isGiven(row.cell(k))
          && (Double.isNaN(other) || !agrees || columns.header.length() == 0)) {
        disagreeing.add(columns.name(k));
      }
    }
    return bounds;
  }

  /** Refuses the table, once its rows are read, if an unread column would change the network. */
  void refuseDisagreeing() {
    if (!disagreeing.isEmpty()) {
      throw columns.grid.fault(
          ("a column that is not read may hold bounds or directions, and disagrees with those that are read: %s."
                  + " Leave out what is not meant, as with %s. To be read, a column must be the first with the header"
                  + " lower bound, upper bound, reversible or direction")
              .formatted(
                  Notes.listed(disagreeing, disagreeing.size()), DropList.flags(disagreeing)));
    }
  }

  /** Returns whether a header further down puts bounds or directions in other columns. */
  boolean differsFrom(GridRow header) {
    return IntStream.range(0, header.width())
        .filter(
            k ->
                EquationColumns.caption(header.cell(k))
                    .matches(LOWER + "|" + UPPER + "|" + DIRECTION))
        .anyMatch(k -> !EquationColumns.caption(header.cell(k)).equals(columns.caption(k)));
  }

  private Optional<FluxDirection> flagged(GridRow row, int column) {
    String cell = row.cell(column);
    String caption = columns.caption(column);
    // Under "direction", 0 and r mean reversible to some, and irreversible or reverse to others.
    if (caption.contains("direction")) {
      return word(cell);
    }
    return Numbers.flag(cell)
        .map(flag -> flag != caption.contains("irrev") ? FluxDirection.BOTH : FluxDirection.FORWARD)
        .or(() -> word(cell.matches("(?i)r|rev") ? "reversible" : cell));
  }

  private static Optional<FluxDirection> word(String cell) {
    return WORDS.entrySet().stream()
        .filter(words -> words.getValue().matcher(cell).matches())
        .map(Map.Entry::getKey)
        .findAny();
  }

  /** Only a bound's sign matters, so a comma may be a decimal mark or part thousands. */
  private static double number(String cell) {
    return Numbers.plain(
        cell.replaceAll("(?<=\\d)[,. '](?=\\d+[,. ']\\d)|(?<=\\d)[ '](?=\\d)", "")
            .replace(',', '.'));
  }

  private static double bound(String cell, double otherwise) {
    if (isGiven(cell) && Double.isNaN(number(cell))) {
      throw new InputException("expected a number as a bound, got " + Text.quoted(cell));
    }
    return isGiven(cell) ? number(cell) : otherwise;
  }

  /** R writes NA for an empty cell. */
  private static boolean isGiven(String cell) {
    return !cell.isEmpty() && !cell.equals("NA");
  }
}
