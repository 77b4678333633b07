package org.vnlab.plugins.sampler;

import java.util.Optional;
import org.vnlab.api.Context;
import org.vnlab.api.Declarations;
import org.vnlab.api.Network;
import org.vnlab.api.NetworkSize;
import org.vnlab.api.Param;
import org.vnlab.api.ParameterException;
import org.vnlab.api.Plugin;
import org.vnlab.api.Samples;
import org.vnlab.api.Solution;
import org.vnlab.api.Solver;

/** Uniform samples of the solutions at a given ρ; {@link Sampling} chooses the method. */
@Plugin(
    id = "hit-and-run",
    doc =
        "Samples the solutions at a given rho uniformly, by several chains that run until they agree. It is the"
            + " fastest sampler of convex and flat sets. It reports r_hat and ess, and warns if the chains"
            + " disagree or have missed a piece of the set. It does not maximise rho.")
public record HitAndRun(Options options) implements Solver {
  /** The parameters. */
  public record Options(
      @Param(
              doc = "The number of chains, each from a start of its own.",
              orElse = "4",
              min = 2,
              max = 1000)
          int chains,
      @Param(
              doc =
                  "The passes over all reactions that each chain makes at least before the draws that count.",
              orElse = "100",
              min = 0)
          long burnIn,
      @Param(
              doc =
                  "The budget of passes for each chain. The run doubles in length until the chains have mixed, or this would be passed.",
              orElse = "60000",
              min = 200)
          long maxSweeps,
      @Param(
              doc =
                  "The chains have mixed if every flux has a split R-hat of at most this, and enough effective samples.",
              orElse = "1.05",
              min = 1)
          double maxRHat,
      @Param(doc = MixingRule.MIN_ESS_DOC, orElse = "100", min = 0) double minEss,
      @Param(
              doc =
                  "What finds each chain's first solution. One that cannot solve at a given rho maximises instead."
                      + " Where the solutions are convex and it finds none inside them, a linear program does.",
              orElse = "reversible-minover")
          Solver start) {
    /** Checks that the budget covers the burn-in. */
    public Options {
      if (burnIn >= maxSweeps) {
        throw new ParameterException(
            "burn-in", "expected burn-in below max-sweeps, which is " + maxSweeps);
      }
    }
  }

  @Override
  public Solution maximise(Network network, Context context) {
    return Solution.skipped(
        "hit-and-run samples at a given rho, for observables such as pi and overlap; it does not maximise");
  }

  @Override
  public Solution solveAt(Network network, double rho, Context context) {
    return sampleAt(network, rho, 1, context).attempts().get(0);
  }

  @Override
  public Samples sampleAt(Network network, double rho, int count, Context context) {
    return new Sampling(network, rho, count, options, context).samples();
  }

  @Override
  public void prepare() {
    options.start().prepare();
  }

  @Override
  public long workingBytes(NetworkSize size) {
    long twoRounds =
        2L
            * Double.BYTES
            * new MixingRule(options, 1).drawsPerChain()
            * options.chains()
            * size.reactions();
    long axes = 30 * size.entries() + 100L * size.reactions();
    return Math.max(options.start().workingBytes(size), axes + twoRounds);
  }

  @Override
  public Optional<Declarations> declaredOutput() {
    return Declarations.ofColumns();
  }
}
