package org.vnlab.runner.compare;

import com.google.common.collect.Maps;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.Set;
import org.vnlab.runner.io.Table;
import org.vnlab.runner.plan.RowIndex;
import org.vnlab.runner.store.PlanFile;
import org.vnlab.runner.store.Solve;
import org.vnlab.runner.store.Store;
import org.vnlab.runner.store.TracePoint;

/** Reads the rows of one run into the instances of a comparison: first results, then traces. */
final class TrialReader {
  /** Where a row of {@code results.csv} went: to this one of a variant's runs on an instance. */
  private record Destination(Instance instance, String variant, int run) {}

  private final ComparedRun compared;
  private final Map<String, String> labels = new LinkedHashMap<>();
  private final Map<String, Map<String, String>> parameters = new LinkedHashMap<>();
  private final Set<String> instanceNames = new HashSet<>();
  private final Map<List<String>, Destination> rows = new LinkedHashMap<>();

  TrialReader(ComparedRun compared, List<ComparedRun> all) {
    this.compared = compared;
    compared.contents().solvers().forEach(solver -> labels.put(solver, label(solver, all)));
  }

  /** A label that several runs have is prefixed with the folder's name, or its path if need be. */
  private String label(String solver, List<ComparedRun> all) {
    List<ComparedRun> namesakes =
        all.stream().filter(other -> other.contents().solvers().contains(solver)).toList();
    if (namesakes.size() == 1) {
      return solver;
    }
    boolean distinct =
        namesakes.stream().map(other -> other.folder().getFileName()).distinct().count()
            == namesakes.size();
    return (distinct ? compared.folder().getFileName() : compared.folder()) + "/" + solver;
  }

  /** Returns what the comparison calls each of the run's variants. */
  Map<String, String> labels() {
    return labels;
  }

  Optional<String> baseline() {
    return Optional.ofNullable(labels.get(compared.run().resolved().path("baseline").textValue()));
  }

  Map<String, Map<String, String>> parameters() {
    return parameters;
  }

  Set<String> instanceNames() {
    return instanceNames;
  }

  void readResults(List<String> swept, Map<String, Instance> instances) throws IOException {
    Map<Map<String, String>, Map<String, String>> points = new HashMap<>();
    Table.forEachRow(
        compared.folder().resolve("results.csv"),
        row -> {
          Instance instance =
              instances.computeIfAbsent(
                  row.text("instance"),
                  first -> {
                    Map<String, String> point = new LinkedHashMap<>();
                    swept.forEach(column -> point.put(column, row.text(column)));
                    return new Instance(
                        points.computeIfAbsent(point, same -> same), row.number("reactions"));
                  });
          String variant = labels.getOrDefault(row.text("solver"), "");
          instanceNames.add(row.text("instance"));
          parameters.computeIfAbsent(
              variant,
              first -> new LinkedHashMap<>(Maps.filterKeys(row.cells(), this::isParameter)));
          rows.put(key(row), new Destination(instance, variant, instance.trials(variant).size()));
          instance.add(
              variant,
              new Trial(
                  row.text("status").intern(),
                  row.number("rho"),
                  row.number("seconds"),
                  row.number("steps"),
                  List.of(),
                  row.text("disturbed_by").intern(),
                  row.text("vnlab_version").intern()));
        });
  }

  private boolean isParameter(String column) {
    return column.startsWith("solver_")
        && !compared.contents().measuredColumns().contains(column)
        && !compared.contents().networkColumns().contains(column);
  }

  private static List<String> key(Table.Row row) {
    return List.of(row.text("instance"), row.text("solver"), row.text("repeat"));
  }

  /**
   * Reads the traces. Those in {@code traces.csv} are thinned for the run's own best answers and
   * targets. Beside other runs those may differ, so the whole traces are then read from the store.
   */
  void readTraces(Targets targets, boolean besideOthers) throws IOException {
    if (!compared.contents().files().contains("traces.csv")) {
      return;
    }
    Optional<PlanFile> plan = besideOthers ? PlanFile.find(compared.folder()) : Optional.empty();
    if (plan.isEmpty() || !readStore(plan.get().rowIndex(), targets)) {
      readTable();
    }
  }

  /** Returns false unless the store has just the rows of the table, which are then in one order. */
  private boolean readStore(RowIndex index, Targets targets) throws IOException {
    try (Store store = Store.open(compared.folder(), index)) {
      BitSet stored = store.rows(state -> state != Store.State.MISSING);
      if (stored.cardinality() != rows.size()) {
        return false;
      }
      PrimitiveIterator.OfInt numbers = stored.stream().iterator();
      for (Destination row : rows.values()) {
        Solve solve = store.read(numbers.nextInt()).orElseThrow().solve();
        row.instance.setTrace(row.variant, row.run, targets.trace(solve, row.instance.best()));
      }
      return true;
    }
  }

  private void readTable() throws IOException {
    Map<Destination, List<TracePoint>> traces = new IdentityHashMap<>();
    Table.forEachRow(
        compared.folder().resolve("traces.csv"),
        row ->
            Optional.ofNullable(rows.get(key(row)))
                .ifPresent(
                    destination ->
                        traces
                            .computeIfAbsent(destination, first -> new ArrayList<>())
                            .add(
                                new TracePoint(
                                    row.number("seconds"),
                                    row.number("rho"),
                                    row.number("steps"),
                                    row.number("upper")))));
    traces.forEach((row, trace) -> row.instance.setTrace(row.variant, row.run, trace));
  }
}
