package org.vnlab.runner.analyse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.vnlab.api.ColumnDeclaration;
import org.vnlab.api.Declaring;
import org.vnlab.runner.catalog.PluginEntry;
import org.vnlab.runner.compare.Targets;
import org.vnlab.runner.config.ComputedColumn;
import org.vnlab.runner.io.Table;
import org.vnlab.runner.io.Words;
import org.vnlab.runner.plan.Columns;
import org.vnlab.runner.plan.ObservableVariant;
import org.vnlab.runner.plan.Plan;
import org.vnlab.runner.plan.PlannedRow;
import org.vnlab.runner.store.DeclaredOutput;
import org.vnlab.runner.store.LegacyDeclarations;
import org.vnlab.runner.store.Measurement;
import org.vnlab.runner.store.Solve;
import org.vnlab.runner.store.StoredRow;

/**
 * Names the columns of the observables, in the config's order, of the solvers' diagnostics and of
 * the config's expressions. No two columns share a name. The first observable to ask gets it, and a
 * diagnostic gives way to those; but a column that vnlab gained after release 1.1.0 gives way to
 * every other.
 */
final class MeasuredColumns {
  /** A solver that numbers its diagnostics must not make a table of any width. */
  static final int MOST_DIAGNOSTICS = 100;

  private static final ColumnDeclaration GAP =
      ColumnDeclaration.of(
              "gap", "1 - rho/best, where best is the largest rho of any variant on this network.")
          .minor();

  private final Plan plan;

  /** The column of each name that an observable has recorded. */
  private final Map<ObservableVariant, Map<String, String>> recorded = new IdentityHashMap<>();

  private final Map<String, String> diagnostics = new LinkedHashMap<>();
  private final Map<String, String> computed = new LinkedHashMap<>();
  private final Set<String> taken = new HashSet<>();
  private final List<String> notes = new ArrayList<>();

  /** The column of the gap, in a run that has one. */
  private Optional<String> gap = Optional.empty();

  MeasuredColumns(Plan plan) {
    this.plan = plan;
    name();
  }

  private Map<String, String> of(ObservableVariant observable) {
    return recorded.computeIfAbsent(observable, first -> new LinkedHashMap<>());
  }

  /** Gives a row's numbers columns, and returns whether that took a new one. */
  boolean learn(StoredRow row) {
    boolean more = false;
    for (String name : row.solve().diagnostics().keySet()) {
      more |= diagnostics.size() < MOST_DIAGNOSTICS && diagnostics.putIfAbsent(name, name) == null;
    }
    for (ObservableVariant observable : plan.observables()) {
      for (String name : values(row, observable).keySet()) {
        more |= of(observable).putIfAbsent(name, name) == null;
      }
    }
    if (more) {
      name();
    }
    return more;
  }

  private void name() {
    taken.clear();
    notes.clear();
    taken.addAll(plan.networkColumns());
    taken.addAll(plan.solverColumns());
    nameObservables(false);
    diagnostics.replaceAll((name, old) -> free(name, "solver"));
    nameObservables(true);
    plan.experiment()
        .columns()
        .forEach(column -> computed.put(column.name(), free(column.name(), "computed")));
    gap = plan.compares() ? Optional.of(free(GAP.name(), "comparison")) : Optional.empty();
  }

  boolean hasRoomFor(StoredRow row) {
    return diagnostics.keySet().containsAll(row.solve().diagnostics().keySet());
  }

  private void nameObservables(boolean late) {
    for (ObservableVariant observable : plan.observables()) {
      of(observable)
          .replaceAll(
              (name, old) ->
                  givesWay(observable, name) == late
                      ? free(name + observable.suffix(), observable.id())
                      : old);
    }
  }

  /** Returns whether a user may have had this name for a column or table before vnlab did. */
  static boolean givesWay(ObservableVariant observable, String name) {
    return PluginEntry.isBuiltIn(observable.plugin().getClass()) && !LegacyDeclarations.had(name);
  }

  private String free(String name, String owner) {
    String column = name;
    while (Columns.isReserved(column) || !taken.add(column)) {
      column = owner.replace('-', '_') + "_" + column;
    }
    if (!column.equals(name)) {
      notes.add(renamed("column", name, owner, column));
    }
    return column;
  }

  static String renamed(String what, String name, String owner, String instead) {
    return Words.format(
        "The %s %s of %s is named %s, since its name is taken.", what, name, owner, instead);
  }

  private static Map<String, Double> values(StoredRow row, ObservableVariant observable) {
    Measurement measurement = row.measured().get(observable.digest());
    return measurement == null ? Map.of() : measurement.values();
  }

  /**
   * Returns the numbers of a row that it has learnt, by column.
   *
   * @param best the best growth factor on the row's network
   */
  Map<String, Double> values(PlannedRow slot, StoredRow row, double best) {
    Map<String, Double> values = new HashMap<>();
    gap.ifPresent(column -> values.put(column, Targets.gap(row.solve().rho(), best)));
    diagnostics.forEach(
        (name, column) ->
            values.put(column, row.solve().diagnostics().getOrDefault(name, Double.NaN)));
    for (ObservableVariant observable : plan.observables()) {
      values(row, observable).forEach((name, value) -> values.put(of(observable).get(name), value));
    }
    for (ComputedColumn column : plan.experiment().columns()) {
      values.put(
          columnOf(column),
          column
              .expression()
              .value(
                  name ->
                      values.containsKey(name) ? values.get(name) : cell(slot, row.solve(), name)));
    }
    return values;
  }

  String columnOf(ComputedColumn column) {
    return computed.getOrDefault(column.name(), column.name());
  }

  private static double cell(PlannedRow slot, Solve solve, String column) {
    return switch (column) {
      case "sample" -> slot.sample();
      case "repeat" -> slot.repeat();
      case "rho" -> solve.rho();
      case "upper" -> solve.upper();
      case "seconds" -> solve.seconds();
      case "steps" -> (double) solve.steps();
      default ->
          new Table.Row(
                  slot.point().columns().containsKey(column)
                      ? slot.point().columns()
                      : slot.variant().columns())
              .number(column);
    };
  }

  List<String> all() {
    Stream<String> ofPlugins =
        Stream.concat(plan.observables().stream().map(this::of), Stream.of(diagnostics))
            .flatMap(columns -> columns.values().stream());
    return Stream.of(ofPlugins, gap.stream(), computed.values().stream())
        .flatMap(columns -> columns)
        .toList();
  }

  /** Adds what is declared of these columns to what the theories have declared. */
  void declare(DeclaredOutput output) {
    output.notes().addAll(notes);
    gap.ifPresent(column -> output.measured().put(column, GAP));
    for (ObservableVariant observable : plan.observables()) {
      declare(observable.plugin(), of(observable), output);
      if (!observable.plugin().needsSolution()) {
        output.withoutSolution().addAll(of(observable).values());
      }
    }
    plan.variants().stream()
        .flatMap(variant -> Stream.ofNullable(variant.solver()))
        .forEach(solver -> declare(solver, diagnostics, output));
    Set<String> settings = Set.copyOf(plan.networkColumns());
    for (ComputedColumn column : plan.experiment().columns()) {
      ColumnDeclaration plain = ColumnDeclaration.of(column.name(), column.expression().toString());
      Set<String> read = column.expression().columns();
      // One that follows from the settings alone is an axis, and no result.
      output
          .measured()
          .put(
              columnOf(column),
              settings.containsAll(read)
                  ? plain.minor()
                  : output.predicted().getOrDefault(column.name(), plain).leading());
      if (read.stream()
          .allMatch(name -> settings.contains(name) || output.withoutSolution().contains(name))) {
        output.withoutSolution().add(columnOf(column));
      }
      read.stream()
          .filter(name -> !taken.contains(name) && !Columns.isReserved(name))
          .forEach(
              name ->
                  output
                      .notes()
                      .add(
                          "The column "
                              + column.name()
                              + " is empty, since no row has "
                              + name
                              + "."));
    }
  }

  private static void declare(
      Declaring plugin, Map<String, String> columns, DeclaredOutput output) {
    plugin.declaredOutput().stream()
        .flatMap(declared -> declared.columns().stream())
        .filter(column -> columns.containsKey(column.name()))
        .forEach(column -> output.measured().put(columns.get(column.name()), column));
  }
}
