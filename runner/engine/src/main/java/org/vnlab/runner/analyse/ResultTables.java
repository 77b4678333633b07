package org.vnlab.runner.analyse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.vnlab.runner.compare.Comparison;
import org.vnlab.runner.io.Table;
import org.vnlab.runner.plan.ObservableVariant;
import org.vnlab.runner.plan.Plan;
import org.vnlab.runner.plan.PlannedRow;
import org.vnlab.runner.plan.Variant;
import org.vnlab.runner.store.Measurement;
import org.vnlab.runner.store.RunFile;
import org.vnlab.runner.store.Store;
import org.vnlab.runner.store.StoredRow;
import org.vnlab.runner.theory.TheoryTables;

/** Writes every table of a run from the store, in the plan's order, whatever order the work had. */
public final class ResultTables {
  private static final Set<String> OWN_TABLES = Set.of("results", "summary", "traces", "fluxes");

  private static final int FIRST_ROWS = 100;

  private final Plan plan;
  private final Store store;
  private final SeriesCells series;
  private final MeasuredColumns measured;
  private final Summary summary;
  private final RowCounts counts = new RowCounts();
  private final Map<String, PooledTable> tables = new LinkedHashMap<>();

  private ResultTables(Plan plan, Store store) {
    this.plan = plan;
    this.store = store;
    series = new SeriesCells(plan.networkColumns(), plan.solverColumns());
    measured = new MeasuredColumns(plan.observables(), series);
    summary = new Summary(plan);
  }

  /** Replaces the folder's tables and its {@code run.json}, and returns the latter. */
  public static RunFile gather(Plan plan, Store store, Path folder, RunFile run)
      throws IOException {
    ResultTables writer = new ResultTables(plan, store);
    RunFile.Contents before = RunFile.read(folder).contents();
    RunFile.Contents contents = writer.write(folder, Instant.parse(run.started()));
    if (plan.variants().size() > 1) {
      contents.files().addAll(Comparison.of(folder, run.with(contents)).write(folder));
    }
    for (String file : before == null ? List.<String>of() : before.files()) {
      if (!contents.files().contains(file) && file.matches("\\w+\\.csv")) {
        Files.deleteIfExists(folder.resolve(file));
      }
    }
    RunFile finished = run.with(contents);
    finished.write(folder);
    return finished;
  }

  /**
   * Reading the store is much of the cost, so {@code results.csv} is written during the pass that
   * pools the rows. It takes its columns from the first rows, and is written again if a later one
   * has more.
   */
  private void poolAndWriteResults(RowTables rows, Path file) throws IOException {
    BitSet missing = store.rows(Store.State.MISSING::equals);
    missing.stream().forEach(index -> counts.count("missing"));
    int first = missing.nextClearBit(0);
    int end = Math.min(plan.rows(), first + Math.min(plan.rowsPerInstance(), FIRST_ROWS));
    for (int index = first; index < end; index = missing.nextClearBit(index + 1)) {
      StoredRow row = store.read(index).orElseThrow();
      row.solve().diagnostics().keySet().forEach(measured::addDiagnostic);
      for (ObservableVariant observable : plan.observables()) {
        Optional.ofNullable(row.measured().get(observable.digest()))
            .ifPresent(
                measurement ->
                    measurement.values().keySet().forEach(name -> measured.of(observable, name)));
      }
    }
    if (!rows.writeResults(file, measured, this::add)) {
      rows.writeResults(file, measured, (slot, row) -> {});
    }
  }

  private void add(PlannedRow slot, StoredRow row) {
    int index = slot.index();
    // Networks are the independent units, or the repeats if there is only one network.
    int unit = plan.experiment().samples() > 1 ? slot.sample() : slot.repeat();
    counts.add(slot.variant(), row.solve());
    summary.add(slot, unit, row.solve());
    row.solve()
        .diagnostics()
        .forEach(
            (name, value) -> {
              if (measured.addDiagnostic(name)) {
                summary.addDiagnostic(slot, unit, name, value);
              } else {
                counts.warn(
                    slot.variant().label(),
                    "diagnostics beyond the first "
                        + MeasuredColumns.MOST_DIAGNOSTICS
                        + " are stored, but have no column");
              }
            });
    if (store.state(index) == Store.State.PARTIAL) {
      counts.count("missing");
    } else if (store.state(index) == Store.State.FLAWED) {
      counts.count("failed_observables");
    }
    for (ObservableVariant observable : plan.observables()) {
      Measurement measurement = row.measured().get(observable.digest());
      if (measurement != null) {
        counts.add(observable, measurement);
        measurement
            .values()
            .forEach(
                (name, value) -> summary.add(slot, unit, measured.of(observable, name), value));
        measurement.rows().forEach(part -> table(part.table()).add(slot, unit, observable, part));
      }
    }
  }

  private PooledTable table(String given) {
    boolean taken =
        OWN_TABLES.contains(given) || given.startsWith("theory") || given.startsWith("comparison");
    return tables.computeIfAbsent(
        taken ? "observed_" + given : given,
        name -> new PooledTable(name, series.networkColumns()));
  }

  private RunFile.Contents write(Path folder, Instant started) throws IOException {
    List<String> files = new ArrayList<>();
    Function<String, Path> file =
        name -> {
          files.add(name + ".csv");
          return folder.resolve(name + ".csv");
        };
    RowTables rows = new RowTables(plan, store, series);
    poolAndWriteResults(rows, file.apply("results"));
    summary.nameDiagnostics(measured.diagnosticColumns());
    summary.table(series, measured.all(), TheoryTables.optima(plan)).write(file.apply("summary"));
    if (plan.keepsTraces()) {
      rows.writeTraces(file.apply("traces"));
    }
    if (plan.savesFluxes()) {
      rows.writeFluxes(file.apply("fluxes"));
    }
    for (PooledTable table : tables.values()) {
      table.table(plan, series).write(file.apply(table.info().name()));
    }
    for (Map.Entry<String, Table> table :
        TheoryTables.curves(plan, tables.values().stream().map(PooledTable::info).toList())
            .entrySet()) {
      table.getValue().write(file.apply(table.getKey()));
    }
    Instant now = Instant.now();
    return new RunFile.Contents(
        now.toString(),
        Duration.between(started, now).toMillis() / 1e3,
        counts.byStatus,
        counts.kernels,
        counts.warnings,
        counts.sharedCores,
        series.networkColumns(),
        plan.sweptColumns(),
        plan.experiment().solvers().isEmpty()
            ? List.of()
            : plan.variants().stream().map(Variant::label).toList(),
        measured.all(),
        tables.values().stream().map(PooledTable::info).toList(),
        files);
  }
}
