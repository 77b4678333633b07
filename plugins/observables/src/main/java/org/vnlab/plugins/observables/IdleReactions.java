package org.vnlab.plugins.observables;

import java.util.BitSet;
import java.util.Optional;
import org.vnlab.api.Declarations;
import org.vnlab.api.Network;
import org.vnlab.api.Observable;
import org.vnlab.api.Observation;
import org.vnlab.api.Param;
import org.vnlab.api.Plugin;

/** The observable psi0. */
@Plugin(
    id = "psi0",
    doc =
        "Records psi0, the fraction of reactions with no flux, and psi0_rev and psi0_irr,"
            + " that fraction among the reversible and the irreversible ones.")
public record IdleReactions(Options options) implements Observable {
  /** The parameters. */
  public record Options(
      @Param(doc = ZeroThresholds.IDLE_DOC, orElse = ZeroThresholds.DEFAULT_THRESHOLD, min = 0)
          double threshold) {}

  @Override
  public void measure(Observation observation) {
    Network network = observation.network();
    double[] fluxes = observation.verdict().fluxes();
    BitSet idle =
        ZeroThresholds.idle(network, fluxes, network.balance(fluxes), options.threshold());
    double all = idle.cardinality();
    double reversible = (double) idle.stream().filter(network::isReversible).count();
    int reversibleReactions = network.size().reversible();
    observation.record("psi0", all / network.reactions());
    // A kind with no reactions gives 0/0, which leaves its cell empty.
    observation.record("psi0_rev", reversible / reversibleReactions);
    observation.record(
        "psi0_irr", (all - reversible) / (network.reactions() - reversibleReactions));
  }

  @Override
  public Optional<Declarations> declaredOutput() {
    return Declarations.ofColumns(
        ZeroThresholds.share("psi0", "$ψ_0$", "The share of reactions with no flux."),
        ZeroThresholds.share("psi0_rev", "$ψ_{0,rev}$", "That share of the reversible ones.")
            .minor(),
        ZeroThresholds.share("psi0_irr", "$ψ_{0,irr}$", "That share of the irreversible ones.")
            .minor());
  }
}
