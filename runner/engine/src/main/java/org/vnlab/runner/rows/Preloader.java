package org.vnlab.runner.rows;

import java.io.IOException;
import java.util.Comparator;
import java.util.Map;
import org.vnlab.api.Context;
import org.vnlab.api.Network;
import org.vnlab.api.NetworkSize;
import org.vnlab.api.Solution;
import org.vnlab.api.Solver;
import org.vnlab.runner.io.Words;
import org.vnlab.runner.plan.Plan;
import org.vnlab.runner.plan.Point;
import org.vnlab.runner.plan.Variant;
import org.vnlab.runner.store.Measurement;
import org.vnlab.runner.store.Solve;
import org.vnlab.runner.store.Store;
import org.vnlab.runner.store.StoredRow;

/**
 * Sets up native libraries and the executor's own classes before any row runs. A class whose first
 * use meets a heap that some solver has filled stays unusable for the life of the process.
 */
final class Preloader {
  /** A solver that takes longer to prepare is left to the watch over its rows. */
  private static final long PATIENCE_MILLIS = 10_000;

  private Preloader() {}

  static void load(Plan plan) throws IOException, InterruptedException {
    Thread preparing = new Thread(() -> prepare(plan));
    preparing.setDaemon(true);
    preparing.start();
    Network doubling = Network.of(new double[][] {{2}}, new double[][] {{1}});
    Solve solve =
        TimedSolve.run(
                (network, context) -> Solution.of(1),
                doubling,
                Context.seeded(0),
                1,
                Tracing.FOR_CURVES)
            .stored(false, true, Disturbance.NONE);
    if (plan.keepsTraces()) {
      Disturbance.Counters.now().until(Disturbance.Counters.now(), Disturbance::isOverloaded);
      JitCompiler.awaitQueued(() -> true);
    }
    Measurement failed = Measurement.failed(Words.cause(new OutOfMemoryError()));
    Store.preload(StoredRow.of(plan.slot(0), solve, Map.of("", failed)));
    preparing.join(PATIENCE_MILLIS);
  }

  private static void prepare(Plan plan) {
    plan.points().stream()
        .map(Point::size)
        .max(Comparator.comparingLong(NetworkSize::bytes))
        .ifPresent(largest -> plan.variants().forEach(variant -> prepare(variant, largest)));
  }

  private static void prepare(Variant variant, NetworkSize size) {
    Solver solver = variant.solver();
    try {
      if (solver != null) {
        solver.prepare(size);
      }
    } catch (Throwable ignored) {
      // Each of its rows prepares it again, and reports the failure.
    }
  }
}
