package org.vnlab.plugins.sampler;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.vnlab.api.ColumnDeclaration;
import org.vnlab.api.Context;
import org.vnlab.api.Declarations;
import org.vnlab.api.GrowthGrid;
import org.vnlab.api.Network;
import org.vnlab.api.Observable;
import org.vnlab.api.Observation;
import org.vnlab.api.Param;
import org.vnlab.api.Plugin;
import org.vnlab.api.TableDeclaration;
import org.vnlab.api.TableRow;
import org.vnlab.toolkit.convex.DirectionSet;

/**
 * The share of the sphere Σ|s| = N that solves at each ρ, from the same {@link Ascent}s for all.
 * For large N the whole sphere has the volume exp(N(1 + φ ln 2)), so the theory's logarithm of the
 * volume for each reaction is v = 1 + φ ln 2 + ln(share)/N.
 */
@Plugin(
    id = "volume",
    doc =
        "Writes volume.csv: at each growth factor, the logarithm of the share of all fluxes that are solutions,"
            + " with its standard error, and the theory's v. It needs no solver.")
public record Volume(Options options) implements Observable {
  /** The parameters. */
  public record Options(
      @Param(doc = GrowthGrid.G_SCALED_DOC, oneOf = GrowthGrid.ONE_OF) List<Double> gScaled,
      @Param(doc = GrowthGrid.G_DOC, oneOf = GrowthGrid.ONE_OF) List<Double> g,
      @Param(doc = GrowthGrid.RHO_DOC, oneOf = GrowthGrid.ONE_OF, positive = true) List<Double> rho,
      @Param(doc = "The standard error of v to aim for.", orElse = "0.005", positive = true)
          double error,
      @Param(doc = POPULATIONS_DOC, orElse = POPULATIONS, min = 4, max = 1000) int populations,
      @Param(doc = MAX_STEPS_DOC, orElse = MAX_STEPS, min = 1) long maxSteps)
      implements GrowthGrid, AscentBudget {
    /** Checks that there is a grid. */
    public Options {
      GrowthGrid.require(gScaled, g, rho);
    }
  }

  @Override
  public boolean needsSolution() {
    return false;
  }

  @Override
  public void measure(Observation observation) {
    Network network = observation.network();
    Context context = observation.context().withoutProgress();
    List<GrowthGrid.Value> values = options.values("volume", observation);
    List<GrowthGrid.Value> solid = new ArrayList<>();
    DirectionSet directions = DirectionSet.all(network);
    for (GrowthGrid.Value value :
        values.stream().sorted(Comparator.comparingDouble(GrowthGrid.Value::rho)).toList()) {
      SolutionOutline outline = SolutionOutline.at(network, value.rho(), context);
      String flatness = flatness(network, outline);
      if (flatness.isEmpty()) {
        directions = solid.isEmpty() ? outline.directions() : directions;
        solid.add(value);
      } else {
        context.warn("at " + value.label() + ", there is no volume: " + flatness);
      }
    }
    List<TableRow> rows = solid.isEmpty() ? List.of() : rows(network, directions, solid, context);
    for (GrowthGrid.Value value : values) {
      observation.record(
          solid.contains(value)
              ? rows.get(solid.indexOf(value))
              : row(value, Double.NaN, Double.NaN, network).sum("flat", 1).sum("unreached", 0));
    }
  }

  /** Returns why the solutions are proven to have no volume, or nothing. */
  private static String flatness(Network network, SolutionOutline outline) {
    if (outline.directions().isEmpty()) {
      return "no reaction can run, so rho* is below this rho";
    }
    BitSet blocked = outline.blocked(network);
    if (!blocked.isEmpty()) {
      return "the set of solutions is flat, as none runs "
          + ShortList.of(blocked, network::reactionName);
    }
    return outline.balanced().isEmpty()
        ? ""
        : "the set of solutions is flat, as all balance "
            + ShortList.of(outline.balanced(), network::speciesName)
            + " exactly";
  }

  private List<TableRow> rows(
      Network network, DirectionSet directions, List<GrowthGrid.Value> values, Context context) {
    FluxSpace space = FluxSpace.of(network, directions);
    // The walkers leave out the directions that cannot run, each of which halves the share.
    double leftOut = (DirectionSet.all(network).size() - directions.size()) * Math.log(2);
    double wanted = options.error() * space.dimensions();
    AscentRounds rounds =
        new AscentRounds(
            space, values.stream().map(GrowthGrid.Value::rho).toList(), options, context);
    List<Optional<AscentRounds.Measurement>> measured =
        rounds.run(
            AscentRounds.LEAST_WALKERS, false, now -> Math.pow(now.share().error() / wanted, 2));
    List<TableRow> rows = new ArrayList<>();
    for (int t = 0; t < values.size(); t++) {
      GrowthGrid.Value value = values.get(t);
      if (measured.get(t).isEmpty()) {
        context.warn("at " + value.label() + ", volume found no solution: " + rounds.howFar(t));
        rows.add(row(value, Double.NaN, Double.NaN, network).sum("flat", 0).sum("unreached", 1));
        continue;
      }
      AscentRounds.Measurement found = measured.get(t).get();
      if (found.doubtful()) {
        context.warn(
            "at "
                + value.label()
                + ", the volume may be too low by more than its error, as the walkers may have made"
                + " too few moves. Raise max-steps or the time limit");
      }
      rows.add(
          row(value, found.share().logShare() - leftOut, found.share().error(), network)
              .sum("flat", 0)
              .sum("unreached", 0)
              .mean("unmixed", found.doubtful() ? 1 : 0)
              .mean("steps", (double) found.moves()));
    }
    return rows;
  }

  private static TableRow row(
      GrowthGrid.Value value, double logShare, double error, Network network) {
    long reactions =
        IntStream.range(0, network.reactions()).filter(i -> !network.isEmpty(i)).count();
    long reversible = DirectionSet.all(network).twoWayReactions().length;
    return value
        .row("volume")
        .mean("v", 1 + (reversible * Math.log(2) + logShare) / reactions)
        .mean("v_error", error / reactions)
        .mean("log_share", logShare)
        .mean("log_share_error", error);
  }

  @Override
  public Optional<Declarations> declaredOutput() {
    return Declarations.ofTables(
        GrowthGrid.table("volume", TableDeclaration.Kind.CURVE, "The volume of the solutions.")
            .with(
                ColumnDeclaration.of("v", "The logarithm of the volume, for each reaction.")
                    .withSymbol("$v$")
                    .leading(),
                ColumnDeclaration.of("v_error", "One standard error of v on one network."),
                ColumnDeclaration.of("log_share", "The logarithm of the share that solves."),
                ColumnDeclaration.of("log_share_error", "Its standard error on one network."),
                ColumnDeclaration.of("flat", "The samples proven to have no volume.").minor(),
                ColumnDeclaration.of("unreached", "The samples where no solution was found.")
                    .minor(),
                ColumnDeclaration.of("unmixed", "The share of samples with too few moves.").minor(),
                ColumnDeclaration.of("steps", "The moves made on the way to this rho.").minor())
            .weakWhen("unmixed > 0", "too few moves may have lowered the volume")
            .weakWhen("flat + unreached > 0", "samples without a volume are left out"));
  }
}
