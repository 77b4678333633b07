package org.vnlab.plugins.observables;

import java.util.Optional;
import org.vnlab.api.Balance;
import org.vnlab.api.Declarations;
import org.vnlab.api.Ensemble;
import org.vnlab.api.InputException;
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
      @Param(doc = ZeroThresholds.TIGHT_DOC, orElse = ZeroThresholds.DEFAULT_THRESHOLD, min = 0)
          double threshold,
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
        options.scaledThreshold().map(scaled -> scaled / ensemble(network).cScaled(1)).orElse(0.0);
    int tight = 0;
    for (int species = 0; species < network.species(); species++) {
      if (ZeroThresholds.isTight(balance, species, rho, options.threshold())
          || balance.surplus(species, rho) <= smallSurplus) {
        tight++;
      }
    }
    observation.record("c0", (double) tight / network.species());
  }

  private static Ensemble ensemble(Network network) {
    return network
        .ensemble()
        .orElseThrow(
            () ->
                new InputException(
                    "c0: scaled-threshold needs a network from the fully connected ensemble; give"
                        + " threshold instead"));
  }

  @Override
  public Optional<Declarations> declaredOutput() {
    return Declarations.ofColumns(
        ZeroThresholds.share("c0", "$c_0$", "The share of species with no surplus."));
  }
}
