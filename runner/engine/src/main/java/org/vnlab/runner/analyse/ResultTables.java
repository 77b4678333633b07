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
import java.util.Set;
import java.util.function.Function;
import org.vnlab.runner.compare.Comparison;
import org.vnlab.runner.config.ExperimentOptions;
import org.vnlab.runner.io.CsvWriter;
import org.vnlab.runner.io.Table;
import org.vnlab.runner.plan.ObservableVariant;
import org.vnlab.runner.plan.Plan;
import org.vnlab.runner.plan.PlannedRow;
import org.vnlab.runner.plan.Variant;
import org.vnlab.runner.store.DeclaredOutput;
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
  private final RowTables rows;
  private final Map<TableName, PooledTable> tables = new LinkedHashMap<>();

  /**
   * The tables of one name are one, unless an observable's must {@link MeasuredColumns#givesWay}.
   */
  private record TableName(String given, String yieldingOwner) {}

  private ResultTables(Plan plan, Store store, MeasuredColumns measured) {
    this.plan = plan;
    this.store = store;
    this.measured = measured;
    series = new SeriesCells(plan.networkColumns(), plan.solverColumns());
    rows = new RowTables(plan, store, series);
    summary = new Summary(plan);
  }

  /** Replaces the folder's tables and its {@code run.json}, and returns the latter. */
  public static RunFile gather(Plan plan, Store store, Path folder, RunFile run)
      throws IOException {
    MeasuredColumns measured = new MeasuredColumns(plan);
    ResultTables writer;
    do {
      writer = new ResultTables(plan, store, measured);
    } while (!writer.poolAndWriteResults(folder.resolve("results.csv")));
    RunFile.Contents before = RunFile.read(folder).contents();
    RunFile.Contents contents = writer.write(folder, Instant.parse(run.started()));
    if (plan.compares()) {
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
   * pools the rows. It takes its columns from the first rows. If a later one has more, it only
   * learns them all and returns false.
   */
  private boolean poolAndWriteResults(Path file) throws IOException {
    store.rows(Store.State.MISSING::equals).stream().forEach(index -> counts.count("missing"));
    BitSet stored = store.rows(state -> state != Store.State.MISSING);
    for (int index :
        stored.stream().limit(Math.min(plan.rowsPerInstance(), FIRST_ROWS)).toArray()) {
      measured.learn(store.read(index).orElseThrow());
    }
    List<String> columns = measured.all();
    boolean whole = true;
    try (CsvWriter csv = new CsvWriter(file, rows.resultColumns(columns))) {
      for (int index = stored.nextSetBit(0); index >= 0; index = stored.nextSetBit(index + 1)) {
        StoredRow row = store.read(index).orElseThrow();
        whole &= !measured.learn(row);
        if (whole) {
          PlannedRow slot = plan.slot(index);
          Map<String, Double> values =
              measured.values(slot, row, plan.compares() ? rows.bestBeside(slot) : Double.NaN);
          add(slot, row, values);
          csv.write(rows.result(slot, row, columns, values));
        }
      }
      if (whole) {
        csv.commit();
      }
    }
    return whole;
  }

  private void add(PlannedRow slot, StoredRow row, Map<String, Double> values) {
    int index = slot.index();
    // Networks are the independent units, or the repeats if there is only one network.
    int unit = plan.experiment().samples() > 1 ? slot.sample() : slot.repeat();
    counts.add(slot, row.solve());
    summary.add(slot, unit, row.solve());
    values.forEach((column, value) -> summary.add(slot, unit, column, value));
    plan.experiment().columns().stream()
        .filter(column -> column.expression().isTruth())
        .map(measured::columnOf)
        .forEach(
            column ->
                summary.addTruth(slot, unit, column, values.getOrDefault(column, Double.NaN)));
    if (!measured.hasRoomFor(row)) {
      counts.warn(
          slot,
          slot.variant().label(),
          "diagnostics beyond the first "
              + MeasuredColumns.MOST_DIAGNOSTICS
              + " are stored, but have no column");
    }
    if (store.state(index) == Store.State.PARTIAL) {
      counts.count("missing");
    } else if (store.state(index) == Store.State.FLAWED) {
      counts.count("failed_observables");
    }
    for (ObservableVariant observable : plan.observables()) {
      Measurement measurement = row.measured().get(observable.digest());
      if (measurement != null) {
        counts.add(slot, observable, measurement);
        measurement
            .rows()
            .forEach(part -> table(observable, part.table()).add(slot, unit, observable, part));
      }
    }
  }

  private PooledTable table(ObservableVariant observable, String given) {
    boolean taken =
        OWN_TABLES.contains(given) || given.startsWith("theory") || given.startsWith("comparison");
    return tables.computeIfAbsent(
        new TableName(
            taken ? "observed_" + given : given,
            MeasuredColumns.givesWay(observable, given) ? observable.id() : ""),
        name ->
            new PooledTable(
                name.given,
                observable.plugin().declaredOutput().stream()
                    .flatMap(declared -> declared.tables().stream())
                    .filter(table -> table.name().equals(given))
                    .findFirst(),
                series.networkColumns()));
  }

  /** Returns the name of a table's file, and notes it if that is not the one given. */
  private String fileOf(TableName name, List<String> notes) {
    if (name.yieldingOwner.isEmpty()
        || tables.keySet().stream().filter(other -> other.given.equals(name.given)).count() == 1) {
      return name.given;
    }
    String file = name.yieldingOwner.replace('-', '_') + "_" + name.given;
    notes.add(MeasuredColumns.renamed("table", name.given, name.yieldingOwner, file));
    return file;
  }

  private RunFile.Contents write(Path folder, Instant started) throws IOException {
    List<String> files = new ArrayList<>(List.of("results.csv"));
    Function<String, Path> file =
        name -> {
          files.add(name + ".csv");
          return folder.resolve(name + ".csv");
        };
    TheoryTables theories = new TheoryTables(plan, folder);
    DeclaredOutput declared = DeclaredOutput.empty();
    theories.declare(declared);
    measured.declare(declared);
    summary.table(series, measured.all(), theories.optima()).write(file.apply("summary"));
    if (plan.keepsTraces()) {
      rows.writeTraces(file.apply("traces"));
    }
    if (plan.saves(ExperimentOptions.Saved.FLUXES)) {
      rows.writeFluxes(file.apply("fluxes"));
    }
    if (plan.saves(ExperimentOptions.Saved.PRICES)) {
      boolean taken = tables.keySet().stream().anyMatch(name -> name.given.equals("prices"));
      if (taken) {
        declared.notes().add(MeasuredColumns.renamed("table", "prices", "save", "saved_prices"));
      }
      rows.writePrices(file.apply(taken ? "saved_prices" : "prices"));
    }
    List<RunFile.TableInfo> infos = new ArrayList<>();
    for (Map.Entry<TableName, PooledTable> table : tables.entrySet()) {
      String name = fileOf(table.getKey(), declared.notes());
      table.getValue().table(plan, series).write(file.apply(name));
      table.getValue().declared.ifPresent(own -> declared.tables().put(name, own));
      infos.add(table.getValue().info(name));
    }
    for (Map.Entry<String, Table> table : theories.curves(infos, declared).entrySet()) {
      table.getValue().write(file.apply(table.getKey()));
    }
    Instant now = Instant.now();
    return new RunFile.Contents(
        now.toString(),
        Duration.between(started, now).toMillis() / 1e3,
        counts.byStatus,
        counts.kernels,
        counts.warnings(plan.sweptColumns()),
        counts.sharedCores,
        series.networkColumns(),
        plan.sweptColumns(),
        plan.experiment().solvers().isEmpty()
            ? List.of()
            : plan.variants().stream().map(Variant::label).toList(),
        measured.all(),
        infos,
        files,
        declared);
  }
}
