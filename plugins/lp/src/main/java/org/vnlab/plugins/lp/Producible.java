package org.vnlab.plugins.lp;

import java.util.Optional;
import org.vnlab.api.Declarations;
import org.vnlab.api.Observable;
import org.vnlab.api.Observation;
import org.vnlab.api.Param;
import org.vnlab.api.Plugin;
import org.vnlab.toolkit.cone.SolutionCone;

/** What a network can make at a steady state; {@link SolutionCone} has the method. */
@Plugin(
    id = "producible",
    doc =
        "Records producible and producible_share: the species that some solution at rho = 1 makes in excess.")
public record Producible(Options options) implements Observable {
  /** The parameters. */
  public record Options(
      @Param(doc = "Whether to name the species, in producible.csv.", orElse = "true")
          boolean list) {}

  private static final SpeciesList PRODUCIBLE =
      new SpeciesList("producible", "The species that some solution makes in excess.");

  @Override
  public boolean needsSolution() {
    return false;
  }

  @Override
  public void measure(Observation observation) {
    SolutionCone cone = SolutionCone.at(observation.network(), 1, observation.context());
    PRODUCIBLE.record(observation, cone.producible(), options.list());
  }

  @Override
  public Optional<Declarations> declaredOutput() {
    return Declarations.of(PRODUCIBLE.columns(), PRODUCIBLE.table());
  }
}
