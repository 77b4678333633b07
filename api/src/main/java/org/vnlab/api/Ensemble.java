package org.vnlab.api;

/**
 * The fully connected ensemble a = ā(1 + σα), b = b̄(1 + σβ) with k = E(α − β)², and the scales of
 * g and c that belong to it. Immutable.
 */
public final class Ensemble {
  private final int reactions;
  private final double n;
  private final double phi;
  private final double meanOutput;
  private final double meanInput;
  private final double sigma;
  private final double k;

  private Ensemble(
      int reactions,
      double n,
      double phi,
      double meanOutput,
      double meanInput,
      double sigma,
      double k) {
    this.reactions = reactions;
    this.n = n;
    this.phi = phi;
    this.meanOutput = meanOutput;
    this.meanInput = meanInput;
    this.sigma = sigma;
    this.k = k;
  }

  /** Returns the paper's ensemble at N, n = N/M and φ: ā = b̄ = 1, σ = 1/√N and k = 2. */
  public static Ensemble of(int reactions, double n, double phi) {
    return new Ensemble(reactions, n, phi, 1, 1, 1 / Math.sqrt(reactions), 2);
  }

  /** Returns a copy with other means ā and b̄. */
  public Ensemble withMeans(double output, double input) {
    return new Ensemble(reactions, n, phi, output, input, sigma, k);
  }

  /** Returns a copy with another σ and k. */
  public Ensemble withNoise(double size, double variance) {
    return new Ensemble(reactions, n, phi, meanOutput, meanInput, size, variance);
  }

  /** Returns a copy with another n and φ. */
  public Ensemble withShape(double ratio, double reversibleShare) {
    return new Ensemble(reactions, ratio, reversibleShare, meanOutput, meanInput, sigma, k);
  }

  /** Returns N. */
  public int reactions() {
    return reactions;
  }

  /** Returns n = N/M. */
  public double n() {
    return n;
  }

  /** Returns φ, the share of reversible reactions. */
  public double phi() {
    return phi;
  }

  /** Returns n_ef = n(1 + φ). */
  public double nEf() {
    return n * (1 + phi);
  }

  /** Returns ā. */
  public double meanOutput() {
    return meanOutput;
  }

  /** Returns b̄. */
  public double meanInput() {
    return meanInput;
  }

  /** Returns σ. */
  public double sigma() {
    return sigma;
  }

  /** Returns k = E(α − β)². */
  public double k() {
    return k;
  }

  /** Returns ρ₀, the growth factor without noise: ā/b̄, or the larger of ā/b̄ and b̄/ā if φ > 0. */
  public double rho0() {
    double forwards = meanOutput / meanInput;
    return phi > 0 ? Math.max(forwards, 1 / forwards) : forwards;
  }

  /** Returns g = (ρ/ρ₀ − 1)√N/σ. */
  public double g(double rho) {
    return (rho / rho0() - 1) * Math.sqrt(reactions) / sigma;
  }

  /** Returns g/√k. */
  public double gScaled(double rho) {
    return g(rho) / Math.sqrt(k);
  }

  /** Returns the ρ at which g/√k has this value. */
  public double rhoAtGScaled(double gScaled) {
    return rho0() * (1 + gScaled * Math.sqrt(k) * sigma / Math.sqrt(reactions));
  }

  /** Returns c/(āσ√(Nk)) for a constraint c at Σ|s| = N. */
  public double cScaled(double surplus) {
    return surplus / (meanOutput * sigma * Math.sqrt(reactions * k));
  }
}
