package org.vnlab.plugins.theory;

import java.util.Optional;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * Follows the saddle point by Newton's method from g = −∞, where no constraint binds, to a given g.
 * Plain iteration would slow down without limit near g*.
 *
 * <p>The unknowns are ln(1 + q), ln χ and mχ. Near g*, where χ ∝ g* − g and m ∝ 1/χ, they are
 * linear in ln(g* − g), which is therefore the parameter of the path.
 */
final class Volume {
  /** At this g the constraints change nothing in double precision, whatever n is. */
  private static final double FREE = -18;

  /** Near g* the equations depend on ln χ only weakly, so its difference must be wider. */
  private static final double[] DIFFERENCES = {1e-7, 1e-4, 1e-7};

  private static final double ON_THE_WAY = 1e-4;
  private static final double AT_THE_END = 1e-11;
  private static final double ROUNDING = 1e-14;
  private static final int MOST_ITERATIONS = 9;
  private static final int MOST_STEPS = 2000;

  private final Optimum optimum;

  private Volume(Optimum optimum) {
    this.optimum = optimum;
  }

  /** Returns the saddle point at g below g*, or nothing if the path to it was lost. */
  static Optional<SaddleEquations> at(Optimum optimum, double g) {
    return new Volume(optimum).follow(Math.max(g, FREE));
  }

  private Optional<SaddleEquations> follow(double g) {
    double best = optimum.gScaled();
    double phi = optimum.phi();
    // Free fluxes are exponential with mean size 1: q = 1 − φ, χ = 1 + φ and m = 1.
    RealVector state =
        new ArrayRealVector(new double[] {Math.log(2 - phi), Math.log1p(phi), 1 + phi});
    RealVector slope = new ArrayRealVector(3);
    double left = Math.log((best - FREE) / (best - g));
    double step = 0.5;
    for (int steps = 0; steps < MOST_STEPS; steps++) {
      step = Math.min(step, left);
      boolean last = step == left;
      Optional<RealVector> next =
          newton(
              last ? g : best - (best - g) * Math.exp(left - step),
              state.combine(1, step, slope),
              last ? AT_THE_END : ON_THE_WAY);
      if (next.isEmpty()) {
        step /= 3;
      } else if (last) {
        return Optional.of(equations(g, next.get()));
      } else {
        slope = next.get().subtract(state).mapDivide(step);
        state = next.get();
        left -= step;
        step *= 1.7;
      }
    }
    return Optional.empty();
  }

  private Optional<RealVector> newton(double g, RealVector start, double tolerance) {
    RealVector state = start.copy();
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      state.setEntry(0, Math.max(0, state.getEntry(0)));
      RealVector residuals = residuals(g, state);
      if (residuals.getL1Norm() < ROUNDING) {
        return Optional.of(state);
      }
      RealMatrix jacobian = new Array2DRowRealMatrix(3, 3);
      for (int k = 0; k < 3; k++) {
        RealVector moved = state.copy();
        moved.addToEntry(k, DIFFERENCES[k]);
        jacobian.setColumnVector(
            k, residuals(g, moved).subtract(residuals).mapDivide(DIFFERENCES[k]));
      }
      DecompositionSolver solver = new LUDecomposition(jacobian, Double.MIN_NORMAL).getSolver();
      if (!solver.isNonSingular()) {
        return Optional.empty();
      }
      RealVector change = solver.solve(residuals);
      double size = change.getL1Norm() / (1 + Math.abs(state.getEntry(2)));
      if (!(size < 2)) {
        return Optional.empty();
      }
      state = state.subtract(change);
      if (size < tolerance || residuals.getL1Norm() < 10 * ROUNDING) {
        return Optional.of(state);
      }
    }
    return Optional.empty();
  }

  private RealVector residuals(double g, RealVector state) {
    return new ArrayRealVector(equations(g, state).residuals());
  }

  private SaddleEquations equations(double g, RealVector state) {
    double q = Math.max(0, Math.expm1(state.getEntry(0)));
    double chi = Math.exp(state.getEntry(1));
    return new SaddleEquations(optimum.n(), optimum.phi(), g, q, chi, state.getEntry(2) / chi);
  }
}
