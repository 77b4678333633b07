package org.vnlab.runner.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.vnlab.api.Status;
import org.vnlab.runner.io.Table;

/** How each variant did: over all instances, and at each point. */
final class Standings {
  private Standings() {}

  static Table overall(SharedInstances shared) {
    List<Table.Row> rows = new ArrayList<>();
    for (String variant : shared.variants()) {
      double target = CostExponent.target(shared, variant);
      CostExponent time = CostExponent.of(shared, variant, target, CostUnit.SECONDS);
      CostExponent steps = CostExponent.of(shared, variant, target, CostUnit.STEPS);
      rows.add(
          standing(shared, Map.of(), variant, shared.instances())
              .number("time_exponent", time.exponent())
              .number("time_exponent_se", time.standardError())
              .number("steps_exponent", steps.exponent())
              .number("steps_exponent_se", steps.standardError())
              .number("exponent_target", Double.isNaN(time.exponent()) ? Double.NaN : target)
              .row());
    }
    return Table.of(rows);
  }

  static Table byPoint(SharedInstances shared) {
    List<Table.Row> rows = new ArrayList<>();
    shared
        .byPoint()
        .forEach(
            (point, instances) ->
                shared
                    .variants()
                    .forEach(
                        variant -> rows.add(standing(shared, point, variant, instances).row())));
    return Table.of(rows);
  }

  private static Cells standing(
      SharedInstances shared, Map<String, String> point, String variant, List<Instance> all) {
    // After a race, a variant has rows on only some of the networks.
    List<Instance> instances =
        all.stream().filter(instance -> !instance.trials(variant).isEmpty()).toList();
    List<Trial> trials = Instance.trials(instances, variant);
    List<Trial> solved = trials.stream().filter(Trial::isSolved).toList();
    double[] gaps =
        instances.stream()
            .flatMapToDouble(
                instance ->
                    instance.trials(variant).stream()
                        .filter(Trial::isSolved)
                        .mapToDouble(trial -> instance.gap(trial.rho())))
            .toArray();
    long successes = Arrays.stream(gaps).filter(gap -> gap <= shared.tolerance()).count();
    return shared
        .cells(point, variant)
        .count("instances", instances.size())
        .count("proven_instances", instances.stream().filter(Instance::isProven).count())
        .count("runs", trials.size())
        .count("optimal", trials.stream().filter(trial -> trial.is(Status.OPTIMAL)).count())
        .count("failed", trials.stream().filter(trial -> trial.is(Status.FAILED)).count())
        .count("skipped", trials.stream().filter(trial -> trial.is(Status.SKIPPED)).count())
        .count("successes", successes)
        .number("success_rate", (double) successes / trials.size())
        .number("gap_mean", Arrays.stream(gaps).average().orElse(Double.NaN))
        .number("gap_median", Cells.median(Arrays.stream(gaps)))
        .number("gap_max", Arrays.stream(gaps).max().orElse(Double.NaN))
        .number(
            "seconds_mean",
            solved.stream().mapToDouble(Trial::seconds).average().orElse(Double.NaN))
        .number("seconds_median", Cells.median(solved.stream().mapToDouble(Trial::seconds)))
        .number("steps_median", Cells.median(solved.stream().mapToDouble(Trial::steps)))
        .count("disturbed", trials.stream().filter(trial -> !trial.disturbedBy().isEmpty()).count())
        .count("disturbed_by_compilation", disturbed(trials, "compilation"))
        .count("disturbed_by_load", disturbed(trials, "load"))
        .text(
            "vnlab_versions",
            trials.stream()
                .map(Trial::version)
                .distinct()
                .sorted()
                .collect(Collectors.joining(" "))
                .strip());
  }

  private static long disturbed(List<Trial> trials, String cause) {
    return trials.stream().filter(trial -> trial.disturbedBy().contains(cause)).count();
  }
}
