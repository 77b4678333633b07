package org.vnlab.runner.report;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vnlab.api.ColumnDeclaration;
import org.vnlab.api.Status;
import org.vnlab.api.TableDeclaration;
import org.vnlab.runner.config.FigureSpec;
import org.vnlab.runner.io.Json;
import org.vnlab.runner.io.Table;
import org.vnlab.runner.io.Words;
import org.vnlab.runner.report.draw.Markup;
import org.vnlab.runner.report.figure.DefaultFigures;
import org.vnlab.runner.report.figure.Labels;
import org.vnlab.runner.report.figure.RunTables;
import org.vnlab.runner.report.figure.WeakRows;
import org.vnlab.runner.store.DeclaredOutput;
import org.vnlab.runner.store.Machine;
import org.vnlab.runner.store.RunFile;
import org.vnlab.runner.theory.TheoryColumns;

/** The parts of a run's report other than its figures. */
final class RunSections {
  private static final int MOST_QUANTITIES = 12;
  private static final int QUANTITIES_A_TABLE = 4;
  private static final int MOST_ROWS = 200;
  private static final int LONGEST_CONFIG = 40_000;

  private RunSections() {}

  /** Returns "40 proven optima, 3 failed" and the like. */
  static String counts(RunFile.Contents contents) {
    Map<String, String> words = new LinkedHashMap<>();
    words.put("optimal", "proven optimal");
    words.put("feasible", "only a lower bound");
    words.put("unbounded", "unbounded");
    words.put("skipped", "skipped");
    words.put("failed", "failed");
    words.put("failed_observables", "with a failed observable");
    words.put("missing", "missing");
    return words.entrySet().stream()
        .filter(
            word ->
                contents.counts().getOrDefault(word.getKey(), 0L) > 0
                    || List.of("skipped", "failed").contains(word.getKey()))
        .map(
            word ->
                Words.format(
                    "%,d %s", contents.counts().getOrDefault(word.getKey(), 0L), word.getValue()))
        .collect(Collectors.joining(", "));
  }

  static boolean isTheoryAlone(RunFile run) {
    return run.resolved().path("samples").asInt() == 0;
  }

  /** Returns a sentence if rows have yet to be tried, else nothing. */
  static String unfinished(RunFile.Contents contents) {
    long missing = contents.counts().getOrDefault("missing", 0L);
    return missing == 0
        ? ""
        : "This run is unfinished, with " + Words.count(missing, "row") + " missing. ";
  }

  static Section outcome(RunFile run, RunTables tables) {
    RunFile.Contents contents = tables.contents();
    Section section = new Section("Outcome");
    if (isTheoryAlone(run)) {
      return section.text("Theory alone: no network was solved.");
    }
    String sentence = "Rows: " + counts(contents) + ".";
    if (contents.unfinished() > 0) {
      section.warning(
          unfinished(contents)
              + sentence
              + " The means leave out what is missing or failed; running the config again does it.");
    } else {
      section.text(
          contents.solvers().isEmpty()
              ? "Every network was measured; no optimum was sought."
              : sentence);
    }
    for (RunFile.TableInfo info : contents.tables()) {
      new WeakRows(contents.declared().table(info))
          .sentences(info.name(), tables.table(info.name()))
          .forEach(section::warning);
    }
    contents.declared().notes().forEach(section::text);
    if (contents.counts().getOrDefault("optimal", 0L)
            + contents.counts().getOrDefault("feasible", 0L)
        > 0) {
      section.html(
          "<p class=\"note\">Each growth factor is recomputed from the solver's fluxes, so it is a lower bound on the optimum."
              + " It is proven optimal if an upper bound meets it: one recomputed from prices, or one from the solver's own"
              + " search, as <code>upper_source</code> in <code>results.csv</code> tells.</p>");
    }
    return section.table(
        new Table(
            List.of("times", "warning"),
            contents.warnings().entrySet().stream()
                .map(
                    warning ->
                        new Table.Row(
                            Map.of(
                                "times",
                                warning.getValue().toString(),
                                "warning",
                                warning.getKey())))
                .toList()));
  }

  /** Returns the tables that have nothing to draw, such as lists of names. */
  static Section lists(RunTables tables) {
    Section section = new Section("Lists");
    RunFile.Contents contents = tables.contents();
    for (RunFile.TableInfo info : contents.tables()) {
      TableDeclaration declared = contents.declared().table(info);
      if (List.of(TableDeclaration.Kind.CURVE, TableDeclaration.Kind.LIST).contains(declared.kind())
          && DefaultFigures.drawn(tables, info).isEmpty()) {
        Table table = tables.table(info.name());
        List<String> columns = new ArrayList<>(tables.contents().placeColumns(table));
        columns.addAll(info.keys());
        columns.addAll(info.measures().keySet());
        section
            .html(
                "<details"
                    + (table.rows().size() <= MOST_QUANTITIES ? " open" : "")
                    + "><summary>"
                    + Markup.escape(
                        info.name()
                            + ".csv, "
                            + Words.count(table.rows().size(), "row")
                            + ". "
                            + declared.help())
                    + "</summary>")
            .table(new Table(columns, table.rows()))
            .html("</details>");
      }
    }
    return section;
  }

  static Section summary(RunTables tables) {
    RunFile.Contents contents = tables.contents();
    Table summary = tables.table(FigureSpec.SUMMARY);
    List<String> names =
        summary.columns().stream()
            .filter(
                column ->
                    column.matches(summary.columns().contains("samples") ? ".*_mean" : ".*_theory"))
            .map(column -> column.replaceFirst("_(mean|theory)$", ""))
            .filter(name -> !List.of("upper", "steps").contains(name))
            .filter(
                name ->
                    DeclaredOutput.prominence(contents.declared().column(name))
                        != ColumnDeclaration.Prominence.MINOR)
            .sorted(Comparator.comparing(name -> name.equals("seconds")))
            .limit(MOST_QUANTITIES)
            .toList();
    List<Table.Row> shown = summary.rows().stream().limit(MOST_ROWS).toList();
    List<TheoryColumns.Listed> theories = tables.theories();
    List<String> messages =
        shown.stream()
            .flatMap(row -> theories.stream().map(theory -> row.text(theory.message())))
            .filter(text -> !text.isEmpty())
            .distinct()
            .limit(9)
            .toList();
    Section section = new Section("Summary");
    // Each table repeats the point, and takes as many quantities as a page has room for.
    int room = Math.max(1, 2 * QUANTITIES_A_TABLE / (1 + Math.max(1, theories.size())));
    for (List<String> some : names.isEmpty() ? List.of(names) : Lists.partition(names, room)) {
      Table table =
          Table.of(
              shown.stream().map(row -> line(row, contents, some, theories, messages)).toList());
      section.html(Section.tableHtml(table, Markup::html));
    }
    List<String> notes = new ArrayList<>();
    if (shown.size() < summary.rows().size()) {
      notes.add(Words.format("The first %d of %,d rows.", shown.size(), summary.rows().size()));
    }
    if (summary.columns().contains("samples") && !names.isEmpty()) {
      notes.add("Means ± one standard error.");
    }
    if (summary.columns().stream().anyMatch(column -> column.endsWith("_deviation"))) {
      notes.add("In brackets: the mean minus the theory, in standard errors.");
    }
    IntStream.range(0, messages.size())
        .forEach(k -> notes.add("Note " + (k + 1) + ": " + messages.get(k) + "."));
    return section.html("<p class=\"note\">" + Markup.escape(String.join(" ", notes)) + "</p>");
  }

  private static Table.Row line(
      Table.Row row,
      RunFile.Contents contents,
      List<String> names,
      List<TheoryColumns.Listed> theories,
      List<String> messages) {
    Map<String, String> cells = new LinkedHashMap<>();
    List<String> place =
        contents.sweptColumns().isEmpty()
            ? contents.networkColumns().stream().limit(4).toList()
            : contents.sweptColumns();
    for (String column : place) {
      cells.put(
          Labels.symbol(column, contents.declared()),
          Double.isNaN(row.number(column))
              ? row.text(column)
              : Words.significant(row.number(column), 5));
    }
    if (!contents.solvers().isEmpty()) {
      cells.put("solver", row.text("solver"));
      cells.put(
          "rows",
          Stream.of(Status.values())
              .filter(status -> row.number(status.label()) > 0)
              .map(
                  status ->
                      row.text(status.label())
                          + " "
                          + (status == Status.FEASIBLE
                              ? "lower bound"
                              : status == Status.OPTIMAL ? "proven" : status.label()))
              .collect(Collectors.joining(", ")));
    } else if (!row.text("samples").isEmpty()) {
      cells.put("samples", row.text("samples"));
    }
    for (String name : names) {
      double mean = row.number(name + "_mean");
      String bound = row.number("feasible") > 0 && name.matches("rho|g_scaled") ? "≥ " : "";
      if (row.cells().containsKey(name + "_mean")) {
        cells.put(
            Labels.symbol(name, contents.declared()),
            Double.isNaN(mean) ? "" : bound + Labels.measured(mean, row.number(name + "_se")));
      }
      for (TheoryColumns.Listed theory : theories) {
        if (!row.cells().containsKey(theory.value(name))) {
          continue;
        }
        double predicted = row.number(theory.value(name));
        double deviation = row.number(theory.deviation(name));
        cells.put(
            Labels.symbol(name, contents.declared()) + " " + Labels.theory(theory.name()),
            Double.isNaN(predicted)
                ? ""
                : (Words.significant(predicted, 4)
                        + (Double.isNaN(deviation) ? "" : Words.format(" (%+.1f)", deviation)))
                    .replace('-', '−'));
      }
    }
    if (!messages.isEmpty()) {
      cells.put(
          "note",
          theories.stream()
              .map(theory -> messages.indexOf(row.text(theory.message())) + 1)
              .filter(note -> note > 0)
              .distinct()
              .map(String::valueOf)
              .collect(Collectors.joining(", ")));
    }
    return new Table.Row(cells);
  }

  static Section config(RunFile run) throws IOException {
    Section section = new Section("Config").code(shortened(run.config().text()));
    if (!run.config().overrides().isEmpty()) {
      section
          .text("Overridden on the command line:")
          .code(shortened(String.join("\n", run.config().overrides())));
    }
    return section
        .html("<details><summary>With every default and sweep written out</summary>")
        .code(shortened(Json.pretty(run.resolved())))
        .html("</details>");
  }

  private static String shortened(String text) {
    return text.length() <= LONGEST_CONFIG
        ? text
        : text.substring(0, LONGEST_CONFIG) + "\n… the rest is in " + RunFile.NAME;
  }

  static Section provenance(RunFile run, RunFile.Contents contents) {
    Machine machine = run.machine();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Config", run.config().name());
    facts.put("Seed", run.resolved().path("seed").asText());
    facts.put(
        "Finished",
        contents.finished().replaceFirst("\\.\\d+", "")
            + "; the last command took "
            + Words.duration(contents.seconds()));
    facts.put("Versions", pairs(run.versions()));
    facts.put(
        "Machine",
        machine.processor()
            + ", "
            + Words.count(machine.cores(), "processor")
            + "; "
            + machine.os()
            + ", "
            + machine.architecture());
    facts.put(
        "Threads",
        machine.threads() + (contents.sharedCores() ? "; solves were timed while others ran" : ""));
    facts.put("Kernels", pairs(contents.kernels()));
    facts.put("Plugin code", pairs(run.code()));
    StringBuilder html = new StringBuilder("<dl>");
    facts.values().removeIf(String::isEmpty);
    facts.forEach(
        (name, fact) ->
            html.append("<dt>")
                .append(name)
                .append("</dt><dd>")
                .append(Markup.escape(fact))
                .append("</dd>\n"));
    html.append("<dt>Files</dt><dd>")
        .append(
            Stream.concat(contents.files().stream(), Stream.of(RunFile.NAME))
                .map(file -> Page.link(file, file))
                .collect(Collectors.joining(", ")))
        .append("</dd></dl>");
    return new Section("Provenance").html(html.toString());
  }

  private static String pairs(Map<String, ?> values) {
    return values.entrySet().stream()
        .limit(MOST_ROWS)
        .map(entry -> entry.getKey() + " " + entry.getValue())
        .collect(Collectors.joining(", "));
  }
}
