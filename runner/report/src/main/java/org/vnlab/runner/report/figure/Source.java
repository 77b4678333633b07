package org.vnlab.runner.report.figure;

import java.util.List;
import org.vnlab.api.InputException;
import org.vnlab.api.Text;
import org.vnlab.runner.config.FigureSpec;
import org.vnlab.runner.io.Table;
import org.vnlab.runner.theory.TheoryTables;

/**
 * A table, with the columns that tell its rows apart.
 *
 * @param settings those that come from the config: swept parameters, the solver, the observable
 * @param keys those of an observable's own
 */
record Source(String name, Table table, List<String> settings, List<String> keys) {
  boolean has(String column) {
    return table.columns().contains(column);
  }

  boolean isSummary() {
    return name.equals(FigureSpec.SUMMARY);
  }

  boolean isTheory() {
    return name.startsWith(TheoryTables.CURVES);
  }

  /** Returns whether its rows are single solves rather than pooled ones. */
  boolean isRaw() {
    return has("sample") && has("instance");
  }

  InputException unknown(String key, String column) {
    List<String> names =
        table.columns().stream()
            .map(
                each ->
                    isSummary()
                        ? each.replaceFirst("_(mean|se|count|theory|deviation)(_\\d)?$", "")
                        : each)
            .distinct()
            .toList();
    return new InputException(
        key
            + ": "
            + name
            + ".csv has no column "
            + Text.quoted(column)
            + "; it has "
            + String.join(", ", names)
            + Text.didYouMean(column, names));
  }

  static boolean isNumeric(List<Table.Row> rows, String column) {
    return rows.stream()
        .allMatch(row -> row.text(column).isEmpty() || !Double.isNaN(row.number(column)));
  }

  static long distinct(List<Table.Row> rows, String column) {
    return rows.stream().map(row -> row.text(column)).distinct().count();
  }
}
