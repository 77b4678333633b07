package org.vnlab.plugins.readers.equations;

import static org.vnlab.plugins.readers.source.Lists.each;
import static org.vnlab.plugins.readers.source.Lists.mostly;
import static org.vnlab.plugins.readers.source.Lists.range;
import static org.vnlab.plugins.readers.source.Lists.where;
import static org.vnlab.plugins.readers.source.Sentences.filled;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.vnlab.api.InputException;
import org.vnlab.plugins.readers.equations.WrittenEquation.WrittenTerm;
import org.vnlab.plugins.readers.grid.CellGrid;
import org.vnlab.plugins.readers.grid.CellGrid.GridRow;
import org.vnlab.plugins.readers.source.Arrows;
import org.vnlab.plugins.readers.source.CellRange;

/** Refuses a further column of equations, unless it says the same in other names. */
record SecondEquations(EquationColumns columns, EquationParser parser) {
  /** Names in words have a plus or a number now and then, so one row in so many may differ. */
  private static final int ROWS_FOR_ONE_MISFIT = 20;

  void refuse() {
    List<Integer> others = where(columns.unread, k -> holdsEquations(k) && !restates(k));
    if (others.isEmpty()) {
      return;
    }
    // Blocks side by side have their equations at the same distance from their first column.
    CellGrid grid = columns.grid;
    int offset =
        columns.equation - Math.max(0, columns.header.cells().indexOf(columns.header.firstText()));
    List<Integer> starts = new ArrayList<>(List.of(0));
    others.forEach(k -> starts.add(Math.max(k - offset, columns.equation + 1)));
    starts.add(grid.width());
    CellRange all = grid.range();
    List<CellRange> blocks =
        each(
            range(1, starts.size()),
            k -> grid.range(all.top(), starts.get(k - 1), all.bottom(), starts.get(k) - 1));
    String both =
        others.get(0) > columns.equation ? "If the list goes on there, give {--cells}. " : "";
    List<String> names = each(others, columns::name);
    String form =
        "several columns hold equations: {quoted}, and {quoted}. {}To read just the one, give {--drop}";
    throw grid.fault(form, columns.name(columns.equation), names, filled(both, blocks), names);
  }

  private boolean holdsEquations(int column) {
    boolean isNamed = columns.caption(column).matches(EquationColumns.OF_EQUATIONS);
    Predicate<String> hasArrow = cell -> Arrows.isIn(cell) || (isNamed && cell.contains(" = "));
    return mostly(columns.cells(column), hasArrow.and(cell -> !terms(cell).isEmpty()));
  }

  private boolean restates(int column) {
    Set<String> species = new HashSet<>();
    columns
        .cells(columns.equation)
        .forEach(cell -> species.addAll(each(terms(cell), WrittenTerm::name)));
    boolean hasSameHeader = letters(column).equals(letters(columns.equation));
    long misfits = 0;
    for (GridRow row : columns.body) {
      List<WrittenTerm> own = terms(row.cell(columns.equation));
      List<WrittenTerm> other = terms(row.cell(column));
      // A name that the first column knows must stand on the same side in both.
      List<WrittenTerm> known = where(other, term -> species.contains(term.name()));
      boolean fits = shape(own).equals(shape(other)) && sides(own).containsAll(sides(known));
      misfits += other.isEmpty() || (fits && (!hasSameHeader || own.equals(other))) ? 0 : 1;
    }
    return ROWS_FOR_ONE_MISFIT * misfits < columns.cells(column).size();
  }

  /** pandas calls a second "equation" equation.1. */
  private String letters(int column) {
    return columns.header.cell(column).replaceAll("\\P{L}", "");
  }

  private static List<String> sides(List<WrittenTerm> terms) {
    return each(terms, term -> term.isOutput() + term.name());
  }

  private static List<Double> shape(List<WrittenTerm> terms) {
    Function<WrittenTerm, Double> size = term -> term.hasCoefficient() ? term.coefficient() : 1;
    return terms.stream().map(one -> size.apply(one) * (one.isOutput() ? 1 : -1)).sorted().toList();
  }

  private List<WrittenTerm> terms(String cell) {
    try {
      return cell.isEmpty()
          ? List.of()
          : parser.parse(columns.grid.place(columns.header), cell).terms();
    } catch (InputException noEquation) {
      return List.of();
    }
  }
}
