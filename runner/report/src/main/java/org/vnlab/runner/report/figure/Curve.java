package org.vnlab.runner.report.figure;

import java.util.List;
import java.util.Map;
import org.vnlab.runner.io.Table;

/**
 * The rows that one series of one panel shows.
 *
 * @param panel the value of each column of the panels, as {@code series} has for the series
 */
record Curve(
    Map<String, String> panel, Map<String, String> series, Quantity y, List<Table.Row> rows) {}
