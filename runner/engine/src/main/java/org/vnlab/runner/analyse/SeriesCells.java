package org.vnlab.runner.analyse;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.vnlab.runner.plan.Point;
import org.vnlab.runner.plan.Variant;

/** The cells that start a row of every pooled table: the network's, then the solver's. */
record SeriesCells(List<String> networkColumns, List<String> solverColumns) {
  Map<String, String> of(Point point, Variant variant) {
    Map<String, String> cells = new LinkedHashMap<>();
    networkColumns.forEach(column -> cells.put(column, point.columns().getOrDefault(column, "")));
    cells.put("solver", variant.label());
    solverColumns.forEach(column -> cells.put(column, variant.columns().getOrDefault(column, "")));
    return cells;
  }
}
