package org.vnlab.plugins.observables;

import org.vnlab.api.Observable;
import org.vnlab.api.Observation;
import org.vnlab.api.Plugin;

/** The growth factor on the scales in which it has a limit for large N. */
@Plugin(
    id = "growth",
    doc =
        "Records rho_excess = rho - 1 and, for the fully connected ensemble,"
            + " g = (rho/rho0 - 1) sqrt(N)/sigma and g_scaled = g/sqrt(k).")
public final class Growth implements Observable {
  @Override
  public void measure(Observation observation) {
    double rho = observation.verdict().rho();
    observation
        .network()
        .ensemble()
        .ifPresent(
            ensemble -> {
              observation.record("g", ensemble.g(rho));
              observation.record("g_scaled", ensemble.gScaled(rho));
            });
    observation.record("rho_excess", rho - 1);
  }
}
