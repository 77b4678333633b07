package org.vnlab.plugins.minover;

import java.util.Collections;
import java.util.Optional;
import org.vnlab.api.Context;
import org.vnlab.api.Declarations;
import org.vnlab.api.Network;
import org.vnlab.api.NetworkSize;
import org.vnlab.api.Plugin;
import org.vnlab.api.Samples;
import org.vnlab.api.Solution;
import org.vnlab.api.Solver;
import org.vnlab.api.Verdict;
import org.vnlab.plugins.minover.kernel.MinoverKernel;

/**
 * Minover⁺: {@link GrowthSearch} over runs of {@link org.vnlab.plugins.minover.kernel.Iteration},
 * in which no flux is negative. A reversible reaction is split in two, which is exact above ρ = 1;
 * if that finds no growth, every reaction runs forwards.
 */
@Plugin(
    id = "minover",
    doc =
        "Minover+, the paper's algorithm for irreversible networks. It gives a lower bound on rho, and solves at a given rho."
            + " From rho = 1 up it takes a reversible reaction as two irreversible ones; below 1 use reversible-minover.")
public record Minover(MinoverOptions options) implements Solver {
  private static final String CANNOT_TURN =
      "Minover+ cannot turn reactions round below rho = 1, as reversible-minover does";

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
                network.size().reversible() == 0
                    ? new GrowthSearch(MinoverProblem.asGiven(network, options), start, context)
                        .above(0)
                    : maximiseReversible(network, start, context));
  }

  private Solution maximiseReversible(Network network, Optional<double[]> start, Context context) {
    Solution split =
        new GrowthSearch(MinoverProblem.split(network, options), start, context).above(1);
    double splitRho = Verdict.of(network, split, 0).rho();
    if (splitRho > 1 || context.shouldStop()) {
      return split;
    }
    Solution forwards =
        new GrowthSearch(
                MinoverProblem.forwards(network, options), start, context.afterSteps(split.steps()))
            .above(0);
    return (splitRho > Verdict.of(network, forwards, 0).rho() ? split : forwards)
        .withSteps(split.steps() + forwards.steps())
        .withMessage(CANNOT_TURN);
  }

  @Override
  public Solution solveAt(Network network, double rho, Context context) {
    return problemAt(network, rho)
        .map(problem -> RandomStarts.one(problem, rho, context))
        .orElse(Solution.skipped(CANNOT_TURN));
  }

  @Override
  public Samples sampleAt(Network network, double rho, int count, Context context) {
    return problemAt(network, rho)
        .map(problem -> RandomStarts.many(problem, rho, count, context))
        .orElseGet(() -> Samples.of(Collections.nCopies(count, Solution.skipped(CANNOT_TURN))));
  }

  private Optional<MinoverProblem> problemAt(Network network, double rho) {
    if (network.size().reversible() == 0) {
      return Optional.of(MinoverProblem.asGiven(network, options));
    }
    return rho < 1 ? Optional.empty() : Optional.of(MinoverProblem.split(network, options));
  }

  @Override
  public long workingBytes(NetworkSize size) {
    int halves = size.reactions() + size.reversible();
    NetworkSize split =
        NetworkSize.of(
            halves,
            size.species(),
            0,
            (long) ((double) size.entries() * halves / size.reactions()));
    return MinoverKernel.workingBytes(split) + split.bytes();
  }

  @Override
  public Optional<Declarations> declaredOutput() {
    return Declarations.ofColumns();
  }
}
