package org.vnlab.plugins.observables;

import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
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

/** Each reaction's flux over a sample of solutions at Σ|s| = N, signed as its source wrote it. */
@Plugin(
    id = "flux-statistics",
    doc =
        "Writes flux_statistics.csv: for each reaction by name, the mean, spread and quantiles of its flux"
            + " over the solutions at each growth factor, with the sampler's r_hat and ess for that flux.")
public record FluxStatistics(Options options) implements Observable {
  /** The parameters. */
  public record Options(
      @Param(doc = GrowthGrid.G_SCALED_DOC, oneOf = GrowthGrid.ONE_OF) List<Double> gScaled,
      @Param(doc = GrowthGrid.G_DOC, oneOf = GrowthGrid.ONE_OF) List<Double> g,
      @Param(doc = GrowthGrid.RHO_DOC, oneOf = GrowthGrid.ONE_OF, positive = true) List<Double> rho,
      @Param(doc = Histogram.SOLUTIONS_DOC, orElse = "1000", min = 2, max = 1_000_000)
          int solutions,
      @Param(doc = "What finds the solutions at each value.", orElse = "population") Solver solver,
      @Param(doc = "Whether to write every solution too, in flux_samples.csv.", orElse = "false")
          boolean list)
      implements GrowthGrid {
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
    return true;
  }

  @Override
  public void measure(Observation observation) {
    GridAttempts.forEach(
        "flux-statistics",
        options,
        options.solver(),
        options.solutions(),
        observation,
        draw -> record(draw, observation));
  }

  private void record(GridAttempts draw, Observation observation) {
    Network network = observation.network();
    List<double[]> solutions = draw.solutions();
    for (int reaction = 0; reaction < network.reactions(); reaction++) {
      DescriptiveStatistics fluxes = new DescriptiveStatistics();
      for (double[] solution : solutions) {
        fluxes.addValue(asWritten(network, solution, reaction));
      }
      TableRow row =
          draw.point()
              .row("flux_statistics")
              .key("name", network.reactionName(reaction))
              .mean("flux", fluxes.getMean())
              .mean("sd", fluxes.getStandardDeviation())
              .mean("q05", fluxes.getPercentile(5))
              .mean("median", fluxes.getPercentile(50))
              .mean("q95", fluxes.getPercentile(95))
              .sum("solutions", solutions.size());
      observation.record(draw.withDiagnostics(row, reaction));
    }
    for (int k = 0; options.list() && k < solutions.size(); k++) {
      TableRow start = draw.point().row("flux_samples").key("solution", k);
      for (int reaction = 0; reaction < network.reactions(); reaction++) {
        observation.record(
            start
                .key("name", network.reactionName(reaction))
                .mean("flux", asWritten(network, solutions.get(k), reaction)));
      }
    }
  }

  private static double asWritten(Network network, double[] fluxes, int reaction) {
    return network.isTurnedRound(reaction) ? 0 - fluxes[reaction] : fluxes[reaction];
  }

  @Override
  public Optional<Declarations> declaredOutput() {
    return Declarations.ofTables(
        GridAttempts.sampled(
            GrowthGrid.table(
                    "flux_statistics",
                    TableDeclaration.Kind.LIST,
                    "Each reaction's flux over the solutions.")
                .with("name", "The reaction.")
                .with(
                    ColumnDeclaration.of("flux", "The mean flux.").leading(),
                    ColumnDeclaration.of("sd", "Its standard deviation.").leading())
                .with("q05", "Its 5% quantile.")
                .with("median", "Its median.")
                .with("q95", "Its 95% quantile.")
                .with("solutions", "The solutions found.")),
        GrowthGrid.table(
                "flux_samples", TableDeclaration.Kind.LIST, "Every solution of every sample.")
            .with("solution", "Its number.")
            .with("name", "The reaction.")
            .with("flux", "Its flux in that solution.")
            .keptApart());
  }
}
