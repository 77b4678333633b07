package org.vnlab.runner.report.figure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.vnlab.runner.config.FigureSpec;
import org.vnlab.runner.io.Table;
import org.vnlab.runner.report.draw.Chart;
import org.vnlab.runner.report.draw.Look;

/** Turns fits into traces and rows, and adds their keys and notes to a figure's. */
record FitPlotter(
    FigureSpec spec,
    Quantity x,
    Labels labels,
    Palette palette,
    Set<Chart.Key> keys,
    Set<String> notes,
    List<Table.Row> fits) {
  private static final String FIT = "fit";
  private static final Look DOTS = Look.line(Look.INK, Look.Line.DOTTED);

  void addFit(Curve curve, Placement placement, List<Chart.Trace> traces, List<Chart.Key> remarks) {
    Optional<CurveFit> fit = CurveFit.of(spec, curve, x);
    Map<String, String> cells = Plotter.cells(curve);
    String owner = labels.of(cells);
    if (fit.isEmpty() || !placement.categories().isEmpty()) {
      notes.add(
          "No fit" + (owner.isEmpty() ? "" : " for " + owner) + ": it needs two usable points.");
      return;
    }
    Look look = Look.line(palette.of(curve.series()).colour(), Look.Line.DOTTED);
    List<Chart.Mark> line =
        fit.get().line().stream().filter(mark -> placement.shows(mark.x(), mark.y())).toList();
    List<String> named = new ArrayList<>(palette.labels(labels, curve.series()));
    named.add(FIT);
    traces.add(new Chart.Trace(look, line, named));
    keys.add(new Chart.Key(FIT, DOTS));
    // The results stand in their panel, since the legend would have to spell out whose each is.
    if (remarks.isEmpty()) {
      remarks.add(new Chart.Key(fit.get().name(), Look.line(Look.INK, Look.Line.NONE)));
    }
    if (remarks.size() <= Plotter.MOST_REMARKS) {
      remarks.add(new Chart.Key(fit.get().label(), palette.of(curve.series())));
    } else {
      notes.add("The figure's file of fits has every curve's " + fit.get().name() + ".");
    }
    cells.put(FigureSpec.EACH_Y, curve.y().name());
    cells.putAll(fit.get().cells());
    fits.add(new Table.Row(cells));
  }

  /** Marks where all curves of a panel cross. The table also has each pair of neighbours. */
  void addCrossing(
      List<Curve> curves, Placement placement, List<Chart.Trace> traces, List<Chart.Key> remarks) {
    List<Curve> ordered = new ArrayList<>(curves);
    ordered.sort(Comparator.comparingDouble(FitPlotter::size));
    Optional<Crossing> all =
        placement.categories().isEmpty() ? crossing(ordered) : Optional.empty();
    if (all.isEmpty()) {
      notes.add("No crossing: it needs two curves that change places.");
      return;
    }
    for (int k = 0; ordered.size() > 2 && k + 1 < ordered.size(); k++) {
      crossing(ordered.subList(k, k + 2));
    }
    List<Chart.Mark> line =
        traces.stream()
            .flatMap(trace -> trace.marks().stream())
            .mapToDouble(Chart.Mark::y)
            .sorted()
            .mapToObj(y -> new Chart.Mark(all.get().at(), y))
            .toList();
    traces.add(new Chart.Trace(DOTS, Plotter.thinned(line, 2), List.of(FIT)));
    keys.add(new Chart.Key(FIT, DOTS));
    remarks.add(
        new Chart.Key(
            "crossing " + CurveFit.shown(all.get().at(), all.get().error()),
            Look.line(Look.INK, Look.Line.NONE)));
    notes.add(
        Double.isNaN(all.get().error())
            ? "A crossing has no error where points have none, or where the curves may not cross at all."
            : "A crossing's error is from a bootstrap of the points within their own errors.");
  }

  /** Returns the number that tells a curve's series, or NaN. */
  private static double size(Curve curve) {
    return curve.series().keySet().stream()
        .mapToDouble(new Table.Row(curve.series())::number)
        .findFirst()
        .orElse(Double.NaN);
  }

  private Optional<Crossing> crossing(List<Curve> curves) {
    Optional<Crossing> found = Crossing.of(curves.stream().map(this::points).toList());
    found.ifPresent(
        crossing -> {
          Map<String, String> cells = new LinkedHashMap<>(curves.get(0).panel());
          for (Curve curve : curves) {
            curve
                .series()
                .forEach(
                    (column, cell) -> cells.merge(column, cell, (some, more) -> some + "|" + more));
          }
          cells.putIfAbsent(FigureSpec.EACH_Y, curves.get(0).y().name());
          CurveFit.put(cells, "crossing", crossing.at(), crossing.error());
          fits.add(new Table.Row(cells));
        });
    return found;
  }

  private List<LineFit.Sample> points(Curve curve) {
    Map<Double, LineFit.Sample> points = new TreeMap<>();
    for (Table.Row row : curve.rows()) {
      double at = x.value(row);
      if (at >= spec.fitFrom().orElse(at)
          && at <= spec.fitTo().orElse(at)
          && Double.isFinite(at + curve.y().value(row))) {
        points.put(at, new LineFit.Sample(at, curve.y().value(row), curve.y().error(row)));
      }
    }
    return List.copyOf(points.values());
  }
}
