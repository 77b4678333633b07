package org.vnlab.plugins.newton;

import org.vnlab.api.Context;
import org.vnlab.api.Network;
import org.vnlab.toolkit.convex.Density;
import org.vnlab.toolkit.dense.DenseKernel;
import org.vnlab.toolkit.dense.Workers;

/**
 * The linear equations of a step (ds, dp) on the active reactions and species, with X = A − ρB:
 *
 * <pre>
 *   ds/D − Xᵀdp + b pB = f      pB·ds = 0
 *   dp/E + X ds + a Bs = g      Bs·dp = 0
 * </pre>
 *
 * <p>D and E are positive and diagonal; in an interior-point step they are value / slack. The
 * equations on the right fix the lengths of s and p, and their unknowns a and b let the fluxes aim
 * at the growth ρ − a, and the prices at the bound ρ + b. After the step, a reaction's margin is
 * larger by f − ds/D, and a species' by g − dp/E.
 *
 * <p>In x = ds/√D and y = dp/√E the left-hand equations are {@link ScaledEquations} with W = √E X
 * √D, which does not depend on the units of species and reactions. They are solved once for the
 * terms in a and in b, and then once for each (f, g); two equations in a and b remain. So
 * factorising costs two solves more than theirs, and a solve O(N + M) more.
 */
final class NewtonSystem implements AutoCloseable {
  /** A change of the active values, in their order, and of ρ. */
  record Step(double[] fluxes, double[] prices, double rho) {}

  /**
   * The highest density d for the sparse equations. They take d² times the operations of the dense
   * ones, but each is 400 times slower.
   */
  static final double MOST_SPARSE = 0.05;

  /** The share by which the diagonal is raised: about the rounding in a sum of a hundred terms. */
  private static final double RIDGE = 1e-14;

  /**
   * The ridge for a second try, if the factorisation fails. A step that is a little off is better
   * than none.
   */
  private static final double RESCUE_RIDGE = 1e-10;

  private final ScaledEquations equations;
  private double[] rootD = {};
  private double[] rootE = {};
  private double[] cost = {};
  private double[] use = {};
  private Step perB = new Step(cost, use, 0);
  private Step perA = perB;

  NewtonSystem(Network network, DenseKernel kernel, Workers workers) {
    equations =
        Density.of(network) < MOST_SPARSE
            ? new SparseEquations(network, kernel, workers)
            : new DenseEquations(network, kernel, workers);
  }

  boolean isSparse() {
    return equations instanceof SparseEquations;
  }

  /** Returns whether a factorisation was refused for its size. */
  boolean isTooLarge() {
    return equations instanceof SparseEquations sparse && sparse.isTooLarge();
  }

  /** Factorises for √D and √E, given in the order of the active members; false if it cannot. */
  boolean factorise(
      PrimalDualPoint point, double rho, double[] columnScale, double[] rowScale, Context context) {
    rootD = columnScale;
    rootE = rowScale;
    equations.write(point, rho, rootD, rootE);

    if (!equations.factorise(RIDGE, context::shouldStop)
        && !equations.factorise(RESCUE_RIDGE, context::shouldStop)) {
      return false;
    }
    cost = scaledWeights(point.reactions(), rootD);
    use = scaledWeights(point.species(), rootE);
    perB = solveScaled(cost.clone(), new double[use.length]);
    perA = solveScaled(new double[cost.length], use.clone());
    return true;
  }

  private static double[] scaledWeights(ProblemSide side, double[] scale) {
    double[] scaled = Vectors.select(side.weight, side.active);
    Vectors.scale(scaled, scale);
    return scaled;
  }

  private Step solveScaled(double[] f, double[] g) {
    equations.solve(f, g);
    return new Step(f, g, 0);
  }

  /** Returns the step for these right-hand sides, which it overwrites. */
  Step solve(double[] f, double[] g) {
    Vectors.scale(f, rootD);
    Vectors.scale(g, rootE);
    solveScaled(f, g);
    double costOfB = Vectors.dot(cost, perB.fluxes);
    double costOfA = Vectors.dot(cost, perA.fluxes);
    double useOfB = Vectors.dot(use, perB.prices);
    double useOfA = Vectors.dot(use, perA.prices);
    double costLeft = Vectors.dot(cost, f);
    double useLeft = Vectors.dot(use, g);
    double determinant = costOfB * useOfA - costOfA * useOfB;
    double b = (costLeft * useOfA - costOfA * useLeft) / determinant;
    double a = (costOfB * useLeft - costLeft * useOfB) / determinant;
    for (int k = 0; k < f.length; k++) {
      f[k] = (f[k] - b * perB.fluxes[k] - a * perA.fluxes[k]) * rootD[k];
    }
    for (int k = 0; k < g.length; k++) {
      g[k] = (g[k] - b * perB.prices[k] - a * perA.prices[k]) * rootE[k];
    }
    return new Step(f, g, (b - a) / 2);
  }

  @Override
  public void close() {
    equations.close();
  }
}
