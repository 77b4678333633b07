package org.vnlab.plugins.observables;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.vnlab.api.Declarations;
import org.vnlab.api.GrowthGrid;
import org.vnlab.api.Network;
import org.vnlab.api.Observable;
import org.vnlab.api.Observation;
import org.vnlab.api.Param;
import org.vnlab.api.Plugin;
import org.vnlab.api.Solver;
import org.vnlab.api.TableRow;

/** The distribution of fluxes at Σ|s| = N. */
@Plugin(
    id = "flux-histogram",
    doc =
        "Writes flux_histogram.csv: the distribution of the fluxes at mean |s| = 1, for reversible and"
            + " irreversible reactions apart, in the row's solution or at given growth factors. The atom at zero is apart from the bins.")
public record FluxHistogram(Options options) implements Observable {
  /** The parameters. */
  public record Options(
      @Param(doc = Bins.COUNT_DOC, orElse = "40", min = 1, max = Bins.MOST) int bins,
      @Param(doc = Bins.SCALE_DOC, orElse = "linear") Bins.Scale scale,
      @Param(
              doc =
                  "The lower end of the bins; by default 0 for irreversible reactions and -high for reversible ones.")
          Optional<Double> low,
      @Param(doc = "The upper end of the bins.", orElse = "6") double high,
      @Param(doc = ZeroThresholds.IDLE_DOC, orElse = ZeroThresholds.DEFAULT_THRESHOLD, min = 0)
          double threshold,
      @Param(doc = GrowthGrid.G_SCALED_DOC, oneOf = GrowthGrid.ONE_OF) List<Double> gScaled,
      @Param(doc = GrowthGrid.G_DOC, oneOf = GrowthGrid.ONE_OF) List<Double> g,
      @Param(doc = GrowthGrid.RHO_DOC, oneOf = GrowthGrid.ONE_OF, positive = true) List<Double> rho,
      @Param(doc = Histogram.SOLUTIONS_DOC, orElse = "20", min = 1, max = 1_000_000) int solutions,
      @Param(doc = SolvedGrid.SOLVER_DOC) Optional<Solver> solver)
      implements SolvedGrid {
    /** Checks the range, and that a solver has a grid. */
    public Options {
      Bins.of(scale, low, -high, high, bins);
      SolvedGrid.requireForSolver(solver, gScaled, g, rho);
    }

    Histogram histogram(double linearLow) {
      return new Histogram(Bins.of(scale, low, linearLow, high, bins));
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
        "flux-histogram",
        options,
        options.solutions(),
        observation,
        sample -> record(sample, observation));
  }

  private void record(SolutionSample sample, Observation observation) {
    Network network = observation.network();
    boolean sizes = options.scale() == Bins.Scale.LOG;
    Histogram reversible = options.histogram(-options.high());
    Histogram irreversible = options.histogram(0);
    for (double[] fluxes : sample.solutions()) {
      BitSet idle =
          ZeroThresholds.idle(network, fluxes, network.balance(fluxes), options.threshold());
      for (int i = 0; i < fluxes.length; i++) {
        Histogram histogram = network.isReversible(i) ? reversible : irreversible;
        if (idle.get(i)) {
          histogram.addZero();
        } else {
          histogram.add(sizes ? Math.abs(fluxes[i]) : fluxes[i]);
        }
      }
    }
    TableRow start = sample.row("flux_histogram");
    if (network.size().reversible() > 0) {
      sample.record(
          reversible,
          start.key("reactions_kind", sizes ? "reversible_abs" : "reversible"),
          observation);
    }
    if (network.size().reversible() < network.reactions()) {
      sample.record(irreversible, start.key("reactions_kind", "irreversible"), observation);
    }
  }

  @Override
  public Optional<Declarations> declaredOutput() {
    return Declarations.ofTables(
        Histogram.declare("flux_histogram", "s", "The distribution of the fluxes, at mean |s| = 1.")
            .with(
                "reactions_kind",
                "irreversible, reversible, or reversible_abs for their |s| in log bins.")
            .withDistribution("flux_{reactions_kind}"));
  }
}
