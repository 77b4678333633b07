package org.vnlab.runner.report.figure;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.vnlab.api.ColumnDeclaration;
import org.vnlab.api.InputException;
import org.vnlab.api.TableDeclaration;
import org.vnlab.api.Text;
import org.vnlab.runner.config.FigureSpec;
import org.vnlab.runner.io.Table;
import org.vnlab.runner.store.DeclaredOutput;
import org.vnlab.runner.store.RunFile;
import org.vnlab.runner.theory.TheoryTables;

/**
 * A table, with the columns that tell its rows apart.
 *
 * @param settings those that come from the config: swept parameters, the solver, the observable
 * @param keys those of an observable's own
 * @param declared all of the run's declarations
 */
record KeyedTable(
    String name,
    Table table,
    List<String> settings,
    List<String> keys,
    DeclaredOutput declared,
    TableDeclaration declaration) {
  /** Describes a table that no observable wrote. */
  KeyedTable(
      String name, Table table, List<String> settings, List<String> keys, DeclaredOutput declared) {
    this(
        name,
        table,
        settings,
        keys,
        declared,
        declared.table(new RunFile.TableInfo(name, keys, Map.of())));
  }

  /** Returns what a column means in this table. */
  Optional<ColumnDeclaration> declared(String column) {
    return declaration.columns().stream().filter(own -> own.name().equals(column)).findFirst();
  }

  /** Returns the name that theories have for the distribution of a histogram's row. */
  String distribution(Table.Row row) {
    String name = declaration.distribution();
    for (String key : keys) {
      name = name.replace("{" + key + "}", row.text(key));
    }
    return name;
  }

  boolean isHistogram() {
    return declaration.kind() == TableDeclaration.Kind.HISTOGRAM;
  }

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
                        ? each.replaceFirst("_(mean|se|sd|count|theory|deviation)(_\\d)?$", "")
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
