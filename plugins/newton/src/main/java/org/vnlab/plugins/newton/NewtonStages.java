package org.vnlab.plugins.newton;

import org.vnlab.api.Context;
import org.vnlab.api.Network;
import org.vnlab.api.Solution;
import org.vnlab.toolkit.convex.CertifiedBracket;
import org.vnlab.toolkit.convex.Density;
import org.vnlab.toolkit.dense.DenseKernel;
import org.vnlab.toolkit.dense.Workers;

/**
 * One solve of an irreversible network. Each stage runs only if those before it left the problem
 * open, and all of them offer what they find to the same {@link BestPoints}.
 *
 * <ol>
 *   <li>A dense network gets a {@link FirstOrderWarmStart}, which leaves a <em>working set</em>:
 *       the reactions and species that may be in the support. {@link Crossover} solves the problem
 *       on them, or {@link InteriorPoint} if the optimum is degenerate. Where a member outside
 *       turns out to matter, the working set grows, and the solve goes on from the point just
 *       found.
 *   <li>A sparse network gets a {@link MultiplicativeWarmStart}, and then {@link InteriorPoint}.
 *   <li>{@link InteriorPoint} solves the whole network from a {@link BalancedStart}.
 *   <li>{@link DinkelbachSearch} solves it by a sequence of linear programs.
 * </ol>
 */
final class NewtonStages {
  /**
   * With fewer reactions or species than this, a Newton step costs less than a warm start saves.
   */
  private static final int SMALLEST_WARM_STARTED = 32;

  /**
   * Nearly every working set is right after it has been widened once. One that is still wrong after
   * this many times is given up.
   */
  private static final int MOST_WIDENINGS = 4;

  /**
   * The working set takes each member whose score is below zero by less than this many times its
   * likely error. One set in fifty then still lacks a member.
   */
  private static final double ERRORS_BELOW_ZERO = 2;

  /**
   * The interior-point method starts at this share of the warm start's μ. The likely errors, from
   * which that μ comes, are on the high side.
   */
  private static final double ENTRY = 0.1;

  /**
   * The factor on μ after a failure, which shows that the errors were underrated. μ goes with their
   * square, so this doubles them.
   */
  private static final double RETREAT = 4;

  private final Network network;
  private final Context context;
  private final DenseKernel kernel;
  private final Workers workers;
  private final NewtonSystem system;
  private final BestPoints best;
  private final CertifiedBracket repaired;
  private long steps;

  NewtonStages(
      Network network,
      double floor,
      NewtonSystem system,
      DenseKernel kernel,
      Workers workers,
      Context context) {
    this.network = network;
    this.system = system;
    this.kernel = kernel;
    this.workers = workers;
    this.context = context;
    best = new BestPoints(network, floor, context);
    repaired = new CertifiedBracket(network, floor, context);
  }

  /** Returns whether a network goes through a working set, whose stages ignore its units. */
  static boolean hasWorkingSet(Network network) {
    return isLarge(network) && Density.isDense(network);
  }

  private static boolean isLarge(Network network) {
    return Math.min(network.reactions(), network.species()) >= SMALLEST_WARM_STARTED;
  }

  Solution solve() {
    if (hasWorkingSet(network)) {
      new FirstOrderWarmStart(network, kernel, workers, context)
          .improve(BalancedStart.of(network, workers, context), best)
          .ifPresent(this::solveWorkingSet);
    } else if (isLarge(network) && system.isSparse()) {
      PrimalDualPoint point = BalancedStart.of(network, workers, context);
      best.offer(point, false);
      MultiplicativeWarmStart.improve(point, network, repaired, context);
      if (!repaired.isClosed()) {
        point.evaluate(network, workers);
        follow(point);
      }
    }
    if (isOpen()) {
      follow(BalancedStart.of(network, workers, context));
    }
    Solution solution = repaired.isClosed() ? repaired.solution() : best.solution();
    if (isOpen()) {
      solution =
          new DinkelbachSearch(network, system, workers, context.afterSteps(steps))
              .narrow(repaired);
    }
    return solution.withSteps(steps + solution.steps()).withMessage(remark());
  }

  private boolean isOpen() {
    return best.isEmpty()
        || !(best.isDone() || repaired.isClosed() || context.shouldStop() || system.isTooLarge());
  }

  private void solveWorkingSet(WarmStart start) {
    context.reportSteps(steps);
    if (start.looksSquare()) {
      crossOver(start.at(start.point().copy()));
    }
    double mu = ENTRY * start.mu();
    WarmStart guess = start;
    int members = 0;
    for (int round = 0; round <= MOST_WIDENINGS && isOpen(); round++) {
      guess.select(ERRORS_BELOW_ZERO);
      if (guess.point().activeCount() <= members) {
        return;
      }
      members = guess.point().activeCount();
      PrimalDualPoint point = guess.interior(mu);
      point.evaluate(network, workers);
      follow(point);
      point.evaluate(network, workers);
      guess = start.at(point);
      mu *= RETREAT;
    }
  }

  private void crossOver(WarmStart start) {
    PrimalDualPoint point = start.point();
    for (int round = 0; round <= MOST_WIDENINGS && !best.isExact(); round++) {
      WarmStart guess = start.at(point);
      guess.select(ERRORS_BELOW_ZERO);
      Crossover.Outcome outcome = new Crossover(guess, system).solve(network, workers, context);
      steps++;
      if (outcome == Crossover.Outcome.FAILED) {
        return;
      }
      point.evaluate(network, workers);
      best.offer(point, outcome == Crossover.Outcome.EXACT);
      context.reportSteps(steps);
    }
  }

  private void follow(PrimalDualPoint start) {
    steps +=
        new InteriorPoint(network, system, workers, context.afterSteps(steps)).follow(start, best);
    if (isOpen()) {
      best.offerTo(repaired, best.clamp(start.meanGrowth()));
    }
  }

  private String remark() {
    if (best.isDone() || repaired.isClosed()) {
      return "";
    }
    if (context.shouldStop()) {
      return "stopped before the bracket closed";
    }
    return system.isTooLarge()
        ? "the network is too large and too well connected for newton to factorise, so the"
            + " bracket is that of its first-order start"
        : "newton could not close the bracket, as the network is degenerate or badly scaled; try lp";
  }
}
