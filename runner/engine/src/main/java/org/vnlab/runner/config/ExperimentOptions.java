package org.vnlab.runner.config;

import java.util.List;
import java.util.Optional;
import org.vnlab.api.Param;

/** The keys of an experiment that hold plain values. */
public record ExperimentOptions(
    @Param(doc = "Names the experiment and its output folder; by default the file's name.")
        Optional<String> name,
    @Param(doc = "What the experiment is for; the report shows it.") Optional<String> description,
    @Param(doc = "Every instance and random start follows from this.", orElse = "0") long seed,
    @Param(doc = "Networks for each point of the sweep.", orElse = "1", min = 0) int samples,
    @Param(
            doc = "Runs of each solver on each network, with other random numbers.",
            orElse = "1",
            min = 1)
        int repeats,
    @Param(doc = "Seconds for each solve.", positive = true) Optional<Double> timeLimit,
    @Param(
            doc = "The relative width of a bracket that counts as optimal.",
            orElse = "1e-8",
            min = 1e-14,
            max = 0.1)
        double tolerance,
    @Param(
            doc =
                "What to store beside the rows: fluxes or prices, with either of which a new observable needs no new solve; traces of convergence, which a run with several solver variants or with targets always keeps.")
        List<Saved> save,
    @Param(doc = "The name of the solver variant that all others are tested against.")
        Optional<String> baseline,
    @Param(
            doc =
                "Gaps at which to measure the share of runs that reach them, and the expected steps and seconds.",
            min = 0,
            max = 1)
        List<Double> targets) {

  /** What can be stored beside the rows. */
  public enum Saved {
    FLUXES,
    PRICES,
    TRACES
  }
}
