package org.vnlab.plugins.contracting;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.vnlab.api.InputException;
import org.vnlab.api.Network;
import org.vnlab.api.Observable;
import org.vnlab.api.Observation;
import org.vnlab.api.Param;
import org.vnlab.api.Plugin;
import org.vnlab.api.Plugins;
import org.vnlab.api.Solver;
import org.vnlab.plugins.observables.Grid;
import org.vnlab.plugins.observables.GridPoint;

/** The many ways to shrink, counted. */
@Plugin(
    id = "components",
    doc =
        "Writes components.csv: at each growth factor, the connected pieces of the solution set and"
            + " the feasible choices of directions, found by exact's search. For up to 24 reversible reactions.")
public final class Components implements Observable {
  /** The parameters. */
  public record Options(
      @Param(doc = Grid.G_SCALED_DOC, oneOf = Grid.ONE_OF) List<Double> gScaled,
      @Param(doc = Grid.G_DOC, oneOf = Grid.ONE_OF) List<Double> g,
      @Param(doc = Grid.RHO_DOC, oneOf = Grid.ONE_OF, positive = true) List<Double> rho,
      @Param(
              doc =
                  "Whether to list each feasible choice in directions.csv, with F or B for each reversible"
                      + " reaction and the number of its piece. Meant for a single network.",
              orElse = "false")
          boolean list)
      implements Grid {
    /** Checks that there is a grid. */
    public Options {
      Grid.require(gScaled, g, rho);
    }

    @Override
    public Optional<Solver> solver() {
      return Optional.empty();
    }
  }

  private static final int MOST_REVERSIBLE = 24;
  private static final long MOST_CELLS = 1_000_000;
  private static final int MOST_LISTED = 100_000;

  private final Options options;
  private final Convex convex;

  /** Makes the observable. */
  public Components(Options options, Plugins plugins) {
    this.options = options;
    convex = new Convex(plugins);
  }

  @Override
  public boolean needsSolution() {
    return false;
  }

  @Override
  public void measure(Observation observation) {
    Network network = observation.network();
    if (network.size().reversible() > MOST_REVERSIBLE
        || (long) network.reactions() * network.species() > MOST_CELLS) {
      throw new InputException(
          "components takes at most "
              + MOST_REVERSIBLE
              + " reversible reactions and a million species times"
              + " reactions; this network has "
              + network.size().reversible()
              + " and "
              + (long) network.reactions() * network.species());
    }
    if (IntStream.range(0, network.reactions()).allMatch(network::isEmpty)) {
      return;
    }
    for (GridPoint point : GridPoint.all("components", options, observation)) {
      Orthants orthants = new Orthants(network, point.rho(), convex, observation.context());
      if (!orthants.isWhole()) {
        throw new InputException(
            "components was stopped at " + point.label() + ", before it had counted");
      }
      List<List<Long>> pieces = orthants.pieces();
      int choices = pieces.stream().mapToInt(List::size).sum();
      observation.record(
          point
              .row("components")
              .mean("components", pieces.size())
              .mean("feasible_choices", choices)
              .mean(
                  "largest_share",
                  pieces.isEmpty() ? Double.NaN : (double) pieces.get(0).size() / choices)
              .proportion("disconnected", pieces.size() > 1 ? 1 : 0, 1));
      if (options.list() && choices > MOST_LISTED) {
        observation
            .context()
            .warn(
                "components lists at most "
                    + MOST_LISTED
                    + " choices, and "
                    + point.label()
                    + " has more");
      } else if (options.list()) {
        list(orthants, pieces, point, observation);
      }
    }
  }

  private static void list(
      Orthants orthants, List<List<Long>> pieces, GridPoint point, Observation observation) {
    for (int piece = 0; piece < pieces.size(); piece++) {
      for (long choice : pieces.get(piece)) {
        observation.record(
            point
                .row("directions")
                .key("directions", orthants.label(choice))
                .key("piece", piece + 1)
                .sum("networks", 1));
      }
    }
  }
}
