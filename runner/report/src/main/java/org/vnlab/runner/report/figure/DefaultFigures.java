package org.vnlab.runner.report.figure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vnlab.api.ColumnDeclaration;
import org.vnlab.api.ColumnDeclaration.Prominence;
import org.vnlab.api.Parameters;
import org.vnlab.api.TableDeclaration;
import org.vnlab.api.TableRow.Pooling;
import org.vnlab.runner.config.FigureSpec;
import org.vnlab.runner.io.Table;
import org.vnlab.runner.io.Words;
import org.vnlab.runner.report.draw.Markup;
import org.vnlab.runner.store.DeclaredOutput;
import org.vnlab.runner.store.RunFile;
import org.vnlab.runner.theory.TheoryTables;

/** Chooses figures for a run whose config names none. */
public final class DefaultFigures {
  private static final int MOST_MEASURES = 4;
  private static final int MOST_PANELS = 6;

  /** More points than this show nothing, and would take memory in proportion to the run. */
  private static final int MOST_SAMPLES = 2000;

  private final RunTables tables;
  private final KeyedTable summary;
  private final DeclaredOutput declared;
  private final List<FigureSpec> figures = new ArrayList<>();

  /** What the config varies, from the best horizontal axis to the worst. */
  private final List<String> axes;

  private DefaultFigures(RunTables tables) {
    this.tables = tables;
    declared = tables.contents().declared();
    summary = tables.source(FigureSpec.SUMMARY);
    List<Table.Row> rows = summary.table().rows();
    Stream<String> ofSolvers =
        summary.table().columns().stream()
            .filter(column -> column.startsWith("solver_") && KeyedTable.isNumeric(rows, column))
            .filter(column -> rows.stream().noneMatch(row -> row.text(column).isEmpty()));
    axes =
        Stream.of(
                byMerit(rows, tables.contents().sweptColumns()).stream(),
                ofSolvers.limit(1),
                Stream.of("solver"))
            .flatMap(columns -> columns)
            .filter(column -> KeyedTable.distinct(rows, column) > 1)
            .toList();
  }

  /** Returns the figures. */
  public static List<FigureSpec> of(RunTables tables) {
    DefaultFigures defaults = new DefaultFigures(tables);
    defaults.addMeans();
    tables.contents().tables().forEach(defaults::addTable);
    if (defaults.axes.isEmpty() && !defaults.summary.has("samples")) {
      defaults.addTheoryOfOnePoint();
    }
    return defaults.figures;
  }

  private static List<String> byMerit(List<Table.Row> rows, List<String> columns) {
    Map<String, Long> merit = new HashMap<>();
    columns.forEach(
        column ->
            merit.put(
                column,
                KeyedTable.isNumeric(rows, column) ? KeyedTable.distinct(rows, column) : 0));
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
    Stream<String> names =
        summary.has("samples")
            ? tables.contents().measuredColumns().stream()
            : declared.predicted().keySet().stream().filter(name -> !figureOf(name).isEmpty());
    Map<String, List<String>> groups =
        names
            .filter(name -> !name.equals("g_scaled") && count(name) > 0)
            .collect(
                Collectors.groupingBy(
                    this::figureOf, LinkedHashMap::new, Collectors.toCollection(ArrayList::new)));
    List<String> others =
        declared.byProminence(groups.getOrDefault("", List.of())).stream()
            .limit(MOST_PANELS)
            .toList();
    groups.remove("");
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
    List<String> panels =
        tables.contents().sweptColumns().size() > 2
            ? axes.stream().skip(2).limit(1).toList()
            : List.of();
    add("growth", "Optimal growth", summary.name(), axes.get(0), growth, panels);
    groups.forEach(
        (figure, columns) -> {
          List<String> major = declared.byProminence(columns);
          List<String> shown =
              columns.stream()
                  .filter(
                      name ->
                          major.contains(name)
                              || major.stream().noneMatch(other -> repeats(name, other)))
                  .toList();
          add(
              figure,
              declared.column(columns.get(0)).orElseThrow().figureTitle(),
              summary.name(),
              axes.get(0),
              shown,
              List.of());
        });
    add("observables", "Other observables", summary.name(), axes.get(0), others, List.of());
    if (axes.contains("reactions") && count("seconds") > 0) {
      add("time", "Solving time", summary.name(), "reactions", List.of("seconds"), List.of());
    }
  }

  private String figureOf(String name) {
    return declared.column(name).map(ColumnDeclaration::figure).orElse("");
  }

  /** Returns whether a quantity only repeats another, as a part does where it is the whole. */
  private boolean repeats(String name, String other) {
    String ending = summary.has("samples") ? "_mean" : "_theory";
    return summary.table().rows().stream()
        .allMatch(row -> row.text(name + ending).equals(row.text(other + ending)));
  }

  private void addTable(RunFile.TableInfo info) {
    KeyedTable source = tables.source(info.name());
    List<Table.Row> rows = source.table().rows();
    String title =
        Markup.literal(
            Character.toUpperCase(info.name().charAt(0))
                + info.name().substring(1).replace('_', ' '));
    String name = info.name().replace('_', '-');
    if (source.isHistogram()) {
      List<String> panels = new ArrayList<>(info.keys());
      panels.removeIf(key -> !source.declaration().distribution().contains("{" + key + "}"));
      // The series are the values of another key if it has several, or else the best axis.
      boolean keyed =
          info.keys().stream()
              .anyMatch(
                  key ->
                      !Atoms.OF_A_BIN.contains(key)
                          && !panels.contains(key)
                          && KeyedTable.distinct(rows, key) > 1);
      axes.stream()
          .filter(tables.contents().sweptColumns()::contains)
          .skip(keyed ? 0 : 1)
          .forEach(panels::add);
      if (rows.stream().anyMatch(row -> row.number("density") >= 0)) {
        add(
            name,
            title,
            info.name(),
            "centre",
            List.of("density"),
            panels,
            hasLogBins(rows) ? "log" : "auto");
      }
      return;
    }
    List<String> keys = byMerit(rows, info.keys());
    boolean listed = source.declaration().kind() == TableDeclaration.Kind.LIST;
    String x =
        Stream.of(
                keys.stream()
                    .filter(
                        key -> listed ? !KeyedTable.isNumeric(rows, key) : key.equals("g_scaled")),
                keys.stream(),
                axes.stream())
            .flatMap(columns -> columns)
            .filter(column -> KeyedTable.distinct(rows, column) > 1)
            .findFirst()
            .orElse(keys.isEmpty() ? "solver" : keys.get(0));
    add(name, title, info.name(), x, drawn(tables, info), List.of());
  }

  /**
   * Returns the measures that a table's figure shows: the leading ones, or else those of the most
   * telling kind. A list of names has none.
   */
  public static List<String> drawn(RunTables tables, RunFile.TableInfo info) {
    KeyedTable source = tables.source(info.name());
    List<Table.Row> rows = source.table().rows();
    Map<Prominence, List<String>> measures =
        info.measures().keySet().stream()
            .filter(column -> rows.stream().anyMatch(row -> Double.isFinite(row.number(column))))
            .collect(
                Collectors.groupingBy(
                    column -> DeclaredOutput.prominence(source.declared(column))));
    List<String> plain = measures.getOrDefault(Prominence.PLAIN, List.of());
    boolean namesAlone =
        info.keys().stream().anyMatch(key -> !KeyedTable.isNumeric(rows, key))
            && plain.stream()
                .allMatch(column -> rows.stream().allMatch(row -> row.number(column) == 1));
    if (measures.containsKey(Prominence.LEADING)
        || namesAlone
        || source.declaration().kind() != TableDeclaration.Kind.CURVE) {
      return measures.getOrDefault(Prominence.LEADING, List.of());
    }
    return Stream.of(Pooling.PROPORTION, Pooling.MEAN, Pooling.SUM, Pooling.MAX)
        .map(
            pooling ->
                plain.stream()
                    .filter(column -> info.measures().get(column) == pooling)
                    .limit(MOST_MEASURES)
                    .toList())
        .filter(columns -> !columns.isEmpty())
        .findFirst()
        .orElse(List.of());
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
          declared.byProminence(tables.table(TheoryTables.VOLUME).columns()).stream()
              .filter(
                  column ->
                      !column.equals("g_scaled")
                          && declared
                              .column(column)
                              .filter(own -> own.limit().isEmpty())
                              .isPresent())
              .limit(MOST_PANELS)
              .toList();
      add("volume", "Below the optimum", TheoryTables.VOLUME, "g_scaled", columns, List.of());
    }
  }

  /**
   * Returns whether each bin's centre is the geometric mean of its edges, and not the plain one.
   */
  private static boolean hasLogBins(List<Table.Row> rows) {
    return rows.stream()
        .filter(row -> row.number("high") > row.number("low"))
        .allMatch(
            row -> {
              double geometric = Math.sqrt(row.number("low")) * Math.sqrt(row.number("high"));
              double plain = (row.number("low") + row.number("high")) / 2;
              return Math.abs(row.number("centre") - geometric)
                  < Math.abs(row.number("centre") - plain);
            });
  }

  private void add(
      String name, String title, String table, String x, List<String> ys, List<String> panels) {
    add(name, title, table, x, ys, panels, "auto");
  }

  /** The scale is that of both axes. */
  private void add(
      String name,
      String title,
      String table,
      String x,
      List<String> ys,
      List<String> panels,
      String scale) {
    // Lists are given as they are, since a column's name may hold a comma.
    Map<String, List<String>> given =
        Map.of(
            "name", List.of(Words.fileName(name)),
            "title", List.of(title),
            "table", List.of(table),
            "x", List.of(x),
            "y", ys,
            "x-scale", List.of(scale),
            "y-scale", List.of(scale),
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
