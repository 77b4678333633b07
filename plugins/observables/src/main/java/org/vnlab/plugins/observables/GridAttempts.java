package org.vnlab.plugins.observables;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.vnlab.api.ColumnDeclaration;
import org.vnlab.api.Context;
import org.vnlab.api.GrowthGrid;
import org.vnlab.api.InputException;
import org.vnlab.api.Observation;
import org.vnlab.api.Samples;
import org.vnlab.api.Solution;
import org.vnlab.api.Solver;
import org.vnlab.api.TableDeclaration;
import org.vnlab.api.TableRow;
import org.vnlab.api.Verdict;

/**
 * The checked attempts of a solver at one point of a grid.
 *
 * @param attempts each attempt's fluxes at Σ|s| = N, or nothing where it found no solution
 */
record GridAttempts(
    GrowthGrid.Value point,
    List<Optional<double[]>> attempts,
    Map<String, Double> diagnostics,
    Map<String, List<Double>> fluxDiagnostics,
    long steps) {
  /** A solver's copy of the fluxes, the checked copy, and room to work in. */
  private static final long BYTES_PER_FLUX = 3 * Double.BYTES;

  /** Makes {@code count} attempts at each point in turn, and hands each draw to {@code measure}. */
  static void forEach(
      String observable,
      SolvedGrid grid,
      int count,
      Observation observation,
      Consumer<GridAttempts> measure) {
    Solver solver =
        grid.solver()
            .or(observation::solver)
            .orElseThrow(
                () ->
                    new InputException(
                        observable
                            + " needs a solver: give it one, as in {type: "
                            + observable
                            + ", solver: reversible-minover}, or list solvers in the experiment"));
    forEach(observable, grid, solver, count, observation, measure);
  }

  /** Does the same with a given solver. */
  static void forEach(
      String observable,
      GrowthGrid grid,
      Solver solver,
      int count,
      Observation observation,
      Consumer<GridAttempts> measure) {
    long bytes = BYTES_PER_FLUX * count * observation.network().reactions();
    if (bytes > Runtime.getRuntime().maxMemory() / 2) {
      throw new InputException(
          observable
              + ": "
              + count
              + " solutions need about "
              + (bytes >> 20)
              + " MB, over half of the memory; ask for fewer, and use more samples");
    }
    solver.prepare();
    for (GrowthGrid.Value point : grid.values(observable, observation)) {
      measure.accept(at(observable, point, solver, count, observation));
    }
  }

  private static GridAttempts at(
      String observable,
      GrowthGrid.Value point,
      Solver solver,
      int count,
      Observation observation) {
    // Seeded by the value, so that a point's result does not depend on the rest of the grid.
    Context context =
        observation
            .context()
            .fork(Double.doubleToLongBits(point.rho()))
            .withoutProgress()
            .withWarnings(
                sentence -> observation.context().warn("at " + point.label() + ", " + sentence));
    Samples samples = solver.sampleAt(observation.network(), point.rho(), count, context);
    if (samples.attempts().size() != count) {
      throw new IllegalStateException(
          observable
              + " asked its solver for "
              + count
              + " attempts and got "
              + samples.attempts().size());
    }
    List<Optional<double[]>> attempts = new ArrayList<>();
    boolean warned = false;
    for (Solution attempt : samples.attempts()) {
      if (attempt.isSkipped()) {
        throw new InputException(
            observable
                + " cannot use its solver at "
                + point.label()
                + ": "
                + attempt.message()
                + "; give it another, as in {type: "
                + observable
                + ", solver: reversible-minover}");
      }
      Verdict verdict = Verdict.at(observation.network(), attempt, point.rho());
      attempts.add(verdict.hasFluxes() ? Optional.of(verdict.fluxes()) : Optional.empty());
      if (!warned && !verdict.hasFluxes() && attempt.fluxes().isPresent()) {
        warned = true;
        context.warn(observable + " counts a false solution as none: " + verdict.message());
      }
    }
    long steps = samples.attempts().stream().mapToLong(Solution::steps).sum();
    return new GridAttempts(
        point, attempts, samples.diagnostics(), samples.fluxDiagnostics(), steps);
  }

  /** Adds what {@link #withDiagnostics} writes to a table's declaration. */
  static TableDeclaration sampled(TableDeclaration table) {
    return table
        .with(
            ColumnDeclaration.of("r_hat", "The worst R-hat of the sampler; near 1 if it mixed."),
            ColumnDeclaration.of("ess", "The effective number of independent solutions."),
            ColumnDeclaration.of("ess_bulk", "That number for the centre of a flux.").minor(),
            ColumnDeclaration.of("ess_tail", "That number for its 5% and 95% quantiles.").minor(),
            ColumnDeclaration.of("unmixed", "The share of samples on which it did not mix.")
                .minor())
        .weakWhen("unmixed > 0 or r_hat > 1.1", "the sampler did not mix");
  }

  /** Returns the fluxes of the attempts that found a solution. */
  List<double[]> solutions() {
    return attempts.stream().flatMap(Optional::stream).toList();
  }

  /**
   * Returns all steps over the effective sample size, or over the solutions found if the solver
   * reports none. It is NaN if that is zero.
   */
  double stepsPerIndependentSolution() {
    double independent = diagnostics.getOrDefault("ess", (double) solutions().size());
    return independent > 0 ? steps / independent : Double.NaN;
  }

  /**
   * Adds the sampler's diagnostics to a row. One bad R-hat must not hide in a mean over samples.
   */
  TableRow withDiagnostics(TableRow row) {
    TableRow result = row;
    for (Map.Entry<String, Double> diagnostic : diagnostics.entrySet()) {
      result = with(result, diagnostic.getKey(), diagnostic.getValue());
    }
    return result;
  }

  /** Adds the sampler's diagnostics of one reaction's flux to a row. */
  TableRow withDiagnostics(TableRow row, int reaction) {
    TableRow result =
        diagnostics.containsKey("unmixed") ? with(row, "unmixed", diagnostics.get("unmixed")) : row;
    for (Map.Entry<String, List<Double>> diagnostic : fluxDiagnostics.entrySet()) {
      result = with(result, diagnostic.getKey(), diagnostic.getValue().get(reaction));
    }
    return result;
  }

  private static TableRow with(TableRow row, String column, double value) {
    return column.equals("r_hat") ? row.max(column, value) : row.mean(column, value);
  }
}
