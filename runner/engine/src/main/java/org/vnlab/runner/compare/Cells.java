package org.vnlab.runner.compare;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import org.vnlab.api.Text;
import org.vnlab.runner.io.Table;

/** Builds a row of a table. */
final class Cells {
  private final Map<String, String> cells = new LinkedHashMap<>();

  Cells(Map<String, String> first) {
    cells.putAll(first);
  }

  /** Returns the median, or NaN of nothing. */
  static double median(DoubleStream values) {
    return StatUtils.percentile(values.toArray(), 50);
  }

  /** Returns "reactions = 100, phi = 1" and the like. */
  static String describe(Map<String, String> point) {
    return point.entrySet().stream()
        .map(cell -> cell.getKey() + " = " + cell.getValue())
        .collect(Collectors.joining(", "));
  }

  Cells text(String column, String text) {
    cells.put(column, text);
    return this;
  }

  Cells number(String column, double value) {
    return text(column, Text.number(value));
  }

  Cells count(String column, long value) {
    return text(column, Long.toString(value));
  }

  Table.Row row() {
    return new Table.Row(cells);
  }
}
