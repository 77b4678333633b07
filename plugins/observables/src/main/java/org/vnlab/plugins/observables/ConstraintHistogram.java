package org.vnlab.plugins.observables;

import java.util.List;
import java.util.Optional;
import org.vnlab.api.Balance;
import org.vnlab.api.Declarations;
import org.vnlab.api.GrowthGrid;
import org.vnlab.api.Network;
import org.vnlab.api.Observable;
import org.vnlab.api.Observation;
import org.vnlab.api.Param;
import org.vnlab.api.Plugin;
import org.vnlab.api.Solver;

/** The distribution of the constraints c = O − ρI at Σ|s| = N. */
@Plugin(
    id = "constraint-histogram",
    doc =
        "Writes constraint_histogram.csv: the distribution of c = O - rho I at mean |s| = 1, as c_scaled"
            + " for the fully connected ensemble, in the row's solution or at given growth factors. The atom at zero is apart from the bins.")
public record ConstraintHistogram(Options options) implements Observable {
  /** The parameters. */
  public record Options(
      @Param(doc = Bins.COUNT_DOC, orElse = "40", min = 1, max = Bins.MOST) int bins,
      @Param(doc = Bins.SCALE_DOC, orElse = "linear") Bins.Scale scale,
      @Param(doc = "The lower end of the bins; by default 0.") Optional<Double> low,
      @Param(doc = "The upper end of the bins.", orElse = "6") double high,
      @Param(doc = ZeroThresholds.TIGHT_DOC, orElse = ZeroThresholds.DEFAULT_THRESHOLD, min = 0)
          double threshold,
      @Param(doc = GrowthGrid.G_SCALED_DOC, oneOf = GrowthGrid.ONE_OF) List<Double> gScaled,
      @Param(doc = GrowthGrid.G_DOC, oneOf = GrowthGrid.ONE_OF) List<Double> g,
      @Param(doc = GrowthGrid.RHO_DOC, oneOf = GrowthGrid.ONE_OF, positive = true) List<Double> rho,
      @Param(doc = Histogram.SOLUTIONS_DOC, orElse = "20", min = 1, max = 1_000_000) int solutions,
      @Param(doc = SolvedGrid.SOLVER_DOC) Optional<Solver> solver)
      implements SolvedGrid {
    /** Checks the range, and that a solver has a grid. */
    public Options {
      Bins.of(scale, low, 0, high, bins);
      SolvedGrid.requireForSolver(solver, gScaled, g, rho);
    }
  }

  @Override
  public boolean needsSolution() {
    return !options.hasValues();
  }

  @Override
  public boolean needsSolveAt() {
    return options.hasValues();
  }

  @Override
  public void measure(Observation observation) {
    SolutionSample.forEach(
        "constraint-histogram",
        options,
        options.solutions(),
        observation,
        sample -> record(sample, observation));
  }

  private void record(SolutionSample sample, Observation observation) {
    Network network = observation.network();
    double scale = network.ensemble().map(ensemble -> ensemble.cScaled(1)).orElse(1.0);
    Histogram histogram =
        new Histogram(Bins.of(options.scale(), options.low(), 0, options.high(), options.bins()));
    for (double[] fluxes : sample.solutions()) {
      Balance balance = network.balance(fluxes);
      for (int species = 0; species < network.species(); species++) {
        if (ZeroThresholds.isTight(balance, species, sample.rho(), options.threshold())) {
          histogram.addZero();
        } else {
          histogram.add(scale * balance.surplus(species, sample.rho()));
        }
      }
    }
    sample.record(histogram, sample.row("constraint_histogram"), observation);
  }

  @Override
  public Optional<Declarations> declaredOutput() {
    return Declarations.ofTables(
        Histogram.declare("constraint_histogram", "c", "The distribution of the surpluses.")
            .withDistribution("constraint"));
  }
}
