package org.vnlab.plugins.contracting;

import jakarta.inject.Named;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.vnlab.api.ColumnDeclaration;
import org.vnlab.api.Declarations;
import org.vnlab.api.GrowthGrid;
import org.vnlab.api.InputException;
import org.vnlab.api.Network;
import org.vnlab.api.Observable;
import org.vnlab.api.Observation;
import org.vnlab.api.Param;
import org.vnlab.api.Plugin;
import org.vnlab.api.Solver;
import org.vnlab.api.TableDeclaration;

/** Counts the connected pieces of the solution set, with {@link FeasibleOrthants}. */
@Plugin(
    id = "components",
    doc =
        "Writes components.csv: at each growth factor, the connected pieces of the solution set and"
            + " the feasible choices of directions, found by exact's search. For up to 24 reversible reactions."
            + " Records g_split, the least g_scaled of the grid with several pieces, and g_most_pieces, where they are most.")
public final class Components implements Observable {
  /** The parameters. */
  public record Options(
      @Param(doc = GrowthGrid.G_SCALED_DOC, oneOf = GrowthGrid.ONE_OF) List<Double> gScaled,
      @Param(doc = GrowthGrid.G_DOC, oneOf = GrowthGrid.ONE_OF) List<Double> g,
      @Param(doc = GrowthGrid.RHO_DOC, oneOf = GrowthGrid.ONE_OF, positive = true) List<Double> rho,
      @Param(
              doc =
                  "Whether to list each feasible choice in directions.csv, with F or B for each reversible"
                      + " reaction and the number of its piece. Meant for a single network.",
              orElse = "false")
          boolean list)
      implements GrowthGrid {
    /** Checks that there is a grid. */
    public Options {
      GrowthGrid.require(gScaled, g, rho);
    }
  }

  /** Far below the optimum all 2^24 choices are feasible, and each is held in memory. */
  private static final int MOST_REVERSIBLE = 24;

  /** With a tableau for each reversible reaction, this many cells take 400 MB. */
  private static final long MOST_CELLS = 1_000_000;

  /** Each listed choice is a stored row. */
  private static final int MOST_LISTED = 100_000;

  private final Options options;
  private final ConvexSubproblems convex;

  /** Makes the observable. */
  public Components(Options options, @Named(ConvexSubproblems.SOLVER) Solver solver) {
    this.options = options;
    convex = new ConvexSubproblems(solver);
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
    Map<Double, Integer> split = new LinkedHashMap<>();
    for (GrowthGrid.Value point : options.values("components", observation)) {
      FeasibleOrthants orthants =
          new FeasibleOrthants(network, point.rho(), convex, observation.context());
      if (!orthants.isWhole()) {
        throw new InputException(
            "components was stopped at " + point.label() + ", before it had counted");
      }
      List<List<Long>> pieces = orthants.pieces();
      if (pieces.size() > 1) {
        split.put(point.gScaled(), pieces.size());
      }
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
    if (network.ensemble().isPresent()) {
      recordSplitting(split, observation);
    }
  }

  /** Takes the number of pieces at each g_scaled with several; of equal peaks, the mean counts. */
  private static void recordSplitting(Map<Double, Integer> split, Observation observation) {
    int most = split.values().stream().max(Integer::compare).orElse(0);
    observation.record("g_split", split.keySet().stream().min(Double::compare).orElse(Double.NaN));
    observation.record(
        "g_most_pieces",
        split.entrySet().stream()
            .filter(entry -> entry.getValue() == most)
            .mapToDouble(Map.Entry::getKey)
            .average()
            .orElse(Double.NaN));
  }

  private static void list(
      FeasibleOrthants orthants,
      List<List<Long>> pieces,
      GrowthGrid.Value point,
      Observation observation) {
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

  @Override
  public Optional<Declarations> declaredOutput() {
    return Declarations.of(
        List.of(
            ColumnDeclaration.of("g_split", "The least g_scaled with several pieces.")
                .withSymbol("$g_{split}/√k$"),
            ColumnDeclaration.of("g_most_pieces", "The g_scaled with the most pieces.")
                .withSymbol("$g_{peak}/√k$")),
        GrowthGrid.table(
                "components", TableDeclaration.Kind.CURVE, "The pieces of the solution set.")
            .with("components", "The connected pieces.")
            .with("feasible_choices", "The choices of directions with a solution.")
            .with("largest_share", "The largest piece's share of those.")
            .with("disconnected", "The share of samples with several pieces."),
        GrowthGrid.table(
                "directions", TableDeclaration.Kind.LIST, "The feasible choices of directions.")
            .with("directions", "F or B for each reversible reaction.")
            .with("piece", "The number of its piece.")
            .with(ColumnDeclaration.of("networks", "The samples that have this row.").minor()));
  }
}
