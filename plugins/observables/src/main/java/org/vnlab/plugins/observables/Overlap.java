package org.vnlab.plugins.observables;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.moment.Mean;
import org.vnlab.api.ColumnDeclaration;
import org.vnlab.api.Declarations;
import org.vnlab.api.GrowthGrid;
import org.vnlab.api.Observable;
import org.vnlab.api.Observation;
import org.vnlab.api.Param;
import org.vnlab.api.Plugin;
import org.vnlab.api.Solver;
import org.vnlab.api.TableDeclaration;
import org.vnlab.api.TableRow;

/**
 * The order parameters of the replica theory: the overlap q, the mean of s·s′/N over independent
 * solutions s and s′ at Σ|s| = N, and the spread χ, the mean of s·s/N less q. Each pair joins an
 * even and an odd attempt, which a sampler with several chains takes from different chains.
 *
 * <p>Without a grid, the solutions are the optima that independent searches end in.
 */
@Plugin(
    id = "overlap",
    doc =
        "Writes overlap.csv, with q = s.s'/N for independent solutions and chi = s.s/N - q at each growth factor,"
            + " and overlap_histogram.csv, the distribution of s.s'/N. Without growth factors it compares the optima"
            + " of independent searches, as many as solutions says.")
public record Overlap(Options options) implements Observable {
  /** More partners for each solution cost time, and add next to no information. */
  private static final int MOST_PARTNERS = 64;

  /** The parameters. */
  public record Options(
      @Param(doc = GrowthGrid.G_SCALED_DOC, oneOf = GrowthGrid.ONE_OF) List<Double> gScaled,
      @Param(doc = GrowthGrid.G_DOC, oneOf = GrowthGrid.ONE_OF) List<Double> g,
      @Param(doc = GrowthGrid.RHO_DOC, oneOf = GrowthGrid.ONE_OF, positive = true) List<Double> rho,
      @Param(doc = Histogram.SOLUTIONS_DOC, orElse = "40", min = 2, max = 1_000_000) int solutions,
      @Param(doc = Bins.COUNT_DOC, orElse = "60", min = 1, max = Bins.MOST) int bins,
      @Param(doc = Bins.SCALE_DOC, orElse = "linear") Bins.Scale scale,
      @Param(doc = "The lower end of the bins; by default -1.") Optional<Double> low,
      @Param(doc = "The upper end of the bins.", orElse = "5") double high,
      @Param(doc = SolvedGrid.SOLVER_DOC) Optional<Solver> solver)
      implements SolvedGrid {
    /** Checks the range. */
    public Options {
      Bins.of(scale, low, -1, high, bins);
    }
  }

  /** Without a solver of its own, it searches with the experiment's, so there must be one. */
  @Override
  public boolean needsSolution() {
    return !options.hasValues() && options.solver().isEmpty();
  }

  @Override
  public boolean needsSolveAt() {
    return options.hasValues();
  }

  @Override
  public void measure(Observation observation) {
    if (!options.hasValues()) {
      compareOptima(observation);
      return;
    }
    GridAttempts.forEach(
        "overlap",
        options,
        options.solutions(),
        observation,
        draw ->
            record(
                draw.attempts(),
                SolutionSample.of(draw),
                draw.point().row("overlap").mean("cost", draw.stepsPerIndependentSolution()),
                observation));
  }

  private void compareOptima(Observation observation) {
    IndependentOptima optima =
        IndependentOptima.search(
            options.solver().or(observation::solver).orElseThrow(),
            options.solutions(),
            observation);
    SolutionSample sample = optima.sample();
    TableRow row =
        sample
            .row("overlap")
            .mean("distinct", optima.distinct())
            .mean("best_share", optima.bestShare());
    record(optima.attempts(), sample, row, observation);
  }

  private void record(
      List<Optional<double[]>> attempts,
      SolutionSample sample,
      TableRow row,
      Observation observation) {
    List<double[]> even = everyOther(attempts, 0);
    List<double[]> odd = everyOther(attempts, 1);
    Histogram histogram =
        new Histogram(Bins.of(options.scale(), options.low(), -1, options.high(), options.bins()));
    Mean q = new Mean();
    for (int k = 0; k < even.size(); k++) {
      for (int partner = 0; partner < Math.min(MOST_PARTNERS, odd.size()); partner++) {
        double overlap = overlap(even.get(k), odd.get((k + partner) % odd.size()));
        q.increment(overlap);
        if (overlap == 0) {
          histogram.addZero();
        } else {
          histogram.add(overlap);
        }
      }
    }
    double self =
        sample.solutions().stream()
            .mapToDouble(fluxes -> overlap(fluxes, fluxes))
            .average()
            .orElse(Double.NaN);
    observation.record(
        sample
            .notes()
            .apply(
                row.mean("q", q.getResult())
                    .mean("chi", self - q.getResult())
                    .sum("attempts", options.solutions())
                    .sum("solutions", sample.solutions().size())));
    sample.record(histogram, sample.row("overlap_histogram"), observation);
  }

  private static List<double[]> everyOther(List<Optional<double[]>> attempts, int first) {
    return IntStream.iterate(first, k -> k < attempts.size(), k -> k + 2)
        .mapToObj(attempts::get)
        .flatMap(Optional::stream)
        .toList();
  }

  private static double overlap(double[] first, double[] second) {
    double sum = 0;
    for (int i = 0; i < first.length; i++) {
      sum += first[i] * second[i];
    }
    return sum / first.length;
  }

  @Override
  public Optional<Declarations> declaredOutput() {
    return Declarations.ofTables(
        GridAttempts.sampled(
            GrowthGrid.table("overlap", TableDeclaration.Kind.CURVE, "How alike two solutions are.")
                .with(
                    ColumnDeclaration.of("q", "The mean overlap of independent solutions.")
                        .withSymbol("$q$")
                        .leading(),
                    ColumnDeclaration.of("chi", "The mean square flux, less q.")
                        .withSymbol("$χ$")
                        .leading())
                .with("at", "optimum, in the row that compares independent searches.")
                .with("distinct", "The different optima that those searches found.")
                .with("best_share", "The share of them that reached the best one found.")
                .with(
                    ColumnDeclaration.of(
                            "cost", "The solver's steps for each independent solution.")
                        .minor())
                .with("attempts", "The solutions asked for.")
                .with("solutions", "Those found.")),
        Histogram.declare("overlap_histogram", "s·s′/N", "The distribution of the overlaps.")
            .withDistribution("overlap"));
  }
}
