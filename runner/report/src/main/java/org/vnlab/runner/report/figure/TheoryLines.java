package org.vnlab.runner.report.figure;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.vnlab.api.ColumnDeclaration;
import org.vnlab.runner.io.Table;
import org.vnlab.runner.theory.TheoryColumns;
import org.vnlab.runner.theory.TheoryTables;

/** Finds each theory's line for a curve of measurements. */
final class TheoryLines {
  /**
   * A point of a line.
   *
   * @param x as a cell
   * @param y NaN where the theory declined
   */
  record Knot(String x, double y, String caveat) {}

  /**
   * One theory's line.
   *
   * @param theory its name; empty if it is the only one
   * @param fromLast how many theories the config lists after it
   */
  record Line(String theory, int fromLast, List<Knot> knots) {}

  private static final ColumnDeclaration NO_LIMIT = ColumnDeclaration.of("theory_limit", "");

  private final RunTables tables;
  private final KeyedTable source;
  private final List<TheoryColumns.Listed> theories;

  TheoryLines(RunTables tables, KeyedTable source) {
    this.tables = tables;
    this.source = source;
    theories = tables.theories();
  }

  List<Line> of(Curve curve, Quantity x) {
    if (source.isTheory()) {
      // Such a table's theories are series already.
      List<Knot> own = knots(curve.rows().stream(), x.column(), curve.y().column());
      return List.of(new Line("", 0, own));
    }
    List<Line> lines = new ArrayList<>();
    for (int k = 0; k < theories.size(); k++) {
      List<Knot> knots = knots(theories.get(k), curve, x);
      if (!knots.isEmpty()) {
        lines.add(new Line(theories.get(k).name(), theories.size() - 1 - k, knots));
      }
    }
    return lines;
  }

  /** Returns the last theory's optima along the curve's sweep, or none if it has no single one. */
  List<Table.Row> optimaAlong(Curve curve) {
    List<String> varying = varying(curve);
    return theories.isEmpty() || varying.size() != 1
        ? List.of()
        : along(theories.get(theories.size() - 1), varying.get(0), curve).toList();
  }

  /** Returns the value of the {@link #limit} for the curve's networks, or NaN. */
  double limit(Curve curve) {
    return theories.stream()
        .filter(theory -> varying(curve).isEmpty())
        .flatMap(theory -> matching(TheoryTables.VOLUME, theory, curve, ""))
        .mapToDouble(row -> row.number(limit().name()))
        .filter(Double::isFinite)
        .findFirst()
        .orElse(Double.NaN);
  }

  /** Returns the prediction that bounds the theories' range; without one, a column of no table. */
  ColumnDeclaration limit() {
    return source.declared().limit().orElse(NO_LIMIT);
  }

  private List<String> varying(Curve curve) {
    return tables.contents().sweptColumns().stream()
        .filter(column -> KeyedTable.distinct(curve.rows(), column) > 1)
        .toList();
  }

  private List<Knot> knots(TheoryColumns.Listed theory, Curve curve, Quantity x) {
    String y = curve.y().plainName();
    List<String> varying = varying(curve);
    if (source.isSummary() || source.isRaw()) {
      List<Knot> smooth =
          varying.size() == 1
              ? knots(along(theory, varying.get(0), curve), x.plainName(), y)
              : List.of();
      return !smooth.isEmpty() || source.isRaw()
          ? smooth
          : knots(
              curve.rows().stream(),
              source.has(theory.value(x.name())) ? theory.value(x.name()) : x.column(),
              theory.value(curve.y().name()),
              theory.message());
    }
    if (!varying.isEmpty()) {
      return List.of();
    }
    if (source.isHistogram() && y.equals("density") && x.name().equals("centre")) {
      String name = source.distribution(curve.rows().get(0));
      return knots(
          within(matching(TheoryTables.DENSITIES, theory, curve, ""), "value", curve, "low", "high")
              .filter(row -> row.text("distribution").equals(name)),
          "value",
          y);
    }
    return source.keys().contains(x.name())
        ? knots(matching(TheoryTables.VOLUME, theory, curve, ""), x.name(), y)
        : List.of();
  }

  private Stream<Table.Row> along(TheoryColumns.Listed theory, String swept, Curve curve) {
    return within(matching(TheoryTables.CURVES, theory, curve, swept), swept, curve, swept, swept)
        .filter(row -> row.text(TheoryTables.ALONG).equals(swept));
  }

  /** Returns a theory's rows for the curve's networks, whatever they have in one column. */
  private Stream<Table.Row> matching(
      String table, TheoryColumns.Listed theory, Curve curve, String free) {
    Table.Row own = curve.rows().get(0);
    List<String> fixed =
        tables.contents().sweptColumns().stream().filter(column -> !column.equals(free)).toList();
    return !tables.has(table)
        ? Stream.empty()
        : tables.table(table).rows().stream()
            .filter(row -> row.text(TheoryTables.NAME).equals(theory.name()))
            .filter(
                row ->
                    fixed.stream().allMatch(column -> row.text(column).equals(own.text(column))));
  }

  private static Stream<Table.Row> within(
      Stream<Table.Row> rows, String column, Curve curve, String low, String high) {
    double from = curve.rows().stream().mapToDouble(row -> row.number(low)).min().orElseThrow();
    double to = curve.rows().stream().mapToDouble(row -> row.number(high)).max().orElseThrow();
    return rows.filter(row -> row.number(column) >= from && row.number(column) <= to);
  }

  private List<Knot> knots(Stream<Table.Row> rows, String x, String y) {
    return knots(rows, x, y, TheoryTables.MESSAGE);
  }

  /** A theory's limit is exact, whatever is said of its optimum. */
  private List<Knot> knots(Stream<Table.Row> rows, String x, String y, String message) {
    boolean exact = y.startsWith(limit().name());
    List<Knot> knots =
        rows.filter(row -> !row.text(x).isEmpty())
            .map(row -> new Knot(row.text(x), row.number(y), exact ? "" : row.text(message)))
            .toList();
    return knots.stream().allMatch(knot -> Double.isNaN(knot.y)) ? List.of() : knots;
  }
}
