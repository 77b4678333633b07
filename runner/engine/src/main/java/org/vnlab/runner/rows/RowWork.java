package org.vnlab.runner.rows;

import com.google.common.collect.MapMaker;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.Context;
import org.vnlab.api.Network;
import org.vnlab.api.Observation;
import org.vnlab.api.Solution;
import org.vnlab.api.Solver;
import org.vnlab.api.Status;
import org.vnlab.api.Verdict;
import org.vnlab.runner.io.Words;
import org.vnlab.runner.plan.ObservableVariant;
import org.vnlab.runner.plan.Plan;
import org.vnlab.runner.plan.PlannedRow;
import org.vnlab.runner.plan.Variant;
import org.vnlab.runner.store.Measurement;
import org.vnlab.runner.store.SavedSolution;
import org.vnlab.runner.store.Solve;
import org.vnlab.runner.store.StoredRow;

/** Does what one row still lacks: the solve, the measurements, or both. */
record RowWork(Plan plan, BooleanSupplier cancelled, Runnable noteFullHeap) {
  /** Gives up a solver that overruns its limit. */
  interface Watch {
    /** Runs a solver's call, which should take no more seconds than this on the context's clock. */
    <T> T during(double timeLimit, Context context, Supplier<T> call);
  }

  /**
   * The timer of each solver that is warm. What Java has compiled stays so, and the stages of a
   * race need not warm their solvers up again.
   */
  private static final Map<Solver, RowTimer> TIMERS = new MapMaker().weakKeys().makeMap();

  StoredRow complete(Task task, Optional<StoredRow> stored, Watch watch) {
    PlannedRow slot = task.slot();
    Network network;
    try {
      network = task.network().get();
    } catch (Throwable thrown) {
      return StoredRow.failed(slot, "the generator failed: " + Words.cause(thrown), Double.NaN);
    }
    Solver solver = slot.variant().solver();
    Optional<StoredRow> reusable = stored.filter(this::needsNoSolve);
    SavedSolution saved = reusable.map(kept -> kept.solve().saved()).orElse(null);
    Verdict verdict =
        saved == null ? null : Verdict.of(network, saved.restore(), context(task).tolerance());
    // A row kept from another release may be of a network that this one draws differently.
    if (verdict != null && !isClose(verdict.rho(), reusable.orElseThrow().solve().rho())) {
      reusable = Optional.empty();
    }
    StoredRow row = reusable.orElse(StoredRow.of(slot, Solve.unsolved(), Map.of())).toBeMeasured();
    if (solver != null && reusable.isEmpty()) {
      RowTimer.Timing timing = solve(task, solver, network, watch);
      verdict = timing.solve().verdict();
      row =
          StoredRow.of(
              slot,
              timing
                  .solve()
                  .stored(task.sharedCores(), plan.savesSolutions(), timing.disturbance()),
              new LinkedHashMap<>());
    }
    for (ObservableVariant observable : plan.observables()) {
      if (row.lacks(observable)) {
        row.measured().put(observable.digest(), measure(task, observable, network, verdict));
      }
    }
    return row;
  }

  private static boolean isClose(double rho, double stored) {
    return rho == stored || Math.abs(rho - stored) <= Verdict.ROUNDING * stored;
  }

  private boolean needsNoSolve(StoredRow row) {
    boolean needsFluxes =
        (plan.savesSolutions() && row.solve().isMeasurable())
            || plan.observables().stream()
                .anyMatch(
                    observable -> row.lacks(observable) && observable.plugin().needsSolution());
    return !row.solve().needsRetry()
        && !(plan.hasTargets() && row.solve().thinned())
        && (!needsFluxes || row.solve().saved() != null);
  }

  private Context context(Task task) {
    return task.slot()
        .context()
        .withThreads(task.threads())
        .withTolerance(plan.experiment().general().tolerance())
        .withCancellation(cancelled);
  }

  private RowTimer.Timing solve(Task task, Solver solver, Network network, Watch watch) {
    Variant variant = task.slot().variant();
    Tracing tracing =
        plan.hasTargets()
            ? Tracing.FOR_TARGETS
            : plan.keepsTraces() ? Tracing.FOR_CURVES : Tracing.OFF;
    DoubleFunction<TimedSolve> call =
        seconds -> {
          Context context = context(task);
          double limit = Math.min(seconds, variant.timeLimit());
          return watch.during(
              variant.timeLimit(),
              context,
              () -> TimedSolve.run(solver, network, context, limit, tracing));
        };
    if (!plan.keepsTraces()) {
      return new RowTimer.Timing(call.apply(variant.timeLimit()), Disturbance.NONE);
    }
    RowTimer timer = TIMERS.get(solver);
    if (timer == null) {
      timer = new RowTimer(Disturbance.Counters::now, Disturbance::isOverloaded);
      Verdict last = WarmUp.run(call, cancelled);
      if (Words.tellsOfFullHeap(String.valueOf(last.message()))) {
        noteFullHeap.run();
      }
      // A solver that declined this network has run none of its code yet.
      if (last.status() != Status.SKIPPED) {
        TIMERS.put(solver, timer);
      }
    }
    return timer.time(() -> call.apply(variant.timeLimit()));
  }

  private Measurement measure(
      Task task, ObservableVariant observable, Network network, @Nullable Verdict verdict) {
    if (network.reactions() == 0) {
      return Measurement.of(Observation.of(network, context(task)), List.of());
    }
    Set<String> warnings = new LinkedHashSet<>();
    Context context = TimedSolve.collecting(context(task).fork(observable.stream()), warnings);
    Solver solver = task.slot().variant().solver();
    Observation observation =
        solver == null
            ? Observation.of(network, context)
            : Observation.of(
                network,
                context,
                solver,
                verdict != null
                    ? verdict
                    : Verdict.of(network, Solution.skipped("the fluxes were not saved"), 0));
    try {
      observable.plugin().measure(observation);
      return Measurement.of(observation, List.copyOf(warnings));
    } catch (Throwable thrown) {
      return Measurement.failed(Words.cause(thrown));
    }
  }
}
