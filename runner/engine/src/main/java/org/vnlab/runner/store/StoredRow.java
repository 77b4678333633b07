package org.vnlab.runner.store;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.vnlab.runner.io.Words;
import org.vnlab.runner.plan.ObservableVariant;
import org.vnlab.runner.plan.PlannedRow;
import org.vnlab.runner.plan.RowIndex;

/**
 * One finished row, as a line of the store holds it.
 *
 * @param point the digest of the point
 * @param variant the digest of the solver variant
 * @param measured by the digest of the observable
 * @param vnlab the version that solved it
 */
public record StoredRow(
    String point,
    int sample,
    String variant,
    int repeat,
    Solve solve,
    Map<String, Measurement> measured,
    String vnlab) {
  /** The one release that did not write its version into each record. */
  public StoredRow {
    vnlab = Objects.requireNonNullElse(vnlab, "1.0.0");
  }

  /** Returns a row for this slot. */
  public static StoredRow of(PlannedRow slot, Solve solve, Map<String, Measurement> measured) {
    return new StoredRow(
        slot.point().digest(),
        slot.sample(),
        slot.variant().digest(),
        slot.repeat(),
        solve,
        measured,
        RunFile.release());
  }

  /** Returns a copy whose measurements may be added to. */
  public StoredRow toBeMeasured() {
    return new StoredRow(
        point, sample, variant, repeat, solve, new LinkedHashMap<>(measured), vnlab);
  }

  /** Returns a row that gave no verdict. */
  public static StoredRow failed(PlannedRow slot, String reason, double seconds) {
    return of(slot, Solve.failed(reason, seconds), Map.of());
  }

  /** Returns whether an observable applies to this row and has no good measurement yet. */
  public boolean lacks(ObservableVariant observable) {
    return stateOf(
            new RowIndex.ObservableKey(observable.digest(), observable.plugin().needsSolution()))
        != Store.State.DONE;
  }

  Store.State stateOf(RowIndex.ObservableKey reading) {
    Measurement measurement = measured.get(reading.digest());
    if (reading.needsSolution() && !solve.isMeasurable()) {
      return Store.State.DONE;
    }
    return measurement == null
        ? Store.State.PARTIAL
        : measurement.error().isEmpty() ? Store.State.DONE : Store.State.FLAWED;
  }

  /** Returns whether the solver, the generator or an observable failed. */
  public boolean hasFailure() {
    return solve.isFailed()
        || measured.values().stream().anyMatch(measurement -> !measurement.error().isEmpty());
  }

  /** Returns whether the solver, the generator or an observable ran out of memory. */
  public boolean ranOutOfMemory() {
    return (solve.isFailed() && Words.tellsOfFullHeap(solve.message()))
        || measured.values().stream()
            .anyMatch(measurement -> Words.tellsOfFullHeap(measurement.error()));
  }
}
