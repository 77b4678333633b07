package org.vnlab.plugins.observables;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.vnlab.api.ColumnDeclaration;
import org.vnlab.api.Declarations;
import org.vnlab.api.Network;
import org.vnlab.api.Observable;
import org.vnlab.api.Observation;
import org.vnlab.api.Param;
import org.vnlab.api.Plugin;
import org.vnlab.api.TableDeclaration;
import org.vnlab.api.TableRow;
import org.vnlab.toolkit.cone.SolutionCone;

/**
 * What each reaction is needed for. A species is producible if some solution at ρ = 1 makes it in
 * excess; {@link SolutionCone} has the method.
 */
@Plugin(
    id = "knockouts",
    doc =
        "Removes each reaction in turn. Records essential and essential_share: the reactions without which some"
            + " species stops being producible at rho = 1. knockouts.csv names them, and lost_species.csv the species.")
public record Knockouts(Options options) implements Observable {
  /** The parameters. */
  public record Options(
      @Param(doc = "Whether to name the reactions and the species.", orElse = "true")
          boolean list) {}

  @Override
  public boolean needsSolution() {
    return false;
  }

  @Override
  public void measure(Observation observation) {
    Network network = observation.network();
    SolutionCone cone = SolutionCone.at(network, 1, observation.context());
    int essential = 0;
    for (int i = 0; i < network.reactions(); i++) {
      BitSet lost = cone.producible();
      lost.andNot(cone.producibleWithout(i));
      if (!lost.isEmpty()) {
        essential++;
        if (options.list()) {
          list(network.reactionName(i), lost, observation);
        }
      }
    }
    observation.record("essential", essential);
    observation.record("essential_share", (double) essential / network.reactions());
  }

  private static void list(String reaction, BitSet lost, Observation observation) {
    observation.record(
        TableRow.of("knockouts")
            .key("removed", reaction)
            .mean("lost", lost.cardinality())
            .sum("networks", 1));
    TableRow start = TableRow.of("lost_species").key("removed", reaction);
    lost.stream()
        .mapToObj(observation.network()::speciesName)
        .forEach(name -> observation.record(start.key("name", name).sum("networks", 1)));
  }

  @Override
  public Optional<Declarations> declaredOutput() {
    ColumnDeclaration networks =
        ColumnDeclaration.of("networks", "The samples that have this row.").minor();
    return Declarations.of(
        List.of(
            ColumnDeclaration.of("essential", "The reactions without which a species is lost."),
            ColumnDeclaration.of("essential_share", "Their share of all reactions.")),
        TableDeclaration.of("knockouts", TableDeclaration.Kind.LIST, "The essential reactions.")
            .with("removed", "The reaction.")
            .with(ColumnDeclaration.of("lost", "The species lost without it.").leading(), networks),
        TableDeclaration.of(
                "lost_species", TableDeclaration.Kind.LIST, "What is lost without each of them.")
            .with("removed", "The reaction.")
            .with("name", "A species that is then lost.")
            .with(networks));
  }
}
