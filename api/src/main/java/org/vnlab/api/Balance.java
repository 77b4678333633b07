package org.vnlab.api;

/** How much of each species some fluxes make (O = A s⁺ + B s⁻) and use (I = B s⁺ + A s⁻). */
public final class Balance {
  private final double[] made;
  private final double[] used;

  Balance(Network network, double[] fluxes) {
    if (fluxes.length != network.reactions()) {
      throw new IllegalArgumentException(
          "expected " + network.reactions() + " fluxes, got " + fluxes.length);
    }
    made = new double[network.species()];
    used = new double[network.species()];
    for (int i = 0; i < fluxes.length; i++) {
      if (fluxes[i] != 0) {
        network.outputs(i).addTo(fluxes[i] > 0 ? made : used, Math.abs(fluxes[i]));
        network.inputs(i).addTo(fluxes[i] > 0 ? used : made, Math.abs(fluxes[i]));
      }
    }
  }

  /** Returns O for a species. */
  public double made(int species) {
    return made[species];
  }

  /** Returns I for a species. */
  public double used(int species) {
    return used[species];
  }

  /** Returns the constraint c = O − ρI for a species. */
  public double surplus(int species, double rho) {
    return made[species] - rho * used[species];
  }

  /**
   * Returns the least O/I over the species that are used. It is infinite if something is made from
   * nothing, and NaN if nothing is made or used: the zero vector is no solution.
   */
  public double growth() {
    double least = Double.POSITIVE_INFINITY;
    boolean anything = false;
    for (int species = 0; species < made.length; species++) {
      if (used[species] != 0) {
        least = Math.min(least, made[species] / used[species]);
      }
      anything |= used[species] != 0 || made[species] != 0;
    }
    return anything ? least : Double.NaN;
  }
}
