package org.vnlab.plugins.newton;

import java.util.List;
import java.util.Optional;
import org.vnlab.api.Context;
import org.vnlab.api.Network;
import org.vnlab.plugins.kernels.dense.Precision;
import org.vnlab.plugins.kernels.dense.Workers;

/**
 * The exact finish: solves Xs = 0 and pX = 0 on a guessed support, with all else at zero. Its steps
 * are Newton's with huge D and E. On a square support they solve the equations outright; on a
 * degenerate one they go to the nearest solution.
 */
final class SupportSolve {
  private static final int MOST_REFINEMENTS = 12;
  private static final double SETTLED = 1e-15;
  private static final double ACCEPTED = 2e-13;

  private SupportSolve() {}

  /** Returns the evaluated solution on the active members of {@code guess}, if it is positive. */
  static Optional<Point> of(
      Point guess, Network network, NewtonSystem system, Workers workers, Context context) {
    Side reactions = guess.reactions();
    Side species = guess.species();
    guess.evaluate(network, workers);
    // A member without weight has no part in the other side's equations, and keeps its value.
    reactions.activateWhere(k -> reactions.value[k] > 0 && reactions.weight[k] > 0);
    species.activateWhere(k -> species.value[k] > 0 && species.weight[k] > 0);
    if (reactions.active.length == 0 || species.active.length == 0) {
      return Optional.empty();
    }
    double error = error(guess);
    double stiffness = 1e7 / Math.sqrt(spread(guess));
    if (error > SETTLED
        && !system.factorise(
            guess,
            guess.meanGrowth(),
            scales(reactions, stiffness),
            scales(species, stiffness),
            Precision.DOUBLE,
            context)) {
      return Optional.empty();
    }
    for (int round = 0; round < MOST_REFINEMENTS && error > SETTLED; round++) {
      double rho = guess.meanGrowth();
      NewtonSystem.Step step = system.solve(shortfall(reactions, rho), shortfall(species, rho));
      if (!add(reactions, step.fluxes()) || !add(species, step.prices())) {
        return Optional.empty();
      }
      guess.evaluate(network, workers);
      double before = error;
      error = error(guess);
      if (!(error < before / 4) || error < 1e-14) {
        break;
      }
    }
    return error <= ACCEPTED ? Optional.of(guess) : Optional.empty();
  }

  private static double spread(Point point) {
    return point.meanGrowth() * point.meanGrowth();
  }

  /** Returns the largest relative margin on the support. */
  private static double error(Point point) {
    double rho = point.meanGrowth();
    double worst = 0;
    for (Side side : List.of(point.reactions(), point.species())) {
      for (int k : side.active) {
        worst = Math.max(worst, Math.abs(side.margin(k, rho)) / (rho * side.weight[k]));
      }
    }
    return worst;
  }

  /** Returns scales that give W a norm of about {@code stiffness} × ρ, in any units. */
  private static double[] scales(Side side, double stiffness) {
    double total = side.total(side.weight);
    double[] scales = new double[side.active.length];
    for (int k = 0; k < scales.length; k++) {
      scales[k] = Math.sqrt(stiffness * total / scales.length) / side.weight[side.active[k]];
    }
    return scales;
  }

  private static double[] shortfall(Side side, double rho) {
    double[] shortfall = new double[side.active.length];
    for (int k = 0; k < shortfall.length; k++) {
      shortfall[k] = -side.margin(side.active[k], rho);
    }
    return shortfall;
  }

  /** Returns whether all values stay positive. */
  private static boolean add(Side side, double[] change) {
    boolean positive = true;
    for (int k = 0; k < change.length; k++) {
      side.value[side.active[k]] += change[k];
      positive &= side.value[side.active[k]] > 0;
    }
    return positive;
  }
}
