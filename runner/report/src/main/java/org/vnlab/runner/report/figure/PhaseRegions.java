package org.vnlab.runner.report.figure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.vnlab.api.ColumnDeclaration;
import org.vnlab.runner.io.Table;
import org.vnlab.runner.report.draw.Chart;
import org.vnlab.runner.report.draw.Look;
import org.vnlab.runner.report.draw.Markup;

/** The shaded areas that show what a theory says of the solutions at each g. */
final class PhaseRegions {
  /** An area, with its entry in the legend. */
  record Region(String label, Chart.Trace area) {}

  /** The tints are pale enough for every marker to show on them. */
  private enum Phase {
    CONVEX("convex", "#b9dfcb"),
    STABLE("non-convex", "#d6e8f6"),
    UNSTABLE("non-convex, ", "#fbdcbd"),
    EMPTY("no solutions", "#f1f1f1");

    private final String label;
    private final String tint;

    Phase(String label, String tint) {
      this.label = label;
      this.tint = tint;
    }

    Region within(List<Chart.Mark> corners, ColumnDeclaration limit) {
      return new Region(
          this == UNSTABLE ? label + Markup.literal(limit.limit()) : label,
          new Chart.Trace(Look.line(tint, Look.Line.AREA), corners));
    }
  }

  /** The g_scaled at which each phase ends, in the order of rising g, at one x. */
  private record Edges(double x, double stable, double unstable, double convex) {
    /** Reversible reactions make the solutions non-convex below ρ = 1, which is g = 0. */
    static Edges at(double x, Table.Row optimum, ColumnDeclaration limit) {
      double best = optimum.number("g_scaled");
      double nonConvex = optimum.number("phi") > 0 ? Math.min(0, best) : Double.NEGATIVE_INFINITY;
      double unstable = optimum.number(limit.name());
      return new Edges(x, unstable < nonConvex ? unstable : nonConvex, nonConvex, best);
    }
  }

  private PhaseRegions() {}

  /**
   * Returns the phases below and above a theory's optima, with g_scaled along the vertical axis.
   */
  static List<Region> diagram(
      List<Table.Row> optima, ToDoubleFunction<Table.Row> x, ColumnDeclaration limit) {
    List<Edges> edges =
        optima.stream()
            .map(row -> Edges.at(x.applyAsDouble(row), row, limit))
            .filter(at -> Double.isFinite(at.x + at.convex))
            .sorted(Comparator.comparingDouble(Edges::x))
            .toList();
    List<Region> regions = new ArrayList<>();
    add(regions, limit, Phase.CONVEX, edges, Edges::unstable, Edges::convex);
    add(regions, limit, Phase.STABLE, edges, at -> Double.NEGATIVE_INFINITY, Edges::stable);
    add(regions, limit, Phase.UNSTABLE, edges, Edges::stable, Edges::unstable);
    add(regions, limit, Phase.EMPTY, edges, Edges::convex, at -> Double.POSITIVE_INFINITY);
    return regions;
  }

  private static void add(
      List<Region> regions,
      ColumnDeclaration limit,
      Phase phase,
      List<Edges> edges,
      ToDoubleFunction<Edges> low,
      ToDoubleFunction<Edges> high) {
    if (edges.stream().anyMatch(at -> low.applyAsDouble(at) < high.applyAsDouble(at))) {
      List<Chart.Mark> corners = new ArrayList<>();
      for (Edges at : edges) {
        corners.add(0, new Chart.Mark(at.x, low.applyAsDouble(at)));
        corners.add(new Chart.Mark(at.x, high.applyAsDouble(at)));
      }
      regions.add(phase.within(corners, limit));
    }
  }

  /**
   * Returns everything to the right of a theory's limit, with g_scaled along the horizontal axis.
   */
  static Region beyond(double unstable, ColumnDeclaration limit) {
    double far = Double.POSITIVE_INFINITY;
    Region region =
        Phase.UNSTABLE.within(
            List.of(
                new Chart.Mark(unstable, -far),
                new Chart.Mark(unstable, far),
                new Chart.Mark(far, far),
                new Chart.Mark(far, -far)),
            limit);
    return new Region(Markup.literal(limit.limit()) + " in theory", region.area);
  }
}
