package org.vnlab.api;

/** Measures something on a network and its solution. One instance serves many threads at once. */
@FunctionalInterface
public interface Observable extends Declaring {
  /** Records its measurements on the observation; where it has none, it records nothing. */
  void measure(Observation observation);

  /**
   * Returns whether it reads {@link Observation#verdict}. If so, it is called only for an optimal
   * or feasible solution; if not, it also runs in an experiment without solvers.
   */
  default boolean needsSolution() {
    return true;
  }

  /**
   * Returns whether it solves at given values of ρ: with the solver among its own parameters if it
   * was given one, else with {@link Observation#solver}. vnlab then refuses, before any work, an
   * experiment in which that solver is missing or {@link Solver#canSolveAt cannot do so}.
   */
  default boolean needsSolveAt() {
    return false;
  }
}
