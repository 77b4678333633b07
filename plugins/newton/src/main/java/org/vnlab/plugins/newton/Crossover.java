package org.vnlab.plugins.newton;

import java.util.Arrays;
import org.vnlab.api.Context;
import org.vnlab.api.Network;
import org.vnlab.toolkit.dense.Workers;

/**
 * Goes from a nearly optimal point to the exact optimum of its active members, with one
 * factorisation.
 *
 * <p>It guesses a square support from the scores. Each active member then has a variable t that the
 * guess holds at zero, its margin if it is in the support and else its value, and a variable w, the
 * other of the two. Both are measured as in {@link SupportEstimate}. Linearised at the point, w = q
 * + Mt with M skew-symmetric, and the optimum has w ≥ 0, t ≥ 0 and w·t = 0. {@link Lemke} solves
 * that in a few pivots for each misjudged member.
 *
 * <p>A product with M is one solve of the {@link NewtonSystem}, with D and E huge in the guessed
 * support and tiny outside. That adds a little to M's diagonal, which makes it positive definite.
 * This error, the linearisation's and rounding are all removed by rounds of refinement: the true
 * margins of the new point give a correction of q, and the pivots go on from where they were.
 *
 * <p>For m species and n reactions that are active, m ≤ n, the factorisation takes m²n + m³/3
 * operations and a pivot 2mn + 2m².
 *
 * <p>Source for the skew-symmetric form of a linear program, and for exchanging the roles of t and
 * w: R. W. Cottle, J.-S. Pang and R. E. Stone, "The Linear Complementarity Problem", Academic Press
 * (1992), sections 1.2 and 2.3.
 */
final class Crossover {
  /** How it ended. */
  enum Outcome {
    /** The point is optimal among the active members, to rounding. */
    EXACT,
    /** The point is closer, but the guess was too near to singular for refinement. */
    INEXACT,
    /** It was stopped, or the optimum is degenerate. */
    FAILED
  }

  /** A round gains about four digits; one that needs more has a nearly singular guess. */
  private static final int MOST_ROUNDS = 8;

  /** With more pivots than this for each member, interior-point steps would have been cheaper. */
  static final double MOST_PIVOTS = 0.5;

  private final PrimalDualPoint point;
  private final NewtonSystem system;
  private final Half reactions;
  private final Half species;
  private final int members;

  /** Guesses the support among the active members of an evaluated point. */
  Crossover(WarmStart guess, NewtonSystem system) {
    this.system = system;
    point = guess.point();
    int order =
        Math.min(
            (guess.reactions().positive() + guess.species().positive()) / 2,
            Math.min(point.reactions().active.length, point.species().active.length));
    reactions = new Half(guess.reactions(), order, 0);
    species = new Half(guess.species(), order, point.reactions().active.length);
    members = point.activeCount();
  }

  /** Moves the point, and evaluates its active reactions. */
  Outcome solve(Network network, Workers workers, Context context) {
    double[] start = new double[2 * members];
    reactions.describe(start);
    species.describe(start);
    if (!system.factorise(point, point.meanGrowth(), reactions.scales, species.scales, context)) {
      return Outcome.FAILED;
    }
    Lemke lemke = new Lemke(Arrays.copyOf(start, members), this::column);
    double floor = Math.min(reactions.estimate.scoreError(), species.estimate.scoreError());
    double error = Double.POSITIVE_INFINITY;
    moveTo(start, network, workers);
    for (int round = 0; round < MOST_ROUNDS && error > SupportSolve.SETTLED; round++) {
      int pivots = lemke.pivots();
      if (!lemke.shift(
          correction(lemke.solution()),
          floor,
          () -> lemke.pivots() > MOST_PIVOTS * members || context.shouldStop())) {
        return Outcome.FAILED;
      }
      moveTo(lemke.solution(), network, workers);
      double before = error;
      error = SupportSolve.error(point);
      if (lemke.pivots() == pivots && !(error < before / SupportSolve.LEAST_PROGRESS)) {
        break;
      }
    }
    return error <= SupportSolve.ACCEPTED ? Outcome.EXACT : Outcome.INEXACT;
  }

  private void moveTo(double[] solution, Network network, Workers workers) {
    reactions.setValues(solution);
    species.setValues(solution);
    point.evaluateActive(network, workers);
  }

  /** Returns what q lacks for the linear model to agree with the point's true margins. */
  private double[] correction(double[] solution) {
    double rho = point.meanGrowth();
    double[] mismatch = new double[members];
    reactions.compare(solution, rho, mismatch);
    species.compare(solution, rho, mismatch);
    double[] t = new double[members];
    for (int k = 0; k < members; k++) {
      if (k < species.offset ? reactions.inSupport[k] : species.inSupport[k - species.offset]) {
        t[k] = -mismatch[k];
        mismatch[k] = 0;
      }
    }
    Vectors.add(mismatch, 1, timesM(t));
    return mismatch;
  }

  private double[] column(int member) {
    double[] t = new double[members];
    t[member] = 1;
    return timesM(t);
  }

  private double[] timesM(double[] t) {
    NewtonSystem.Step step = system.solve(reactions.rightSide(t), species.rightSide(t));
    double[] w = new double[members];
    reactions.respond(t, step.fluxes(), w);
    species.respond(t, step.prices(), w);
    return w;
  }

  /** The reactions' or the species' part of w and t, which begins at {@code offset}. */
  private final class Half {
    final SupportEstimate estimate;
    final int offset;
    final boolean[] inSupport;
    final double[] scales;
    private final ProblemSide side;
    private final double[] weights;

    Half(SupportEstimate estimate, int order, int offset) {
      this.estimate = estimate;
      this.offset = offset;
      side = estimate.side();
      inSupport = estimate.likeliest(order);
      weights = Vectors.select(side.weight, side.active);
      scales = new double[weights.length];
      double stiffness = SupportSolve.STIFFNESS;
      for (int k = 0; k < scales.length; k++) {
        double factor = inSupport[k] ? stiffness : 1 / stiffness;
        scales[k] = Math.sqrt(estimate.exchange() * factor) / weights[k];
      }
    }

    /** Sets w to the size of the scores. */
    void describe(double[] solution) {
      for (int k = 0; k < weights.length; k++) {
        solution[offset + k] = Math.abs(estimate.score(side.active[k]));
      }
    }

    void setValues(double[] solution) {
      for (int k = 0; k < weights.length; k++) {
        double share = solution[offset + k + (inSupport[k] ? 0 : members)];
        side.value[side.active[k]] = Math.max(0, share) / weights[k];
      }
    }

    /** Sets each mismatch to the true margin less the solution's. */
    void compare(double[] solution, double rho, double[] mismatch) {
      for (int k = 0; k < weights.length; k++) {
        mismatch[offset + k] =
            estimate.exchange() * side.margin(side.active[k], rho) / weights[k]
                - solution[offset + k + (inSupport[k] ? members : 0)];
      }
    }

    double[] rightSide(double[] t) {
      double[] right = new double[weights.length];
      double perMargin = 1 / estimate.exchange();
      for (int k = 0; k < right.length; k++) {
        right[k] =
            t[offset + k] * weights[k] * perMargin * (inSupport[k] ? 1 : SupportSolve.STIFFNESS);
      }
      return right;
    }

    /**
     * Outside the support, the margin changes by the stiffness times what the value falls short.
     */
    void respond(double[] t, double[] valueChanges, double[] w) {
      for (int k = 0; k < weights.length; k++) {
        double share = valueChanges[k] * weights[k];
        w[offset + k] = inSupport[k] ? share : SupportSolve.STIFFNESS * (t[offset + k] - share);
      }
    }
  }
}
