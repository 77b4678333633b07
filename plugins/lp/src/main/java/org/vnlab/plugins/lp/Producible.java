package org.vnlab.plugins.lp;

import java.util.Optional;
import org.vnlab.api.Declarations;
import org.vnlab.api.Observable;
import org.vnlab.api.Observation;
import org.vnlab.api.Param;
import org.vnlab.api.Plugin;

/** What a network can make at a steady state. */
@Plugin(
    id = "producible",
    doc =
        "Records producible and producible_share: the species that some solution at rho = 1 makes in excess.")
public record Producible(Options options) implements Observable {
  /** The parameters. */
  public record Options(
      @Param(doc = "Whether to name the species, in producible.csv.", orElse = "true")
          boolean list) {}

  @Override
  public boolean needsSolution() {
    return false;
  }

  @Override
  public void measure(Observation observation) {
    MaximalSupport.record(
        observation,
        "producible",
        MaximalSupport.producible(observation.network(), observation.context()),
        options.list());
  }

  @Override
  public Optional<Declarations> declaredOutput() {
    return MaximalSupport.declare("producible", "The species that some solution makes in excess.");
  }
}
