package org.vnlab.plugins.observables;

import java.util.Arrays;
import java.util.List;
import org.vnlab.api.Context;
import org.vnlab.api.Network;
import org.vnlab.api.Observable;
import org.vnlab.api.Observation;
import org.vnlab.api.Parameters;
import org.vnlab.api.Samples;
import org.vnlab.api.Solution;
import org.vnlab.api.Solver;
import org.vnlab.api.TableRow;
import org.vnlab.api.Verdict;
import org.vnlab.plugins.generators.FullyConnected;

/** Runs observables on solutions that a test dictates, and reads their tables. */
final class Measured {
  private Measured() {}

  static Observation on(Observable observable, Network network, double... fluxes) {
    Solution solution = Solution.of(fluxes);
    Observation observation =
        Observation.of(
            network,
            Context.seeded(1),
            (net, context) -> solution,
            Verdict.of(network, solution, 1e-8));
    observable.measure(observation);
    return observation;
  }

  static Observation with(Observable observable, Network network, Solver solver, Context context) {
    Observation observation =
        Observation.of(
            network, context, solver, Verdict.of(network, Solution.skipped("not asked"), 1e-8));
    observable.measure(observation);
    return observation;
  }

  static Observation with(Observable observable, Network network, Solver solver) {
    return with(observable, network, solver, Context.seeded(1));
  }

  /** Returns a solver whose attempts are these fluxes; an empty array is a failed attempt. */
  static Solver dictating(double[]... attempts) {
    return new Solver() {
      @Override
      public Solution maximise(Network network, Context context) {
        return Solution.skipped("only samples");
      }

      @Override
      public Samples sampleAt(Network network, double rho, int count, Context context) {
        return Samples.of(
                Arrays.stream(attempts)
                    .map(
                        fluxes ->
                            fluxes.length == 0 ? Solution.failed("none") : Solution.of(fluxes))
                    .toList())
            .withDiagnostic("r_hat", 1.25)
            .withDiagnostic("ess", 7);
      }
    };
  }

  static TableRow.Measure measure(TableRow row, String column) {
    return row.measures().stream()
        .filter(measure -> measure.column().equals(column))
        .findFirst()
        .orElseThrow();
  }

  static double value(TableRow row, String column) {
    return measure(row, column).value();
  }

  static List<TableRow> rows(Observation observation, String key, String text) {
    return observation.rows().stream().filter(row -> text.equals(row.keys().get(key))).toList();
  }

  static Network ensemble(long seed, String... settings) {
    return new FullyConnected(Parameters.of(FullyConnected.Options.class, settings))
        .generate(Context.seeded(seed));
  }
}
