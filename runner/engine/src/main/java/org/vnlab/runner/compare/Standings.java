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
    return Table.of(
        shared.variants().stream()
            .map(
                variant -> {
                  TimeExponent fit = TimeExponent.of(shared, variant);
                  return standing(Map.of(), variant, shared.instances(), shared.tolerance())
                      .number("time_exponent", fit.exponent())
                      .number("time_exponent_se", fit.standardError())
                      .row();
                })
            .toList());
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
                        variant ->
                            rows.add(
                                standing(point, variant, instances, shared.tolerance()).row())));
    return Table.of(rows);
  }

  private static Cells standing(
      Map<String, String> point, String variant, List<Instance> instances, double tolerance) {
    List<Trial> trials =
        instances.stream().flatMap(instance -> instance.trials(variant).stream()).toList();
    List<Trial> solved = trials.stream().filter(Trial::isSolved).toList();
    double[] gaps =
        instances.stream()
            .flatMapToDouble(
                instance ->
                    instance.trials(variant).stream()
                        .filter(Trial::isSolved)
                        .mapToDouble(trial -> instance.gap(trial.rho())))
            .toArray();
    long successes = Arrays.stream(gaps).filter(gap -> gap <= tolerance).count();
    return new Cells(point)
        .text("solver", variant)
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
