package org.vnlab.runner.report.figure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vnlab.runner.config.FigureSpec;
import org.vnlab.runner.io.Table;

/** Sorts rows into panels and series, so that no curve mixes rows that differ in more than x. */
record Grouping(FigureSpec spec, KeyedTable source, List<Table.Row> rows, String x) {

  static List<Curve> curves(
      FigureSpec spec, KeyedTable source, List<Table.Row> rows, Quantity x, List<Quantity> ys) {
    List<String> series = new ArrayList<>(spec.series());
    series.addAll(new Grouping(spec, source, rows, x.column()).needed());
    if (ys.size() > 1 && !series.contains(FigureSpec.EACH_Y)) {
      series.add(FigureSpec.EACH_Y);
    }
    series.removeAll(spec.panels());
    Map<List<Map<String, String>>, Curve> curves = new LinkedHashMap<>();
    for (Quantity y : ys) {
      for (Table.Row row : rows) {
        if (!Double.isNaN(y.value(row))) {
          curves
              .computeIfAbsent(
                  List.of(cells(spec.panels(), row, y), cells(series, row, y)),
                  key -> new Curve(key.get(0), key.get(1), y, new ArrayList<>()))
              .rows()
              .add(row);
        }
      }
    }
    return List.copyOf(curves.values());
  }

  private static Map<String, String> cells(List<String> columns, Table.Row row, Quantity y) {
    Map<String, String> cells = new LinkedHashMap<>();
    columns.forEach(
        column ->
            cells.put(column, column.equals(FigureSpec.EACH_Y) ? y.name() : row.text(column)));
    return cells;
  }

  /** Returns the columns that must tell series apart although the figure does not name them. */
  private List<String> needed() {
    List<String> kept =
        Stream.concat(source.settings().stream(), source.keys().stream())
            .filter(
                column ->
                    !column.equals(x)
                        && !spec.series().contains(column)
                        && !spec.panels().contains(column))
            .filter(column -> KeyedTable.distinct(rows, column) > 1)
            .collect(Collectors.toCollection(ArrayList::new));
    // A numeric key that only follows x, as rho follows g, names no series.
    for (String key : source.keys()) {
      if (KeyedTable.isNumeric(rows, key)) {
        dropIfHarmless(kept, key);
      }
    }
    // Nor does the setting that moves x, as species moves n_ef.
    List<String> settings = new ArrayList<>(kept);
    settings.sort(
        Comparator.comparing((String column) -> column.equals("solver"))
            .thenComparingLong(column -> -KeyedTable.distinct(rows, column)));
    for (String column : settings) {
      boolean chosenAway = !spec.series().isEmpty() && KeyedTable.isNumeric(rows, column);
      if (chosenAway || groups(kept, false) == groups(kept, true)) {
        dropIfHarmless(kept, column);
      }
    }
    // Nor does a column that the others fix.
    for (String column : List.copyOf(kept)) {
      if (groups(without(kept, column), false) == groups(kept, false)) {
        kept.remove(column);
      }
    }
    return kept;
  }

  private void dropIfHarmless(List<String> kept, String column) {
    if (kept.contains(column) && groups(without(kept, column), true) == groups(kept, true)) {
      kept.remove(column);
    }
  }

  private static List<String> without(List<String> columns, String column) {
    return columns.stream().filter(other -> !other.equals(column)).toList();
  }

  private long groups(List<String> columns, boolean withX) {
    List<String> all =
        Stream.of(spec.panels(), spec.series(), columns, withX ? List.of(x) : List.<String>of())
            .flatMap(List::stream)
            .toList();
    return rows.stream().map(row -> all.stream().map(row::text).toList()).distinct().count();
  }
}
