package org.vnlab.runner.terminal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vnlab.api.InputException;
import org.vnlab.api.Status;
import org.vnlab.api.TableDeclaration;
import org.vnlab.api.TableRow;
import org.vnlab.api.Text;
import org.vnlab.runner.compare.Comparison;
import org.vnlab.runner.io.Table;
import org.vnlab.runner.io.Words;
import org.vnlab.runner.report.Page;
import org.vnlab.runner.report.figure.WeakRows;
import org.vnlab.runner.store.RunFile;
import org.vnlab.runner.theory.TheoryColumns;

/** The summary of a run, for the terminal. */
public final class SummaryText {
  private static final int MOST_ROWS = 60;
  private static final int MOST_QUANTITIES = 6;
  private static final int MOST_MEASURES = 4;

  private SummaryText() {}

  /** Returns the summary, any comparison, and where the results are. */
  public static List<String> of(Path folder, RunFile run) throws IOException {
    RunFile.Contents contents = run.contents();
    if (contents == null) {
      throw new InputException(
          folder + " has no tables yet; vnlab report writes them from the rows that are stored");
    }
    List<String> lines = new ArrayList<>();
    // Observables that only write tables of their own leave nothing to summarise.
    boolean tablesAlone =
        !contents.tables().isEmpty()
            && (contents.solvers().isEmpty() || onlySkipped(contents))
            && contents.declared().byProminence(contents.measuredColumns()).isEmpty();
    if (!tablesAlone) {
      Table summary = Table.read(folder.resolve("summary.csv"));
      int keys = keys(contents).size() + (contents.solvers().size() > 1 ? 1 : 0);
      lines.addAll(table(summary, "summary", columns(summary, contents), keys));
    }
    // A histogram's many bins would push the other tables off the screen.
    Predicate<RunFile.TableInfo> binned =
        info -> contents.declared().table(info).kind() == TableDeclaration.Kind.HISTOGRAM;
    boolean histogramsAlone = contents.tables().stream().allMatch(binned);
    for (RunFile.TableInfo info : contents.tables()) {
      boolean shown = tablesAlone && (histogramsAlone || !binned.test(info));
      if (shown || !contents.declared().table(info).weaknesses().isEmpty()) {
        lines.addAll(
            pooled(Table.read(folder.resolve(info.name() + ".csv")), info, contents, shown));
      }
    }
    if (!tablesAlone) {
      Comparison.read(folder, run)
          .ifPresent(comparison -> lines.addAll(ComparisonLines.of(comparison)));
    }
    contents.declared().notes().forEach(note -> lines.addAll(ColumnLayout.paragraph(note)));
    if (contents.solvers().size() == 1) {
      lines.addAll(ColumnLayout.paragraph("Solver: " + contents.solvers().get(0)));
    }
    lines.addAll(counts(contents));
    lines.add("Results: " + folder);
    if (!contents.tables().isEmpty()) {
      lines.add(
          "Tables:  "
              + contents.tables().stream()
                  .map(table -> table.name() + ".csv")
                  .collect(Collectors.joining(", ")));
    }
    lines.add("Report:  " + folder.resolve(Page.REPORT));
    return lines;
  }

  /** A sampler skips every solve, and still serves the observables. */
  private static boolean onlySkipped(RunFile.Contents contents) {
    return Arrays.stream(Status.values())
        .filter(status -> contents.counts().getOrDefault(status.label(), 0L) > 0)
        .toList()
        .equals(List.of(Status.SKIPPED));
  }

  private static List<String> counts(RunFile.Contents contents) {
    String counts =
        contents.counts().entrySet().stream()
            .filter(count -> count.getValue() > 0)
            .map(
                count ->
                    Words.format(
                        "%,d %s",
                        count.getValue(),
                        count
                            .getKey()
                            .replace("failed_", "with failed ")
                            .replace("temporary_faults", "to be tried again")))
            .collect(Collectors.joining(", "));
    String advice =
        contents.counts().getOrDefault("missing", 0L) > 0
            ? " (vnlab run does what is missing)"
            : contents.unfinished() > 0 ? " (see the message column of results.csv)" : "";
    return counts.isEmpty() ? List.of() : ColumnLayout.paragraph("Rows: " + counts + advice);
  }

  private static List<String> table(
      Table table, String name, Map<String, Function<Table.Row, String>> columns, int keys) {
    List<List<String>> cells = new ArrayList<>(List.of(List.copyOf(columns.keySet())));
    table.rows().stream()
        .limit(MOST_ROWS)
        .forEach(row -> cells.add(columns.values().stream().map(cell -> cell.apply(row)).toList()));
    List<String> lines = new ArrayList<>(ColumnLayout.lines(cells, keys, ""));
    if (table.rows().size() > MOST_ROWS) {
      lines.add(
          "... and "
              + Words.count(table.rows().size() - (long) MOST_ROWS, "more row")
              + " in "
              + name
              + ".csv");
    }
    lines.add("");
    return lines;
  }

  /** Returns an observable's table if it is to be shown, and in any case what is weak in it. */
  private static List<String> pooled(
      Table table, RunFile.TableInfo info, RunFile.Contents contents, boolean shown) {
    List<String> lines = new ArrayList<>();
    WeakRows weak = new WeakRows(contents.declared().table(info));
    if (shown) {
      Map<String, Function<Table.Row, String>> columns = new LinkedHashMap<>();
      Stream.concat(
              contents.placeColumns(table).stream(),
              info.keys().stream()
                  .filter(key -> !key.equals("rho") || !info.keys().contains("g_scaled")))
          .forEach(key -> columns.put(key, row -> plain(row, key)));
      int keys = columns.size();
      List<String> measures = contents.declared().byProminence(info);
      for (String name : measures.subList(0, Math.min(MOST_MEASURES, measures.size()))) {
        boolean first = columns.size() == keys;
        TableRow.Pooling pooling = Objects.requireNonNull(info.measures().get(name));
        columns.put(
            name,
            row ->
                pooledCell(row, name, pooling) + (first && weak.of(row).isPresent() ? " *" : ""));
      }
      lines.add(info.name() + ".csv");
      lines.addAll(table(table, info.name(), columns, keys));
    }
    for (String sentence : weak.sentences(info.name(), table)) {
      lines.addAll(ColumnLayout.paragraph((shown ? "* " : "") + sentence));
      lines.add("");
    }
    return lines;
  }

  private static String pooledCell(Table.Row row, String name, TableRow.Pooling pooling) {
    return switch (pooling) {
      case MEAN ->
          withError(
              row.number(name),
              row.number(name + (row.text(name + "_se").isEmpty() ? "_error" : "_se")));
      case SUM, MAX -> plain(row, name);
      case PROPORTION ->
          Double.isNaN(row.number(name))
              ? "-"
              : Words.format(
                  "%.2f [%.2f, %.2f]",
                  row.number(name), row.number(name + "_low"), row.number(name + "_high"));
    };
  }

  private static List<String> keys(RunFile.Contents contents) {
    return contents.sweptColumns().isEmpty()
        ? List.of("reactions", "species")
        : contents.sweptColumns();
  }

  private static String plain(Table.Row row, String column) {
    return Double.isNaN(row.number(column)) ? row.text(column) : rounded(row.number(column));
  }

  private static Map<String, Function<Table.Row, String>> columns(
      Table summary, RunFile.Contents contents) {
    Map<String, Function<Table.Row, String>> columns = new LinkedHashMap<>();
    keys(contents).forEach(key -> columns.put(key, row -> plain(row, key)));
    if (contents.solvers().size() > 1) {
      columns.put("solver", row -> row.text("solver"));
    }
    if (!contents.solvers().isEmpty()) {
      columns.put("status", SummaryText::statuses);
      columns.put("rho", row -> withError(row, "rho"));
    }
    List<String> quantities =
        contents.declared().byProminence(contents.measuredColumns()).stream()
            .limit(MOST_QUANTITIES)
            .toList();
    List<TheoryColumns.Listed> theories = TheoryColumns.in(summary);
    // Only the first quantity that is predicted has room for its predictions.
    Optional<String> compared =
        quantities.stream()
            .filter(
                name ->
                    theories.stream()
                        .anyMatch(theory -> summary.columns().contains(theory.value(name))))
            .findFirst();
    for (String name : quantities) {
      columns.put(name, row -> withError(row, name));
      for (TheoryColumns.Listed theory : theories) {
        if (compared.equals(Optional.of(name)) && summary.columns().contains(theory.value(name))) {
          columns.put(
              (name.equals(quantities.get(0)) ? "" : name + " ")
                  + (theory.name().isEmpty() ? "theory" : theory.name()),
              row -> rounded(row.number(theory.value(name))));
        }
      }
    }
    if (!summary.columns().contains("samples")) {
      // One theory shows all that it predicts; several are compared on the first quantity.
      List<String> predicted =
          summary.columns().stream()
              .filter(name -> name.endsWith("_theory"))
              .map(name -> name.replace("_theory", ""))
              .limit(theories.size() > 1 ? 1 : Long.MAX_VALUE)
              .toList();
      for (String name : predicted) {
        for (TheoryColumns.Listed theory : theories) {
          columns.put(
              (name + " " + theory.name()).strip(), row -> rounded(row.number(theory.value(name))));
        }
      }
    }
    if (!contents.solvers().isEmpty()) {
      columns.put("seconds", row -> Words.significant(row.number("seconds_mean"), 2));
    }
    return columns;
  }

  private static String statuses(Table.Row row) {
    return Arrays.stream(Status.values())
        .filter(status -> row.number(status.label()) > 0)
        .map(status -> row.text(status.label()) + ColumnLayout.TIE + status.label())
        .collect(Collectors.joining(", "));
  }

  private static String withError(Table.Row row, String name) {
    return withError(row.number(name + "_mean"), row.number(name + "_se"));
  }

  /** Shows a mean to the second digit of its standard error. */
  private static String withError(double mean, double error) {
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
