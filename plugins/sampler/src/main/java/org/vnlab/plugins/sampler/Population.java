package org.vnlab.plugins.sampler;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.vnlab.api.Context;
import org.vnlab.api.Declarations;
import org.vnlab.api.Network;
import org.vnlab.api.NetworkSize;
import org.vnlab.api.Param;
import org.vnlab.api.Plugin;
import org.vnlab.api.Samples;
import org.vnlab.api.Solution;
import org.vnlab.api.Solver;

/** Uniform samples of a set of solutions that may lie in pieces; {@link Ascent} has the method. */
@Plugin(
    id = "population",
    doc =
        "Samples the solutions at a given rho uniformly, even where they lie in pieces, by raising rho under"
            + " populations of walkers. It reports r_hat and ess, and warns if the populations disagree or do"
            + " not reach rho. It does not maximise rho.")
public record Population(Options options) implements Solver {
  /** The parameters. */
  public record Options(
      @Param(doc = POPULATIONS_DOC, orElse = POPULATIONS, min = 4, max = 1000) int populations,
      @Param(doc = MAX_STEPS_DOC, orElse = MAX_STEPS, min = 1) long maxSteps,
      @Param(doc = MixingRule.MIN_ESS_DOC, orElse = "100", min = 0, max = 1_000_000) double minEss,
      @Param(
              doc =
                  "The sampler for a convex set: at rho >= 1, or without reversible reactions. Such a"
                      + " set is in one piece, where chains are faster, and it may be flat.",
              orElse = "hit-and-run")
          Solver convex)
      implements AscentBudget {}

  @Override
  public Solution maximise(Network network, Context context) {
    return Solution.skipped(
        "population samples at a given rho, for observables such as pi and overlap; it does not maximise");
  }

  @Override
  public Solution solveAt(Network network, double rho, Context context) {
    return sampleAt(network, rho, 1, context).attempts().get(0);
  }

  @Override
  public Samples sampleAt(Network network, double rho, int count, Context context) {
    if (SolutionOutline.isConvex(network, rho)) {
      return options.convex().sampleAt(network, rho, count, context);
    }
    PopulationSample sample =
        PopulationSample.of(
            network, rho, Math.max(options.minEss(), count / 2.0), options, context);
    if (sample.draws().isEmpty()) {
      String reason = "population found no solution: " + sample.fault();
      context.warn(reason);
      Solution failed = Solution.failed(reason).withSteps(sample.moves() / count);
      return Samples.of(Collections.nCopies(count, failed));
    }
    if (!sample.fault().isEmpty()) {
      context.warn(
          "the populations did not mix, so the samples may not be uniform: "
              + sample.fault()
              + ". Raise max-steps or the time limit");
    }
    List<Solution> attempts =
        sample.draws().get().pick(count, context.fork(-1).seed()).stream()
            .map(fluxes -> Solution.of(fluxes).withSteps(sample.moves() / count))
            .toList();
    return Round.described(attempts, sample.byFlux(), !sample.fault().isEmpty());
  }

  @Override
  public void prepare() {
    options.convex().prepare();
  }

  @Override
  public long workingBytes(NetworkSize size) {
    long walkers = 4L * Double.BYTES * AscentRounds.LEAST_WALKERS * options.populations();
    return Math.max(
        options.convex().workingBytes(size), 30 * size.entries() + walkers * size.reactions());
  }

  @Override
  public Optional<Declarations> declaredOutput() {
    return Declarations.ofColumns();
  }
}
