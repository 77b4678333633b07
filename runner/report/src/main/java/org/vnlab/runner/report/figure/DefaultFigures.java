package org.vnlab.runner.report.figure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vnlab.api.Parameters;
import org.vnlab.api.TableRow;
import org.vnlab.runner.config.FigureSpec;
import org.vnlab.runner.io.Table;
import org.vnlab.runner.io.Words;
import org.vnlab.runner.report.draw.Markup;
import org.vnlab.runner.store.RunFile;
import org.vnlab.runner.theory.TheoryTables;

/** Chooses figures for a run whose config names none. */
public final class DefaultFigures {
  private static final List<String> ZEROS = List.of("c0", "psi0", "psi0_rev", "psi0_irr");
  private static final List<String> GROWTH = List.of("g", "g_scaled", "rho_excess");
  private static final int MOST_PANELS = 6;

  /** More points than this show nothing, and would take memory in proportion to the run. */
  private static final int MOST_SAMPLES = 2000;

  private final RunTables tables;
  private final Source summary;
  private final List<FigureSpec> figures = new ArrayList<>();

  /** What the config varies, from the best horizontal axis to the worst. */
  private final List<String> axes;

  private DefaultFigures(RunTables tables) {
    this.tables = tables;
    summary = tables.source(FigureSpec.SUMMARY);
    List<Table.Row> rows = summary.table().rows();
    Stream<String> ofSolvers =
        summary.table().columns().stream()
            .filter(column -> column.startsWith("solver_") && Source.isNumeric(rows, column))
            .filter(column -> rows.stream().noneMatch(row -> row.text(column).isEmpty()));
    axes =
        Stream.of(
                byMerit(rows, tables.contents().sweptColumns()).stream(),
                ofSolvers.limit(1),
                Stream.of("solver"))
            .flatMap(columns -> columns)
            .filter(column -> Source.distinct(rows, column) > 1)
            .toList();
  }

  /** Returns the figures. */
  public static List<FigureSpec> of(RunTables tables) {
    DefaultFigures defaults = new DefaultFigures(tables);
    defaults.addMeans();
    // Lists of subnetworks are not curves; the report draws them as graphs.
    tables.contents().tables().stream()
        .filter(table -> !table.keys().contains("subnetwork"))
        .forEach(defaults::addTable);
    if (defaults.axes.isEmpty() && !defaults.summary.has("samples")) {
      defaults.addTheoryOfOnePoint();
    }
    return defaults.figures;
  }

  private static List<String> byMerit(List<Table.Row> rows, List<String> columns) {
    Map<String, Long> merit = new HashMap<>();
    columns.forEach(
        column ->
            merit.put(column, Source.isNumeric(rows, column) ? Source.distinct(rows, column) : 0));
    return columns.stream()
        .sorted(
            Comparator.comparing((String column) -> -merit.getOrDefault(column, 0L))
                .thenComparing(column -> !column.matches("n|n_ef|g_scaled")))
        .toList();
  }

  private long count(String name) {
    return summary.table().rows().stream()
        .filter(
            row ->
                Double.isFinite(row.number(name + (summary.has("samples") ? "_mean" : "_theory"))))
        .count();
  }

  private void addMeans() {
    List<String> growth =
        Stream.of(count("g_scaled") >= count("rho") ? "g_scaled" : "rho")
            .filter(name -> count(name) > 0)
            .toList();
    List<String> measured = tables.contents().measuredColumns();
    List<String> others =
        measured.stream()
            .filter(name -> !ZEROS.contains(name) && !GROWTH.contains(name) && count(name) > 0)
            .limit(MOST_PANELS)
            .toList();
    if (axes.isEmpty()) {
      if (summary.table().rows().stream()
          .anyMatch(row -> row.number("samples") > 1 && row.number("samples") <= MOST_SAMPLES)) {
        add(
            "samples",
            "Each sample",
            "results",
            "sample",
            Stream.concat(growth.stream(), others.stream()).toList(),
            List.of());
      }
      return;
    }
    List<String> zeros =
        ZEROS.stream()
            .filter(name -> count(name) > 0)
            .collect(Collectors.toCollection(ArrayList::new));
    if (!zeros.containsAll(List.of("psi0_rev", "psi0_irr"))) {
      zeros.removeAll(List.of("psi0_rev", "psi0_irr"));
    }
    List<String> panels =
        tables.contents().sweptColumns().size() > 2
            ? axes.stream().skip(2).limit(1).toList()
            : List.of();
    add("growth", "Optimal growth", summary.name(), axes.get(0), growth, panels);
    add(
        "zeros",
        "Tight constraints and idle reactions",
        summary.name(),
        axes.get(0),
        zeros,
        List.of());
    add("observables", "Other observables", summary.name(), axes.get(0), others, List.of());
    if (axes.contains("reactions") && count("seconds") > 0) {
      add("time", "Solving time", summary.name(), "reactions", List.of("seconds"), List.of());
    }
  }

  private void addTable(RunFile.TableInfo info) {
    List<Table.Row> rows = tables.table(info.name()).rows();
    String title =
        Markup.literal(
            Character.toUpperCase(info.name().charAt(0))
                + info.name().substring(1).replace('_', ' '));
    String name = info.name().replace('_', '-');
    if (info.keys().contains("centre") && info.measures().containsKey("density")) {
      List<String> panels = new ArrayList<>();
      if (info.keys().contains("reactions_kind")) {
        panels.add("reactions_kind");
      }
      // The series are the values of g if there are several, or else the best axis.
      axes.stream()
          .filter(tables.contents().sweptColumns()::contains)
          .skip(Source.distinct(rows, "at") > 1 ? 0 : 1)
          .forEach(panels::add);
      if (rows.stream().anyMatch(row -> row.number("density") >= 0)) {
        add(name, title, info.name(), "centre", List.of("density"), panels);
      }
      return;
    }
    List<String> keys = byMerit(rows, info.keys());
    String x =
        Stream.concat(
                keys.stream().filter(key -> key.equals("g_scaled")),
                Stream.concat(keys.stream(), axes.stream()))
            .filter(column -> Source.distinct(rows, column) > 1)
            .findFirst()
            .orElse(keys.isEmpty() ? "solver" : keys.get(0));
    Stream.of(
            TableRow.Pooling.PROPORTION,
            TableRow.Pooling.MEAN,
            TableRow.Pooling.SUM,
            TableRow.Pooling.MAX)
        .map(
            pooling ->
                info.measures().keySet().stream()
                    .filter(column -> info.measures().get(column) == pooling)
                    .filter(
                        column ->
                            rows.stream().anyMatch(row -> Double.isFinite(row.number(column))))
                    .limit(4)
                    .toList())
        .filter(columns -> !columns.isEmpty())
        .findFirst()
        .ifPresent(columns -> add(name, title, info.name(), x, columns, List.of()));
  }

  private void addTheoryOfOnePoint() {
    if (tables.has(TheoryTables.DENSITIES)
        && tables.source(TheoryTables.DENSITIES).has("density")) {
      add(
          "densities",
          "Densities at the optimum",
          TheoryTables.DENSITIES,
          "value",
          List.of("density"),
          List.of("distribution"));
    }
    if (tables.has(TheoryTables.VOLUME)) {
      List<String> columns =
          Stream.of("v", "q", "chi").filter(tables.source(TheoryTables.VOLUME)::has).toList();
      add("volume", "Below the optimum", TheoryTables.VOLUME, "g_scaled", columns, List.of());
    }
  }

  private void add(
      String name, String title, String table, String x, List<String> ys, List<String> panels) {
    // Lists are given as they are, since a column's name may hold a comma.
    Map<String, List<String>> given =
        Map.of(
            "name", List.of(Words.fileName(name)),
            "title", List.of(title),
            "table", List.of(table),
            "x", List.of(x),
            "y", ys,
            "panels", Stream.concat(Stream.of(FigureSpec.EACH_Y), panels.stream()).toList());
    if (!ys.isEmpty()) {
      figures.add(
          Parameters.create(
              FigureSpec.class,
              parameter ->
                  given
                      .getOrDefault(
                          parameter.key(), parameter.split(parameter.declaration().orElse()))
                      .stream()
                      .map(parameter::parse)
                      .toList()));
    }
  }
}
