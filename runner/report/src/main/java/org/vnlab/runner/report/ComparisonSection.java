package org.vnlab.runner.report;

import com.google.common.collect.Maps;
import com.google.common.math.Stats;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.vnlab.api.Text;
import org.vnlab.runner.compare.Comparison;
import org.vnlab.runner.compare.Comparison.Part;
import org.vnlab.runner.compare.ComparisonText;
import org.vnlab.runner.io.Table;
import org.vnlab.runner.io.Words;

/** The part of a page that compares solver variants. */
final class ComparisonSection {
  private static final double LEAST_GAP = 1e-16;

  /** More curves than this cannot be told apart. */
  private static final int MOST_CURVES = 16;

  private final Comparison comparison;
  private final ComparisonText text;
  private final Section section = new Section("Comparison");
  private final Map<String, Table.Row> drawn = new LinkedHashMap<>();

  private ComparisonSection(Comparison comparison) {
    this.comparison = comparison;
    text = new ComparisonText(comparison);
    Table race = comparison.table(Part.RACE);
    List<String> ranked =
        race.rows().isEmpty()
            ? comparison.standings().rows().stream()
                .sorted(Comparator.comparingDouble(row -> row.number("gap_mean")))
                .map(row -> row.text("solver"))
                .toList()
            : race.distinct("solver");
    // A baseline that did not race is not in the list, and is drawn too.
    comparison.standings().rows().stream()
        .filter(row -> ranked.indexOf(row.text("solver")) < MOST_CURVES)
        .forEach(row -> drawn.put(row.text("solver"), row));
  }

  static Section of(Comparison comparison) {
    ComparisonSection part = new ComparisonSection(comparison);
    part.addTables();
    part.addConvergence(Part.CURVES, "seconds", "comparison-quality", "comparison-bracket");
    part.addConvergence(
        Part.STEPS, "steps", "comparison-quality-steps", "comparison-bracket-steps");
    part.addRunTimes("seconds");
    part.addRunTimes("steps");
    part.addProfiles();
    part.addScaling("seconds", "time_exponent", "comparison-scaling");
    part.addScaling("steps", "steps_exponent", "comparison-scaling-steps");
    return part.section;
  }

  private void addTables() {
    if (!comparison.table(Part.RACE).rows().isEmpty()) {
      section
          .warning(
              "These rows are those of a race. A variant ran only until it was dropped, and the winner's lead on the networks that chose it is partly luck. To quote its result, take what vnlab tune printed.")
          .table(text.race());
    }
    section.table(text.standings()).table(text.targets());
    text.verdicts().forEach(section::table);
    text.caveats().forEach(section::warning);
    text.notes().forEach(section::text);
    if (!comparison.table(Part.PAIRS).rows().isEmpty()) {
      section.text(
          "Each test pairs the two variants' results on the same instances. Its p is from Wilcoxon's signed-rank test, with Holm's correction for the number of tests.");
    }
  }

  private void addConvergence(Part part, String unit, String ofGap, String ofBracket) {
    addMedians(
        ofGap,
        part,
        unit,
        "gap",
        "title=Quality against " + (unit.equals("steps") ? unit : "time"),
        "The median gap of the verified intermediate results.");
    addMedians(
        ofBracket,
        part,
        unit,
        "bracket",
        "title=The bracket against " + (unit.equals("steps") ? unit : "time"),
        "The median of (upper − ρ)/ρ, for the variants whose prices prove a bound.");
  }

  private void addMedians(
      String name, Part part, String unit, String what, String title, String caption) {
    double floor = Math.max(LEAST_GAP, comparison.tolerance());
    String column = what + "_median";
    figure(
        name,
        rows(part, row -> !row.text(column).isEmpty())
            .map(row -> with(row, column, Text.number(Math.max(floor, row.number(column))))),
        caption + " Values within the tolerance are drawn at the tolerance." + stepsDiffer(unit),
        title,
        "x=" + unit,
        "y=" + column,
        "panels=point",
        "style=lines",
        "y-scale=log",
        "y-label=median " + what);
  }

  private void addRunTimes(String unit) {
    figure(
        "comparison-runtimes-" + unit,
        rows(Part.RUN_TIMES, row -> row.text("unit").equals(unit)),
        "The share of the runs that have come within each gap."
            + (comparison.targets().named()
                ? ""
                : " Without targets in the config, a solver's reports after the first hundred are thinned, and a cost may be 20% too high.")
            + stepsDiffer(unit),
        "title=Run times in " + unit,
        "x=cost",
        "y=reached",
        "panels=target,point",
        "style=lines",
        "y-scale=linear",
        "y-min=0",
        "y-max=1",
        "x-label=" + unit,
        "y-label=share of runs");
  }

  private void addProfiles() {
    if (drawn.size() > 1) {
      figure(
          "comparison-profiles",
          rows(Part.PROFILES, row -> true),
          "The share of instances on which a variant comes within a gap in at most this factor of the fastest one's time.",
          "title=Performance profiles",
          "x=factor",
          "y=share",
          "panels=gap",
          "style=lines",
          "y-scale=linear",
          "y-min=0",
          "y-max=1",
          "x-label=time over the fastest",
          "y-label=share of instances");
    }
  }

  /** The legend takes the exponents from the standings, so that there is no second fit. */
  private void addScaling(String unit, String exponent, String name) {
    // Releases before 1.2.0 fitted the time of the whole solve.
    boolean targets = !comparison.table(Part.TARGETS).rows().isEmpty();
    String cost = unit + (targets ? "_expected" : "_median");
    List<Table.Row> points = new ArrayList<>();
    Map<Map<String, String>, List<Table.Row>> curves = new LinkedHashMap<>();
    for (Table.Row row : comparison.table(targets ? Part.TARGETS : Part.POINTS).rows()) {
      Table.Row standing = drawn.get(row.text("solver"));
      if (standing != null
          && !standing.text(exponent).isEmpty()
          && row.text("target").equals(standing.text("exponent_target"))
          && Double.isFinite(Math.log(row.number(cost)))) {
        Map<String, String> cells = ComparisonText.point(row);
        cells.put(
            "solver",
            text.legend(row.text("solver"))
                + (targets ? " to " + row.text("target") : "")
                + ": exponent "
                + ComparisonText.exponent(standing, exponent));
        cells.put(cost, row.text(cost));
        cells.put(cost + "_se", row.text(cost + "_se"));
        points.add(new Table.Row(cells));
        Map<String, String> curve = ComparisonText.point(row);
        curve.remove("reactions");
        curve.put("solver", row.text("solver"));
        curves.computeIfAbsent(curve, first -> new ArrayList<>()).add(row);
      }
    }
    List<Table.Row> fits = new ArrayList<>();
    curves.forEach((curve, rows) -> fits.add(powerLaw(curve, rows, cost, exponent)));
    figure(
        name,
        points.stream(),
        Table.of(fits),
        (targets ? "The expected " + unit + " to the gap in the legend." : "Median times.")
            + stepsDiffer(unit),
        "title=" + (unit.equals("steps") ? "Steps" : "Time") + " against size",
        "x=reactions",
        "y=" + cost,
        "style=joined",
        "y-scale=log",
        "y-label=" + (targets ? "expected " : "median ") + unit);
  }

  private static String stepsDiffer(String unit) {
    return unit.equals("steps") ? " Each solver has its own kind of step." : "";
  }

  /**
   * Returns the rows of the variants that are drawn, without the parameters that their names have.
   */
  private Stream<Table.Row> rows(Part part, Predicate<Table.Row> wanted) {
    return comparison.table(part).rows().stream()
        .filter(row -> drawn.containsKey(row.text("solver")) && wanted.test(row))
        .map(row -> with(row, "solver", text.legend(row.text("solver"))))
        .map(
            row ->
                new Table.Row(
                    Maps.filterKeys(row.cells(), column -> !column.startsWith("solver_"))));
  }

  /**
   * Returns a row of a figure's file of fits: the law with the table's exponent, through a curve.
   */
  private Table.Row powerLaw(
      Map<String, String> curve, List<Table.Row> rows, String cost, String exponent) {
    Table.Row standing = Objects.requireNonNull(drawn.get(rows.get(0).text("solver")));
    Stats logSizes = Stats.of(rows.stream().mapToDouble(row -> Math.log(row.number("reactions"))));
    Stats logCosts = Stats.of(rows.stream().mapToDouble(row -> Math.log(row.number(cost))));
    double prefactor = Math.exp(logCosts.mean() - standing.number(exponent) * logSizes.mean());
    // The error of the exponent implies that of the line's height, as for any least-squares line.
    double lever = Math.sqrt(logSizes.populationVariance() + logSizes.mean() * logSizes.mean());
    Map<String, String> cells = new LinkedHashMap<>(curve);
    cells.put("y", cost);
    cells.put("exponent", standing.text(exponent));
    cells.put("exponent_se", standing.text(exponent + "_se"));
    cells.put("prefactor", Text.number(prefactor));
    cells.put("prefactor_se", Text.number(prefactor * lever * standing.number(exponent + "_se")));
    cells.put("points", Integer.toString(rows.size()));
    // As in any fit without weights.
    cells.put("reduced_chi_squared", "");
    return new Table.Row(cells);
  }

  /** Adds a curve for each variant along a logarithmic axis, unless there are no rows. */
  private void figure(String name, Stream<Table.Row> rows, String caption, String... settings) {
    figure(name, rows, Table.of(List.of()), caption, settings);
  }

  private void figure(
      String name, Stream<Table.Row> rows, Table fits, String caption, String... settings) {
    Table table = Table.of(rows.toList());
    int all = comparison.standings().rows().size();
    if (!table.rows().isEmpty()) {
      String some =
          drawn.size() < all
              ? Words.format(" These are the best %d of %d variants.", drawn.size(), all)
              : "";
      section.figure(
          name,
          table,
          fits,
          Stream.concat(
                  Stream.of("caption=" + caption + some, "series=solver", "x-scale=log"),
                  Stream.of(settings))
              .toArray(String[]::new));
    }
  }

  private static Table.Row with(Table.Row row, String column, String cell) {
    Map<String, String> cells = new LinkedHashMap<>(row.cells());
    cells.put(column, cell);
    return new Table.Row(cells);
  }
}
