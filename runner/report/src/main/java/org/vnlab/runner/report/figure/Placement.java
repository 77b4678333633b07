package org.vnlab.runner.report.figure;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.vnlab.runner.config.FigureSpec;
import org.vnlab.runner.io.Table;
import org.vnlab.runner.io.Words;
import org.vnlab.runner.report.draw.Chart;
import org.vnlab.runner.report.draw.Markup;

/**
 * Where cells go on a panel's axes.
 *
 * @param categories the cells of a horizontal axis that is not one of numbers
 */
record Placement(FigureSpec spec, List<String> categories, boolean logX, boolean logY) {
  private static final int MOST_CATEGORIES = 24;

  static Placement of(FigureSpec spec, Quantity x, List<Curve> curves) {
    List<Table.Row> rows = curves.stream().flatMap(curve -> curve.rows().stream()).toList();
    boolean power = spec.fit() == FigureSpec.Fit.POWER_LAW;
    boolean named =
        !KeyedTable.isNumeric(rows, x.column())
            || (KeyedTable.distinct(rows, x.column()) == 1
                && spec.xMin().isEmpty()
                && spec.xMax().isEmpty());
    List<String> categories =
        named
            ? rows.stream()
                .map(row -> row.text(x.column()))
                .distinct()
                .limit(MOST_CATEGORIES)
                .toList()
            : List.of();
    boolean spread =
        spec.fit() != FigureSpec.Fit.EXTRAPOLATE
            && isGeometric(rows.stream().mapToDouble(x::value));
    boolean costs =
        curves.stream()
            .allMatch(
                curve ->
                    List.of("seconds", "steps").contains(curve.y().name())
                        && curve.rows().stream().allMatch(row -> curve.y().value(row) > 0));
    return new Placement(
        spec,
        categories,
        !named && isLog(spec.xScale(), (power || spread) && spec.xMin().orElse(1.0) > 0),
        isLog(spec.yScale(), (power || costs) && spec.yMin().orElse(1.0) > 0));
  }

  private static boolean isLog(FigureSpec.Scale scale, boolean suits) {
    return scale == FigureSpec.Scale.LOG || (scale == FigureSpec.Scale.AUTO && suits);
  }

  /** Whether the values span a factor 8, and are spaced more by factors than by differences. */
  private static boolean isGeometric(DoubleStream values) {
    double[] sorted = values.distinct().sorted().toArray();
    double first = sorted[0];
    double last = sorted[sorted.length - 1];
    double median = Math.sqrt(sorted[sorted.length / 2] * sorted[(sorted.length - 1) / 2]);
    return first > 0
        && last >= 8 * first
        && median < (Math.sqrt(first * last) + (first + last) / 2) / 2;
  }

  /** Returns the position of a cell, or NaN if it has none. */
  double x(String cell) {
    if (!categories.isEmpty()) {
      return categories.contains(cell) ? categories.indexOf(cell) : Double.NaN;
    }
    double value = new Table.Row(Map.of("x", cell)).number("x");
    return spec.fit() == FigureSpec.Fit.EXTRAPOLATE ? Math.pow(value, -spec.fitPower()) : value;
  }

  boolean shows(double x, double y) {
    return Double.isFinite(x) && Double.isFinite(y) && (!logX || x > 0) && (!logY || y > 0);
  }

  /** Returns the horizontal axis; a detail follows its data, whatever the limits. */
  Chart.Axis xAxis(String symbol, UnaryOperator<String> rounding, boolean limited) {
    String label = symbol;
    if (spec.fit() == FigureSpec.Fit.EXTRAPOLATE && categories.isEmpty()) {
      label =
          spec.fitPower() == 1
              ? "1/" + symbol
              : symbol + "$^{−" + Words.significant(spec.fitPower(), 3) + "}$";
    }
    return new Chart.Axis(
        spec.xLabel().orElse(label),
        logX,
        limit(spec.xMin(), limited),
        limit(spec.xMax(), limited),
        categories.stream().map(rounding).map(Markup::literal).toList(),
        limited ? symbol : "");
  }

  Chart.Axis yAxis(String symbol, boolean limited) {
    return new Chart.Axis(
        spec.yLabel().orElse(symbol),
        logY,
        limit(spec.yMin(), limited),
        limit(spec.yMax(), limited),
        List.of(),
        limited && spec.shareY() ? symbol : "");
  }

  private static double limit(Optional<Double> given, boolean limited) {
    return limited ? given.orElse(Double.NaN) : Double.NaN;
  }
}
