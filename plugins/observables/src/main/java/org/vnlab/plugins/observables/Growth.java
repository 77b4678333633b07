package org.vnlab.plugins.observables;

import java.util.Optional;
import org.vnlab.api.ColumnDeclaration;
import org.vnlab.api.Declarations;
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

  @Override
  public Optional<Declarations> declaredOutput() {
    return Declarations.ofColumns(
        ColumnDeclaration.of("g", "The growth on the scale that has a limit for large N.")
            .withSymbol("$g*$")
            .minor(),
        ColumnDeclaration.of("g_scaled", "g in units of the noise, sqrt(k).")
            .withSymbol("$g*/√k$")
            .leading(),
        ColumnDeclaration.of("rho_excess", "The growth factor less 1.")
            .withSymbol("$ρ* − 1$")
            .minor());
  }
}
