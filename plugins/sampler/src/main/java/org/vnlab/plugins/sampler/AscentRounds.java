package org.vnlab.plugins.sampler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.vnlab.api.Context;
import org.vnlab.api.Text;
import org.vnlab.toolkit.dense.Workers;

/**
 * Runs independent {@link Ascent}s in rounds of growing effort, until every target is measured well
 * enough or the budget is spent. A few scouts go first, only to find a ladder of levels.
 *
 * <p>A target takes its result from the last round that finished it. The round before is the check
 * on too few moves. Walkers that lag behind the levels miss the rare, roomy parts of the set, so
 * the share comes out too low, and more so with less effort.
 */
final class AscentRounds {
  static final int LEAST_WALKERS = 32;
  private static final double FIRST_PASSES = 0.5;
  private static final int DIMENSIONS_PER_PASS = 10;
  private static final int SCOUTS = 4;

  /** A round has at least twice the effort of the last, so that the two are a check. */
  private static final double LEAST_FACTOR = 2;

  private static final double USUAL_FACTOR = 4;

  /** A round aims this far past the effort that seems to be needed, which is only an estimate. */
  private static final double MARGIN = 1.5;

  /** A round is planned for this share of what is left, since its cost varies a little. */
  private static final double USABLE = 0.95;

  /** The walkers of a round grow until they hold this many fluxes; then only their passes do. */
  private static final long MOST_FLUXES = 8_000_000;

  /** A target that nobody reaches is tried again in any case until this share of the budget. */
  private static final double PERSISTENCE = 0.05;

  /**
   * What is known about one target.
   *
   * @param populations those of the round that measured it
   * @param doubtful whether too few moves may have lowered the share by more than its error
   * @param moves those of all rounds, on their way to this target
   */
  record Measurement(
      ShareEstimate share, List<Ascent.Result> populations, boolean doubtful, long moves) {}

  private final FluxSpace space;
  private final List<Double> targets;
  private final AscentBudget budget;
  private final Context context;
  private final List<Optional<Measurement>> measured = new ArrayList<>();
  private final long[] movesTo;
  private List<Ascent.Level> ladder = List.of();
  private double best;
  private long moves;

  /** The targets that were beyond the budget. */
  private final BitSet cutShort = new BitSet();

  /** Prepares to climb to rising targets. */
  AscentRounds(FluxSpace space, List<Double> targets, AscentBudget budget, Context context) {
    this.space = space;
    this.targets = targets;
    this.budget = budget;
    this.context = context;
    targets.forEach(target -> measured.add(Optional.empty()));
    movesTo = new long[targets.size()];
  }

  /**
   * Returns the measurement of each target, or nothing where no population arrived.
   *
   * @param walkers those of each population in the first round
   * @param draws whether the populations keep their solutions at the last target
   * @param shortfall the factor by which the effort of a measurement must grow; 1 or less if none
   */
  List<Optional<Measurement>> run(
      int walkers, boolean draws, ToDoubleFunction<Measurement> shortfall) {
    Ascent.Effort effort = new Ascent.Effort(LEAST_WALKERS, FIRST_PASSES);
    List<Ascent.Result> results = climb(0, SCOUTS, effort, targets.size(), false);
    int open = targets.size();
    while (open > 0 && affordable(results, open - 1) < 1) {
      cutShort.set(--open);
    }
    if (open > 0) {
      // The first round leaves room for a second, if it can.
      double most = LEAST_WALKERS * affordable(results, open - 1) / (1 + USUAL_FACTOR);
      effort =
          new Ascent.Effort((int) Math.max(LEAST_WALKERS, Math.min(walkers, most)), FIRST_PASSES);
    }
    for (int round = 1; open > 0 && !context.shouldStop(); round++) {
      double bestBefore = best;
      results = climb(round, budget.populations(), effort, open, draws);
      int climbed = open;
      open = 0;
      double need = 0;
      for (int t = 0; t < climbed; t++) {
        if (affordable(results, t) == 0 || (draws && context.shouldStop())) {
          cutShort.set(t);
          continue;
        }
        record(results, t);
        double own =
            measured.get(t).isEmpty()
                ? isWorthTrying(targets.get(t), bestBefore) ? USUAL_FACTOR : 0
                : needOf(measured.get(t).get(), shortfall);
        if (own > 1 && affordable(results, t) >= LEAST_FACTOR) {
          open = t + 1;
          need = Math.max(need, own);
        }
      }
      effort = open == 0 ? effort : grown(effort, factor(need, affordable(results, open - 1)));
    }
    return measured;
  }

  private List<Ascent.Result> climb(
      int round, int populations, Ascent.Effort effort, int open, boolean draws) {
    long each = (budget.maxSteps() - moves) / budget.populations();
    List<Ascent.Result> results;
    try (Workers workers = new Workers(context.threads())) {
      results =
          workers.map(
              IntStream.range(0, populations).boxed().toList(),
              k -> {
                Context own = context.fork(round).fork(k);
                return new Ascent(space, effort, k == 0 ? own : own.withoutProgress())
                    .climb(targets.subList(0, open), ladder, draws, each);
              });
    }
    for (Ascent.Result result : results) {
      moves += result.moves();
      best = Math.max(best, result.growth());
      for (int t = 0; t < open; t++) {
        movesTo[t] += result.arrivals().get(t).moves();
      }
    }
    ladder =
        results.stream()
            .map(Ascent.Result::ladder)
            .max(Comparator.comparingDouble(AscentRounds::top))
            .orElseThrow();
    return results;
  }

  private static double top(List<Ascent.Level> levels) {
    return levels.isEmpty() ? 0 : levels.get(levels.size() - 1).rho();
  }

  private static double[] logShares(List<Ascent.Result> results, int t) {
    return results.stream().mapToDouble(result -> result.arrivals().get(t).logShare()).toArray();
  }

  /**
   * Returns how many times this effort the rest of the budget allows for a round up to a target, or
   * 0 if some population was cut short before it. Each population must fit into its own part of the
   * budget, so the costliest one counts.
   */
  private double affordable(List<Ascent.Result> results, int t) {
    if (Arrays.stream(logShares(results, t)).anyMatch(Double::isNaN)) {
      return 0;
    }
    long cost = results.stream().mapToLong(each -> each.arrivals().get(t).moves()).max().orElse(1);
    return USABLE * Math.max(1, budget.maxSteps() - moves) / budget.populations() / cost;
  }

  private void record(List<Ascent.Result> results, int t) {
    double[] logShares = logShares(results, t);
    if (Arrays.stream(logShares).anyMatch(Double::isFinite)) {
      ShareEstimate share = ShareEstimate.of(logShares);
      boolean confirmed =
          measured.get(t).filter(earlier -> share.isConfirmedBy(earlier.share())).isPresent();
      measured.set(t, Optional.of(new Measurement(share, results, !confirmed, movesTo[t])));
    }
  }

  private static double needOf(Measurement measurement, ToDoubleFunction<Measurement> shortfall) {
    return Math.max(shortfall.applyAsDouble(measurement), measurement.doubtful() ? MARGIN : 0);
  }

  /** More effort is worth it while it is cheap, or if the last round closed much of the gap. */
  private boolean isWorthTrying(double target, double bestBefore) {
    return moves < PERSISTENCE * budget.maxSteps()
        || target - best < USUAL_FACTOR * (best - bestBefore);
  }

  /** Chooses the next round's effort over the last one's. The last round gets all that is left. */
  private static double factor(double need, double affordable) {
    double wanted = Math.max(LEAST_FACTOR, MARGIN * need);
    if (affordable < USUAL_FACTOR * (1 + LEAST_FACTOR)) {
      return wanted * (1 + LEAST_FACTOR) < affordable ? wanted : affordable;
    }
    // With f for this round and f again for the next, they cost f + f² together.
    return Math.min(Math.min(wanted, 2 * USUAL_FACTOR), Math.sqrt(affordable + 0.25) - 0.5);
  }

  /**
   * More walkers help against chance, and more passes against lag, so each gets an equal part of
   * the factor. In few dimensions a walker soon forgets its past, and the walkers get the rest.
   */
  private Ascent.Effort grown(Ascent.Effort effort, double factor) {
    double work = factor * effort.walkers() * effort.passes();
    double enough = Math.max(1, (double) space.dimensions() / DIMENSIONS_PER_PASS);
    double passes = Math.min(enough, effort.passes() * Math.sqrt(factor));
    double most = (double) MOST_FLUXES / budget.populations() / space.dimensions();
    int walkers = (int) Math.max(effort.walkers(), Math.min(most, work / passes));
    return new Ascent.Effort(walkers, work / walkers);
  }

  long moves() {
    return moves;
  }

  /** Says how far the walkers got, and why no further, for a target that has no measurement. */
  String howFar(int target) {
    String growth = "the walkers got as far as rho = " + Text.number(Math.floor(best * 1e7) / 1e7);
    if (context.shouldStop()) {
      return growth + " before the time ran out";
    }
    return cutShort.get(target)
        ? growth + " within max-steps; raise it, unless rho* is below this rho"
        : growth
            + " and could hardly rise further. Either rho* is below this rho, or the solutions have"
            + " no volume, or they lie in a piece that the walkers did not find";
  }
}
