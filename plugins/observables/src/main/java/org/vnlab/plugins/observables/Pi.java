package org.vnlab.plugins.observables;

import java.util.List;
import java.util.Optional;
import org.vnlab.api.ColumnDeclaration;
import org.vnlab.api.Declarations;
import org.vnlab.api.GrowthGrid;
import org.vnlab.api.Network;
import org.vnlab.api.Observable;
import org.vnlab.api.Observation;
import org.vnlab.api.Param;
import org.vnlab.api.Plugin;
import org.vnlab.api.Solver;
import org.vnlab.api.TableDeclaration;
import org.vnlab.api.TableRow;
import org.vnlab.api.Verdict;

/**
 * How far the solution set is from convex: the share of pairs of solutions s and s′, each at Σ|s| =
 * N, whose midpoint (s + s′)/2 grows by less than ρ. A pair in which an attempt found nothing says
 * nothing about convexity, and is counted apart. The measure is from De Martino, Figliuzzi and
 * Marsili, "One way to grow, many ways to shrink: the reversible Von Neumann expanding model".
 */
@Plugin(
    id = "pi",
    doc =
        "Writes pi.csv: at each growth factor, the probability that the midpoint of two solutions"
            + " from independent starts is not a solution, with counts and a confidence interval.")
public record Pi(Options options) implements Observable {
  /** The parameters. */
  public record Options(
      @Param(doc = GrowthGrid.G_SCALED_DOC, oneOf = GrowthGrid.ONE_OF) List<Double> gScaled,
      @Param(doc = GrowthGrid.G_DOC, oneOf = GrowthGrid.ONE_OF) List<Double> g,
      @Param(doc = GrowthGrid.RHO_DOC, oneOf = GrowthGrid.ONE_OF, positive = true) List<Double> rho,
      @Param(
              doc = "The pairs of attempts at each value, for each sample.",
              orElse = "20",
              min = 1,
              max = 1_000_000)
          int pairs,
      @Param(doc = SolvedGrid.SOLVER_DOC) Optional<Solver> solver)
      implements SolvedGrid {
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
  public boolean needsSolveAt() {
    return options.hasValues();
  }

  @Override
  public void measure(Observation observation) {
    GridAttempts.forEach(
        "pi",
        options,
        2 * options.pairs(),
        observation,
        draw -> observation.record(count(observation.network(), draw)));
  }

  private TableRow count(Network network, GridAttempts draw) {
    int solved = 0;
    int nonConvex = 0;
    for (int pair = 0; pair < options.pairs(); pair++) {
      Optional<double[]> first = draw.attempts().get(2 * pair);
      Optional<double[]> second = draw.attempts().get(2 * pair + 1);
      if (first.isPresent() && second.isPresent()) {
        solved++;
        nonConvex += midpointSolves(network, first.get(), second.get(), draw.point().rho()) ? 0 : 1;
      }
    }
    return draw.withDiagnostics(
        draw.point()
            .row("pi")
            .proportion("pi", nonConvex, solved)
            .sum("pairs", options.pairs())
            .sum("unsolved_pairs", options.pairs() - solved)
            .sum("non_convex", nonConvex)
            .sum("solved_pairs", solved));
  }

  private static boolean midpointSolves(
      Network network, double[] first, double[] second, double rho) {
    double[] midpoint = new double[first.length];
    for (int i = 0; i < midpoint.length; i++) {
      double sum = first[i] + second[i];
      // What rounding leaves of two opposite fluxes is no flux.
      midpoint[i] = Math.abs(sum) <= Verdict.ROUNDING * Math.abs(first[i]) ? 0 : sum / 2;
    }
    // The ends may each lie one rounding short of ρ. The zero vector's growth is NaN, and fails.
    return network.growth(midpoint) >= rho * (1 - 2 * Verdict.ROUNDING);
  }

  @Override
  public Optional<Declarations> declaredOutput() {
    return Declarations.ofTables(
        GridAttempts.sampled(
            GrowthGrid.table(
                    "pi",
                    TableDeclaration.Kind.CURVE,
                    "How far the solutions are from a convex set.")
                .with(
                    ColumnDeclaration.of(
                            "pi", "The probability that the midpoint of two solutions is none.")
                        .withSymbol("Π")
                        .leading())
                .with("pairs", "The pairs of attempts.")
                .with("unsolved_pairs", "Those in which an attempt found nothing.")
                .with("non_convex", "Those whose midpoint is no solution.")
                .with("solved_pairs", "Those with two solutions.")
                // An interval from fewer spans half the range, and a minority are the easy
                // networks.
                .weakWhen(
                    "solved_pairs < 10 or solved_pairs < pairs / 2",
                    "few pairs",
                    "fewer than 10 pairs, or than half of them, were solved")));
  }
}
