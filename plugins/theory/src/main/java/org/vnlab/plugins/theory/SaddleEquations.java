package org.vnlab.plugins.theory;

/** The saddle-point equations below the optimum, evaluated at trial values of q, χ and m; k = 1. */
final class SaddleEquations {
  /** Far below the optimum β underflows; this leaves every result as it is at β = 0. */
  private static final double LEAST_BETA = 1e-100;

  final double q;
  final double chi;
  private final double m;
  private double beta;
  private double tauSquared;
  private double constraintEntropy;
  private double fluxEntropy;
  private double meanSize;
  private double overlap;
  private double variance;

  SaddleEquations(double n, double phi, double g, double q, double chi, double m) {
    this.q = q;
    this.chi = chi;
    this.m = m;
    averageConstraints(n, g);
    averageFluxes(phi);
  }

  /** With u = (g + ξ√q)/√χ and R = G(u)/Φ(−u): β = E[R(R − u)]/(nχ) and τ² = E[R²]/(nχ). */
  private void averageConstraints(double n, double g) {
    new Quadrature()
        .around(-g / Math.sqrt(q), Math.sqrt(chi / q))
        .forEach(
            (xi, weight) -> {
              double u = (g + xi * Math.sqrt(q)) / Math.sqrt(chi);
              Gaussian.Tail tail = Gaussian.Tail.beyond(u);
              beta += weight * tail.hazard() * tail.mean() / (n * chi);
              tauSquared += weight * tail.hazard() * tail.hazard() / (n * chi);
              double logShare =
                  u < 0
                      ? Math.log1p(-Gaussian.cumulative(u))
                      : tail.logMass() + Gaussian.logDensity(u);
              constraintEntropy += weight * logShare / n;
            });
    beta = Math.max(beta, LEAST_BETA);
  }

  /** A flux has the weight exp(−βs²/2 − m|s| − τξs), which is a Gaussian tail on each side. */
  private void averageFluxes(double phi) {
    double tau = Math.sqrt(tauSquared);
    double unit = 1 / Math.sqrt(beta);
    double width = 1 / (tau * unit);
    Quadrature quadrature = new Quadrature().around(-m / tau, width);
    if (phi > 0) {
      quadrature.around(m / tau, width).around(0, width / Math.max(1, -2 * m * unit));
    }
    quadrature.forEach(
        (xi, weight) -> {
          Gaussian.Tail forwards = Gaussian.Tail.beyond((m + tau * xi) * unit);
          double share = (1 - phi) * weight;
          fluxEntropy += share * (forwards.logMass() + Math.log(unit));
          meanSize += share * unit * forwards.mean();
          overlap += share * square(unit * forwards.mean());
          variance += share * unit * unit * forwards.variance();
          // The reversible terms are even in ξ.
          if (phi > 0 && xi > 0) {
            addReversible(
                2 * phi * weight, unit, forwards, Gaussian.Tail.beyond((m - tau * xi) * unit));
          }
        });
  }

  private void addReversible(double weight, double unit, Gaussian.Tail rare, Gaussian.Tail usual) {
    double odds = Math.exp(rare.logMass() - usual.logMass());
    double p = odds / (1 + odds);
    double between = p * (1 - p) * square(rare.mean() + usual.mean());
    fluxEntropy += weight * (usual.logMass() + Math.log1p(odds) + Math.log(unit));
    meanSize += weight * unit * (p * rare.mean() + (1 - p) * usual.mean());
    overlap += weight * square(unit * (p * rare.mean() - (1 - p) * usual.mean()));
    variance += weight * unit * unit * (p * rare.variance() + (1 - p) * usual.variance() + between);
  }

  private static double square(double value) {
    return value * value;
  }

  /** Returns how far q = E⟨s⟩², χ = E⟨s²⟩ − E⟨s⟩² and E⟨|s|⟩ = 1 are from holding. */
  double[] residuals() {
    return new double[] {
      Math.log1p(overlap) - Math.log1p(q), Math.log(variance / chi), Math.log(meanSize)
    };
  }

  /** Returns v = H₁ + H₂. */
  double entropy() {
    return constraintEntropy + m + beta * (q + chi) / 2 - tauSquared * chi / 2 + fluxEntropy;
  }
}
