package org.vnlab.runner.rows;

import java.util.function.BooleanSupplier;
import java.util.function.DoubleFunction;
import org.vnlab.api.Verdict;

/**
 * Runs a solver untimed until its pace has settled, so that its first row is not timed while Java
 * still compiles it. It works in rounds; after each, it waits for the compiler. The pace is a
 * round's least time for each step, since a disturbance can only make a call slower.
 */
final class WarmUp {
  /** The time limit of one call, long enough to get past a solver's set-up. */
  private static final double CALL_SECONDS = 0.15;

  /** A round ends after this long, or after so many calls of a solver that takes microseconds. */
  private static final double ROUND_SECONDS = 0.03;

  private static final int ROUND_CALLS = 50;

  /** A pace counts as better below this share of the best; calm runs differ by less. */
  private static final double BETTER = 0.85;

  private static final int SETTLED_ROUNDS = 2;

  /** A call this long cannot be cut short, and compilation is a small part of it. */
  private static final double LONG_CALL_SECONDS = 3;

  private static final double MOST_SECONDS = 10;

  private WarmUp() {}

  /** Returns the last verdict. {@code call} solves with the time limit that it is given. */
  static Verdict run(DoubleFunction<TimedSolve> call, BooleanSupplier cancelled) {
    long start = System.nanoTime();
    BooleanSupplier giveUp =
        () -> cancelled.getAsBoolean() || (System.nanoTime() - start) / 1e9 > MOST_SECONDS;
    double best = Double.POSITIVE_INFINITY;
    int settled = 0;
    while (true) {
      double pace = Double.POSITIVE_INFINITY;
      double seconds = 0;
      int calls = 0;
      TimedSolve last;
      do {
        last = call.apply(CALL_SECONDS);
        if (!last.verdict().hasFluxes() || last.seconds() > LONG_CALL_SECONDS) {
          return last.verdict();
        }
        seconds += last.seconds();
        pace = Math.min(pace, last.seconds() / Math.max(1, last.verdict().solution().steps()));
      } while (seconds < ROUND_SECONDS && ++calls < ROUND_CALLS);
      settled = pace < BETTER * best ? 0 : settled + 1;
      best = Math.min(best, pace);
      JitCompiler.awaitQueued(giveUp);
      if (settled == SETTLED_ROUNDS || giveUp.getAsBoolean()) {
        return last.verdict();
      }
    }
  }
}
