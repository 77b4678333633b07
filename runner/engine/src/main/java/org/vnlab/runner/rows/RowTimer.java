package org.vnlab.runner.rows;

import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * Times the rows of one solver variant. A solve that was disturbed is repeated with the same seed,
 * as far as an allowance of time goes; what still disturbed it is recorded.
 */
final class RowTimer {
  private static final int MOST_TRIES = 3;

  /** Repeats may take this long in all, and a further share of the time that the rows take. */
  private static final double ALLOWANCE_SECONDS = 2;

  private static final double ALLOWANCE_SHARE = 0.1;

  /** If two tries agree within this factor, the compiler was at work on some other code. */
  private static final double AGREEMENT = 1.2;

  /** A solve, and what disturbed it. */
  record Timing(TimedSolve solve, Disturbance disturbance) {}

  private final Supplier<Disturbance.Counters> counters;
  private final BooleanSupplier overloaded;
  private final DoubleAdder allowance = new DoubleAdder();

  RowTimer(Supplier<Disturbance.Counters> counters, BooleanSupplier overloaded) {
    this.counters = counters;
    this.overloaded = overloaded;
    allowance.add(ALLOWANCE_SECONDS);
  }

  /** Returns the first try that nothing disturbed, or else the fastest. */
  Timing time(Supplier<TimedSolve> call) {
    Timing best = once(call, Double.NaN);
    allowance.add(ALLOWANCE_SHARE * best.solve.seconds());
    Timing last = best;
    for (int tries = 1;
        tries < MOST_TRIES
            && !best.disturbance.equals(Disturbance.NONE)
            && best.solve.seconds() <= allowance.sum();
        tries++) {
      last = once(call, last.solve.seconds());
      allowance.add(-last.solve.seconds());
      if (!last.solve.verdict().hasFluxes()) {
        break;
      }
      if (last.disturbance.equals(Disturbance.NONE)
          || last.solve.seconds() < best.solve.seconds()) {
        best = last;
      }
    }
    return best;
  }

  private Timing once(Supplier<TimedSolve> call, double secondsBefore) {
    Disturbance.Counters start = counters.get();
    TimedSolve solve = call.get();
    if (!solve.verdict().hasFluxes()) {
      return new Timing(solve, Disturbance.NONE);
    }
    Disturbance seen = start.until(counters.get(), overloaded);
    boolean agrees = Math.abs(Math.log(solve.seconds() / secondsBefore)) < Math.log(AGREEMENT);
    return new Timing(solve, new Disturbance(seen.compilation() && !agrees, seen.load()));
  }
}
