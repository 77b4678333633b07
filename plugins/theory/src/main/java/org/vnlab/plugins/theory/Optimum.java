package org.vnlab.plugins.theory;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.vnlab.api.Prediction;

/** The saddle point at optimal growth, where Φ(y) = n S₀ and I₂(y) = n S₀²/S₂. */
record Optimum(double n, double phi, double y, double z) {
  /** The brackets of y and z below hold the root for every φ and every n in this range. */
  static final double LEAST_N = 1e-12;

  static final double GREATEST_N = 1e12;

  /** The moments S₀, S₁ and S₂ of the fluxes, before they are scaled to E|s| = 1. */
  private record Moments(double s0, double s1, double s2) {
    static Moments at(double z, double phi) {
      double i0 = Gaussian.cumulative(z);
      double i1 = Gaussian.firstMoment(z);
      double i2 = Gaussian.secondMoment(z);
      double meanSize = 2 * Gaussian.density(0);
      double r0 = z <= 0 ? 2 * i0 : 1 + z * meanSize;
      double r1 = z <= 0 ? 2 * i1 : z + meanSize;
      double r2 = z <= 0 ? 2 * i2 : 1 + z * z + 2 * z * meanSize;
      return new Moments(
          (1 - phi) * i0 + phi * r0, (1 - phi) * i1 + phi * r1, (1 - phi) * i2 + phi * r2);
    }
  }

  /** The ratio of the two equations ties z to y without n, and n then rises with y. */
  static Optimum of(double n, double phi) {
    if (Math.abs(n * (1 + phi) - 1) < 1e-14) {
      return new Optimum(n, phi, 0, 0);
    }
    double y =
        root(
            trial -> Math.log(Gaussian.cumulative(trial) / Moments.at(zAt(trial, phi), phi).s0 / n),
            -8,
            7);
    return new Optimum(n, phi, y, zAt(y, phi));
  }

  private static double zAt(double y, double phi) {
    double ratio = Gaussian.secondMoment(y) / Gaussian.cumulative(y);
    return root(
        z -> {
          Moments moments = Moments.at(z, phi);
          return Math.log(moments.s0 / moments.s2 / ratio);
        },
        y > 0 ? -2 * y - 1 : -1,
        y > 0 ? 1 : y * y + 3);
  }

  private static double root(UnivariateFunction function, double low, double high) {
    return new BrentSolver(1e-15, 1e-14).solve(200, function, low, high);
  }

  double q() {
    Moments moments = Moments.at(z, phi);
    return moments.s2 / (moments.s1 * moments.s1);
  }

  double gScaled() {
    return y * Math.sqrt(q());
  }

  double c0() {
    return Gaussian.cumulative(y);
  }

  double psi0Irreversible() {
    return Gaussian.cumulative(-z);
  }

  double psi0Reversible() {
    return Math.max(0, 1 - 2 * Gaussian.cumulative(z));
  }

  double psi0() {
    return (1 - phi) * psi0Irreversible() + phi * psi0Reversible();
  }

  /** Tight constraints for each active reaction; at a true optimum this is 1. */
  double isostaticity() {
    double active = Gaussian.cumulative(z);
    return c0() / (n * ((1 - phi) * active + phi * Math.min(1, 2 * active)));
  }

  /** c_scaled = max(0, ξ√q − g_scaled). */
  Prediction.Distribution constraint() {
    double width = Math.sqrt(q());
    return new Prediction.Distribution(
        c0(), c -> c < 0 ? 0 : Gaussian.density(c / width + y) / width);
  }

  /** s = max(0, z − ξ)/S₁. */
  Prediction.Distribution irreversibleFlux() {
    double s1 = Moments.at(z, phi).s1;
    return new Prediction.Distribution(
        psi0Irreversible(), s -> s < 0 ? 0 : s1 * Gaussian.density(s1 * s - z));
  }

  /** s = ±max(0, z + |ξ|)/S₁, which leaves the gap |s| &lt; z/S₁ empty if z &gt; 0. */
  Prediction.Distribution reversibleFlux() {
    double s1 = Moments.at(z, phi).s1;
    return new Prediction.Distribution(
        psi0Reversible(),
        s -> s1 * Math.abs(s) < z ? 0 : s1 * Gaussian.density(s1 * Math.abs(s) - z));
  }

  Prediction.Distribution flux() {
    DoubleUnaryOperator irreversible = irreversibleFlux().density();
    DoubleUnaryOperator reversible = reversibleFlux().density();
    return new Prediction.Distribution(
        psi0(), s -> (1 - phi) * irreversible.applyAsDouble(s) + phi * reversible.applyAsDouble(s));
  }
}
