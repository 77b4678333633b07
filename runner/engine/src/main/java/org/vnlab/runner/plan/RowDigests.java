package org.vnlab.runner.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.vnlab.runner.catalog.PluginEntry;
import org.vnlab.runner.config.Experiment;
import org.vnlab.runner.io.Digest;

/**
 * The digests by which the store knows an experiment's rows. They are part of the stored format:
 * with the code digests of an earlier release, they must come out as they did in that release.
 *
 * @param code gives the digest of each plugin's code
 */
public record RowDigests(Experiment experiment, Function<PluginEntry, String> code) {
  /** The name and digest of the one variant of an experiment without solvers. */
  static final String NO_SOLVER = "none";

  /** Returns the digest of each point. */
  public List<String> points() {
    String seed = Long.toString(experiment.general().seed());
    return experiment.networks().stream()
        .map(choice -> Digest.of(seed, choice.digest(code)))
        .toList();
  }

  /** Returns the digest of each solver variant. */
  public List<String> variants() {
    List<String> digests = new ArrayList<>();
    Map<String, Integer> twins = new HashMap<>();
    for (Experiment.SolverChoice solver : experiment.solvers()) {
      String identity =
          Digest.of(
              solver.choice().digest(code)
                  + solver.start().map(start -> start.digest(code)).orElse(""),
              Double.toHexString(experiment.timeLimit(solver)),
              Double.toHexString(experiment.general().tolerance()));
      // A solver listed twice runs twice, as a control in comparisons.
      digests.add(Digest.of(identity, twins.merge(identity, 1, Integer::sum).toString()));
    }
    return digests.isEmpty() ? List.of(NO_SOLVER) : digests;
  }

  /** Returns the digest of each observable variant. */
  public List<String> observables() {
    return experiment.observables().stream().map(choice -> choice.digest(code)).toList();
  }
}
