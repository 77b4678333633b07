package org.vnlab.runner.store;

import java.util.Map;
import org.vnlab.runner.plan.Probe;
import org.vnlab.runner.plan.Slot;

/**
 * One finished row, as a line of the store holds it.
 *
 * @param point the digest of the point
 * @param variant the digest of the solver variant
 * @param measured by the digest of the observable
 */
public record StoredRow(
    String point,
    int sample,
    String variant,
    int repeat,
    Solve solve,
    Map<String, Measurement> measured) {

  /** Returns a row for this slot. */
  public static StoredRow of(Slot slot, Solve solve, Map<String, Measurement> measured) {
    return new StoredRow(
        slot.point().digest(),
        slot.sample(),
        slot.variant().digest(),
        slot.repeat(),
        solve,
        measured);
  }

  /** Returns whether an observable applies to this row and has no good measurement yet. */
  public boolean lacks(Probe probe) {
    Measurement measurement = measured.get(probe.digest());
    boolean applies = solve.isMeasurable() || !probe.observable().needsSolution();
    return applies && (measurement == null || !measurement.error().isEmpty());
  }
}
