package org.vnlab.plugins.readers.equations;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.vnlab.api.InputException;
import org.vnlab.plugins.readers.equations.WrittenEquation.WrittenTerm;
import org.vnlab.plugins.readers.grid.CellGrid.GridRow;
import org.vnlab.plugins.readers.source.Arrows;
import org.vnlab.plugins.readers.source.CellRange;
import org.vnlab.plugins.readers.source.DropList;
import org.vnlab.plugins.readers.source.Notes;

/** Refuses a further column of equations, unless it says the same in other names. */
record SecondEquations(EquationColumns columns, EquationParser parser) {
  /** Names in words have a plus or a number now and then, so one row in so many may differ. */
  private static final int ROWS_FOR_ONE_MISFIT = 20;

  void refuse() {
    List<Integer> others =
        columns.unread.stream().filter(k -> holdsEquations(k) && !restates(k)).toList();
    if (others.isEmpty()) {
      return;
    }
    // Blocks side by side have their equations at the same distance from their first column.
    int offset =
        Math.max(
            0,
            columns.equation
                - Math.max(0, columns.header.cells().indexOf(columns.header.firstText())));
    List<Integer> starts = new ArrayList<>(List.of(0));
    others.forEach(k -> starts.add(Math.max(k - offset, Math.min(k, columns.equation) + 1)));
    starts.add(columns.grid.width());
    CellRange all = columns.grid.range();
    StringBuilder ranges = new StringBuilder();
    for (int k = 1; k < starts.size(); k++) {
      ranges
          .append(" --cells ")
          .append(
              columns.grid.range(all.top(), starts.get(k - 1), all.bottom(), starts.get(k) - 1));
    }
    List<String> names = others.stream().map(columns::name).toList();
    throw columns.grid.fault(
        "several columns hold equations: %s, and %s. %sTo read just the one, give %s"
            .formatted(
                Notes.listed(List.of(columns.name(columns.equation)), 1),
                Notes.listed(names, names.size()),
                others.get(0) > columns.equation
                    ? "If the list goes on there, give" + ranges + ". "
                    : "",
                DropList.flags(names)));
  }

  private boolean holdsEquations(int column) {
    boolean isNamed = columns.caption(column).matches(EquationColumns.OF_EQUATIONS);
    return columns.mostly(
        column,
        cell -> (Arrows.isIn(cell) || (isNamed && cell.contains(" = "))) && !terms(cell).isEmpty());
  }

  private boolean restates(int column) {
    Set<String> species = new HashSet<>();
    columns.reactions.forEach(
        row -> terms(row.cell(columns.equation)).forEach(term -> species.add(term.name())));
    boolean hasSameHeader = letters(column).equals(letters(columns.equation));
    long misfits = 0;
    for (GridRow row : columns.body) {
      List<WrittenTerm> own = terms(row.cell(columns.equation));
      List<WrittenTerm> other = terms(row.cell(column));
      // A name that the first column knows must stand on the same side in both.
      boolean fits =
          shape(own).equals(shape(other))
              && other.stream()
                  .filter(term -> species.contains(term.name()))
                  .allMatch(
                      term ->
                          own.stream()
                              .anyMatch(
                                  one ->
                                      one.name().equals(term.name())
                                          && one.isOutput() == term.isOutput()));
      misfits += other.isEmpty() || (fits && (!hasSameHeader || own.equals(other))) ? 0 : 1;
    }
    return ROWS_FOR_ONE_MISFIT * misfits < columns.cells(column).size();
  }

  /** pandas calls a second "equation" equation.1. */
  private String letters(int column) {
    return columns.header.cell(column).replaceAll("\\P{L}", "");
  }

  private static List<Double> shape(List<WrittenTerm> terms) {
    return terms.stream()
        .map(term -> (term.isOutput() ? 1 : -1) * (term.hasCoefficient() ? term.coefficient() : 1))
        .sorted()
        .toList();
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
