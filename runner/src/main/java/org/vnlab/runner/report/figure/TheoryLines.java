package org.vnlab.runner.report.figure;

import java.util.List;
import java.util.stream.Stream;
import org.vnlab.runner.io.Table;
import org.vnlab.runner.theory.TheoryTables;

/** Finds the theory's line for a curve of measurements. */
final class TheoryLines {
  /**
   * A point of a line.
   *
   * @param x as a cell
   * @param y NaN where the theory declined
   */
  record Knot(String x, double y, String caveat) {}

  private final RunTables tables;
  private final Source source;

  TheoryLines(RunTables tables, Source source) {
    this.tables = tables;
    this.source = source;
  }

  List<Knot> of(Curve curve, Quantity x) {
    String y = curve.y().plainName();
    List<String> varying =
        tables.contents().sweptColumns().stream()
            .filter(column -> Source.distinct(curve.rows(), column) > 1)
            .toList();
    if (source.isSummary()) {
      List<Knot> smooth = varying.size() == 1 ? along(varying.get(0), curve, x) : List.of();
      return !smooth.isEmpty()
          ? smooth
          : knots(
              curve.rows().stream(),
              source.has(x.name() + "_theory") ? x.name() + "_theory" : x.column(),
              curve.y().name() + "_theory");
    }
    if (source.isRaw()) {
      return varying.size() == 1 ? along(varying.get(0), curve, x) : List.of();
    }
    if (source.isTheory() || !varying.isEmpty()) {
      return List.of();
    }
    if (y.equals("density") && x.name().equals("centre")) {
      String kind = curve.rows().get(0).text("reactions_kind");
      String name =
          source.name().replaceFirst("_histogram$", "") + (kind.isEmpty() ? "" : "_" + kind);
      return knots(
          within(matching(TheoryTables.DENSITIES, curve, ""), "value", curve, "low", "high")
              .filter(row -> row.text("distribution").equals(name)),
          "value",
          y);
    }
    return source.keys().contains(x.name())
        ? knots(matching(TheoryTables.VOLUME, curve, ""), x.name(), y)
        : List.of();
  }

  private List<Knot> along(String swept, Curve curve, Quantity x) {
    return knots(
        within(matching(TheoryTables.CURVES, curve, swept), swept, curve, swept, swept)
            .filter(row -> row.text(TheoryTables.ALONG).equals(swept)),
        x.plainName(),
        curve.y().plainName());
  }

  /** Returns the theory's rows for the curve's networks, whatever they have in one column. */
  private Stream<Table.Row> matching(String table, Curve curve, String free) {
    Table.Row own = curve.rows().get(0);
    List<String> fixed =
        tables.contents().sweptColumns().stream().filter(column -> !column.equals(free)).toList();
    return !tables.has(table)
        ? Stream.empty()
        : tables.table(table).rows().stream()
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

  private static List<Knot> knots(Stream<Table.Row> rows, String x, String y) {
    List<Knot> knots =
        rows.filter(row -> !row.text(x).isEmpty())
            .map(row -> new Knot(row.text(x), row.number(y), row.text(TheoryTables.MESSAGE)))
            .toList();
    return knots.stream().allMatch(knot -> Double.isNaN(knot.y)) ? List.of() : knots;
  }
}
