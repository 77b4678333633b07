package org.vnlab.plugins.newton;

import java.util.Arrays;

/** A Newton step of all unknowns, and how far it can go before one of them reaches zero. */
record Direction(Move reactions, Move species, double rho, double reach) {
  /** A centring tries to make the step this much longer, and is kept if it gains this factor. */
  private static final double AMBITION = 0.3;

  private static final double LEAST_GAIN = 1.01;

  /** Returns the factorised system's best step, with up to {@code centrings} further solves. */
  static Direction of(NewtonSystem system, Point point, double rho, int centrings) {
    Direction predictor =
        toward(system, point, rho, toZero(point.reactions()), toZero(point.species()));
    double mu = point.complementarity();
    double share = predictor.totalAfter(Math.min(1, predictor.reach)) / point.activeCount() / mu;
    double target = mu * share * share * share;
    // The curvature of a predictor that is blocked early would mislead the corrector.
    double trust = Math.min(1, 2 * predictor.reach);
    Direction best =
        toward(
            system,
            point,
            rho,
            predictor.reactions.correctedAim(target, trust),
            predictor.species.correctedAim(target, trust));
    for (int k = 0; k < centrings && best.reach < 1; k++) {
      double length = Math.min(1, best.reach + AMBITION);
      Direction centred =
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

  private static double[] toZero(Side side) {
    double[] aim = new double[side.active.length];
    Arrays.fill(aim, -1);
    return aim;
  }

  /** An aim is the relative change that each product of a value and its slack should make. */
  private static Direction toward(
      NewtonSystem system, Point point, double rho, double[] reactionAim, double[] speciesAim) {
    NewtonSystem.Step step =
        system.solve(
            rightSide(point.reactions(), rho, reactionAim),
            rightSide(point.species(), rho, speciesAim));
    Move reactions = new Move(point.reactions(), step.fluxes(), reactionAim);
    Move species = new Move(point.species(), step.prices(), speciesAim);
    return new Direction(
        reactions, species, step.rho(), Math.min(reactions.reach(), species.reach()));
  }

  private static double[] rightSide(Side side, double rho, double[] aim) {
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
