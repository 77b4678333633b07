package org.vnlab.runner.config;

import java.util.Optional;
import org.vnlab.api.Param;
import org.vnlab.api.Solver;

/** The keys that an entry of {@code solvers} may have beside its plugin's parameters. */
public record SolverUse(
    @Param(doc = "The variant's name in tables and figures.") Optional<String> label,
    @Param(doc = "Seconds for each solve, instead of the experiment's time-limit.", positive = true)
        Optional<Double> timeLimit,
    @Param(doc = "Runs on each network, instead of the experiment's repeats.", min = 1)
        Optional<Integer> repeats,
    @Param(
            doc =
                "Another solver, whose answer is this one's warm start. The row's time and its limit cover both.")
        Optional<Solver> startFrom) {
  /** The key of the warm start; a plugin that has a parameter of this name keeps it. */
  public static final String START_FROM = "start-from";
}
