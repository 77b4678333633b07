package org.vnlab.plugins.lp;

import java.util.Optional;
import org.vnlab.api.Declarations;
import org.vnlab.api.Observable;
import org.vnlab.api.Observation;
import org.vnlab.api.Param;
import org.vnlab.api.Plugin;

/** What no reaction can change. */
@Plugin(
    id = "conserved-pools",
    doc =
        "Records conserved and conserved_share: the species in some non-negative combination that every reaction conserves.")
public record ConservedPools(Options options) implements Observable {
  /** The parameters. */
  public record Options(
      @Param(doc = "Whether to name the species, in conserved.csv.", orElse = "true")
          boolean list) {}

  @Override
  public boolean needsSolution() {
    return false;
  }

  @Override
  public void measure(Observation observation) {
    MaximalSupport.record(
        observation,
        "conserved",
        MaximalSupport.conserved(observation.network(), observation.context()),
        options.list());
  }

  @Override
  public Optional<Declarations> declaredOutput() {
    return MaximalSupport.declare("conserved", "The species in some conserved pool.");
  }
}
