package org.vnlab.api;

import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * How one call to a plugin gets its randomness, its budget and its cancellation, and how it reports
 * progress. vnlab makes one for each call; tests start from {@link #seeded}. Each {@code with}
 * method returns a copy. All but {@link #random} may be used from several threads.
 */
public final class Context {
  /** Hears what a solver reports; see {@link Context#report(double[], Prices, long)}. */
  @FunctionalInterface
  public interface ReportListener {
    /** Hears one report. The solver may reuse the array once this returns. */
    void hear(double @Nullable [] fluxes, @Nullable Prices prices, long steps);
  }

  /** Stands for the steps in a report that does not count them. */
  public static final long UNCOUNTED = -1;

  private final long seed;
  private final RandomGenerator random;
  private int threads = 1;
  private double tolerance = Verdict.DEFAULT_TOLERANCE;
  private PausableClock clock = new PausableClock();
  private long startNanos = clock.nanos();
  private double timeLimit = Double.POSITIVE_INFINITY;
  private BooleanSupplier cancelled = () -> false;
  private ReportListener progress = (fluxes, prices, steps) -> {};
  private Consumer<String> warnings = sentence -> {};

  private Context(long seed, RandomGenerator random) {
    this.seed = seed;
    this.random = random;
  }

  /** Returns a context with one thread, the default tolerance and no time limit. */
  public static Context seeded(long seed) {
    return new Context(seed, new SplittableRandom(seed));
  }

  private Context copy(long newSeed, RandomGenerator newRandom) {
    Context copy = new Context(newSeed, newRandom);
    copy.threads = threads;
    copy.tolerance = tolerance;
    copy.clock = clock;
    copy.startNanos = startNanos;
    copy.timeLimit = timeLimit;
    copy.cancelled = cancelled;
    copy.progress = progress;
    copy.warnings = warnings;
    return copy;
  }

  /** Returns the seed of this call. */
  public long seed() {
    return seed;
  }

  /** Returns this call's random numbers; for other threads use {@link #fork}. */
  public RandomGenerator random() {
    return random;
  }

  /**
   * Returns a context with independent random numbers that depend only on this seed and {@code
   * index}, for one of several starts, walkers or chains.
   */
  public Context fork(long index) {
    long mixed = new SplittableRandom(new SplittableRandom(~seed).nextLong() ^ index).nextLong();
    return copy(mixed, new SplittableRandom(mixed));
  }

  /** Returns how many threads the call may keep busy. Its result must not depend on this. */
  public int threads() {
    return threads;
  }

  /** Returns the relative width of a bracket that counts as optimal. */
  public double tolerance() {
    return tolerance;
  }

  /** Returns the seconds left until the time limit: infinite without one, never negative. */
  public double secondsLeft() {
    return Math.max(0, timeLimit - secondsUsed());
  }

  /** Returns the seconds since the call began, or since the last {@link #withTimeLimit}. */
  public double secondsUsed() {
    return (clock.nanos() - startNanos) / 1e9;
  }

  /**
   * Runs set-up that a process needs only once, such as loading a native library, with the clock
   * stopped: it counts neither as the solver's time nor towards its limit. This is for what {@link
   * Solver#prepare} cannot foresee, and never for work on the network.
   */
  public <T> T untimed(Supplier<T> setUp) {
    clock.pause();
    try {
      return setUp.get();
    } finally {
      clock.resume();
    }
  }

  /** Returns whether time is up or the call is cancelled; a solver then returns its best so far. */
  public boolean shouldStop() {
    return cancelled.getAsBoolean() || secondsLeft() == 0;
  }

  /** Reports improved fluxes, for curves of quality against time. The array may be reused. */
  public void report(double[] fluxes) {
    report(fluxes, null, UNCOUNTED);
  }

  /** Reports improved fluxes with the steps taken so far, for curves of quality against steps. */
  public void report(double[] fluxes, long steps) {
    report(fluxes, null, steps);
  }

  /**
   * Reports improved fluxes, improved prices, or both. vnlab recomputes the growth and the upper
   * bound from them, and passes over what is illegal or no improvement.
   *
   * @param steps the work so far, in the unit of {@link Solution#withSteps}; or {@link #UNCOUNTED},
   *     and the report then costs the steps of the next one that has a count, or of the whole solve
   */
  public void report(double @Nullable [] fluxes, @Nullable Prices prices, long steps) {
    progress.hear(fluxes, prices, steps);
  }

  /** Reports that all that was reported so far took no more than this many steps. */
  public void reportSteps(long steps) {
    report(null, null, steps);
  }

  /** Tells the user something that should not be missed, such as that chains did not mix. */
  public void warn(String sentence) {
    warnings.accept(sentence);
  }

  /** Returns a copy that may use this many threads. */
  public Context withThreads(int count) {
    Context copy = copy(seed, random);
    copy.threads = Math.max(1, count);
    return copy;
  }

  /** Returns a copy with another tolerance. */
  public Context withTolerance(double relative) {
    Context copy = copy(seed, random);
    copy.tolerance = relative;
    return copy;
  }

  /**
   * Returns a copy that stops this many seconds from now, or when this one does if that is sooner.
   */
  public Context withTimeLimit(double seconds) {
    Context copy = copy(seed, random);
    copy.timeLimit = Math.min(seconds, secondsLeft());
    copy.startNanos = clock.nanos();
    return copy;
  }

  /** Returns a copy that also stops once {@code signal} is true. */
  public Context withCancellation(BooleanSupplier signal) {
    Context copy = copy(seed, random);
    copy.cancelled = () -> signal.getAsBoolean() || cancelled.getAsBoolean();
    return copy;
  }

  /** Returns a copy whose reports go to {@code listener} instead. */
  public Context withReports(ReportListener listener) {
    Context copy = copy(seed, random);
    copy.progress = listener;
    return copy;
  }

  /** Like {@link #withReports}, for a listener that takes the fluxes alone. */
  public Context withProgress(Consumer<double[]> listener) {
    return withReports(
        (fluxes, prices, steps) -> {
          if (fluxes != null) {
            listener.accept(fluxes);
          }
        });
  }

  /** Returns a copy for a later stage of a solve, which counts its steps from 0 again. */
  public Context afterSteps(long taken) {
    return withReports(
        (fluxes, prices, steps) -> report(fluxes, prices, steps < 0 ? UNCOUNTED : taken + steps));
  }

  /** Returns a copy for a stage of a solve whose steps are in another unit, and do not count. */
  public Context withoutSteps() {
    return withReports((fluxes, prices, steps) -> report(fluxes, prices, UNCOUNTED));
  }

  /** Returns a copy that drops reports, for handing another network to another solver. */
  public Context withoutProgress() {
    return withProgress(fluxes -> {});
  }

  /** Returns a copy whose warnings go to {@code listener} instead. */
  public Context withWarnings(Consumer<String> listener) {
    Context copy = copy(seed, random);
    copy.warnings = listener;
    return copy;
  }
}
