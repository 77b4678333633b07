package org.vnlab.runner.rows;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.vnlab.api.Context;
import org.vnlab.api.Network;
import org.vnlab.api.Solution;
import org.vnlab.api.Solver;
import org.vnlab.api.Text;
import org.vnlab.api.Verdict;
import org.vnlab.runner.io.Words;
import org.vnlab.runner.store.SavedSolution;
import org.vnlab.runner.store.Solve;
import org.vnlab.runner.store.TracePoint;

/**
 * One timed and verified call of a solver. Whatever the solver does, short of never returning,
 * gives a verdict.
 *
 * @param seconds the solver alone
 * @param thinned whether the trace lacks improvements that the costs of targets need
 */
public record TimedSolve(
    Verdict verdict,
    double seconds,
    List<TracePoint> trace,
    boolean thinned,
    List<String> warnings) {
  private static final int MOST_WARNINGS = 10;

  /** Makes an outcome without reports or warnings. */
  public TimedSolve(Verdict verdict, double seconds) {
    this(verdict, seconds, List.of(), false, List.of());
  }

  /** Runs a solver. Preparing it and checking its answer are outside the timer and the limit. */
  public static TimedSolve run(
      Solver solver, Network network, Context context, double timeLimit, Tracing tracing) {
    if (network.reactions() == 0) {
      return new TimedSolve(Verdict.of(network, Solution.of(), 0), 0);
    }
    Set<String> warnings = new LinkedHashSet<>();
    Context limited = null;
    Trace trace = new Trace(network, context, false);
    Solution solution;
    try {
      solver.prepare(network.size());
      limited = collecting(context, warnings).withTimeLimit(timeLimit);
      trace = new Trace(network, limited, tracing == Tracing.FOR_TARGETS);
      solution =
          solver.maximise(network, tracing == Tracing.OFF ? limited : limited.withReports(trace));
    } catch (Throwable thrown) {
      // Errors too: a plugin's stack overflow or missing class costs only its own row.
      solution = Solution.failed(Words.cause(thrown));
    }
    double seconds = limited == null ? 0 : limited.secondsUsed();
    Verdict verdict =
        Verdict.of(
            network,
            Objects.requireNonNullElse(solution, Solution.failed("the solver returned null")),
            context.tolerance());
    trace.warning().ifPresent(warnings::add);
    return new TimedSolve(
        verdict,
        seconds,
        trace.upTo(verdict, seconds),
        trace.isTooThinForTargets(),
        List.copyOf(warnings));
  }

  /** Returns a context whose first few warnings go into this set. */
  static Context collecting(Context context, Set<String> warnings) {
    Set<String> shared = Collections.synchronizedSet(warnings);
    return context.withWarnings(
        sentence -> {
          if (shared.size() < MOST_WARNINGS) {
            shared.add(sentence);
          }
        });
  }

  /** Returns how long a solver with this limit may take before it is given up. */
  public static double patience(double timeLimit) {
    return timeLimit * 1.5 + 5;
  }

  /** Returns the reason for giving up a solver. */
  public static String ignoredLimit(double timeLimit) {
    return "the solver ignored its time limit of " + Text.number(timeLimit) + " s and was given up";
  }

  /** Returns "prices", "search", or nothing if there is no upper bound. */
  private String upperSource() {
    return verdict.upper().isEmpty() || !verdict.hasFluxes()
        ? ""
        : verdict.isUpperFromSearch() ? "search" : "prices";
  }

  Solve stored(boolean sharedCores, boolean withFluxes, Disturbance disturbance) {
    Solution solution = verdict.solution();
    return new Solve(
        verdict.status().label(),
        verdict.rho(),
        verdict.upper().orElse(Double.NaN),
        upperSource(),
        seconds,
        solution.steps(),
        String.valueOf(solution.method()),
        String.valueOf(solution.kernel()),
        String.valueOf(verdict.message()),
        warnings,
        sharedCores,
        trace,
        withFluxes && !Double.isNaN(verdict.rho()) ? SavedSolution.of(solution) : null,
        solution.diagnostics(),
        String.valueOf(solution.temporaryFault()),
        disturbance.label(),
        List.of(),
        thinned);
  }
}
