package org.vnlab.runner.compare;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vnlab.api.Text;
import org.vnlab.runner.io.Table;
import org.vnlab.runner.io.Words;

/** A comparison's tables with rounded numbers and plain headings, narrow enough for a terminal. */
public final class ComparisonText {
  /** Two longer labels would not fit beside the numbers of a test. */
  private static final int LONGEST_NAME = 10;

  /** A longer label would not fit in a legend. */
  private static final int LONGEST_KEY = 36;

  /** Marks a verdict on times of which some were disturbed. */
  private static final String DISTURBED = "*";

  private final Comparison comparison;
  private final Map<String, Table.Row> standings = new LinkedHashMap<>();

  /** What each variant is called in the tests: its label, or its number if a label is long. */
  private final Map<String, String> names = new LinkedHashMap<>();

  /** Words a comparison. */
  public ComparisonText(Comparison comparison) {
    this.comparison = comparison;
    comparison.standings().rows().forEach(row -> standings.put(row.text("solver"), row));
    boolean numbered = standings.keySet().stream().anyMatch(label -> label.length() > LONGEST_NAME);
    standings
        .keySet()
        .forEach(label -> names.put(label, numbered ? "#" + (names.size() + 1) : label));
  }

  /** Returns a row for each variant. */
  public Table standings() {
    List<Table.Row> rows = new ArrayList<>();
    standings.forEach(
        (label, row) -> {
          Cells cells =
              new Cells(Map.of())
                  .text("solver", name(label).equals(label) ? label : name(label) + " " + label)
                  .text("success", row.text("successes") + "/" + row.text("runs"));
          Stream.of("failed", "skipped")
              .filter(column -> standings.values().stream().anyMatch(any -> any.number(column) > 0))
              .forEach(column -> cells.text(column, row.text(column)));
          cells
              .text("mean gap", brief(row, "gap_mean", 2))
              .text("max gap", brief(row, "gap_max", 2))
              .text("seconds", brief(row, "seconds_median", 3))
              .text("steps", brief(row, "steps_median", 3));
          if (comparison.hasExponent()) {
            cells.text("time ~ N^", exponent(row, "time_exponent"));
          }
          rows.add(cells.row());
        });
    return Table.of(rows);
  }

  /**
   * Returns an exponent in a row of the standings with its error, as tables and figures give it.
   */
  public static String exponent(Table.Row standing, String column) {
    return standing.text(column + "_se").isEmpty()
        ? brief(standing, column, 3)
        : Words.format(
            "%.2f ± %.2f",
            standing.number(column), Math.max(0.01, standing.number(column + "_se")));
  }

  /** Returns the costs of the targets that the config names, at the last point. */
  public Table targets() {
    List<Table.Row> all = comparison.table(Comparison.Part.TARGETS).rows();
    List<Table.Row> rows = new ArrayList<>();
    for (Table.Row row : comparison.targets().named() ? all : List.<Table.Row>of()) {
      if (point(row).equals(point(all.get(all.size() - 1)))) {
        rows.add(
            new Cells(Map.of("solver", name(row.text("solver"))))
                .text("target", row.text("target"))
                .text("reached", percent(row.number("reached")))
                .text("expected steps", brief(row, "steps_expected", 3))
                .text("expected seconds", brief(row, "seconds_expected", 3))
                .row());
      }
    }
    return Table.of(rows);
  }

  /** Returns the places of a race, if these rows are those of one. */
  public Table race() {
    return RaceResult.rounded(comparison.table(Comparison.Part.RACE));
  }

  /** Returns the cells of a row's point, which come before the solver's. */
  public static Map<String, String> point(Table.Row row) {
    Map<String, String> point = new LinkedHashMap<>();
    row.cells().keySet().stream()
        .takeWhile(column -> !column.equals("solver"))
        .forEach(column -> point.put(column, row.text(column)));
    return point;
  }

  /** Only all is 100%, and only none is 0%. */
  static String percent(double share) {
    long rounded = Math.round(100 * share);
    return Double.isNaN(share)
        ? "-"
        : (share > 0 && share < 1 ? Math.max(1, Math.min(99, rounded)) : rounded) + "%";
  }

  /** Returns the tests on the gap and those on the time, each with its verdict first. */
  public List<Table> verdicts() {
    return List.of(
        verdicts("gap", "quality", "gap difference"), verdicts("seconds", "time", "time ratio"));
  }

  private Table verdicts(String metric, String subject, String effect) {
    List<Table.Row> rows = new ArrayList<>();
    for (Table.Row row : comparison.table(Comparison.Part.PAIRS).rows()) {
      if (!row.text("metric").equals(metric)) {
        continue;
      }
      List<String> pair = List.of(row.text("first"), row.text("second"));
      boolean disturbed = metric.equals("seconds") && pair.stream().anyMatch(this::isDisturbed);
      int digits = metric.equals("gap") ? 2 : 3;
      MeanInterval interval =
          new MeanInterval(
              row.number("effect"), row.number("effect_low"), row.number("effect_high"));
      boolean untied = row.text("verdict").endsWith(Pairs.WITHIN_THE_BAND);
      rows.add(
          new Cells(Map.of())
              .text(
                  "verdict on " + subject,
                  verdict(row.text("verdict"), pair) + (disturbed ? DISTURBED : ""))
              .text("pair", name(pair.get(0)) + " : " + name(pair.get(1)))
              .text(effect + " [95%]", interval.text(digits))
              .text(
                  "won/tied/lost",
                  row.text("first_wins") + "/" + row.text("ties") + "/" + row.text("second_wins"))
              .text("p", brief(row, untied ? "p_holm_untied" : "p_holm", 2))
              .row());
    }
    return Table.of(rows);
  }

  /** Returns a variant's label, or if that is too long for a legend, its number and its values. */
  public String legend(String label) {
    return label.length() <= LONGEST_KEY
        ? label
        : name(label)
            + " "
            + label.replaceAll("(^[^\\[]*\\[| )[\\w-]+=", " ").replaceFirst("]$", "").strip();
  }

  private String name(String label) {
    return names.getOrDefault(label, label);
  }

  private String verdict(String verdict, List<String> pair) {
    for (String label : pair) {
      for (String ending : Pairs.ENDINGS) {
        if (verdict.equals(label + ending)) {
          return name(label) + ending;
        }
      }
    }
    return verdict;
  }

  private boolean isDisturbed(String label) {
    Table.Row row = standings.get(label);
    return row != null && row.number("disturbed") > 0;
  }

  /** Returns what casts doubt on the verdicts; it belongs right below them. */
  public List<String> caveats() {
    List<String> caveats = new ArrayList<>();
    standings.forEach(
        (label, row) -> {
          if (isDisturbed(label)) {
            caveats.add(
                Words.format(
                    "%s %s of %s times of %s were disturbed: %s by compilation, %s by a busy machine.",
                    DISTURBED,
                    row.text("disturbed"),
                    row.text("runs"),
                    name(label),
                    row.text("disturbed_by_compilation"),
                    row.text("disturbed_by_load")));
          }
        });
    List<String> versions =
        standings.values().stream()
            .flatMap(row -> Stream.of(row.text("vnlab_versions").split(" ")))
            .filter(version -> !version.isEmpty())
            .distinct()
            .sorted()
            .toList();
    if (versions.size() > 1) {
      caveats.add(
          "The rows were made by different versions of vnlab: "
              + String.join(", ", versions)
              + ".");
    }
    return caveats;
  }

  /** Returns the sentences that explain the tables. */
  public List<String> notes() {
    Table.Row first = comparison.standings().rows().get(0);
    String gap =
        "A gap is the shortfall from the best rho found, relative to it; up to "
            + Text.number(comparison.tolerance())
            + " it is a success. That best is a proven optimum on "
            + first.text("proven_instances")
            + " of "
            + first.text("instances")
            + " instances. Seconds and steps are medians.";
    return Stream.of(
            Stream.of(gap),
            targetNotes(),
            exponentNotes(),
            pairNotes(),
            comparison.notes().stream())
        .flatMap(notes -> notes)
        .toList();
  }

  private Stream<String> targetNotes() {
    List<Table.Row> rows = comparison.table(Comparison.Part.TARGETS).rows();
    if (!comparison.targets().named() || rows.isEmpty()) {
      return Stream.empty();
    }
    Map<String, String> last = point(rows.get(rows.size() - 1));
    return Stream.of(
        "An expected cost is all that the runs spent until the target or their end, over the number that reached it."
            + (last.isEmpty()
                ? ""
                : " These are at "
                    + Cells.describe(last)
                    + "; comparison_targets.csv has every point."));
  }

  private Stream<String> exponentNotes() {
    Map<String, List<String>> byTarget = new LinkedHashMap<>();
    standings.forEach(
        (label, row) ->
            byTarget
                .computeIfAbsent(row.text("exponent_target"), first -> new ArrayList<>())
                .add(name(label)));
    byTarget.remove("");
    return byTarget.isEmpty()
        ? Stream.empty()
        : Stream.of(
            byTarget.entrySet().stream()
                .map(
                    target ->
                        target.getKey()
                            + (byTarget.size() > 1
                                ? " for " + String.join(", ", target.getValue())
                                : ""))
                .collect(
                    Collectors.joining(
                        "; ", "The exponent is that of the expected time to a gap of ", ".")));
  }

  private Stream<String> pairNotes() {
    return comparison.table(Comparison.Part.PAIRS).rows().stream()
        .flatMap(
            row ->
                switch (row.text("against")) {
                  case Pairings.NAMESAKE ->
                      Stream.of(
                          "The first tests are of each solver against its namesake in the other run.");
                  case Pairings.BASELINE ->
                      Stream.of(
                          "Each variant is tested against the baseline, "
                              + name(row.text("first"))
                              + ".");
                  case Pairings.LEADER ->
                      Stream.of(
                          "Each variant is tested against the leader, "
                              + name(row.text("first"))
                              + ". Since the data chose it, p and the intervals allow for all pairs; a baseline in the config makes the tests sharper.");
                  default -> Stream.<String>empty();
                })
        .distinct();
  }

  private static String brief(Table.Row row, String column, int digits) {
    return Words.significant(row.number(column), digits);
  }
}
