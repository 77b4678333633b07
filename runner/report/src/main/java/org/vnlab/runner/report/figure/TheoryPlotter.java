package org.vnlab.runner.report.figure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.vnlab.runner.config.FigureSpec;
import org.vnlab.runner.io.Table;
import org.vnlab.runner.report.draw.Chart;
import org.vnlab.runner.report.draw.Look;
import org.vnlab.runner.report.draw.Markup;

/** Turns what the theories say into traces, and adds their keys and notes to a figure's. */
record TheoryPlotter(
    FigureSpec spec,
    Quantity x,
    Optional<TheoryLines> theories,
    Set<Chart.Key> keys,
    Set<String> notes) {
  /** The patterns of the theories, from the last listed. Plain dashes mean a caveat. */
  private static final List<Look> PATTERNS =
      List.of(
          Look.line(Look.INK, Look.Line.SOLID),
          Look.line(Look.INK, Look.Line.DOTTED),
          new Look(Look.INK, Look.Marker.NONE, false, Look.Line.SOLID, 2),
          new Look(Look.INK, Look.Marker.NONE, false, Look.Line.SOLID, 1));

  /** M is rounded, so sizes with one n_ef differ in their limit, by up to about this much. */
  private static final double SAME_EDGE = 0.05;

  /** Receives each point of a line that is drawn. */
  interface Drawn {
    void add(TheoryLines.Knot knot, Chart.Mark mark);
  }

  private record Piece(String caveat, List<Chart.Mark> marks) {}

  /**
   * Returns the theories' lines for a curve, with at most so many knots each. In a detail they keep
   * to the curve's own range, or the panel would not zoom in.
   */
  List<TheoryLines.Line> lines(Curve curve, int most, boolean isDetail) {
    DoubleSummaryStatistics range = curve.rows().stream().mapToDouble(x::value).summaryStatistics();
    List<TheoryLines.Line> lines = new ArrayList<>();
    for (TheoryLines.Line line :
        theories.filter(any -> spec.theory()).map(all -> all.of(curve, x)).orElse(List.of())) {
      List<TheoryLines.Knot> knots = new ArrayList<>(line.knots());
      knots.removeIf(
          knot -> {
            double at = new Table.Row(Map.of("x", knot.x())).number("x");
            return isDetail && (at < range.getMin() || at > range.getMax());
          });
      if (!knots.isEmpty()) {
        lines.add(
            new TheoryLines.Line(line.theory(), line.fromLast(), Plotter.thinned(knots, most)));
      }
    }
    return lines;
  }

  /** Returns the shaded areas of a panel: those on which all its curves agree. */
  List<Chart.Trace> areas(List<Curve> curves, Placement placement) {
    List<PhaseRegions.Region> regions =
        theories
            .filter(any -> placement.categories().isEmpty())
            .map(
                lines ->
                    spec.phases() ? phases(lines, curves, placement) : beyondLimit(lines, curves))
            .orElse(List.of());
    if (spec.phases() && regions.isEmpty()) {
      notes.add("No phases are shaded: they need a theory, and one sweep in each panel.");
    }
    theories
        .map(lines -> lines.limit().help())
        .filter(help -> !help.isEmpty() && !regions.isEmpty() && !spec.phases())
        .ifPresent(help -> notes.add("Shaded: " + Markup.literal(help)));
    regions.forEach(region -> keys.add(new Chart.Key(region.label(), region.area().look())));
    return regions.stream()
        .map(
            each -> new Chart.Trace(each.area().look(), each.area().marks(), List.of(each.label())))
        .toList();
  }

  private List<PhaseRegions.Region> phases(
      TheoryLines lines, List<Curve> curves, Placement placement) {
    long phis = curves.stream().map(curve -> curve.rows().get(0).text("phi")).distinct().count();
    if (phis > 1 && !x.name().equals("phi")) {
      return List.of();
    }
    // A quantity that is missing at some points has a shorter curve; the longest counts.
    List<Table.Row> optima =
        curves.stream()
            .map(lines::optimaAlong)
            .max(Comparator.comparingInt(List::size))
            .orElse(List.of());
    return PhaseRegions.diagram(optima, row -> placement.x(row.text(x.plainName())), lines.limit());
  }

  private List<PhaseRegions.Region> beyondLimit(TheoryLines lines, List<Curve> curves) {
    if (!spec.theory() || !x.column().equals("g_scaled") || spec.fit() != FigureSpec.Fit.NONE) {
      return List.of();
    }
    DoubleSummaryStatistics edges = curves.stream().mapToDouble(lines::limit).summaryStatistics();
    boolean reached =
        curves.stream()
            .flatMap(curve -> curve.rows().stream())
            .anyMatch(row -> x.value(row) > edges.getMax());
    return reached && edges.getMax() - edges.getMin() < SAME_EDGE
        ? List.of(PhaseRegions.beyond(edges.getMax(), lines.limit()))
        : List.of();
  }

  /** Returns the pieces of a line; it is dashed where the theory has a caveat. */
  List<Chart.Trace> traces(TheoryLines.Line line, String colour, Placement placement, Drawn drawn) {
    List<Piece> pieces = new ArrayList<>();
    List<TheoryLines.Knot> ordered = new ArrayList<>(line.knots());
    ordered.sort(Comparator.comparingDouble(knot -> placement.x(knot.x())));
    TheoryLines.Knot first = ordered.get(0);
    if (spec.fit() == FigureSpec.Fit.EXTRAPOLATE && !Double.isNaN(first.y())) {
      ordered.add(0, new TheoryLines.Knot("inf", first.y(), first.caveat()));
    }
    List<Chart.Mark> piece = new ArrayList<>();
    boolean approximate = false;
    for (TheoryLines.Knot knot : ordered) {
      Chart.Mark mark = new Chart.Mark(placement.x(knot.x()), knot.y());
      if (!placement.shows(mark.x(), mark.y())) {
        piece = new ArrayList<>();
        continue;
      }
      boolean doubted = !knot.caveat().isEmpty();
      drawn.add(knot, mark);
      if (doubted) {
        notes.add("Dashed lines: " + Markup.literal(knot.caveat()) + ".");
      }
      if (!placement.categories().isEmpty()) {
        List<Chart.Mark> bar =
            List.of(
                new Chart.Mark(mark.x() - 0.3, mark.y()), new Chart.Mark(mark.x() + 0.3, mark.y()));
        pieces.add(new Piece(knot.caveat(), bar));
        continue;
      }
      if (piece.isEmpty() || doubted != approximate) {
        List<Chart.Mark> next = new ArrayList<>();
        // The step between a doubted and a trusted point is doubted.
        if (!piece.isEmpty() && doubted) {
          next.add(piece.get(piece.size() - 1));
        } else if (!piece.isEmpty()) {
          piece.add(mark);
        }
        piece = next;
        pieces.add(new Piece(knot.caveat(), piece));
      }
      approximate = doubted;
      piece.add(mark);
    }
    // A lone point at the end of a dashed line draws nothing, and needs no key.
    return pieces.stream()
        .filter(each -> each.marks.size() > 1)
        .map(each -> trace(line, colour, each.caveat, each.marks))
        .toList();
  }

  private Chart.Trace trace(
      TheoryLines.Line line, String colour, String caveat, List<Chart.Mark> marks) {
    Look ink =
        caveat.isEmpty()
            ? PATTERNS.get(line.fromLast() % PATTERNS.size())
            : Look.line(Look.INK, Look.Line.DASHED);
    String word =
        theories
            .map(lines -> lines.limit().limit())
            .filter(own -> !own.isEmpty() && caveat.contains(own))
            .orElse("an approximation");
    String warning = ", " + Markup.literal(word) + " here";
    String label = Labels.theory(line.theory()) + (caveat.isEmpty() ? "" : warning);
    keys.add(new Chart.Key(label, ink));
    Look look = new Look(colour, ink.marker(), false, ink.line(), ink.round());
    return new Chart.Trace(look, marks, List.of(label));
  }
}
