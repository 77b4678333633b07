package org.vnlab.runner.report.figure;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.vnlab.api.InputException;
import org.vnlab.runner.config.Condition;
import org.vnlab.runner.config.FigureSpec;
import org.vnlab.runner.io.Table;
import org.vnlab.runner.io.Words;
import org.vnlab.runner.report.draw.Chart;
import org.vnlab.runner.theory.TheoryTables;

/** Chooses the rows, panels and series of a figure. */
final class FigureBuilder {
  private static final int MOST_PANELS = 12;
  private static final int MOST_SERIES = 21;
  private static final int MOST_MARKS = 3000;

  private final FigureSpec spec;
  private final KeyedTable source;
  private final Optional<TheoryLines> theories;
  private final Predicate<Table.Row> where;
  private final Labels labels;
  private final Quantity x;
  private final List<Quantity> ys;
  private final List<String> notes = new ArrayList<>();

  FigureBuilder(FigureSpec spec, KeyedTable given, Optional<TheoryLines> theories) {
    this.spec = spec;
    Predicate<Table.Row> filter = meets(given, "where", spec.filters());
    boolean binned = spec.style() == FigureSpec.Style.HISTOGRAM;
    source = binned ? Binning.of(spec, given, filter) : given;
    where = binned ? row -> true : filter;
    this.theories = binned ? Optional.empty() : theories;
    labels = new Labels(source);
    x = Quantity.of(source, "x", spec.x());
    ys = spec.y().stream().map(name -> Quantity.of(source, "y", name)).toList();
    for (String key : List.of("series", "panels")) {
      for (String column : spec.columns().getOrDefault(key, List.of())) {
        if (!source.has(column)) {
          throw source.unknown(key, column);
        }
      }
    }
  }

  Figure build() {
    spec.caption().ifPresent(notes::add);
    List<Curve> curves = limited(Grouping.curves(spec, source, rows(), x, ys));
    if (curves.isEmpty()) {
      throw new InputException(
          "no row of "
              + source.name()
              + ".csv has "
              + spec.x()
              + " and a number for "
              + String.join(" or ", spec.y())
              + (spec.where().isEmpty() ? "" : " where " + String.join(" and ", spec.where())));
    }
    FigureSpec.Style style =
        spec.style() == FigureSpec.Style.AUTO && source.isTheory()
            ? FigureSpec.Style.LINES
            : spec.style();
    boolean markers =
        !List.of(FigureSpec.Style.LINES, FigureSpec.Style.STEPS).contains(style)
            && !ys.stream().allMatch(Quantity::isPredicted);
    Plotter plotter =
        new Plotter(
            spec,
            style == FigureSpec.Style.AUTO && source.isRaw() ? FigureSpec.Style.POINTS : style,
            x,
            source,
            labels,
            new Palette(curves.stream().map(Curve::series).distinct().toList(), markers),
            theories,
            Math.max(30, MOST_MARKS / curves.size()));
    Map<Map<String, String>, List<Curve>> byPanel =
        curves.stream()
            .collect(Collectors.groupingBy(Curve::panel, LinkedHashMap::new, Collectors.toList()));
    List<Chart.Panel> panels = new ArrayList<>();
    byPanel.forEach(
        (cells, own) -> {
          Map<String, String> named = new LinkedHashMap<>(cells);
          named
              .keySet()
              .removeIf(column -> column.equals(FigureSpec.EACH_Y) && spec.yLabel().isEmpty());
          List<Curve> detail = detail(own);
          panels.add(plotter.panel(labels.of(named), own, false));
          if (!detail.isEmpty()) {
            panels.add(plotter.panel(labels.of(named), detail, true));
          }
        });
    if (panels.stream().allMatch(panel -> panel.traces().isEmpty())) {
      throw new InputException(
          "no point can be drawn: each is infinite, or not positive on a log scale");
    }
    notes.addAll(plotter.notes());
    String title =
        spec.title()
            .orElse(
                ys.stream().map(y -> labels.of(y.name())).collect(Collectors.joining(", "))
                    + " against "
                    + labels.of(x.name()));
    String name = spec.name().orElse(Words.fileName(String.join("-", spec.y()) + "-" + spec.x()));
    return new Figure(
        name,
        new Chart(title, panels, plotter.legend()),
        notes,
        plotter.data(),
        plotter.fits(),
        spec.output());
  }

  private List<Table.Row> rows() {
    Predicate<Table.Row> wanted = where.and(row -> !row.text(x.column()).isEmpty());
    // A histogram's atom and tails are not bins.
    if (source.isHistogram()
        && source.has("part")
        && List.of("centre", "low", "high").contains(x.name())
        && spec.filters().stream().noneMatch(condition -> condition.column().equals("part"))) {
      wanted = wanted.and(row -> row.text("part").equals("bin"));
    }
    List<Table.Row> rows = source.table().rows().stream().filter(wanted).toList();
    if (!source.name().equals(TheoryTables.CURVES) || rows.isEmpty()) {
      return rows;
    }
    boolean swept = rows.stream().anyMatch(row -> row.text(TheoryTables.ALONG).equals(x.name()));
    String along = swept ? x.name() : rows.get(0).text(TheoryTables.ALONG);
    return rows.stream().filter(row -> row.text(TheoryTables.ALONG).equals(along)).toList();
  }

  private static Predicate<Table.Row> meets(
      KeyedTable source, String key, List<Condition> conditions) {
    Predicate<Table.Row> all = row -> true;
    for (Condition condition : conditions) {
      String column = Quantity.of(source, key, condition.column()).column();
      all = all.and(row -> condition.holdsFor(row.text(column)));
    }
    return all;
  }

  private List<Curve> detail(List<Curve> curves) {
    Predicate<Table.Row> wanted = meets(source, "detail", spec.detailFilters());
    return spec.detail().isEmpty()
        ? List.of()
        : curves.stream()
            .map(
                curve ->
                    new Curve(
                        curve.panel(),
                        curve.series(),
                        curve.y(),
                        curve.rows().stream().filter(wanted).toList()))
            .filter(curve -> !curve.rows().isEmpty())
            .toList();
  }

  private List<Curve> limited(List<Curve> curves) {
    return limited(
        limited(curves, Curve::panel, MOST_PANELS, "panels"), Curve::series, MOST_SERIES, "series");
  }

  private List<Curve> limited(
      List<Curve> curves, Function<Curve, Map<String, String>> part, int most, String what) {
    List<Map<String, String>> all = curves.stream().map(part).distinct().toList();
    if (all.size() <= most) {
      return curves;
    }
    notes.add(
        Words.format(
            "Only %d of the %,d %s are drawn; choose others with where.", most, all.size(), what));
    Set<Map<String, String>> kept = new HashSet<>(Plotter.thinned(all, most));
    return curves.stream().filter(curve -> kept.contains(part.apply(curve))).toList();
  }
}
