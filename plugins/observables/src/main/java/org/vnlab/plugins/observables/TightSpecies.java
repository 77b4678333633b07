package org.vnlab.plugins.observables;

import java.util.Optional;
import org.vnlab.api.Balance;
import org.vnlab.api.Network;
import org.vnlab.api.Observable;
import org.vnlab.api.Observation;
import org.vnlab.api.Param;
import org.vnlab.api.Plugin;

/** The observable c0. */
@Plugin(
    id = "c0",
    doc = "Records c0, the fraction of species whose constraint c = O - rho I is zero.")
public record TightSpecies(Options options) implements Observable {
  /** The parameters. */
  public record Options(
      @Param(doc = Zeros.TIGHT_DOC, orElse = Zeros.DEFAULT_THRESHOLD, min = 0) double threshold,
      @Param(
              doc =
                  "Also count a species if c_scaled is at most this. It suits solvers that stop short"
                      + " of the optimum, and needs the fully connected ensemble.",
              min = 0)
          Optional<Double> scaledThreshold) {}

  @Override
  public void measure(Observation observation) {
    Network network = observation.network();
    double rho = observation.verdict().rho();
    Balance balance = network.balance(observation.verdict().fluxes());
    double smallSurplus =
        options
            .scaledThreshold()
            .map(
                scaled ->
                    scaled
                        / Ensembles.required(network, "c0", "scaled-threshold", "threshold")
                            .cScaled(1))
            .orElse(0.0);
    int tight = 0;
    for (int species = 0; species < network.species(); species++) {
      if (Zeros.isTight(balance, species, rho, options.threshold())
          || balance.surplus(species, rho) <= smallSurplus) {
        tight++;
      }
    }
    observation.record("c0", (double) tight / network.species());
  }
}
