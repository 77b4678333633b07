package org.vnlab.plugins.readers.equations;

import static org.vnlab.plugins.readers.equations.EquationColumns.OF_REACTION;
import static org.vnlab.plugins.readers.source.Lists.each;
import static org.vnlab.plugins.readers.source.Lists.mostly;
import static org.vnlab.plugins.readers.source.Lists.range;
import static org.vnlab.plugins.readers.source.Lists.where;
import static org.vnlab.plugins.readers.source.Sentences.filled;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.vnlab.api.InputException;
import org.vnlab.api.Text;
import org.vnlab.plugins.readers.draft.FluxDirection;
import org.vnlab.plugins.readers.grid.CellGrid.GridRow;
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

  private static final String BOTH = "(?i)reversible|both|bidirectional|=|<(-|==?)>";
  private static final Pattern FORWARD =
      Pattern.compile(BOTH + "|i|ir|irrev(ersible)?|forward( only)?|(=|--?)?>|left.to.right");
  private static final Pattern BACKWARD =
      Pattern.compile(BOTH + "|backward|reverse( only)?|<(=|--?)?|right.to.left");

  private final EquationColumns columns;
  private final int lower;
  private final int upper;
  private final int flags;
  private final List<Integer> others;
  private final List<Integer> otherFlags;
  private final Set<String> disagreeing = new LinkedHashSet<>();

  DirectionColumns(EquationColumns columns) {
    this.columns = columns;
    lower = columns.take("lower bounds", columns.headed(LOWER));
    // Without a Vmin, Vmax is a kinetic constant.
    upper = columns.take("upper bounds", columns.headed(lower < 0 ? UPPER : UPPER + "|v ?max"));
    Stream<Integer> spelledOut =
        columns.unread.stream()
            .filter(k -> mostly(columns.body, row -> row.cell(k).matches("(?i)(ir)?reversible")));
    flags = columns.take("reversibility", Stream.concat(columns.headed(DIRECTION), spelledOut));
    otherFlags = where(columns.unread, this::looksLikeFlags);
    others = where(columns.unread, k -> otherFlags.contains(k) || looksLikeBounds(k));
  }

  private boolean looksLikeFlags(int column) {
    String caption = columns.caption(column);
    boolean mayBeFlags = caption.contains("reversib") || columns.header.length() == 0;
    Predicate<String> isWord = cell -> cell.length() > 1 && word(cell).isPresent();
    Predicate<String> isFlag = cell -> mayBeFlags && Numbers.flag(cell).isPresent();
    return caption.matches(DIRECTION) || mostly(columns.cells(column), isWord.or(isFlag));
  }

  /** Min and Max are bounds in some models, and a computed range in others. */
  private boolean looksLikeBounds(int column) {
    String caption = columns.caption(column);

    // Whatever its header, in whatever language, a column of 0 and -1000 holds lower bounds.
    List<String> cells = columns.cells(column);
    boolean isUnbounded =
        lower < 0
            && cells.stream().anyMatch(cell -> cell.matches(UNBOUNDED))
            && mostly(cells, cell -> cell.matches(UNBOUNDED + "|0([.,]0*)?"));
    boolean isNamed = caption.matches(".*\\bbounds?\\b.*|" + OF_FLUX + "m(in|ax)(imum)?( flux)?");
    return caption.matches(LOWER + "|" + UPPER + "|.*\\b(lb|ub|(lower|upper) bounds?)\\b.*")
        || isUnbounded
        || (isNamed && Math.min(lower, upper) < 0)
        || (columns.header.length() == 0 && mostly(cells, cell -> !Double.isNaN(number(cell))));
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
      String form =
          "{quoted}: expected reversible, forward or backward, got {quoted}; {--drop} leaves the column out";
      throw new InputException(filled(form, columns.name(flags), flag, columns.name(flags)));
    }
    FluxDirection flagged = flagged(row, flags).orElse(arrow);
    double least = bound(row.cell(lower), flagged.lower());
    double most = bound(row.cell(upper), flagged.upper());

    for (int k : where(others, one -> isGiven(row.cell(one)))) {
      double other = number(row.cell(k));
      boolean isUpper = columns.caption(k).matches(".*\\b(ub|up|max).*");
      boolean agrees = isUpper ? (other > 0) == (most > 0) : (other < 0) == (least < 0);
      if (otherFlags.contains(k)
          ? !hasBounds(row) && flagged(row, k).orElse(null) != FluxDirection.ofBounds(least, most)
          : Double.isNaN(other) || !agrees || columns.header.length() == 0) {
        disagreeing.add(columns.name(k));
      }
    }
    return new double[] {least, most};
  }

  /** Refuses the table, once its rows are read, if an unread column would change the network. */
  void refuseDisagreeing() {
    if (!disagreeing.isEmpty()) {
      String form =
          "a column that is not read may hold bounds or directions, and disagrees with what is read: {quoted}. Leave out what is not meant, as with {--drop}. To be read, a column must be the first with the header lower bound, upper bound, reversible or direction";
      throw columns.grid.fault(form, disagreeing, disagreeing);
    }
  }

  /** Returns whether a header further down puts bounds or directions in other columns. */
  boolean differsFrom(GridRow header) {
    List<String> captions = each(header.cells(), EquationColumns::caption);
    return range(0, captions.size()).stream()
        .filter(k -> captions.get(k).matches(LOWER + "|" + UPPER + "|" + DIRECTION))
        .anyMatch(k -> !captions.get(k).equals(columns.caption(k)));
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
    int least = BACKWARD.matcher(cell).matches() ? -1 : 0;
    int most = FORWARD.matcher(cell).matches() ? 1 : 0;
    return least < most ? Optional.of(FluxDirection.ofBounds(least, most)) : Optional.empty();
  }

  /** Only a bound's sign matters, so a comma may be a decimal mark or part thousands. */
  private static double number(String cell) {
    String groups = "(?<=\\d)[,. '](?=\\d+[,. ']\\d)|(?<=\\d)[ '](?=\\d)";
    return Numbers.plain(cell.replaceAll(groups, "").replace(',', '.'));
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
