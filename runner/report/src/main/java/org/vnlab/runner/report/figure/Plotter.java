package org.vnlab.runner.report.figure;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vnlab.api.TableDeclaration;
import org.vnlab.api.Text;
import org.vnlab.runner.config.FigureSpec;
import org.vnlab.runner.io.Table;
import org.vnlab.runner.io.Words;
import org.vnlab.runner.report.draw.Chart;
import org.vnlab.runner.report.draw.Look;
import org.vnlab.runner.report.draw.Markup;
import org.vnlab.runner.theory.TheoryTables;

/** Turns curves into traces, and keeps the legend, the notes and the data of what it has drawn. */
final class Plotter {
  /** The legend's name for a series that no setting tells from another. */
  static final String MEASURED = "measured";

  static final int MOST_REMARKS = 7;

  private final FigureSpec spec;
  private final FigureSpec.Style style;
  private final Quantity x;
  private final Labels labels;
  private final Atoms atoms;
  private final Palette palette;
  private final TheoryPlotter theory;
  private final int mostMarks;

  private final Map<Map<String, String>, Look> looks = new HashMap<>();
  private final Set<Chart.Key> keys = new LinkedHashSet<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private final Set<Table.Row> data = new LinkedHashSet<>();
  private final FitPlotter fitter;
  private final WeakRows weak;
  private final Map<TableDeclaration.Weakness, Set<String>> weakPlaces = new LinkedHashMap<>();
  private boolean anyOpen;

  Plotter(
      FigureSpec spec,
      FigureSpec.Style style,
      Quantity x,
      KeyedTable source,
      Labels labels,
      Palette palette,
      Optional<TheoryLines> theories,
      int mostMarks) {
    this.spec = spec;
    this.style = style;
    this.x = x;
    this.labels = labels;
    atoms = new Atoms(source);
    weak = new WeakRows(source.declaration());
    this.palette = palette;
    theory = new TheoryPlotter(spec, x, theories, keys, notes);
    fitter = new FitPlotter(spec, x, labels, palette, keys, notes, new ArrayList<>());
    this.mostMarks = mostMarks;
  }

  /** Returns at most so many items, evenly spread, with the first and the last. */
  static <T> List<T> thinned(List<T> items, int most) {
    return items.size() <= most
        ? items
        : IntStream.range(0, most)
            .mapToObj(k -> items.get((int) (k * (items.size() - 1L) / (most - 1))))
            .toList();
  }

  Chart.Panel panel(String title, List<Curve> curves, boolean isDetail) {
    Placement placement = Placement.of(spec, x, curves);
    long names =
        KeyedTable.distinct(
            curves.stream().flatMap(curve -> curve.rows().stream()).toList(), x.column());
    if (!placement.categories().isEmpty() && placement.categories().size() < names) {
      notes.add(
          Words.format(
              "Only the first %d of %,d names are drawn; choose others with where.",
              placement.categories().size(), names));
    }
    boolean crossing = spec.fit() == FigureSpec.Fit.CROSSING;
    List<Chart.Trace> measured = new ArrayList<>();
    List<Chart.Key> remarks = new ArrayList<>();
    Map<TheoryLines.Line, List<Curve>> lines = new LinkedHashMap<>();
    for (Curve curve : curves) {
      List<TheoryLines.Line> own = theory.lines(curve, Math.max(mostMarks, 300), isDetail);
      own.forEach(line -> lines.computeIfAbsent(line, first -> new ArrayList<>()).add(curve));
      if ((curve.y().isPredicted() || spec.table().startsWith(TheoryTables.CURVES))
          && !own.isEmpty()) {
        looks.putIfAbsent(curve.series(), palette.of(curve.series()).asLine(Look.Line.SOLID));
        continue;
      }
      boolean ownLine = !own.isEmpty() && !curve.y().name().equals("density");
      boolean joined =
          !ownLine
              && (spec.fit() == FigureSpec.Fit.NONE || crossing)
              && placement.categories().isEmpty();
      addMeasured(curve, look(curve, joined), placement, measured);
      if (spec.fit() != FigureSpec.Fit.NONE && !crossing && !isDetail) {
        fitter.addFit(curve, placement, measured, remarks);
      }
    }
    if (crossing && !isDetail) {
      fitter.addCrossing(curves, placement, measured, remarks);
    }
    List<Chart.Trace> traces = new ArrayList<>(theory.areas(curves, placement));
    lines.forEach((line, owners) -> traces.addAll(theoryTraces(line, owners, placement)));
    traces.addAll(measured);
    remarks.addAll(isDetail ? List.of() : atomsOf(curves));
    String y =
        curves.stream()
            .map(curve -> labels.of(curve.y().name()))
            .distinct()
            .collect(Collectors.joining(", "));
    return new Chart.Panel(
        title,
        placement.xAxis(labels.of(x.name()), cell -> labels.rounded(x.column(), cell), !isDetail),
        placement.yAxis(y, !isDetail),
        traces,
        remarks);
  }

  private List<Chart.Key> atomsOf(List<Curve> curves) {
    List<Chart.Key> remarks = new ArrayList<>();
    for (Curve curve : curves) {
      for (Table.Row atom : atoms.of(curve).stream().toList()) {
        Quantity share = new Quantity("probability", "probability", false);
        record(
            curve,
            "atom",
            "0",
            new Chart.Mark(0, share.value(atom), share.low(atom), share.high(atom)));
        remarks.add(
            new Chart.Key(
                "$P(0)$ = " + Words.significant(share.value(atom), 2),
                looks.getOrDefault(curve.series(), palette.of(curve.series()))));
        notes.add(
            "$P(0)$ is the probability of exactly zero, which the curve of that colour leaves out.");
      }
    }
    if (remarks.size() > MOST_REMARKS) {
      notes.add("The figure's data file has every curve's $P(0)$.");
    }
    return remarks.stream().limit(MOST_REMARKS).toList();
  }

  private Look look(Curve curve, boolean joined) {
    Look look = palette.of(curve.series());
    return switch (style) {
      case AUTO -> joined ? look.withLine(Look.Line.THIN) : look;
      case POINTS -> look;
      case JOINED, HISTOGRAM -> look.withLine(Look.Line.THIN);
      case LINES -> look.asLine(curve.rows().size() > 1 ? Look.Line.SOLID : Look.Line.NONE);
      case STEPS -> look.asLine(Look.Line.STEPS);
    };
  }

  private void addMeasured(Curve curve, Look given, Placement placement, List<Chart.Trace> traces) {
    Quantity y = curve.y();
    List<Table.Row> shown =
        curve.rows().stream()
            .filter(row -> placement.shows(placement.x(row.text(x.column())), y.value(row)))
            .map(row -> Map.entry(placement.x(row.text(x.column())), row))
            .sorted(Map.Entry.comparingByKey())
            .map(Map.Entry::getValue)
            .toList();
    if (shown.size() < curve.rows().size()) {
      notes.add("Points that have no place on these axes are left out.");
    }
    if (shown.size() > mostMarks) {
      notes.add("Curves are thinned evenly to " + mostMarks + " points; fits use all.");
    }
    // A line through one point would be invisible.
    Look look = shown.size() == 1 ? palette.of(curve.series()) : given;
    boolean unproven = false;
    List<Chart.Mark> all = new ArrayList<>();
    Map<Boolean, List<Chart.Mark>> byProof = new TreeMap<>();
    for (Table.Row row : thinned(shown, mostMarks)) {
      Optional<TableDeclaration.Weakness> weakness = weak.of(row);
      String data =
          (data(row) + "\n" + weakness.map(TableDeclaration.Weakness::reason).orElse("")).strip();
      Chart.Mark mark =
          new Chart.Mark(
              placement.x(row.text(x.column())), y.value(row), y.low(row), y.high(row), data);
      all.add(mark);
      byProof
          .computeIfAbsent(weakness.isPresent() || y.isUnproven(row), first -> new ArrayList<>())
          .add(mark);
      String kind =
          weakness
              .map(rule -> rule.label().replace(' ', '_'))
              .orElse(y.isUnproven(row) ? "unproven" : "measured");
      record(curve, kind, row.text(x.column()), mark);
      unproven |= y.isUnproven(row);
      if (weakness.isPresent()) {
        Map<String, String> place = cells(curve);
        place.remove(FigureSpec.EACH_Y);
        // Every bin or name of one sample shares its weakness.
        if (placement.categories().isEmpty() && !x.name().equals("centre")) {
          place.put(x.name(), row.text(x.column()));
        }
        weakPlaces
            .computeIfAbsent(weakness.get(), first -> new LinkedHashSet<>())
            .add((labels.of(place) + " (" + Markup.literal(weak.evidence(row)) + ")").strip());
      }
      if (mark.high() > mark.low() && look.marker() != Look.Marker.NONE) {
        notes.add(y.hasInterval(row) ? "Bars are 95% intervals." : "Bars are one standard error.");
      }
    }
    looks.merge(
        curve.series(), look, (first, next) -> first.line() == Look.Line.NONE ? next : first);
    if (all.size() > 1 && look.line() != Look.Line.NONE) {
      traces.add(trace(curve, look.asLine(look.line()), all));
    }
    if (look.marker() != Look.Marker.NONE) {
      byProof.forEach(
          (open, marks) ->
              traces.add(trace(curve, look.withLine(Look.Line.NONE).withOpen(open), marks)));
      anyOpen |= unproven;
    } else if (unproven) {
      notes.add("Some values come from solutions that are not proven optimal.");
    }
  }

  /**
   * Returns what tells a row apart beside its coordinates: its network, and x before a fit moved
   * it.
   */
  private String data(Table.Row row) {
    String moved = spec.fit() == FigureSpec.Fit.EXTRAPOLATE ? x.column() : "";
    return Stream.of(moved, "instance", "repeat")
        .filter(column -> !row.text(column).isEmpty())
        .map(column -> column + " " + row.text(column))
        .collect(Collectors.joining(", "));
  }

  /** Returns a trace that belongs to a curve's entries in the legend, and to these others. */
  private Chart.Trace trace(Curve curve, Look look, List<Chart.Mark> marks, String... others) {
    List<String> named = new ArrayList<>(palette.labels(labels, curve.series()));
    named.addAll(List.of(others));
    return new Chart.Trace(look, marks, named);
  }

  /** A line that series of several colours share is drawn once, in black. */
  private List<Chart.Trace> theoryTraces(
      TheoryLines.Line line, List<Curve> owners, Placement placement) {
    List<String> colours =
        owners.stream().map(curve -> palette.of(curve.series()).colour()).distinct().toList();
    // Colour ties a line to its series; several theories of a lone series would only hide it.
    boolean black =
        colours.size() > 1 || spec.phases() || (!line.theory().isEmpty() && palette.size() == 1);
    List<Chart.Trace> pieces =
        theory.traces(
            line,
            black ? Look.INK : colours.get(0),
            placement,
            (knot, mark) -> {
              String kind = knot.caveat().isEmpty() ? "theory" : "approximate_theory";
              owners.forEach(curve -> record(curve, kind, line.theory(), knot.x(), mark));
            });
    return owners.size() > 1 || palette.size() == 1
        ? pieces
        : pieces.stream()
            .map(piece -> trace(owners.get(0), piece.look(), piece.marks(), piece.keys().get(0)))
            .toList();
  }

  static Map<String, String> cells(Curve curve) {
    Map<String, String> cells = new LinkedHashMap<>(curve.panel());
    cells.putAll(curve.series());
    return cells;
  }

  private void record(Curve curve, String kind, String at, Chart.Mark mark) {
    record(curve, kind, "", at, mark);
  }

  private void record(Curve curve, String kind, String theoryName, String at, Chart.Mark mark) {
    Map<String, String> cells = new LinkedHashMap<>();
    cells(curve)
        .forEach(
            (column, value) ->
                cells.put(
                    column.matches("quantity|kind|x|y_low|y_high") ? "series_" + column : column,
                    value));
    cells.remove(FigureSpec.EACH_Y);
    cells.put("quantity", curve.y().name());
    cells.put("kind", kind);
    cells.put("x", at);
    cells.put("y", Text.number(mark.y()));
    cells.put("y_low", Text.number(mark.low()));
    cells.put("y_high", Text.number(mark.high()));
    if (!theoryName.isEmpty()) {
      cells.put(TheoryTables.NAME, theoryName);
    }
    data.add(new Table.Row(cells));
  }

  List<Chart.Key> legend() {
    List<Chart.Key> legend = new ArrayList<>(palette.keys(labels, looks));
    legend.removeIf(
        key ->
            key.label().isEmpty() && (keys.isEmpty() || key.look().marker() == Look.Marker.NONE));
    legend.replaceAll(key -> key.label().isEmpty() ? new Chart.Key(MEASURED, key.look()) : key);
    legend.addAll(keys);
    Look open = new Look(Look.INK, Look.Marker.CIRCLE, true, Look.Line.NONE);
    if (anyOpen) {
      legend.add(new Chart.Key("open: not proven optimal", open));
    }
    weakPlaces
        .keySet()
        .forEach(rule -> legend.add(new Chart.Key("open: " + Markup.literal(rule.label()), open)));
    return legend;
  }

  List<String> notes() {
    List<String> all = new ArrayList<>(notes.stream().limit(8).toList());
    if (anyOpen) {
      all.add(
          "Open markers include solutions that are not proven optimal; their growth is a lower bound.");
    }
    weakPlaces.forEach(
        (rule, places) ->
            all.add(
                "At open markers "
                    + Markup.literal(rule.reason())
                    + ": "
                    + places.stream().limit(MOST_REMARKS).collect(Collectors.joining("; "))
                    + (places.size() > MOST_REMARKS
                        ? "; and " + (places.size() - MOST_REMARKS) + " more."
                        : ".")));
    return all;
  }

  Table data() {
    return Table.of(List.copyOf(data));
  }

  Table fits() {
    return Table.of(fitter.fits());
  }
}
