package org.vnlab.plugins.newton;

import java.util.Arrays;
import java.util.List;
import org.vnlab.api.Context;
import org.vnlab.api.Network;
import org.vnlab.toolkit.dense.Workers;

/**
 * The exact finish of an interior-point solve: with X = A − ρB, it solves Xs = 0 and pX = 0 on a
 * guessed support, with all else at zero.
 *
 * <p>Its steps are those of a {@link NewtonSystem} with huge D and E, factorised once. Each
 * minimises the squared margins plus a tiny multiple of the squared step, so on a square support
 * they solve the equations outright, and on a degenerate one they go to the nearest solution. The
 * margins are computed anew for each step, so the factorisation's errors do not stay in the result.
 *
 * <p>It costs one factorisation of the support's size, and a solve and a pass over the network for
 * each step. Source of the idea: Y. Ye, "On the finite convergence of interior-point algorithms for
 * linear programming", Math. Programming 57 (1992) 325.
 */
final class SupportSolve {
  /** A step gains several digits, or one if the support is nearly singular; 14 are wanted. */
  private static final int MOST_REFINEMENTS = 12;

  /** Only the order of magnitude of W's norm matters. */
  private static final int SAMPLED_COLUMNS = 8;

  /** Entries of X below this share of B's are taken to have cancelled, but for rounding. */
  private static final double CANCELLED = 1e-9;

  /**
   * The norm to which W is scaled. A larger one converges faster, until the I in I + WWᵀ is lost to
   * rounding.
   */
  static final double STIFFNESS = 1e7;

  /** The relative margin at which refinement stops: the rounding of the sums in it. */
  static final double SETTLED = 1e-14;

  /** The largest relative margin that counts as tight, which leaves room for long sums. */
  static final double ACCEPTED = 2e-13;

  /** A round that does not divide the error by this has reached rounding, or never will. */
  static final double LEAST_PROGRESS = 4;

  private SupportSolve() {}

  /** Moves a guess to the solution on its support and evaluates it; false if none is positive. */
  static boolean solve(
      PrimalDualPoint guess,
      Network network,
      NewtonSystem system,
      Workers workers,
      Context context) {
    ProblemSide reactions = guess.reactions();
    ProblemSide species = guess.species();
    guess.evaluate(network, workers);
    // A member without weight has no part in the other side's equations, and keeps its value.
    reactions.activateWhere(k -> reactions.value[k] > 0 && reactions.weight[k] > 0);
    species.activateWhere(k -> species.value[k] > 0 && species.weight[k] > 0);
    if (reactions.active.length == 0 || species.active.length == 0) {
      return false;
    }
    double error = error(guess);
    if (error > SETTLED && !factorise(guess, network, system, context)) {
      return false;
    }
    for (int round = 0; round < MOST_REFINEMENTS && error > SETTLED; round++) {
      double rho = guess.meanGrowth();
      NewtonSystem.Step step = system.solve(shortfall(reactions, rho), shortfall(species, rho));
      if (!add(reactions, step.fluxes()) || !add(species, step.prices())) {
        return false;
      }
      guess.evaluate(network, workers);
      double before = error;
      error = error(guess);
      if (!(error < before / LEAST_PROGRESS)) {
        break;
      }
    }
    return error <= ACCEPTED;
  }

  /**
   * Returns the largest relative margin that should be zero, or is negative, in an active member.
   */
  static double error(PrimalDualPoint point) {
    double rho = point.meanGrowth();
    double worst = 0;
    for (ProblemSide side : List.of(point.reactions(), point.species())) {
      for (int k : side.active) {
        double margin = side.margin(k, rho) / (rho * side.weight[k]);
        worst = Math.max(worst, side.value[k] > 0 ? Math.abs(margin) : -margin);
      }
    }
    return worst;
  }

  /** Factorises with W = (A − ρB) / (Bs pB), scaled to a norm of about {@link #STIFFNESS}. */
  private static boolean factorise(
      PrimalDualPoint point, Network network, NewtonSystem system, Context context) {
    ProblemSide reactions = point.reactions();
    ProblemSide species = point.species();
    double rho = point.meanGrowth();
    if (system.isSparse()) {
      // Shares differ widely here. With these scales no entry exceeds the stiffness, whatever they
      // are.
      return system.factorise(
          point,
          rho,
          rootScales(reactions, STIFFNESS / rho),
          rootScales(species, STIFFNESS / rho),
          context);
    }
    int samples = Math.min(SAMPLED_COLUMNS, reactions.active.length);
    double squares = 0;
    for (int sample = 0; sample < samples; sample++) {
      int i = reactions.active[sample * reactions.active.length / samples];
      for (int j : species.active) {
        double entry = network.outputs(i).of(j) - rho * network.inputs(i).of(j);
        entry /= reactions.weight[i] * species.weight[j];
        squares += entry * entry;
      }
    }
    double norm =
        Math.max(Math.sqrt(squares / samples), CANCELLED * rho / species.total(species.weight));
    double scale = Math.sqrt(STIFFNESS / norm);
    return system.factorise(
        point, rho, reactions.perWeight(scale), species.perWeight(scale), context);
  }

  private static double[] rootScales(ProblemSide side, double factor) {
    double[] scales = side.perWeight(factor);
    Arrays.setAll(scales, k -> Math.sqrt(scales[k] * side.value[side.active[k]]));
    return scales;
  }

  private static double[] shortfall(ProblemSide side, double rho) {
    double[] shortfall = new double[side.active.length];
    for (int k = 0; k < shortfall.length; k++) {
      shortfall[k] = -side.margin(side.active[k], rho);
    }
    return shortfall;
  }

  /** Returns whether all values stay positive. */
  private static boolean add(ProblemSide side, double[] change) {
    boolean positive = true;
    for (int k = 0; k < change.length; k++) {
      side.value[side.active[k]] += change[k];
      positive &= side.value[side.active[k]] > 0;
    }
    return positive;
  }
}
