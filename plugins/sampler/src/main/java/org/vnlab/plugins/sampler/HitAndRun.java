package org.vnlab.plugins.sampler;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.vnlab.api.Context;
import org.vnlab.api.Network;
import org.vnlab.api.NetworkSize;
import org.vnlab.api.Param;
import org.vnlab.api.ParameterException;
import org.vnlab.api.Plugin;
import org.vnlab.api.Samples;
import org.vnlab.api.Solution;
import org.vnlab.api.Solver;
import org.vnlab.api.Status;
import org.vnlab.api.Text;
import org.vnlab.api.Verdict;

/** Uniform samples of the solutions at a given ρ; see {@link Chain} for the moves. */
@Plugin(
    id = "hit-and-run",
    doc =
        "Samples the solutions at a given rho uniformly, whether their set is convex or not, for pi, overlap and"
            + " the histograms. It runs several chains until they agree, reports r_hat and ess, and warns if they do not. It does not maximise rho.")
public record HitAndRun(Options options) implements Solver {
  /** The diagnostics need this many draws from each chain, however few are asked for. */
  private static final int LEAST_DRAWS = 100;

  /**
   * Even among independent draws, the least of many fluxes' estimated ESS can be a quarter of their
   * number. With fewer draws than this for each effective one asked for, chains that have mixed
   * would seem not to.
   */
  private static final int DRAWS_PER_ESS = 16;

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
                  "The sweeps over all reactions that each chain makes at least before the draws that count.",
              orElse = "100",
              min = 0)
          long burnIn,
      @Param(
              doc =
                  "The budget of sweeps for each chain. The run doubles in length until the chains have mixed, or this would be passed.",
              orElse = "60000",
              min = 200)
          long maxSweeps,
      @Param(
              doc =
                  "The chains have mixed if every flux has a split R-hat of at most this, and enough effective samples.",
              orElse = "1.05",
              min = 1)
          double maxRHat,
      @Param(
              doc =
                  "The least effective sample size of every flux; it is also at least half of the solutions asked for.",
              orElse = "100",
              min = 0)
          double minEss,
      @Param(
              doc =
                  "What finds each chain's first solution. One that cannot solve at a given rho maximises instead.",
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
    List<Verdict> tries = starts(network, rho, context.fork(-1).withoutProgress());
    List<Verdict> starts = tries.stream().filter(Verdict::hasFluxes).toList();
    if (starts.isEmpty()) {
      String reason = "hit-and-run has no solution to start from: " + tries.get(0).message();
      boolean declined = tries.get(0).status() == Status.SKIPPED;
      return Samples.of(
          Collections.nCopies(
              count, declined ? Solution.skipped(reason) : Solution.failed(reason)));
    }
    String where = "hit-and-run at rho = " + Text.number(rho) + ": ";
    if (starts.size() < options.chains()) {
      context.warn(
          where
              + "some chains found no start and share another's, so r_hat may miss a part of the solutions");
    }
    List<Axis> axes = Axis.all(network, rho);
    List<Chain> chains =
        IntStream.range(0, options.chains())
            .mapToObj(
                k ->
                    new Chain(
                        axes,
                        network.species(),
                        starts.get(k % starts.size()).fluxes(),
                        context.fork(k).random()))
            .toList();
    Round round = mix(chains, count, context);
    if (!round.mixing().moves() && axes.size() > 1 && round.complete()) {
      context.warn(
          where + "the chains did not move; there is one solution, or their set has no volume");
    } else if (!round.complete() || (round.mixing().moves() && !hasMixed(round.mixing(), count))) {
      context.warn(
          where
              + "the chains did not mix, so the samples may not be uniform; see r_hat and ess."
              + " Raise max-sweeps or the time limit; below rho = 1 the solutions may lie in pieces that no chain can cross between");
    }
    long moves = chains.stream().mapToLong(Chain::sweeps).sum() * axes.size();
    List<Solution> attempts =
        IntStream.range(0, count)
            .mapToObj(k -> checked(network, round.pick(k, count), rho).withSteps(moves / count))
            .toList();
    return Samples.of(attempts)
        .withDiagnostic("r_hat", round.mixing().rHat())
        .withDiagnostic("ess", round.mixing().ess());
  }

  private List<Verdict> starts(Network network, double rho, Context context) {
    List<Solution> found =
        options.start().sampleAt(network, rho, options.chains(), context).attempts();
    return IntStream.range(0, options.chains())
        .mapToObj(
            k ->
                found.get(k).isSkipped()
                    ? options.start().maximise(network, context.fork(k))
                    : found.get(k))
        .map(solution -> Verdict.at(network, solution, rho))
        .toList();
  }

  /**
   * Runs rounds of doubling length, each with all before it as its burn-in, and returns the last.
   */
  private Round mix(List<Chain> chains, int count, Context context) {
    int length = drawsPerChain(count);
    Round.skip(chains, options.burnIn(), context);
    Round round = Round.run(chains, length, 1, context);
    for (long spacing = 2;
        round.complete() && round.mixing().moves() && !hasMixed(round.mixing(), count);
        spacing *= 2) {
      if (chains.get(0).sweeps() + spacing * length > options.maxSweeps()) {
        break;
      }
      Round next = Round.run(chains, length, spacing, context);
      if (!next.complete()) {
        break;
      }
      round = next;
    }
    return round;
  }

  private int drawsPerChain(int count) {
    double wanted = Math.max(DRAWS_PER_ESS * options.minEss(), 2.0 * count) / options.chains();
    int affordable = (int) Math.min(wanted, (double) (options.maxSweeps() - options.burnIn()));
    return Math.max(affordable, Math.max(LEAST_DRAWS, (count - 1) / options.chains() + 1));
  }

  private boolean hasMixed(Mixing mixing, int count) {
    return mixing.rHat() <= options.maxRHat()
        && mixing.ess() >= Math.max(options.minEss(), count / 2.0);
  }

  /** In a set without volume, rounding can carry a chain off it. */
  private static Solution checked(Network network, double[] fluxes, double rho) {
    Solution solution = Solution.of(fluxes);
    return Verdict.at(network, solution, rho).hasFluxes()
        ? solution
        : Solution.failed("rounding took a chain out of the solutions");
  }

  @Override
  public void prepare() {
    options.start().prepare();
  }

  @Override
  public long workingBytes(NetworkSize size) {
    long twoRounds = 2L * Double.BYTES * drawsPerChain(1) * options.chains() * size.reactions();
    long axes = (size.density() < 1 ? 20 : 10) * size.entries() + 100L * size.reactions();
    return Math.max(options.start().workingBytes(size), axes + twoRounds);
  }
}
