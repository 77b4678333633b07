package org.vnlab.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.Context;
import org.vnlab.api.InputException;
import org.vnlab.api.Param;
import org.vnlab.api.ParameterException;
import org.vnlab.api.Parameters;
import org.vnlab.api.Text;
import org.vnlab.api.Verdict;
import org.vnlab.runner.Formats;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * The flags that say how one network is solved. They mean what a config's keys of the same names
 * do.
 */
final class SolveLimits {
  private record Values(
      @Param(doc = "seed") long seed,
      @Param(doc = "time limit", positive = true) Optional<Double> timeLimit,
      @Param(doc = "tolerance", min = 1e-14, max = 0.1) double tolerance) {}

  @Option(names = "--seed", paramLabel = "N", description = "Seeds the solver's random numbers.")
  private String seed = "0";

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "Stops the solver, which then gives its best so far.")
  private @Nullable String timeLimit;

  @Option(
      names = "--tolerance",
      paramLabel = "X",
      description = "The relative width of a bracket that counts as optimal; by default 1e-8.")
  private String tolerance = Text.number(Verdict.DEFAULT_TOLERANCE);

  @Mixin private ThreadOptions threads = new ThreadOptions();

  /** Returns a context with the seed, threads and tolerance, whose warnings are printed. */
  Context context(PrintWriter err) {
    Values values = values();
    return Context.seeded(values.seed())
        .withThreads(threads.threads())
        .withTolerance(values.tolerance())
        .withWarnings(warning -> err.println("warning: " + Formats.printable(warning)));
  }

  /**
   * Returns the time limit in seconds, or infinity. It is not in the context, since reading a file
   * must not use it up.
   */
  double timeLimit() {
    return values().timeLimit().orElse(Double.POSITIVE_INFINITY);
  }

  private Values values() {
    List<String> given = new ArrayList<>(List.of("seed=" + seed, "tolerance=" + tolerance));
    if (timeLimit != null) {
      given.add("time-limit=" + timeLimit);
    }
    try {
      return Parameters.of(Values.class, given.toArray(String[]::new));
    } catch (ParameterException wrong) {
      throw new InputException("--" + wrong.key() + ": " + wrong.getMessage(), wrong);
    }
  }
}
