package org.vnlab.plugins.contracting;

import org.vnlab.api.Network;

/** Fluxes with their growth, which is −1 where they are no solution. */
record Candidate(double[] fluxes, double rho) {
  static final Candidate NONE = new Candidate(new double[0], -1);

  static Candidate of(Network network, double[] fluxes) {
    double rho = network.growth(fluxes);
    return Double.isNaN(rho) ? NONE : new Candidate(fluxes, rho);
  }

  /** Returns the better one, and this one in a tie. */
  Candidate or(Candidate other) {
    return other.rho > rho ? other : this;
  }
}
