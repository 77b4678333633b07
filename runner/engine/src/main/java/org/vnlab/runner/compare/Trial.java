package org.vnlab.runner.compare;

import java.util.List;
import org.vnlab.api.Status;
import org.vnlab.runner.store.Solve;

/**
 * One run of one variant on one instance.
 *
 * @param trace the verified intermediate results
 * @param disturbedBy what touched its time: compilation, load, both or nothing
 * @param version of the vnlab that made it
 */
record Trial(
    String status,
    double rho,
    double seconds,
    double steps,
    List<Solve.TracePoint> trace,
    String disturbedBy,
    String version) {
  boolean isSolved() {
    return !Double.isNaN(rho);
  }

  boolean is(Status wanted) {
    return status.equals(wanted.label());
  }

  /** Returns the best growth factor reached by this time, or NaN. */
  double rhoAt(double time) {
    return time >= seconds
        ? rho
        : trace.stream()
            .filter(point -> point.seconds() <= time)
            .mapToDouble(Solve.TracePoint::rho)
            .max()
            .orElse(Double.NaN);
  }

  /** Returns when it first reached this growth factor, or infinity. */
  double secondsTo(double target) {
    if (!(rho >= target)) {
      return Double.POSITIVE_INFINITY;
    }
    return trace.stream()
        .filter(point -> point.rho() >= target)
        .mapToDouble(Solve.TracePoint::seconds)
        .min()
        .orElse(seconds);
  }
}
