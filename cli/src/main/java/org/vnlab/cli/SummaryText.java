package org.vnlab.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.vnlab.api.Status;
import org.vnlab.api.Text;
import org.vnlab.runner.compare.Comparison;
import org.vnlab.runner.io.Table;
import org.vnlab.runner.io.Words;
import org.vnlab.runner.store.RunFile;

/** The summary of a run, for the terminal. */
final class SummaryText {
  private static final int MOST_ROWS = 60;
  private static final int MOST_QUANTITIES = 4;

  /** These follow from columns that are shown, so they give way. */
  private static final List<String> LESSER = List.of("g", "rho_excess", "psi0_rev", "psi0_irr");

  private SummaryText() {}

  /** Prints the summary and where the results are, and returns the exit status. */
  static int print(PrintWriter out, Path folder, RunFile run) throws IOException {
    RunFile.Contents contents = Objects.requireNonNull(run.contents());
    Table summary = Table.read(folder.resolve("summary.csv"));
    // Observables that only write tables of their own leave nothing to summarise.
    if (contents.tables().isEmpty()
        || !contents.solvers().isEmpty()
        || !contents.measuredColumns().isEmpty()) {
      printTable(out, summary, contents);
    }
    Comparison.read(folder, run).ifPresent(comparison -> CompareCommand.print(out, comparison));
    String counts =
        contents.counts().entrySet().stream()
            .filter(count -> count.getValue() > 0)
            .map(
                count ->
                    Words.format(
                        "%,d %s",
                        count.getValue(), count.getKey().replace("failed_", "with failed ")))
            .collect(Collectors.joining(", "));
    if (!counts.isEmpty()) {
      out.println(
          "Rows: "
              + counts
              + (contents.counts().getOrDefault("missing", 0L) > 0
                  ? " (vnlab run does what is missing)"
                  : contents.unfinished() > 0 ? " (see the message column of results.csv)" : ""));
    }
    out.println("Results: " + folder);
    if (!contents.tables().isEmpty()) {
      out.println(
          "Tables:  "
              + contents.tables().stream()
                  .map(table -> table.name() + ".csv")
                  .collect(Collectors.joining(", ")));
    }
    out.println("Report:  " + folder.resolve("report.html"));
    return contents.unfinished() > 0 ? Main.WORK_FAILED : Main.DONE;
  }

  private static void printTable(PrintWriter out, Table summary, RunFile.Contents contents) {
    Map<String, Function<Table.Row, String>> columns = columns(summary, contents);
    TextTable table = new TextTable().row(List.copyOf(columns.keySet()));
    summary.rows().stream()
        .limit(MOST_ROWS)
        .forEach(row -> table.row(columns.values().stream().map(cell -> cell.apply(row)).toList()));
    table.print(out, "");
    if (summary.rows().size() > MOST_ROWS) {
      out.println(
          "... and "
              + Words.count(summary.rows().size() - (long) MOST_ROWS, "more row")
              + " in summary.csv");
    }
    out.println();
  }

  private static Map<String, Function<Table.Row, String>> columns(
      Table summary, RunFile.Contents contents) {
    Map<String, Function<Table.Row, String>> columns = new LinkedHashMap<>();
    List<String> keys =
        contents.sweptColumns().isEmpty()
            ? List.of("reactions", "species")
            : contents.sweptColumns();
    keys.forEach(
        key ->
            columns.put(
                key,
                row -> Double.isNaN(row.number(key)) ? row.text(key) : rounded(row.number(key))));
    if (!contents.solvers().isEmpty()) {
      columns.put("solver", row -> row.text("solver"));
      columns.put("status", SummaryText::statuses);
      columns.put("rho", row -> withError(row, "rho"));
    }
    List<String> quantities =
        contents.measuredColumns().stream()
            .filter(name -> !LESSER.contains(name))
            .limit(MOST_QUANTITIES)
            .toList();
    for (String name : quantities) {
      columns.put(name, row -> withError(row, name));
      if (name.equals(quantities.get(0)) && summary.columns().contains(name + "_theory")) {
        columns.put("theory", row -> rounded(row.number(name + "_theory")));
      }
    }
    if (!summary.columns().contains("samples")) {
      summary.columns().stream()
          .filter(name -> name.endsWith("_theory"))
          .forEach(
              name -> columns.put(name.replace("_theory", ""), row -> rounded(row.number(name))));
    }
    if (!contents.solvers().isEmpty()) {
      columns.put("seconds", row -> Words.significant(row.number("seconds_mean"), 2));
    }
    return columns;
  }

  private static String statuses(Table.Row row) {
    return Arrays.stream(Status.values())
        .filter(status -> row.number(status.label()) > 0)
        .map(status -> row.text(status.label()) + " " + status.label())
        .collect(Collectors.joining(", "));
  }

  /** Shows a mean to the second digit of its standard error. */
  static String withError(Table.Row row, String name) {
    double mean = row.number(name + "_mean");
    double error = row.number(name + "_se");
    if (!(error > 1e-12 * Math.abs(mean))) {
      return Words.significant(mean, 9);
    }
    int decimals = Math.max(0, 1 - (int) Math.floor(Math.log10(error)));
    return Words.format("%." + decimals + "f ± %." + decimals + "f", mean, error);
  }

  private static String rounded(double value) {
    return value == Math.rint(value) ? Text.number(value) : Words.significant(value, 4);
  }
}
