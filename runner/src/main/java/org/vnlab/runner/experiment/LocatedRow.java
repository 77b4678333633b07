package org.vnlab.runner.experiment;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.vnlab.api.Context;
import org.vnlab.api.InputException;
import org.vnlab.api.Text;
import org.vnlab.runner.catalog.Catalog;
import org.vnlab.runner.config.ConfigReader;
import org.vnlab.runner.plan.Plan;
import org.vnlab.runner.plan.PlannedRow;
import org.vnlab.runner.plan.Planner;
import org.vnlab.runner.plan.RowIndex;
import org.vnlab.runner.plan.Variant;
import org.vnlab.runner.rows.Listener;
import org.vnlab.runner.store.PlanFile;
import org.vnlab.runner.store.RunFile;
import org.vnlab.runner.store.Store;
import org.vnlab.runner.store.StoredRow;

/**
 * One row of an output folder, found by its cells in {@code results.csv}. Finding it needs the
 * generator alone, and writes nothing.
 *
 * @param stored what the store holds of it, if anything
 */
public record LocatedRow(
    Instances.Place place, String solver, int repeat, Optional<StoredRow> stored) {

  /** Finds a row in the output folder of a run, or of a folder of configs. */
  public static LocatedRow find(
      Path folder, String instance, String solver, int repeat, Catalog catalog, Listener listener)
      throws IOException {
    RunFile.read(ConfigFolder.runsIn(folder).stream().findFirst().orElse(folder));
    Set<String> known = new LinkedHashSet<>();
    Map<Path, Instances.Place> places = new LinkedHashMap<>();
    for (Instances.Place place : new Instances(folder, List.of(), catalog, listener).of(instance)) {
      List<String> labels = labels(place);
      known.addAll(labels);
      if (labels.contains(solver)) {
        places.putIfAbsent(place.source(), place);
      }
    }
    if (places.isEmpty()) {
      throw new InputException("--solver: " + Variant.unknown(solver, known));
    }
    if (places.size() > 1) {
      throw new InputException("several runs have this row; name one of " + places.keySet());
    }
    Instances.Place place = places.values().iterator().next();
    return new LocatedRow(place, solver, repeat, read(place, solver, repeat));
  }

  /** Returns the numbering of the stored rows, unless the folder has none for this config. */
  private static Optional<RowIndex> rowIndex(Instances.Place place) throws IOException {
    return PlanFile.find(place.source())
        .filter(stored -> stored.config().equals(place.experiment().source()))
        .map(PlanFile::rowIndex);
  }

  private static List<String> labels(Instances.Place place) throws IOException {
    RunFile.Contents tables = RunFile.read(place.source()).contents();
    return rowIndex(place)
        .map(index -> index.variants().stream().map(RowIndex.VariantKey::label).toList())
        .orElse(tables == null ? List.of() : tables.solvers());
  }

  private static Optional<StoredRow> read(Instances.Place place, String solver, int repeat)
      throws IOException {
    RowIndex index = rowIndex(place).orElse(null);
    if (index == null) {
      return Optional.empty();
    }
    RowIndex.VariantKey variant = index.variants().get(labels(place).indexOf(solver));
    checkRepeat(repeat, variant.repeats());
    String point = index.points().get(place.point().index());
    try (Store store = Store.open(place.source(), index)) {
      return store.read(
          index.indexOf(point, place.sample(), variant.digest(), repeat).orElseThrow());
    }
  }

  private static void checkRepeat(int repeat, int repeats) {
    if (repeat < 0 || repeat >= repeats) {
      throw new InputException(
          "--repeat: expected "
              + (repeats == 1 ? "0, since there are no repeats" : "0 to " + (repeats - 1))
              + ", got "
              + repeat);
    }
  }

  /** Returns a fresh context with the row's random numbers and tolerance. */
  public Context context() {
    return PlannedRow.context(place.point(), place.sample(), repeat)
        .withTolerance(place.experiment().general().tolerance());
  }

  /** Makes the row's solver variant, for which all the plugins of the run must be loaded. */
  public Variant variant(Catalog catalog) {
    Plan plan;
    try {
      plan = Planner.forReading(ConfigReader.read(place.experiment().source(), catalog), catalog);
    } catch (InputException unknown) {
      throw new InputException(
          unknown.getMessage() + "\nGive the same --plugins as the run had.", unknown);
    }
    Variant variant =
        plan.variants().stream()
            .filter(each -> each.label().equals(solver) && each.solver() != null)
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        place.source() + ": its config has no solver " + Text.quoted(solver)));
    checkRepeat(repeat, variant.repeats());
    return variant;
  }

  /** Says why a second solve did not give the stored growth factor, if it did not. */
  public Optional<String> discrepancy(Variant variant, double rho) {
    return stored
        .filter(row -> Double.compare(row.solve().rho(), rho) != 0)
        .map(
            row ->
                "the stored row "
                    + (Double.isNaN(row.solve().rho())
                        ? "has the status " + row.solve().status()
                        : "has rho = " + Text.number(row.solve().rho()))
                    + "; "
                    + likelyCause(variant, row));
  }

  private static String likelyCause(Variant variant, StoredRow row) {
    if (!variant.digest().equals(row.variant())) {
      return "vnlab or the solver's code has changed since";
    }
    return Double.isFinite(variant.timeLimit())
        ? "under a time limit, an answer depends on the machine's pace"
        : "the solver may keep state between calls, or draw random numbers that are not the context's";
  }
}
