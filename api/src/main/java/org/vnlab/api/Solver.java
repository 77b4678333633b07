package org.vnlab.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds fluxes that grow fast. One instance serves many threads at once, so it keeps no state
 * between calls; it draws randomness only from the context, and polls {@link Context#shouldStop}.
 */
@FunctionalInterface
public interface Solver extends Declaring {
  /** Returns the best fluxes that it can find, with prices if it has them, or declines. */
  Solution maximise(Network network, Context context);

  /**
   * As {@link #maximise}, from a warm start: an earlier answer for the same network. vnlab calls
   * this instead when the user gives a start. By default it declines.
   *
   * @param start has legal fluxes with Σ|s| = N, and may have prices
   */
  default Solution maximiseFrom(Network network, Solution start, Context context) {
    return Solution.skipped("this solver takes no warm start");
  }

  /**
   * Returns fluxes that grow by at least {@code rho}, {@link Solution#failed} if it finds none, or
   * declines, as it does by default. Different seeds should give different solutions.
   */
  default Solution solveAt(Network network, double rho, Context context) {
    return Solution.skipped("this solver cannot solve at a given rho");
  }

  /**
   * Returns {@code count} independent attempts at {@code rho}. By default each is a call of {@link
   * #solveAt}; override this to share work between them.
   */
  default Samples sampleAt(Network network, double rho, int count, Context context) {
    List<Solution> attempts = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      attempts.add(solveAt(network, rho, context.fork(k)));
    }
    return Samples.of(attempts);
  }

  /**
   * Returns whether it can solve at a given ρ, so that an experiment that needs this is refused
   * before any work. By default, whether its class overrides {@link #solveAt} or {@link #sampleAt}.
   */
  default boolean canSolveAt() {
    return Arrays.stream(getClass().getMethods())
        .filter(method -> method.getDeclaringClass() != Solver.class)
        .anyMatch(method -> List.of("solveAt", "sampleAt").contains(method.getName()));
  }

  /** Loads native libraries and the like, outside the timer. It may be called many times. */
  default void prepare() {}

  /**
   * Prepares for one network, so that a small one need not load what only a large one uses. vnlab
   * calls this form before each solve; by default it calls {@link #prepare()}.
   */
  default void prepare(NetworkSize size) {
    prepare();
  }

  /** Returns about how many bytes a solve needs beside the network, native memory included. */
  default long workingBytes(NetworkSize size) {
    return size.bytes();
  }
}
