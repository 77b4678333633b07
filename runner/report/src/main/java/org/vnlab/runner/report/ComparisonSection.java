package org.vnlab.runner.report;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.vnlab.api.Text;
import org.vnlab.runner.compare.Comparison;
import org.vnlab.runner.compare.ComparisonText;
import org.vnlab.runner.io.Table;

/** The part of a page that compares solver variants. */
final class ComparisonSection {
  private static final double LEAST_GAP = 1e-16;

  private ComparisonSection() {}

  static Section of(Comparison comparison) {
    ComparisonText text = new ComparisonText(comparison);
    Section section = new Section("Comparison").table(text.standings());
    text.verdicts().forEach(section::table);
    text.caveats().forEach(section::warning);
    text.notes().forEach(section::text);
    section.text(
        "Each test pairs the two variants' results on the same instances. Its p is from Wilcoxon's signed-rank test, with Holm's correction for the number of tests.");
    if (!comparison.curves().rows().isEmpty()) {
      double floor = Math.max(LEAST_GAP, comparison.tolerance());
      section.figure(
          "comparison-quality",
          changed(
              comparison.curves(),
              "gap_median",
              row -> Text.number(Math.max(floor, row.number("gap_median")))),
          "title=Quality against time",
          "caption=The median gap of the verified intermediate results. Gaps within the tolerance are drawn at the tolerance.",
          "x=seconds",
          "y=gap_median",
          "series=solver",
          "panels=point",
          "style=lines",
          "x-scale=log",
          "y-scale=log",
          "y-label=median gap");
    }
    if (!comparison.profiles().rows().isEmpty()) {
      section.figure(
          "comparison-profiles",
          comparison.profiles(),
          "title=Performance profiles",
          "caption=The share of instances on which a variant comes within a gap in at most this factor of the fastest one's time.",
          "x=factor",
          "y=share",
          "series=solver",
          "panels=gap",
          "style=lines",
          "x-scale=log",
          "y-scale=linear",
          "y-min=0",
          "y-max=1",
          "x-label=time over the fastest",
          "y-label=share of instances");
    }
    if (comparison.hasExponent()) {
      section.figure(
          "comparison-scaling",
          timesBySize(comparison.points()),
          "title=Time against size",
          "caption=Median times. The table's exponent is fitted to every instance.",
          "x=reactions",
          "y=seconds_median",
          "series=solver",
          "x-scale=log",
          "y-scale=log",
          "y-label=median seconds",
          "fit=power-law");
    }
    return section;
  }

  /** Keeps the columns of the points, which come before the solver's, and the time. */
  private static Table timesBySize(Table points) {
    List<String> kept =
        new ArrayList<>(points.columns().subList(0, points.columns().indexOf("solver") + 1));
    kept.add("seconds_median");
    return new Table(
        kept,
        points.rows().stream()
            .map(row -> new Table.Row(Maps.filterKeys(row.cells(), kept::contains)))
            .toList());
  }

  private static Table changed(Table table, String column, Function<Table.Row, String> cell) {
    List<Table.Row> rows = new ArrayList<>();
    for (Table.Row row : table.rows()) {
      Map<String, String> cells = new LinkedHashMap<>(row.cells());
      cells.put(column, cell.apply(row));
      rows.add(new Table.Row(cells));
    }
    return new Table(table.columns(), rows);
  }
}
