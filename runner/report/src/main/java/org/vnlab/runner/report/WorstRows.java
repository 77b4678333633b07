package org.vnlab.runner.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.vnlab.api.Status;
import org.vnlab.runner.io.Table;
import org.vnlab.runner.io.Words;
import org.vnlab.runner.report.draw.Markup;
import org.vnlab.runner.store.RunFile;

/** The part of a report that lists each variant's worst rows, with the commands to repeat them. */
final class WorstRows {
  private static final int ROWS_A_VARIANT = 5;
  private static final int MOST_VARIANTS = 100;

  /** With more variants than this, their lists start folded. */
  private static final int MOST_UNFOLDED = 3;

  /** Smaller gaps are rounding errors, which say nothing about a row. */
  private static final double LEAST_GAP = 1e-12;

  private static final String COMMAND = "command";

  /** A row of the results, with what ranks it. */
  private record Ranked(
      Table.Row row, boolean failed, double gap, boolean unproven, double seconds) {}

  private static final Comparator<Ranked> WORST_FIRST =
      Comparator.comparing(Ranked::failed)
          .thenComparingDouble(Ranked::gap)
          .thenComparing(Ranked::unproven)
          .thenComparingDouble(Ranked::seconds)
          .reversed();

  private final Path folder;
  private final RunFile.Contents contents;

  /** The runner's column of gaps, which has another name beside a user's; empty for one variant. */
  private final String gap;

  private WorstRows(Path folder, RunFile.Contents contents) {
    this.folder = folder;
    this.contents = contents;
    boolean taken = contents.declared().measured().containsKey("comparison_gap");
    gap = contents.solvers().size() < 2 ? "" : taken ? "comparison_gap" : "gap";
  }

  /**
   * Returns the section. It is empty for a run that solved nothing, and for a lone variant that
   * proved every row, where reading them all again would add a tenth to the runner's time.
   */
  static Section of(Path folder, RunFile.Contents contents) throws IOException {
    return new WorstRows(folder, contents).section();
  }

  private Section section() throws IOException {
    Section section = new Section("Worst rows");
    boolean flawless =
        gap.isEmpty()
            && contents.counts().entrySet().stream()
                .allMatch(
                    count ->
                        count.getValue() == 0 || count.getKey().equals(Status.OPTIMAL.label()));
    Map<String, List<Ranked>> worst = flawless ? Map.of() : worst();
    if (worst.isEmpty()) {
      return section;
    }
    section.text(
        "Failed rows come first, then "
            + (gap.isEmpty() ? "" : "the largest gaps, then ")
            + "unproven and slow ones. Each command repeats one row; add the --plugins that the run had."
            + (contents.solvers().size() > MOST_VARIANTS
                ? " These are the first " + MOST_VARIANTS + " variants."
                : ""));
    worst.forEach(
        (solver, rows) -> {
          Table table = Table.of(rows.stream().map(this::shown).toList());
          section
              .html(worst.size() > MOST_UNFOLDED ? "<details>" : "<details open>")
              .html("<summary>" + Markup.escape(solver) + "</summary>")
              .html(Section.tableHtml(table, Markup::escape, COMMAND) + "</details>");
        });
    return section;
  }

  /** Reads one row at a time, so that memory does not grow with the run. */
  private Map<String, List<Ranked>> worst() throws IOException {
    Map<String, List<Ranked>> worst = new LinkedHashMap<>();
    contents.solvers().stream()
        .limit(MOST_VARIANTS)
        .forEach(solver -> worst.put(solver, new ArrayList<>()));
    if (!worst.isEmpty() && Files.exists(folder.resolve("results.csv"))) {
      Table.forEachRow(
          folder.resolve("results.csv"),
          row -> {
            List<Ranked> kept = worst.get(row.text("solver"));
            if (kept != null && !has(row, Status.SKIPPED)) {
              kept.add(ranked(row));
              kept.sort(WORST_FIRST);
              kept.subList(Math.min(kept.size(), ROWS_A_VARIANT), kept.size()).clear();
            }
          });
    }
    worst.values().removeIf(List::isEmpty);
    return worst;
  }

  private Ranked ranked(Table.Row row) {
    double shortfall = row.number(gap) > LEAST_GAP ? row.number(gap) : 0;
    return new Ranked(
        row, has(row, Status.FAILED), shortfall, has(row, Status.FEASIBLE), row.number("seconds"));
  }

  private static boolean has(Table.Row row, Status status) {
    return row.text("status").equals(status.label());
  }

  private Table.Row shown(Ranked ranked) {
    Table.Row row = ranked.row;
    Map<String, String> cells = new LinkedHashMap<>();
    for (String column : contents.sweptColumns()) {
      double value = row.number(column);
      cells.put(column, Double.isNaN(value) ? row.text(column) : Words.significant(value, 5));
    }
    Stream.of("sample", "status").forEach(column -> cells.put(column, row.text(column)));
    cells.put("rho", Words.significant(row.number("rho"), 8));
    if (row.cells().containsKey(gap)) {
      cells.put("gap", Words.significant(row.number(gap), 2));
    }
    cells.put("seconds", Words.significant(row.number("seconds"), 3));
    cells.put(COMMAND, command(row));
    if (ranked.failed) {
      cells.put("message", Words.firstLine(row.text("message")));
    }
    return new Table.Row(cells);
  }

  private String command(Table.Row row) {
    return ("vnlab rerun " + quoted(folder.toAbsolutePath().normalize().toString()))
        + option("instance", row.text("instance"))
        + option("solver", row.text("solver"))
        + (row.number("repeat") > 0 ? option("repeat", row.text("repeat")) : "");
  }

  /**
   * On its own, a value that starts with - would be read as an option, and one with @ as a file.
   */
  private static String option(String name, String value) {
    return " --"
        + name
        + (value.startsWith("-") || value.startsWith("@") ? "=" : " ")
        + quoted(value);
  }

  /** Returns text as one word of a POSIX shell. */
  private static String quoted(String word) {
    return word.matches("[\\w./-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
