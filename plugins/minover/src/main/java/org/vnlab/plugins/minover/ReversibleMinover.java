package org.vnlab.plugins.minover;

import java.util.Optional;
import org.vnlab.api.Context;
import org.vnlab.api.Declarations;
import org.vnlab.api.Network;
import org.vnlab.api.NetworkSize;
import org.vnlab.api.Plugin;
import org.vnlab.api.Samples;
import org.vnlab.api.Solution;
import org.vnlab.api.Solver;
import org.vnlab.plugins.minover.kernel.MinoverKernel;

/**
 * The paper's heuristic: {@link GrowthSearch} over runs of {@link
 * org.vnlab.plugins.minover.kernel.Iteration}, in which reversible reactions may turn round.
 */
@Plugin(
    id = "reversible-minover",
    doc =
        "The paper's heuristic: Minover+ for irreversible reactions, and its reversible rule for the others."
            + " It gives a lower bound on rho, and solves at a given rho.")
public record ReversibleMinover(MinoverOptions options) implements Solver {
  @Override
  public Solution maximise(Network network, Context context) {
    return search(network, Optional.empty(), context);
  }

  @Override
  public Solution maximiseFrom(Network network, Solution start, Context context) {
    return search(network, start.fluxes(), context);
  }

  private Solution search(Network network, Optional<double[]> start, Context context) {
    return GrowthSearch.evident(network)
        .orElseGet(
            () ->
                new GrowthSearch(MinoverProblem.asGiven(network, options), start, context)
                    .above(0));
  }

  @Override
  public Solution solveAt(Network network, double rho, Context context) {
    return RandomStarts.one(MinoverProblem.asGiven(network, options), rho, context);
  }

  @Override
  public Samples sampleAt(Network network, double rho, int count, Context context) {
    return RandomStarts.many(MinoverProblem.asGiven(network, options), rho, count, context);
  }

  @Override
  public long workingBytes(NetworkSize size) {
    // A network in other units is a copy.
    return MinoverKernel.workingBytes(size) + size.bytes();
  }

  @Override
  public Optional<Declarations> declaredOutput() {
    return Declarations.ofColumns();
  }
}
