package org.vnlab.plugins.newton;

import java.util.Arrays;

/**
 * A Newton step of all unknowns, and how far it can go before one of them reaches zero.
 *
 * <p>The <em>predictor</em> aims every product of a value and its slack at 0. If going as far as it
 * can would leave the share σ of their mean μ, the <em>corrector</em> aims them at σ³μ instead, but
 * at most at a tenth of μ, and allows for the product of the predictor's two changes, which a
 * linear step ignores. Each <em>centring</em> then pulls in the products that would block a
 * somewhat longer step. All use one factorisation.
 *
 * <p>Sources: S. Mehrotra, "On the implementation of a primal-dual interior point method", SIAM J.
 * Optim. 2 (1992) 575; J. Gondzio, "Multiple centrality corrections in a primal-dual method for
 * linear programming", Comput. Optim. Appl. 6 (1996) 137.
 *
 * @param rho the change of ρ in a step of length 1
 * @param reach the length at which a value or a slack reaches zero
 */
record SearchDirection(RelativeChange reactions, RelativeChange species, double rho, double reach) {
  /**
   * A centring tries to make the step this much longer. With a far longer aim, every product would
   * need pulling in.
   */
  private static final double AMBITION = 0.3;

  /**
   * A centring is kept if it lengthens the step by this factor. After a smaller gain, a further one
   * would gain nothing.
   */
  private static final double LEAST_GAIN = 1.01;

  /**
   * The corrector aims at no more than this share of μ. After a blocked predictor σ³ would ask for
   * almost no progress, although the centrings usually achieve some.
   */
  private static final double MOST_KEPT = 0.1;

  /** The share of the way to the nearest zero that a step goes; μ can then fall 200-fold. */
  private static final double TO_BOUNDARY = 0.995;

  /** Returns the factorised system's best step, with up to {@code centrings} further solves. */
  static SearchDirection of(NewtonSystem system, PrimalDualPoint point, double rho, int centrings) {
    SearchDirection predictor =
        toward(system, point, rho, toZero(point.reactions()), toZero(point.species()));
    double mu = point.complementarity();
    double share = predictor.totalAfter(Math.min(1, predictor.reach)) / point.activeCount() / mu;
    double target = mu * Math.min(MOST_KEPT, share * share * share);
    // The curvature of a predictor that is blocked early would mislead the corrector.
    double trust = Math.min(1, 2 * predictor.reach);
    SearchDirection best =
        toward(
            system,
            point,
            rho,
            predictor.reactions.correctedAim(target, trust),
            predictor.species.correctedAim(target, trust));
    for (int k = 0; k < centrings && best.reach < 1; k++) {
      double length = Math.min(1, best.reach + AMBITION);
      SearchDirection centred =
          toward(
              system,
              point,
              rho,
              best.reactions.centredAim(target, length),
              best.species.centredAim(target, length));
      if (!(centred.reach > LEAST_GAIN * best.reach)) {
        break;
      }
      best = centred;
    }
    return best;
  }

  /** Takes the step, up to length 1, and returns its length; NaN or 0 if it is broken. */
  double take() {
    double length = Math.min(1, TO_BOUNDARY * reach);
    if (length > 0) {
      reactions.take(length);
      species.take(length);
    }
    return length;
  }

  /** Returns a copy of the point, not evaluated, with only the members that this step keeps. */
  PrimalDualPoint support(PrimalDualPoint point) {
    return new PrimalDualPoint(
        point.reactions().restrictedTo(reactions.survivors()),
        point.species().restrictedTo(species.survivors()));
  }

  private static double[] toZero(ProblemSide side) {
    double[] aim = new double[side.active.length];
    Arrays.fill(aim, -1);
    return aim;
  }

  /** An aim is the relative change that each product of a value and its slack should make. */
  private static SearchDirection toward(
      NewtonSystem system,
      PrimalDualPoint point,
      double rho,
      double[] reactionAim,
      double[] speciesAim) {
    NewtonSystem.Step step =
        system.solve(
            rightSide(point.reactions(), rho, reactionAim),
            rightSide(point.species(), rho, speciesAim));
    RelativeChange reactions = new RelativeChange(point.reactions(), step.fluxes(), reactionAim);
    RelativeChange species = new RelativeChange(point.species(), step.prices(), speciesAim);
    return new SearchDirection(
        reactions, species, step.rho(), Math.min(reactions.reach(), species.reach()));
  }

  private static double[] rightSide(ProblemSide side, double rho, double[] aim) {
    double[] right = new double[aim.length];
    for (int k = 0; k < right.length; k++) {
      int member = side.active[k];
      right[k] = side.slack[member] * (1 + aim[k]) - side.margin(member, rho);
    }
    return right;
  }

  private double totalAfter(double length) {
    return reactions.totalAfter(length) + species.totalAfter(length);
  }
}
