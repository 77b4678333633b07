package org.vnlab.plugins.sampler;

import java.util.List;
import org.vnlab.api.Context;

/**
 * How long chains run to give {@code count} samples: in rounds of doubling length, each with all
 * before it as its burn-in, until one has mixed or the budget is spent.
 */
record MixingRule(HitAndRun.Options options, int count) {
  static final String MIN_ESS_DOC =
      "The least effective sample size of every flux; it is also at least half of the solutions asked for.";

  /** The diagnostics need this many draws from each chain, however few are asked for. */
  private static final int LEAST_DRAWS = 100;

  /**
   * Even among independent draws, the least of many fluxes' estimated ESS can be a quarter of their
   * number. With fewer draws than this for each effective one asked for, chains that have mixed
   * would seem not to.
   */
  private static final int DRAWS_PER_ESS = 16;

  /** Returns the last round that was not cut short, or the first. */
  Round run(List<Chain> chains, Context context) {
    int length = drawsPerChain();
    Round.skip(chains, options.burnIn(), context);
    Round round = Round.run(chains, length, 1, context);
    for (long spacing = 2; round.complete() && needsMore(round); spacing *= 2) {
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

  int drawsPerChain() {
    double wanted = Math.max(DRAWS_PER_ESS * options.minEss(), 2.0 * count) / options.chains();
    int affordable = (int) Math.min(wanted, (double) (options.maxSweeps() - options.burnIn()));
    return Math.max(affordable, Math.max(LEAST_DRAWS, (count - 1) / options.chains() + 1));
  }

  /** Returns whether some flux varies and has not mixed. */
  boolean needsMore(Round round) {
    Mixing mixing = round.mixing();
    return mixing.rHat() > options.maxRHat() || mixing.ess() < leastEss();
  }

  double leastEss() {
    return Math.max(options.minEss(), count / 2.0);
  }
}
