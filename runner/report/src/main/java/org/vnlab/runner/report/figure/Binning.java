package org.vnlab.runner.report.figure;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vnlab.api.InputException;
import org.vnlab.api.Text;
import org.vnlab.runner.config.FigureSpec;
import org.vnlab.runner.io.Table;

/** Turns a column into a table of its histograms, which is then drawn like any other. */
final class Binning {
  private final boolean log;
  private final double low;
  private final double width;
  private final int bins;

  /** Every curve has the same bins; those of whole numbers hold equally many. */
  private Binning(FigureSpec spec, double[] values) {
    log = spec.xScale() == FigureSpec.Scale.LOG;
    DoubleSummaryStatistics range =
        Arrays.stream(values).map(this::position).filter(Double::isFinite).summaryStatistics();
    double from = spec.xMin().map(this::position).orElse(range.getMin());
    double span = spec.xMax().map(this::position).orElse(range.getMax()) - from;
    if (!(span >= 0)) {
      throw new InputException("no value of " + spec.x() + " has a place on this axis");
    }
    boolean whole =
        span == 0 || (!log && Arrays.stream(values).allMatch(value -> value == Math.rint(value)));
    low = whole ? from - 0.5 : from;
    width = whole ? Math.ceil((span + 1) / spec.bins()) : span / spec.bins();
    bins = whole ? (int) Math.ceil((span + 1) / width) : spec.bins();
  }

  private double position(double value) {
    return log ? Math.log(value) : value;
  }

  private double edge(double bin) {
    return log ? Math.exp(low + bin * width) : low + bin * width;
  }

  /** Returns the density of x among these rows, for each setting apart. */
  static KeyedTable of(FigureSpec spec, KeyedTable source, Predicate<Table.Row> wanted) {
    String x = Quantity.of(source, "x", spec.x()).column();
    List<Table.Row> rows =
        source.table().rows().stream()
            .filter(wanted)
            .filter(row -> !Double.isNaN(row.number(x)))
            .toList();
    Binning binning = new Binning(spec, rows.stream().mapToDouble(row -> row.number(x)).toArray());
    List<String> groups =
        Stream.of(source.settings(), spec.series(), spec.panels())
            .flatMap(List::stream)
            .distinct()
            .filter(column -> source.has(column) && !column.equals(x))
            .toList();
    List<Table.Row> binned = new ArrayList<>();
    rows.stream()
        .collect(
            Collectors.groupingBy(
                row -> Maps.toMap(groups, row::text), LinkedHashMap::new, Collectors.toList()))
        .forEach((cells, own) -> binned.addAll(binning.rows(cells, spec.x(), own, x)));
    return new KeyedTable(source.name(), Table.of(binned), groups, List.of(), source.declared());
  }

  private List<Table.Row> rows(
      Map<String, String> group, String name, List<Table.Row> rows, String column) {
    long[] counts = new long[bins];
    for (Table.Row row : rows) {
      double bin = (position(row.number(column)) - low) / width;
      // The last bin has its upper edge too, which rounding may have moved.
      if (bin >= 0 && bin <= bins * (1 + 1e-12)) {
        counts[Math.min(bins - 1, (int) bin)]++;
      }
    }
    // Binomial errors hold only if each row is another network.
    boolean independent = KeyedTable.distinct(rows, "instance") == rows.size();
    List<Table.Row> binned = new ArrayList<>();
    for (int bin = 0; bin < bins; bin++) {
      double share = (double) counts[bin] / rows.size();
      double length = edge(bin + 1) - edge(bin);
      Map<String, String> cells = new LinkedHashMap<>(group);
      cells.put(name, Text.number(edge(bin + 0.5)));
      cells.put(FigureSpec.DENSITY, Text.number(share / length));
      cells.put(
          FigureSpec.DENSITY + "_se",
          independent ? Text.number(Math.sqrt(share * (1 - share) / rows.size()) / length) : "");
      binned.add(new Table.Row(cells));
    }
    return binned;
  }
}
