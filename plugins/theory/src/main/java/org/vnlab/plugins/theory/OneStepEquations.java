package org.vnlab.plugins.theory;

import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.vnlab.plugins.theory.ClusterAverage.Local;

/**
 * The equations for the solutions at a growth g below the optimum, with one step of breaking, at
 * trial values of the unknowns. Units are k = 1, and docs/replica-theory.md derives them.
 *
 * <p>Two solutions have the overlap q₁ = q₀ + Δq if they lie in one cluster, which has the chance 1
 * − x, and otherwise q₀. One has the overlap q₁ + χ with itself. In the terms of {@link
 * ClusterAverage}, a species has the variances q₀ and Δq, and f(h) = ln Φ((h − g)/√χ). It gives
 *
 * <pre>
 *   p₀ = E⟨f′⟩²/n        Δp = E[⟨f′²⟩ − ⟨f′⟩²]/n        β = −E⟨f″⟩/n.
 * </pre>
 *
 * A reaction has the variances p₀ and Δp, and f(h) = ln ∫ exp(−βs²/2 − μ|s| + hs) ds. It must give
 *
 * <pre>
 *   q₀ = E⟨f′⟩²        Δq = E[⟨f′²⟩ − ⟨f′⟩²]        χ = E⟨f″⟩        E|s| = 1.
 * </pre>
 *
 * Last, v is stationary in x where a reaction's distortion, plus a species' over n, is x²ΔpΔq/2.
 */
final class OneStepEquations {
  /** The unknowns, and the growth. */
  record Trial(double g, double chi, double q0, double overlapGain, double mu, double x) {}

  /** Near the symmetric solution the distortion vanishes, but its rounding of 1e-14 does not. */
  private static final double LEAST_DISTORTION = 1e-3;

  final Trial trial;
  private final double n;
  private final double phi;
  private final ClusterAverage species;
  private final double p0;
  private final double fieldGain;
  private final double beta;
  private final ClusterAverage oneWay;
  private final ClusterAverage twoWay;

  /**
   * Takes the averages.
   *
   * @throws DampedNewton.Astray if the trial is too far from any solution
   */
  OneStepEquations(double n, double phi, Trial trial) {
    this.n = n;
    this.phi = phi;
    this.trial = trial;
    species = averageSpecies();
    p0 = species.sharedSlope / n;
    fieldGain = species.slopeSpread / n;
    beta = -species.curvature / n;
    twoWay = averageReaction(true);
    oneWay = phi < 1 ? averageReaction(false) : twoWay;
  }

  /** The weight exp(x f) draws the field up towards g, and narrows its law to this unit. */
  private ClusterAverage averageSpecies() {
    double unit = 1 / Math.sqrt(1 / trial.overlapGain + trial.x / trial.chi);
    double spread = Math.sqrt(trial.q0);
    GradedQuadrature grid =
        new GradedQuadrature().around(trial.g / unit, Math.sqrt(trial.chi) / unit);
    ClusterAverage average =
        new ClusterAverage(trial.x, trial.overlapGain, grid, unit, this::constraint);
    new GradedQuadrature()
        .around(trial.g / spread, Math.sqrt(trial.overlapGain + trial.chi) / spread)
        .forEach(
            (xi, weight) -> {
              double h = xi * spread;
              average.add(
                  h,
                  weight,
                  Math.max(h, trial.g + (h - trial.g) * unit * unit / trial.overlapGain));
            });
    return average;
  }

  private Local constraint(double h) {
    double u = (trial.g - h) / Math.sqrt(trial.chi);
    Gaussian.Tail tail = Gaussian.Tail.beyond(u);
    return new Local(
        Gaussian.logCumulative(-u),
        tail.hazard() / Math.sqrt(trial.chi),
        -tail.hazard() * tail.mean() / trial.chi,
        0);
  }

  /**
   * Here f grows as h²/2β, so exp(x f) drives the field outwards and widens its variance by the
   * factor 1/(1 − xΔp/β). It bends at h = ±μ, and at 0, where a reversible flux changes its sign.
   */
  private ClusterAverage averageReaction(boolean reversible) {
    double unit = Math.sqrt(fieldGain);
    double spread = Math.sqrt(p0);
    double widening = 1 / (1 - trial.x * fieldGain / beta);
    double bend = Math.sqrt(beta);
    double fluxAtZero = 1 / bend + Math.max(0, -trial.mu) / beta;
    GradedQuadrature grid =
        new GradedQuadrature()
            .around(trial.mu / unit, bend / unit)
            .around(-trial.mu / unit, bend / unit)
            .around(0, 1 / fluxAtZero / unit);
    ClusterAverage average =
        new ClusterAverage(
            trial.x, fieldGain, grid, unit, reversible ? this::reversible : this::irreversible);
    double smoothed = Math.sqrt((fieldGain + beta) / widening);
    DoubleUnaryOperator forwardsPeak = h -> Math.max(h, trial.mu + (h - trial.mu) * widening);
    new GradedQuadrature()
        .around(trial.mu / spread, smoothed / spread)
        .around(0, Math.min(unit + 1 / fluxAtZero, 1 / (trial.x * widening * fluxAtZero)) / spread)
        .forEach(
            (xi, weight) -> {
              double h = xi * spread;
              if (!reversible) {
                average.add(h, weight, forwardsPeak.applyAsDouble(h));
              } else if (h > 0) {
                // The reversible terms are even in h₀. Near 0 there is a second peak, backwards.
                double forwards = forwardsPeak.applyAsDouble(h);
                double backwards = -forwardsPeak.applyAsDouble(-h);
                average.add(h, 2 * weight, forwards, backwards < 0 ? backwards : forwards);
              }
            });
    return average;
  }

  private Local irreversible(double h) {
    double unit = 1 / Math.sqrt(beta);
    Gaussian.Tail tail = Gaussian.Tail.beyond((trial.mu - h) * unit);
    double mean = unit * tail.mean();
    return new Local(tail.logMass() + Math.log(unit), mean, tail.variance() / beta, mean);
  }

  /** A reversible reaction is a mixture of two irreversible ones, with and against its field. */
  private Local reversible(double h) {
    Local usual = irreversible(Math.abs(h));
    Local rare = irreversible(-Math.abs(h));
    double odds = Math.exp(rare.f() - usual.f());
    double p = odds / (1 + odds);
    double apart = usual.size() + rare.size();
    return new Local(
        usual.f() + Math.log1p(odds),
        Math.signum(h) * (usual.size() - p * apart),
        (1 - p) * usual.curvature() + p * rare.curvature() + p * (1 - p) * apart * apart,
        (1 - p) * usual.size() + p * rare.size());
  }

  private double ofReactions(ToDoubleFunction<ClusterAverage> average) {
    return (1 - phi) * average.applyAsDouble(oneWay) + phi * average.applyAsDouble(twoWay);
  }

  /** Returns how far the equations are from holding. As ratios, they have no root at Δq = 0. */
  double[] residuals() {
    double distortion = ofReactions(reaction -> reaction.distortion) + species.distortion / n;
    double wanted = trial.x * trial.x * fieldGain * trial.overlapGain / 2;
    return new double[] {
      Math.log(ofReactions(reaction -> reaction.sharedSlope) / trial.q0),
      Math.log(ofReactions(reaction -> reaction.slopeSpread) / trial.overlapGain),
      Math.log(ofReactions(reaction -> reaction.curvature) / trial.chi),
      Math.log(ofReactions(reaction -> reaction.size)),
      (distortion - wanted) / (wanted + LEAST_DISTORTION)
    };
  }

  /** Returns v, the logarithm of the volume of the solutions for each reaction. */
  double entropy() {
    double p1 = p0 + fieldGain;
    double q1 = trial.q0 + trial.overlapGain;
    return trial.mu
        + (beta * (q1 + trial.chi) - p1 * trial.chi - trial.x * (p1 * q1 - p0 * trial.q0)) / 2
        + ofReactions(reaction -> reaction.entropy)
        + species.entropy / n;
  }
}
