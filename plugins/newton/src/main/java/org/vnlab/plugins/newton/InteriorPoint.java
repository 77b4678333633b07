package org.vnlab.plugins.newton;

import org.vnlab.api.Context;
import org.vnlab.api.Network;
import org.vnlab.toolkit.dense.Workers;

/**
 * Follows the central path with ρ as an unknown, and finishes on the support once it shows.
 *
 * <p>On the path, every active member has slack = margin and value × slack = μ. As μ falls to 0, it
 * ends at an optimum. Each step factorises one {@link NewtonSystem}, takes the {@link
 * SearchDirection} that it gives nearly as far as all values and slacks stay positive, and moves ρ
 * along. Slacks need not equal margins on the way; the steps close that difference too. The
 * <em>gap</em>, Σ value × slack / pAs, estimates the relative distance between the two bounds.
 *
 * <p>For a fixed ρ this is the usual method for a linear program, and converges. With ρ free, the
 * equations are not linear, and nothing guarantees it; but it takes 10 to 30 steps in all, as one
 * linear program would. Every bound is computed from the values alone, so a bad step proves nothing
 * false.
 *
 * <p>Source: S. J. Wright, "Primal-Dual Interior-Point Methods", SIAM (1997), chapters 6 and 10.
 */
record InteriorPoint(Network network, NewtonSystem system, Workers workers, Context context) {
  /** A hard network takes 60 steps; one that takes more has lost the path. */
  private static final int MOST_STEPS = 80;

  /** A centring costs a solve, and a factorisation about as much as one solve for so many rows. */
  private static final int ROWS_PER_CENTRING = 150;

  /** Later centrings hardly ever lengthen the step. */
  private static final int MOST_CENTRINGS = 6;

  /**
   * The support is guessed only after a step of this length. After a shorter one, the members that
   * blocked it may still change sides.
   */
  private static final double LONG_STEP = 0.8;

  /**
   * A degenerate support cannot be checked by counting its reactions and species. So it is guessed
   * only after a step of this length.
   */
  private static final double FULL_STEP = 0.97;

  /** So many steps that do not halve μ cost as much as a whole solve by the next stage. */
  private static final int MOST_IDLE_STEPS = 20;

  /** Below this relative duality gap, a support that is not square counts as degenerate. */
  private static final double DEGENERATE_GAP = 1e-9;

  /** Below this gap, the support will not get any clearer. */
  private static final double CLOSED_GAP = 1e-13;

  /** Below this gap, steps are rounding noise. */
  private static final double NOISE_GAP = 1e-17;

  /** Moves an evaluated point, offers the bracket what it finds, and returns the steps taken. */
  int follow(PrimalDualPoint point, BestPoints best) {
    best.offer(point, false);
    double rho = point.meanGrowth();
    double mark = point.complementarity();
    int order = Math.min(point.reactions().active.length, point.species().active.length);
    int centrings = Math.min(MOST_CENTRINGS, 1 + order / ROWS_PER_CENTRING);
    int steps = 0;
    for (int idle = 0; steps < MOST_STEPS && idle < MOST_IDLE_STEPS; ) {
      context.reportSteps(steps);
      if (!system.factorise(
          point, rho, point.reactions().stepScales(), point.species().stepScales(), context)) {
        break;
      }
      steps++;
      SearchDirection direction = SearchDirection.of(system, point, rho, centrings);
      double length = direction.take();
      if (!(length > 0)) {
        break;
      }
      double mu = point.complementarity();
      double gap = mu * point.activeCount() / point.reactions().total(point.reactions().output);
      finishIfClear(point, direction, gap, best);
      // A sparse support leaves some reactions without a priced input, so its prices prove nothing.
      if (best.isExact() || (best.isDone() && system.isSparse())) {
        break;
      }
      point.evaluate(network, workers);
      best.offer(point, false);
      rho = best.clamp(rho + length * direction.rho());
      if (best.isBelowFloor() || (gap < CLOSED_GAP && best.isDone()) || !(gap > NOISE_GAP)) {
        break;
      }
      idle = mu < mark / 2 ? 0 : idle + 1;
      mark = idle == 0 ? mu : mark;
    }
    return steps;
  }

  private void finishIfClear(
      PrimalDualPoint point, SearchDirection direction, double gap, BestPoints best) {
    PrimalDualPoint guess = direction.support(point);
    int undecided = direction.reactions().undecided() + direction.species().undecided();
    // A wrong guess costs as much as a step, so it waits for a long step that decides everything.
    boolean square =
        guess.reactions().active.length == guess.species().active.length
            && direction.reach() > LONG_STEP;
    boolean degenerate = gap < DEGENERATE_GAP && direction.reach() > FULL_STEP;
    if ((undecided == 0 && (square || degenerate)) || gap < CLOSED_GAP) {
      best.suggest(guess.copy());
      if (SupportSolve.solve(guess, network, system, workers, context)) {
        best.offer(guess, true);
      }
    }
  }
}
