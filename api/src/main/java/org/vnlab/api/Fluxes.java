package org.vnlab.api;

/** The rules for flux vectors. */
public final class Fluxes {
  private Fluxes() {}

  /**
   * Returns a copy scaled to Σ|s| = N. Empty reactions get no flux, and neither do those whose flux
   * is so small (below about 1e-300) that what they use would round to zero.
   *
   * @throws IllegalArgumentException if the fluxes are illegal: of the wrong length, not finite,
   *     negative on an irreversible reaction, or all zero
   */
  public static double[] normalised(Network network, double[] fluxes) {
    int reactions = network.reactions();
    if (fluxes.length != reactions) {
      throw new IllegalArgumentException("expected " + reactions + " fluxes, got " + fluxes.length);
    }
    double[] scaled = new double[reactions];
    double largest = 0;
    for (int i = 0; i < reactions; i++) {
      if (!Double.isFinite(fluxes[i])) {
        throw new IllegalArgumentException(
            "the flux of " + network.reactionName(i) + " is " + fluxes[i]);
      }
      if (fluxes[i] < 0 && !network.isReversible(i)) {
        throw new IllegalArgumentException(
            network.reactionName(i) + " is irreversible, but its flux is " + fluxes[i]);
      }
      scaled[i] = network.isEmpty(i) ? 0 : fluxes[i];
      largest = Math.max(largest, Math.abs(scaled[i]));
    }
    if (largest == 0) {
      throw new IllegalArgumentException("every flux is zero, which is no solution");
    }
    double total = 0;
    for (int i = 0; i < reactions; i++) {
      scaled[i] /= largest;
      total += Math.abs(scaled[i]);
    }
    double limit = network.underflowLimit();
    for (int i = 0; i < reactions; i++) {
      double flux = scaled[i] * (reactions / total);
      scaled[i] = Math.abs(flux) < limit ? 0 : flux;
    }
    return scaled;
  }
}
