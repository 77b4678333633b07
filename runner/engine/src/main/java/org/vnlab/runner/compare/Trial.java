package org.vnlab.runner.compare;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.Status;
import org.vnlab.runner.store.TracePoint;

/**
 * One run of one variant on one instance.
 *
 * @param trace what it had reached when, up to its answer; empty without an answer
 * @param disturbedBy what touched its time: compilation, load, both or nothing
 * @param version of the vnlab that made it
 */
record Trial(
    String status,
    double rho,
    double seconds,
    double steps,
    List<TracePoint> trace,
    String disturbedBy,
    String version) {
  /** A failure ranks below any answer, whose gap is at most 1. */
  static final double GAP_OF_FAILURE = 2;

  Trial {
    if (trace.isEmpty() && !Double.isNaN(rho)) {
      trace = List.of(new TracePoint(seconds, rho, steps, Double.NaN));
    }
  }

  Trial withTrace(List<TracePoint> points) {
    return new Trial(status, rho, seconds, steps, points, disturbedBy, version);
  }

  boolean isSolved() {
    return !Double.isNaN(rho);
  }

  boolean is(Status wanted) {
    return status.equals(wanted.label());
  }

  /** Returns all that it spent, whether or not that gave an answer. */
  double spent(CostUnit unit) {
    double traced = trace.isEmpty() ? Double.NaN : unit.of(trace.get(trace.size() - 1));
    double stated = unit == CostUnit.SECONDS ? seconds : steps;
    return traced >= 0 ? traced : stated >= 0 ? stated : 0;
  }

  /** A report whose steps were not counted costs those of the whole solve. */
  double costOf(TracePoint point, CostUnit unit) {
    double cost = unit.of(point);
    return Double.isNaN(cost) ? spent(unit) : cost;
  }

  /** Returns the best that it had reached at this cost, or null. */
  @Nullable TracePoint at(CostUnit unit, double cost) {
    for (int k = trace.size() - 1; k >= 0; k--) {
      if (costOf(trace.get(k), unit) <= cost) {
        return trace.get(k);
      }
    }
    return null;
  }

  /** Returns what it had spent when it first came within a gap of the best, or infinity. */
  double costTo(CostUnit unit, double best, double target) {
    for (TracePoint point : trace) {
      if (Targets.reaches(point.rho(), best, target)) {
        return costOf(point, unit);
      }
    }
    return Double.POSITIVE_INFINITY;
  }
}
