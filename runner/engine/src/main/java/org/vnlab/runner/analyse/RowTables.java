package org.vnlab.runner.analyse;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.vnlab.api.Fluxes;
import org.vnlab.api.Network;
import org.vnlab.api.Prices;
import org.vnlab.api.Text;
import org.vnlab.api.Verdict;
import org.vnlab.runner.compare.Targets;
import org.vnlab.runner.config.ExperimentOptions;
import org.vnlab.runner.io.CsvWriter;
import org.vnlab.runner.plan.Columns;
import org.vnlab.runner.plan.ObservableVariant;
import org.vnlab.runner.plan.Plan;
import org.vnlab.runner.plan.PlannedRow;
import org.vnlab.runner.store.Measurement;
import org.vnlab.runner.store.SavedSolution;
import org.vnlab.runner.store.Solve;
import org.vnlab.runner.store.Store;
import org.vnlab.runner.store.StoredRow;
import org.vnlab.runner.store.TracePoint;

/** Writes the tables that have a row, or several, for each row of the plan. */
final class RowTables {
  private interface Lines {
    void write(CsvWriter csv, PlannedRow slot, StoredRow row) throws IOException;
  }

  private final Plan plan;
  private final Store store;
  private final SeriesCells series;
  private int bestFrom = -1;
  private double best;

  RowTables(Plan plan, Store store, SeriesCells series) {
    this.plan = plan;
    this.store = store;
    this.series = series;
  }

  /** Returns the header of {@code results.csv}. */
  List<String> resultColumns(List<String> measured) {
    return Stream.of(
            series.networkColumns(),
            Columns.LEADING,
            measured,
            series.solverColumns(),
            Columns.TRAILING,
            plan.keepsTraces() ? List.of(Columns.DISTURBED_BY) : List.<String>of())
        .flatMap(List::stream)
        .toList();
  }

  /** Returns a line of {@code results.csv}, with these values of the measured columns. */
  List<String> result(
      PlannedRow slot, StoredRow row, List<String> measured, Map<String, Double> values) {
    Solve solve = row.solve();
    StringJoiner message = new StringJoiner("; ");
    if (!solve.message().isEmpty()) {
      message.add(solve.message());
    }
    if (!solve.message().contains(solve.temporaryFault())) {
      message.add(solve.temporaryFault());
    }
    for (ObservableVariant observable : plan.observables()) {
      Measurement measurement = row.measured().get(observable.digest());
      if (measurement != null && !measurement.error().isEmpty()) {
        message.add(observable.label() + " failed: " + measurement.error());
      }
    }
    List<String> cells = start(slot);
    Collections.addAll(
        cells,
        solve.status(),
        Text.number(solve.rho()),
        Text.number(solve.upper()),
        Text.number(solve.seconds()),
        Long.toString(solve.steps()));
    measured.forEach(column -> cells.add(Text.number(values.getOrDefault(column, Double.NaN))));
    series
        .solverColumns()
        .forEach(column -> cells.add(slot.variant().columns().getOrDefault(column, "")));
    Collections.addAll(
        cells,
        Integer.toString(slot.repeat()),
        solve.upperSource(),
        solve.method(),
        slot.instance(),
        message.toString(),
        row.vnlab());
    if (plan.keepsTraces()) {
      cells.add(solve.disturbedBy());
    }
    return cells;
  }

  /** Returns the best growth factor among the rows of a row's network. Ask in the rows' order. */
  double bestBeside(PlannedRow slot) throws IOException {
    int first = slot.index() - slot.index() % plan.rowsPerInstance();
    if (first != bestFrom) {
      bestFrom = first;
      best = Double.NaN;
      for (int index = first; index < first + plan.rowsPerInstance(); index++) {
        double rho = store.read(index).map(row -> row.solve().rho()).orElse(Double.NaN);
        best = rho > best || Double.isNaN(best) ? rho : best;
      }
    }
    return best;
  }

  /** Each row's trace ends with its final result. */
  void writeTraces(Path file) throws IOException {
    ExperimentOptions general = plan.experiment().general();
    Targets targets = Targets.of(general.targets(), general.tolerance());
    write(
        file,
        keyedColumns("seconds", "rho", "steps", "upper"),
        (csv, slot, row) -> {
          for (TracePoint point : targets.trace(row.solve(), bestBeside(slot))) {
            csv.write(
                keyed(
                    slot,
                    Text.number(point.seconds()),
                    Text.number(point.rho()),
                    Text.number(point.steps()),
                    Text.number(point.upper())));
          }
        });
  }

  /** A row has prices here if they prove its {@code upper}, as {@code vnlab solve} prints them. */
  void writePrices(Path file) throws IOException {
    write(
        file,
        keyedColumns("name", "price", "rank"),
        (csv, slot, row) -> {
          SavedSolution saved = row.solve().saved();
          if (saved != null && !saved.prices().isEmpty()) {
            Network network = slot.point().network(slot.sample());
            Optional<Prices> prices =
                Verdict.of(network, saved.restore(), plan.experiment().general().tolerance())
                    .prices();
            double[] values = prices.map(Prices::values).orElse(new double[0]);
            for (int k = 0; k < values.length; k++) {
              csv.write(
                  keyed(
                      slot,
                      network.speciesName(k),
                      Text.number(values[k]),
                      Integer.toString(prices.orElseThrow().rank(k))));
            }
          }
        });
  }

  void writeFluxes(Path file) throws IOException {
    write(
        file,
        keyedColumns("reaction", "flux"),
        (csv, slot, row) -> {
          SavedSolution saved = row.solve().saved();
          if (saved != null && !saved.fluxes().isEmpty()) {
            Network network = slot.point().network(slot.sample());
            double[] fluxes = Fluxes.normalised(network, saved.restore().fluxes().orElseThrow());
            for (int i = 0; i < fluxes.length; i++) {
              csv.write(
                  keyed(
                      slot,
                      network.reactionName(i),
                      Text.number(network.isTurnedRound(i) ? -fluxes[i] : fluxes[i])));
            }
          }
        });
  }

  private List<String> start(PlannedRow slot) {
    List<String> cells = new ArrayList<>();
    series
        .networkColumns()
        .forEach(column -> cells.add(slot.point().columns().getOrDefault(column, "")));
    Collections.addAll(cells, Integer.toString(slot.sample()), slot.variant().label());
    return cells;
  }

  private List<String> keyedColumns(String... own) {
    List<String> columns = new ArrayList<>(series.networkColumns());
    Collections.addAll(columns, "sample", "solver", "repeat", "instance");
    for (String column : own) {
      // A generator's parameter, such as rank, keeps its name.
      columns.add(columns.contains(column) ? "saved_" + column : column);
    }
    return columns;
  }

  private List<String> keyed(PlannedRow slot, String... own) {
    List<String> cells = start(slot);
    Collections.addAll(cells, Integer.toString(slot.repeat()), slot.instance());
    Collections.addAll(cells, own);
    return cells;
  }

  private void write(Path file, List<String> columns, Lines lines) throws IOException {
    try (CsvWriter csv = new CsvWriter(file, columns)) {
      for (int index = 0; index < plan.rows(); index++) {
        Optional<StoredRow> row = store.read(index);
        if (row.isPresent()) {
          lines.write(csv, plan.slot(index), row.get());
        }
      }
      csv.commit();
    }
  }
}
