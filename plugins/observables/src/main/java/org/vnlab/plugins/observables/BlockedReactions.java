package org.vnlab.plugins.observables;

import java.util.List;
import java.util.Optional;
import org.vnlab.api.ColumnDeclaration;
import org.vnlab.api.Declarations;
import org.vnlab.api.Network;
import org.vnlab.api.Observable;
import org.vnlab.api.Observation;
import org.vnlab.api.Param;
import org.vnlab.api.ParameterException;
import org.vnlab.api.Plugin;
import org.vnlab.api.TableDeclaration;
import org.vnlab.api.TableRow;
import org.vnlab.toolkit.cone.SolutionCone;
import org.vnlab.toolkit.convex.Direction;
import org.vnlab.toolkit.convex.DirectionSet;

/** The signs that each flux can have at a given ρ ≥ 1; {@link SolutionCone} has the method. */
@Plugin(
    id = "blocked-reactions",
    doc =
        "Writes blocked.csv: at each growth factor, how many reactions no solution runs, and how many"
            + " reversible ones run one way only. Their names are in blocked_reactions.csv and one_way_reactions.csv.")
public record BlockedReactions(Options options) implements Observable {
  /** The parameters. */
  public record Options(
      @Param(doc = "The growth factors, each 1 or more.", orElse = "1", min = 1) List<Double> rho,
      @Param(doc = "Whether to name the reactions.", orElse = "true") boolean list) {
    /** Checks the growth factors. */
    public Options {
      if (rho.isEmpty() || !rho.stream().allMatch(Double::isFinite)) {
        throw new ParameterException("rho", "expected one or more finite growth factors");
      }
    }
  }

  @Override
  public boolean needsSolution() {
    return false;
  }

  @Override
  public void measure(Observation observation) {
    options.rho().stream().distinct().forEach(rho -> measureAt(rho, observation));
  }

  private void measureAt(double rho, Observation observation) {
    Network network = observation.network();
    DirectionSet running = SolutionCone.at(network, rho, observation.context()).directions();
    int blocked = 0;
    int oneWay = 0;
    for (int i = 0; i < network.reactions(); i++) {
      boolean forwards = running.contains(new Direction(i, false));
      boolean backwards = running.contains(new Direction(i, true));
      String name = network.reactionName(i);
      if (!forwards && !backwards) {
        blocked++;
        list(TableRow.of("blocked_reactions").key("rho", rho).key("name", name), observation);
      } else if (network.isReversible(i) && forwards != backwards) {
        oneWay++;
        list(
            TableRow.of("one_way_reactions")
                .key("rho", rho)
                .key("name", name)
                .key("direction", forwards ? "forwards" : "backwards"),
            observation);
      }
    }
    observation.record(
        TableRow.of("blocked")
            .key("rho", rho)
            .mean("blocked", blocked)
            .mean("one_way", oneWay)
            .mean("blocked_share", (double) blocked / network.reactions()));
  }

  private void list(TableRow row, Observation observation) {
    if (options.list()) {
      observation.record(row.sum("networks", 1));
    }
  }

  @Override
  public Optional<Declarations> declaredOutput() {
    return Declarations.ofTables(
        TableDeclaration.of(
                "blocked", TableDeclaration.Kind.CURVE, "The reactions that cannot run freely.")
            .with("rho", "The growth factor.")
            .with("blocked", "The reactions that no solution runs.")
            .with("one_way", "The reversible reactions that run one way only.")
            .with("blocked_share", "The share of reactions that are blocked."),
        names("blocked_reactions", "The reactions that no solution runs."),
        names("one_way_reactions", "The reversible reactions that run one way only.")
            .with("direction", "The way in which it runs."));
  }

  private static TableDeclaration names(String table, String help) {
    return TableDeclaration.of(table, TableDeclaration.Kind.LIST, help)
        .with("rho", "The growth factor.")
        .with("name", "The reaction.")
        .with(ColumnDeclaration.of("networks", "The samples that have this row.").minor());
  }
}
