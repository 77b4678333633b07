package org.vnlab.plugins.observables;

import java.util.Optional;
import java.util.stream.IntStream;
import org.vnlab.api.Balance;
import org.vnlab.api.ColumnDeclaration;
import org.vnlab.api.Declarations;
import org.vnlab.api.Network;
import org.vnlab.api.Observable;
import org.vnlab.api.Observation;
import org.vnlab.api.Param;
import org.vnlab.api.Plugin;

/** Counts constraints against degrees of freedom. */
@Plugin(
    id = "isostaticity",
    doc =
        "Records isostaticity, the tight constraints per active reaction, which is 1 at a"
            + " generic optimum, and both counts. Species that are neither made nor used are left out.")
public record Isostaticity(Options options) implements Observable {
  /** The parameters. */
  public record Options(
      @Param(doc = ZeroThresholds.TIGHT_DOC, orElse = ZeroThresholds.DEFAULT_THRESHOLD, min = 0)
          double constraintThreshold,
      @Param(doc = ZeroThresholds.IDLE_DOC, orElse = ZeroThresholds.DEFAULT_THRESHOLD, min = 0)
          double fluxThreshold) {}

  @Override
  public void measure(Observation observation) {
    Network network = observation.network();
    double[] fluxes = observation.verdict().fluxes();
    double rho = observation.verdict().rho();
    Balance balance = network.balance(fluxes);
    double tight =
        (double)
            IntStream.range(0, network.species())
                .filter(species -> balance.used(species) > 0)
                .filter(
                    species ->
                        ZeroThresholds.isTight(
                            balance, species, rho, options.constraintThreshold()))
                .count();
    int active =
        network.reactions()
            - ZeroThresholds.idle(network, fluxes, balance, options.fluxThreshold()).cardinality();
    observation.record("isostaticity", active == 0 ? Double.NaN : tight / active);
    observation.record("tight_constraints", tight);
    observation.record("active_reactions", active);
  }

  @Override
  public Optional<Declarations> declaredOutput() {
    return Declarations.ofColumns(
        ColumnDeclaration.of("isostaticity", "Tight constraints for each active reaction."),
        ColumnDeclaration.of("tight_constraints", "The species in use that have no surplus."),
        ColumnDeclaration.of("active_reactions", "The reactions with a flux."));
  }
}
