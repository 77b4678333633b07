package org.vnlab.runner.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.vnlab.api.Text;
import org.vnlab.runner.io.Table;
import org.vnlab.runner.io.Words;

/** A comparison's tables with rounded numbers and plain headings, for a terminal or a page. */
public final class ComparisonText {
  private ComparisonText() {}

  /** Returns a row for each variant. */
  public static Table standings(Comparison comparison) {
    boolean hasExponent =
        comparison.standings().rows().stream()
            .anyMatch(row -> !row.text("time_exponent").isEmpty());
    List<Table.Row> rows = new ArrayList<>();
    for (Table.Row row : comparison.standings().rows()) {
      Cells cells =
          new Cells(Map.of())
              .text("solver", row.text("solver"))
              .text("runs", row.text("runs"))
              .text("success", Words.significant(100 * row.number("success_rate"), 3) + "%")
              .text("failed", row.text("failed"))
              .text("skipped", row.text("skipped"))
              .text("mean gap", brief(row, "gap_mean"))
              .text("max gap", brief(row, "gap_max"))
              .text("median seconds", brief(row, "seconds_median"))
              .text("median steps", Words.significant(row.number("steps_median"), 3));
      if (hasExponent) {
        cells.text(
            "time ~ N^",
            brief(row, "time_exponent")
                + " ± "
                + Words.significant(row.number("time_exponent_se"), 1));
      }
      rows.add(cells.row());
    }
    return Table.of(rows);
  }

  /** Returns a row for each test. */
  public static Table pairs(Comparison comparison) {
    return Table.of(
        comparison.pairs().rows().stream()
            .map(
                row ->
                    new Cells(Map.of())
                        .text("first", row.text("first"))
                        .text("second", row.text("second"))
                        .text(
                            "measure",
                            row.text("metric").equals("gap") ? "gap difference" : "time ratio")
                        .text(
                            "mean [95%]",
                            brief(row, "effect")
                                + (row.text("effect_low").isEmpty()
                                    ? ""
                                    : " ["
                                        + brief(row, "effect_low")
                                        + ", "
                                        + brief(row, "effect_high")
                                        + "]"))
                        .text(
                            "won/tied/lost",
                            row.text("first_wins")
                                + "/"
                                + row.text("ties")
                                + "/"
                                + row.text("second_wins"))
                        .text("Holm p", Words.significant(row.number("p_holm"), 2))
                        .text("verdict", row.text("verdict"))
                        .row())
            .toList());
  }

  /** Returns the sentences that go with the tables. */
  public static List<String> notes(Comparison comparison) {
    Table.Row first = comparison.standings().rows().get(0);
    String gap =
        "A gap is the shortfall from the best rho found, relative to it; up to "
            + Text.number(comparison.tolerance())
            + " it is a success. That best is a proven optimum on "
            + first.text("proven_instances")
            + " of "
            + first.text("instances")
            + " instances.";
    return Stream.concat(Stream.of(gap), comparison.notes().stream()).toList();
  }

  private static String brief(Table.Row row, String column) {
    return Words.significant(row.number(column), 3);
  }
}
