package org.vnlab.toolkit.convex;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.vnlab.api.Amounts;
import org.vnlab.api.Context;
import org.vnlab.api.Network;
import org.vnlab.api.Solution;
import org.vnlab.api.Status;
import org.vnlab.api.Verdict;
import org.vnlab.toolkit.lp.LpBackend;

/**
 * Solves any network with an engine for irreversible ones. The engine's author gets reversible
 * reactions, scaling, reducible networks, presolve and the repair of certificates from it.
 *
 * <p>Splitting each reversible reaction in two gives a convex problem whose optimum is max(1, ρ*).
 * Running both halves at the same rate x adds x(A + B) to what is made and to what is used, which
 * pulls every ratio towards 1. So above 1, netting the halves loses nothing, and the net fluxes are
 * optimal. At 1, a net steady state proves ρ* = 1. Otherwise ρ* is below 1, where the problem is
 * not convex unless only one direction of each reaction is viable; the result is then a local
 * optimum over the directions.
 *
 * <p>The steps and diagnostics of the result are the sums over all calls to the engine.
 */
public final class Reduction {
  /** A gain below this is rounding, and turning reactions round for it could go on for ever. */
  private static final double LEAST_GAIN = 1e-11;

  private final Network network;
  private final Context context;
  private final ConvexEngine engine;
  private final DirectionSet all;
  private final EngineLog log = new EngineLog();
  private double[] best = new double[0];
  private double lower = -1;

  private Reduction(Network network, Context context, ConvexEngine engine) {
    this.network = network;
    this.context = context;
    this.engine = engine;
    all = DirectionSet.all(network);
  }

  /** Returns the optimum with its prices wherever the problem is convex, else a local optimum. */
  public static Solution maximise(Network network, Context context, ConvexEngine engine) {
    Reduction reduction = new Reduction(network, context, engine);
    return reduction.trivial().orElseGet(() -> reduction.solve(reduction::losesAmountsForwards));
  }

  /**
   * Like {@link #maximise}, from a warm start: the growth of these fluxes is the engine's floor,
   * and a search over directions starts from theirs.
   */
  public static Solution maximiseFrom(
      Network network, double[] fluxes, Context context, ConvexEngine engine) {
    Reduction reduction = new Reduction(network, context, engine);
    reduction.offer(fluxes);
    return reduction.trivial().orElseGet(() -> reduction.solve(i -> fluxes[i] < 0));
  }

  /**
   * Returns a local optimum that grows at least as fast as these fluxes: it solves within their
   * directions, turns the idle reversible reactions round, and repeats while that helps. The result
   * has no prices, since those of one choice of directions prove nothing about the others.
   */
  public static Solution polish(
      Network network, double[] fluxes, Context context, ConvexEngine engine) {
    Reduction reduction = new Reduction(network, context, engine);
    return reduction
        .trivial()
        .orElseGet(
            () -> {
              reduction.offer(fluxes);
              reduction.climb(reduction.all, i -> fluxes[i] < 0);
              return reduction.log.solution(reduction.best).withMessage("");
            });
  }

  /** Answers for a network that is empty or makes something from nothing. */
  private Optional<Solution> trivial() {
    for (int k = 0; k < all.size(); k++) {
      if (all.get(k).inputs(network).isEmpty()) {
        return Optional.of(Solution.of(alone(k)));
      }
    }
    return all.isEmpty()
        ? Optional.of(Solution.skipped("every reaction is empty, so there is nothing to solve"))
        : Optional.empty();
  }

  private double[] alone(int direction) {
    double[] sizes = new double[all.size()];
    sizes[direction] = 1;
    return all.signed(sizes);
  }

  private Solution solve(IntPredicate startsBackwards) {
    boolean split = all.twoWayReactions().length > 0;
    if (split) {
      offer(alone(Presolve.fastestReaction(all.irreversible())));
    }
    Decomposition result = decompose(all, Math.max(split ? 1 : 0, lower));
    double[] fluxes = all.signed(result.fluxes());
    if (lower < 0) {
      best = fluxes;
    } else {
      offer(fluxes);
    }
    context.report(null, result.prices(), log.steps());
    Solution solution = !split || reachesOne() ? log.solution(best) : upToOne(startsBackwards);
    return withLoadFault(solution.withPrices(result.prices()));
  }

  /**
   * Marks an unproven answer for another try, if GLOP failed to load for a reason that may pass.
   */
  private Solution withLoadFault(Solution solution) {
    return LpBackend.mayLoadLater()
            && Verdict.of(network, solution, context.tolerance()).status() != Status.OPTIMAL
        ? solution.withTemporaryFault(LpBackend.loadFailure().orElse("GLOP was not loaded"))
        : solution;
  }

  private boolean reachesOne() {
    return lower >= 1 - context.tolerance() / 2;
  }

  /** Goes on where the split network has shown no growth above 1. */
  private Solution upToOne(IntPredicate startsBackwards) {
    DirectionSet viable = DirectionSet.viable(network);
    if (viable.isEmpty()) {
      return log.solution(best).withSearchBound(0).withMessage("");
    }
    if (viable.twoWayReactions().length == 0) {
      Decomposition result = decompose(viable, 0);
      offer(viable.signed(result.fluxes()));
      return log.solution(best).withSearchBound(result.prices().upperBound(viable.irreversible()));
    }
    Scaling scaling = Scaling.of(network);
    engine.steadyState(scaling.network(), context).map(scaling::fluxes).ifPresent(this::offer);
    if (!reachesOne()) {
      climb(viable, startsBackwards);
    }
    if (reachesOne()) {
      return log.solution(best);
    }
    return log.solution(best)
        .withMessage(
            context.shouldStop()
                ? EngineLog.STOPPED
                : "below rho = 1 reversible reactions make the problem non-convex; this is a local"
                    + " optimum, which anneal may improve and exact may prove");
  }

  /** The first guess runs each reaction in the direction that makes more than it uses. */
  private boolean losesAmountsForwards(int reaction) {
    return total(network.outputs(reaction)) < total(network.inputs(reaction));
  }

  private static double total(Amounts side) {
    double sum = 0;
    for (int entry = 0; entry < side.entries(); entry++) {
      sum += side.amount(entry);
    }
    return sum;
  }

  /** Turning an idle reaction round keeps the last fluxes legal, so growth never falls. */
  private void climb(DirectionSet allowed, IntPredicate startsBackwards) {
    int[] twoWay = allowed.twoWayReactions();
    BitSet backwards = new BitSet();
    for (int i : twoWay) {
      backwards.set(i, startsBackwards.test(i));
    }
    double reached = -1;
    boolean turned = true;
    // A stopped search still makes the first round if it has no growth at all to show.
    while (turned && ((lower <= 0 && reached < 0) || !context.shouldStop())) {
      DirectionSet chosen =
          allowed.where(
              d -> d.backwards() == backwards.get(d.reaction()) || !allowed.contains(d.opposite()));
      double[] fluxes = chosen.signed(decompose(chosen, Math.max(0, reached)).fluxes());
      double growth = offer(fluxes);
      context.reportSteps(log.steps());
      if (!(growth > reached * (1 + LEAST_GAIN))) {
        return;
      }
      reached = growth;
      turned = false;
      for (int i : twoWay) {
        if (fluxes[i] == 0) {
          backwards.flip(i);
          turned = true;
        }
      }
    }
  }

  private Decomposition decompose(DirectionSet directions, double floor) {
    Context reporting =
        context.withReports(
            (sizes, prices, steps) -> {
              double[] fluxes = sizes == null ? null : directions.signed(sizes);
              boolean runs = fluxes != null && Arrays.stream(fluxes).anyMatch(flux -> flux != 0);
              // The prices of some directions prove nothing about the others.
              context.report(runs ? fluxes : null, directions == all ? prices : null, steps);
            });
    return new Decomposition(directions.irreversible(), floor, reporting, engine, log);
  }

  /** Keeps the fluxes if they are the best so far, and returns their growth. */
  private double offer(double[] fluxes) {
    double growth = network.growth(fluxes);
    if (growth > lower) {
      lower = growth;
      best = fluxes;
      context.report(fluxes);
    }
    return growth;
  }
}
