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

/**
 * The order parameters of the replica theory: the overlap q, the mean of s·s′/N over independent
 * solutions s and s′ at Σ|s| = N, and the spread χ, the mean of s·s/N less q. Each pair joins an
 * even and an odd attempt, which a sampler with several chains takes from different chains.
 */
@Plugin(
    id = "overlap",
    doc =
        "Writes overlap.csv, with q = s.s'/N for independent solutions and chi = s.s/N - q at each growth factor,"
            + " and overlap_histogram.csv, the distribution of s.s'/N.")
public record Overlap(Options options) implements Observable {
  /** More partners for each solution cost time, and add next to no information. */
  private static final int MOST_PARTNERS = 64;

  /** The parameters. */
  public record Options(
      @Param(doc = GrowthGrid.G_SCALED_DOC, oneOf = GrowthGrid.ONE_OF) List<Double> gScaled,
      @Param(doc = GrowthGrid.G_DOC, oneOf = GrowthGrid.ONE_OF) List<Double> g,
      @Param(doc = GrowthGrid.RHO_DOC, oneOf = GrowthGrid.ONE_OF, positive = true) List<Double> rho,
      @Param(doc = Histogram.SOLUTIONS_DOC, orElse = "40", min = 2, max = 1_000_000) int solutions,
      @Param(doc = Histogram.BINS_DOC, orElse = "60", min = 1, max = Histogram.MOST_BINS) int bins,
      @Param(doc = "The lower end of the bins.", orElse = "-1") double low,
      @Param(doc = "The upper end of the bins.", orElse = "5") double high,
      @Param(doc = SolvedGrid.SOLVER_DOC) Optional<Solver> solver)
      implements SolvedGrid {
    /** Checks the range, and that there is a grid. */
    public Options {
      Histogram.checkRange(low, high);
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
        "overlap", options, options.solutions(), observation, draw -> record(draw, observation));
  }

  private void record(GridAttempts draw, Observation observation) {
    List<double[]> even = everyOther(draw, 0);
    List<double[]> odd = everyOther(draw, 1);
    Histogram histogram = new Histogram(options.low(), options.high(), options.bins());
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
    SolutionSample sample = SolutionSample.of(draw);
    double self =
        sample.solutions().stream()
            .mapToDouble(fluxes -> overlap(fluxes, fluxes))
            .average()
            .orElse(Double.NaN);
    observation.record(
        draw.withDiagnostics(
            draw.point()
                .row("overlap")
                .mean("q", q.getResult())
                .mean("chi", self - q.getResult())
                .sum("attempts", options.solutions())
                .sum("solutions", sample.solutions().size())));
    sample.record(histogram, sample.row("overlap_histogram"), observation);
  }

  private static List<double[]> everyOther(GridAttempts draw, int first) {
    return IntStream.iterate(first, k -> k < draw.attempts().size(), k -> k + 2)
        .mapToObj(draw.attempts()::get)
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
                .with("attempts", "The solutions asked for.")
                .with("solutions", "Those found.")),
        Histogram.declare("overlap_histogram", "s·s′/N", "The distribution of the overlaps.")
            .withDistribution("overlap"));
  }
}
