package org.vnlab.runner.report.figure;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.vnlab.api.Text;
import org.vnlab.runner.config.FigureSpec;
import org.vnlab.runner.io.Table;
import org.vnlab.runner.io.Words;
import org.vnlab.runner.report.draw.Chart;

/**
 * A power law or an extrapolation, fitted to a curve.
 *
 * @param line in the positions of the horizontal axis
 * @param name what it finds, such as "exponent"
 * @param label the value that it finds, as markup
 * @param cells its row in the table of fits
 */
record CurveFit(List<Chart.Mark> line, String name, String label, Map<String, String> cells) {
  static Optional<CurveFit> of(FigureSpec spec, Curve curve, Quantity x) {
    boolean power = spec.fit() == FigureSpec.Fit.POWER_LAW;
    List<LineFit.Sample> samples = new ArrayList<>();
    for (Table.Row row : curve.rows()) {
      double at = x.value(row);
      double y = curve.y().value(row);
      double error = curve.y().error(row);
      LineFit.Sample sample =
          power
              ? new LineFit.Sample(Math.log(at), Math.log(y), error / y)
              : new LineFit.Sample(Math.pow(at, -spec.fitPower()), y, error);
      if (at >= spec.fitFrom().orElse(at)
          && at <= spec.fitTo().orElse(at)
          && Double.isFinite(sample.x() + sample.y())) {
        samples.add(sample);
      }
    }
    return LineFit.of(samples)
        .map(fit -> power ? powerLaw(fit, samples) : extrapolation(fit, samples, spec.fitPower()));
  }

  private static CurveFit powerLaw(LineFit fit, List<LineFit.Sample> samples) {
    double first = samples.stream().mapToDouble(LineFit.Sample::x).min().orElseThrow();
    double last = samples.stream().mapToDouble(LineFit.Sample::x).max().orElseThrow();
    double prefactor = Math.exp(fit.intercept());
    Map<String, String> cells = new LinkedHashMap<>();
    put(cells, "exponent", fit.slope(), fit.slopeError());
    put(cells, "prefactor", prefactor, prefactor * fit.interceptError());
    return new CurveFit(
        IntStream.rangeClosed(0, 32)
            .mapToDouble(k -> first + (last - first) * k / 32)
            .mapToObj(
                log -> new Chart.Mark(Math.exp(log), Math.exp(fit.intercept() + fit.slope() * log)))
            .toList(),
        "exponent",
        shown(fit.slope(), fit.slopeError()),
        withQuality(cells, fit, samples));
  }

  private static CurveFit extrapolation(LineFit fit, List<LineFit.Sample> samples, double power) {
    double last = samples.stream().mapToDouble(LineFit.Sample::x).max().orElseThrow();
    Map<String, String> cells = new LinkedHashMap<>();
    put(cells, "limit", fit.intercept(), fit.interceptError());
    put(cells, "slope", fit.slope(), fit.slopeError());
    cells.put("power", Text.number(power));
    return new CurveFit(
        List.of(
            new Chart.Mark(
                0,
                fit.intercept(),
                fit.intercept() - fit.interceptError(),
                fit.intercept() + fit.interceptError()),
            new Chart.Mark(last, fit.intercept() + fit.slope() * last)),
        "limit",
        shown(fit.intercept(), fit.interceptError()),
        withQuality(cells, fit, samples));
  }

  /** Two points without errors give a value of unknown accuracy, which deserves few digits. */
  static String shown(double value, double error) {
    return error > 1e-6 * Math.abs(value)
        ? Labels.measured(value, error)
        : Words.significant(value, 3).replace('-', '−');
  }

  static void put(Map<String, String> cells, String column, double value, double error) {
    cells.put(column, Text.number(value));
    cells.put(column + "_se", Text.number(error));
  }

  private static Map<String, String> withQuality(
      Map<String, String> cells, LineFit fit, List<LineFit.Sample> samples) {
    cells.put("points", Integer.toString(samples.size()));
    cells.put("reduced_chi_squared", Text.number(fit.chiSquared()));
    return cells;
  }
}
