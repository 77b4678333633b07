package org.vnlab.plugins.theory;

/**
 * The replica-symmetric equations for the solutions at a growth g below the optimum, at trial
 * values of q, χ and m. Units are k = 1, and docs/replica-theory.md derives them.
 *
 * <p>q is the overlap s·s′/N of two solutions, q + χ that of one with itself, and m the multiplier
 * of E|s| = 1. With ξ standard normal, u = (g + ξ√q)/√χ and R = G(u)/Φ(−u), the constraints give
 *
 * <pre>
 *   β = E[R(R − u)]/(nχ)        τ² = E[R²]/(nχ).
 * </pre>
 *
 * ⟨·⟩ is the average over one flux s with the weight exp(−βs²/2 − m|s| − τξs): on the whole line
 * for the share φ of reactions, and on s ≥ 0 for the rest. The equations are
 *
 * <pre>
 *   E⟨|s|⟩ = 1        q = E⟨s⟩²        χ = E[⟨s²⟩ − ⟨s⟩²].
 * </pre>
 *
 * One evaluation takes a few hundred nodes of {@link GradedQuadrature}. The source is that of
 * {@link SymmetricOptimum}. The test of stability is that of J. R. L. de Almeida and D. J.
 * Thouless, "Stability of the Sherrington-Kirkpatrick solution of a spin glass model", J. Phys. A
 * 11, 983 (1978).
 */
final class SymmetricEquations {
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
  private double constraintResponse;
  private double fluxResponse;

  SymmetricEquations(double n, double phi, double g, double q, double chi, double m) {
    this.q = q;
    this.chi = chi;
    this.m = m;
    averageConstraints(n, g);
    averageFluxes(phi);
  }

  private void averageConstraints(double n, double g) {
    new GradedQuadrature()
        .around(-g / Math.sqrt(q), Math.sqrt(chi / q))
        .forEach(
            (xi, weight) -> {
              double u = (g + xi * Math.sqrt(q)) / Math.sqrt(chi);
              Gaussian.Tail tail = Gaussian.Tail.beyond(u);
              beta += weight * tail.hazard() * tail.mean() / (n * chi);
              tauSquared += weight * tail.hazard() * tail.hazard() / (n * chi);
              constraintResponse += weight * square(tail.hazard() * tail.mean() / chi) / n;
              constraintEntropy += weight * Gaussian.logCumulative(-u) / n;
            });
    beta = Math.max(beta, LEAST_BETA);
  }

  /** A flux has the weight exp(−βs²/2 − m|s| − τξs), which is a Gaussian tail on each side. */
  private void averageFluxes(double phi) {
    double tau = Math.sqrt(tauSquared);
    double unit = 1 / Math.sqrt(beta);
    double width = 1 / (tau * unit);
    GradedQuadrature quadrature = new GradedQuadrature().around(-m / tau, width);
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
          fluxResponse += share * square(unit * unit * forwards.variance());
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
    double spread = unit * unit * (p * rare.variance() + (1 - p) * usual.variance() + between);
    variance += weight * spread;
    fluxResponse += weight * square(spread);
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

  /**
   * Returns E[(R(R − u))²]/(nχ²) × E[(⟨s²⟩ − ⟨s⟩²)²]. A small difference between two replicas is
   * multiplied by this in passing through the constraints and back, so the symmetry is stable below
   * 1.
   */
  double stabilityProduct() {
    return constraintResponse * fluxResponse;
  }

  /** Returns v, the logarithm of the volume of the solutions for each reaction. */
  double entropy() {
    return constraintEntropy + m + beta * (q + chi) / 2 - tauSquared * chi / 2 + fluxEntropy;
  }
}
