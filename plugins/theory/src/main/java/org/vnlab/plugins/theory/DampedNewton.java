package org.vnlab.plugins.theory;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * Finds a root of r(x) = 0, for unknowns and residuals of order 1, by Newton's method.
 *
 * <p>With the Jacobian J, the correction is d = −J⁻¹r(x). The step λd is taken if the next
 * correction, with the same J, is shorter than d; otherwise λ is halved. Unlike a test on |r|, this
 * does not crawl along the nearly flat directions that the replica equations have. J comes from
 * central differences, at two evaluations for each unknown, and is kept while it converges fast.
 *
 * <p>Source: the natural monotonicity test in P. Deuflhard, "Newton Methods for Nonlinear
 * Problems", Springer (2004).
 */
final class DampedNewton {
  /** Rounding leaves residuals of up to 1e-11 where the breaking is weakest. */
  private static final double TOLERANCE = 1e-10;

  /** Balances a difference quotient's own error, its square, against rounding of 1e-12. */
  private static final double DIFFERENCE = 5e-5;

  /** The unknowns are logarithms, so no step changes a quantity by more than a factor of 2. */
  private static final double LONGEST_STEP = 0.7;

  /** A start that needs more damping or more Jacobians is better replaced by a nearer one. */
  private static final double LEAST_DAMPING = 1.0 / 64;

  private static final int MOST_JACOBIANS = 12;

  /** J is kept while each correction is at most this share of the one before. */
  private static final double FAST = 0.2;

  /** Thrown by equations that cannot be evaluated at a trial, which is then far from any root. */
  static final class Astray extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private DampedNewton() {}

  /** Returns a root, or nothing if none was found from this start. */
  static Optional<RealVector> solve(UnaryOperator<RealVector> equations, RealVector start) {
    try {
      return iterate(equations, start);
    } catch (Astray tooFar) {
      return Optional.empty();
    }
  }

  private static Optional<RealVector> iterate(
      UnaryOperator<RealVector> equations, RealVector start) {
    RealVector x = start;
    RealVector residuals = equations.apply(x);
    for (int round = 0; round < MOST_JACOBIANS && isFinite(residuals); round++) {
      RealMatrix jacobian = jacobian(equations, x);
      DecompositionSolver inverse = new LUDecomposition(jacobian, Double.MIN_NORMAL).getSolver();
      if (!Double.isFinite(jacobian.getFrobeniusNorm()) || !inverse.isNonSingular()) {
        break;
      }
      RealVector correction = inverse.solve(residuals);
      double damping = Math.min(1, LONGEST_STEP / correction.getLInfNorm());
      boolean moved = false;
      while (damping >= LEAST_DAMPING) {
        RealVector trial = x.combine(1, -damping, correction);
        RealVector remaining = equations.apply(trial);
        if (remaining.getLInfNorm() < TOLERANCE) {
          return Optional.of(trial);
        }
        RealVector next = inverse.solve(remaining);
        double contraction = next.getNorm() / correction.getNorm();
        if (contraction < 1) {
          x = trial;
          residuals = remaining;
          correction = next;
          moved = true;
        }
        if (moved && !(contraction < FAST)) {
          break;
        }
        damping = moved ? 1 : damping / 2;
      }
      if (!moved) {
        break;
      }
    }
    return Optional.empty();
  }

  private static boolean isFinite(RealVector vector) {
    return Double.isFinite(vector.getNorm());
  }

  private static RealMatrix jacobian(UnaryOperator<RealVector> equations, RealVector x) {
    RealMatrix jacobian = new Array2DRowRealMatrix(x.getDimension(), x.getDimension());
    for (int k = 0; k < x.getDimension(); k++) {
      RealVector shift = new ArrayRealVector(x.getDimension());
      shift.setEntry(k, DIFFERENCE);
      RealVector rise = equations.apply(x.add(shift)).subtract(equations.apply(x.subtract(shift)));
      jacobian.setColumnVector(k, rise.mapDivide(2 * DIFFERENCE));
    }
    return jacobian;
  }
}
