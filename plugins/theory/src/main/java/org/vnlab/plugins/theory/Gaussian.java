package org.vnlab.plugins.theory;

import org.apache.commons.numbers.gamma.Erfc;

/** The standard normal distribution, and the integrals of it that the theory needs. */
final class Gaussian {
  private static final double LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

  /** From here on the continued fraction is short, and the direct formulas lose digits. */
  private static final double FAR = 3;

  private Gaussian() {}

  /**
   * The weight exp(−t²/2 − at) on t ≥ 0.
   *
   * @param logMass the logarithm of its integral, Φ(−a)/G(a)
   * @param hazard the inverse of that integral, a + mean
   */
  record Tail(double logMass, double hazard, double mean, double variance) {
    static Tail beyond(double a) {
      if (a < FAR) {
        double mass = cumulative(-a);
        double hazard = density(a) / mass;
        double mean = hazard - a;
        return new Tail(Math.log(mass) - logDensity(a), hazard, mean, 1 - hazard * mean);
      }
      // Laplace's fraction: mean = 1/(a + 2/(a + 3/(a + ...))).
      // This many terms reach double precision for every a from FAR on.
      double rest = 0;
      for (int term = 12 + (int) (600 / (a * a)); term >= 2; term--) {
        rest = term / (a + rest);
      }
      double mean = 1 / (a + rest);
      return new Tail(-Math.log(a + mean), a + mean, mean, mean * (rest - mean));
    }
  }

  /** G(x). */
  static double density(double x) {
    return Math.exp(logDensity(x));
  }

  static double logDensity(double x) {
    return -x * x / 2 - LOG_ROOT_TWO_PI;
  }

  /** Φ(x). */
  static double cumulative(double x) {
    return Erfc.value(-x / Math.sqrt(2)) / 2;
  }

  /** ln Φ(x), with all its digits in both tails. */
  static double logCumulative(double x) {
    return x > 0 ? Math.log1p(-cumulative(-x)) : Tail.beyond(-x).logMass() + logDensity(x);
  }

  /** I₁(x) = E max(0, x − ξ). */
  static double firstMoment(double x) {
    return cumulative(x) * Tail.beyond(-x).mean();
  }

  /** I₂(x) = E max(0, x − ξ)². */
  static double secondMoment(double x) {
    Tail tail = Tail.beyond(-x);
    return cumulative(x) * (tail.variance() + tail.mean() * tail.mean());
  }
}
