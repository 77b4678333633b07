package org.vnlab.runner.rows;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.vnlab.api.Network;
import org.vnlab.api.Solution;
import org.vnlab.api.Verdict;
import org.vnlab.runner.store.Solve;

/**
 * A solver's intermediate results. They are only copied while the timer runs, and thinned to one in
 * each stretch of a logarithmic time axis; they are verified afterwards.
 */
final class Trace {
  private static final double STRETCH = 1.2;
  private static final double FIRST_STRETCH_SECONDS = 1e-4;

  private record Report(double seconds, double[] fluxes) {}

  private final DoubleSupplier clock;
  private final Deque<Report> reports = new ArrayDeque<>();
  private double stretchEnd;

  Trace(DoubleSupplier clock) {
    this.clock = clock;
  }

  double seconds() {
    return clock.getAsDouble();
  }

  synchronized void add(double[] fluxes) {
    double now = seconds();
    if (now < stretchEnd) {
      reports.removeLast();
    } else {
      stretchEnd = Math.max(now * STRETCH, FIRST_STRETCH_SECONDS);
    }
    reports.add(new Report(now, fluxes.clone()));
  }

  /** Returns the legal reports that improve on all before them, up to the final result. */
  synchronized List<Solve.TracePoint> verified(Network network, double finalRho) {
    List<Solve.TracePoint> points = new ArrayList<>();
    double best = Double.NEGATIVE_INFINITY;
    for (Report report : reports) {
      double rho = Math.min(finalRho, Verdict.of(network, Solution.of(report.fluxes()), 0).rho());
      if (rho > best) {
        best = rho;
        points.add(new Solve.TracePoint(report.seconds(), rho));
      }
    }
    return points;
  }
}
