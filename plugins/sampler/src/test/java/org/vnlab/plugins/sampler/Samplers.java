package org.vnlab.plugins.sampler;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.vnlab.api.Context;
import org.vnlab.api.Network;
import org.vnlab.api.Observation;
import org.vnlab.api.Parameters;
import org.vnlab.api.Samples;
import org.vnlab.api.Solver;
import org.vnlab.api.TableRow;
import org.vnlab.api.Verdict;
import org.vnlab.plugins.generators.FullyConnected;
import org.vnlab.plugins.minover.MinoverOptions;
import org.vnlab.plugins.minover.ReversibleMinover;

/** The plugins under test, and ways to read their results. */
final class Samplers {
  static final Solver MINOVER =
      new ReversibleMinover(Parameters.of(MinoverOptions.class, "max-steps=20000"));
  static final Solver HIT_AND_RUN =
      new HitAndRun(new HitAndRun.Options(4, 100, 60_000, 1.05, 100, MINOVER));
  static final Solver POPULATION = population(Long.parseLong(AscentBudget.MAX_STEPS));

  private Samplers() {}

  static Solver population(long maxSteps) {
    return new Population(new Population.Options(16, maxSteps, 100, HIT_AND_RUN));
  }

  static Network ensemble(long seed, String... settings) {
    return new FullyConnected(Parameters.of(FullyConnected.Options.class, settings))
        .generate(Context.seeded(seed));
  }

  /** Returns the checked fluxes; every attempt must be a solution. */
  static List<double[]> solutions(Network network, double rho, Samples samples) {
    List<Verdict> verdicts =
        samples.attempts().stream().map(attempt -> Verdict.at(network, attempt, rho)).toList();
    assertThat(verdicts).allMatch(Verdict::hasFluxes);
    return verdicts.stream().map(Verdict::fluxes).toList();
  }

  /** Returns the cells of each row of volume.csv. */
  static List<Map<String, Double>> volume(Network network, Context context, String... settings) {
    Observation observation = Observation.of(network, context);
    new Volume(Parameters.of(Volume.Options.class, settings)).measure(observation);
    return observation.rows().stream()
        .map(
            row ->
                row.measures().stream()
                    .collect(Collectors.toMap(TableRow.Measure::column, TableRow.Measure::value)))
        .toList();
  }

  /** Returns how often each choice of directions occurs, written as F and B. */
  static Map<String, Double> directions(List<double[]> solutions) {
    Map<String, Double> frequencies = new HashMap<>();
    for (double[] fluxes : solutions) {
      StringBuilder choice = new StringBuilder();
      for (double flux : fluxes) {
        choice.append(flux < 0 ? 'B' : 'F');
      }
      frequencies.merge(choice.toString(), 1.0 / solutions.size(), Double::sum);
    }
    return frequencies;
  }

  static double totalVariation(Map<String, Double> first, Map<String, Double> second) {
    return first.keySet().stream()
        .mapToDouble(key -> Math.max(0, first.get(key) - second.getOrDefault(key, 0.0)))
        .sum();
  }
}
