package org.vnlab.runner.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.vnlab.runner.io.Table;

/** Quality against time, and performance profiles, from the verified intermediate results. */
final class Curves {
  private static final int TIMES = 80;
  private static final int MOST_PANELS = 6;
  private static final double[] LOOSER_GAPS = {1e-4, 1e-2};

  private Curves() {}

  /**
   * Returns the median gap over the runs at each time; a run with no answer yet counts as worst.
   */
  static Table qualityOverTime(SharedInstances shared) {
    Map<Map<String, String>, List<Instance>> points = shared.byPoint();
    List<Table.Row> rows = new ArrayList<>();
    (points.size() <= MOST_PANELS ? points : Map.of(Map.<String, String>of(), shared.instances()))
        .forEach(
            (point, instances) ->
                shared.variants().forEach(variant -> addCurve(rows, point, instances, variant)));
    return Table.of(rows);
  }

  private static void addCurve(
      List<Table.Row> rows, Map<String, String> point, List<Instance> instances, String variant) {
    List<Trial> solved =
        instances.stream()
            .flatMap(instance -> instance.trials(variant).stream())
            .filter(Trial::isSolved)
            .toList();
    double first =
        solved.stream().mapToDouble(trial -> trial.secondsTo(0)).min().orElse(Double.NaN);
    double last = solved.stream().mapToDouble(Trial::seconds).max().orElse(Double.NaN);
    String label =
        point.entrySet().stream()
            .map(cell -> cell.getKey() + " = " + cell.getValue())
            .collect(Collectors.joining(", "));
    for (double time : logGrid(first, last)) {
      double[] gaps =
          instances.stream()
              .flatMapToDouble(
                  instance ->
                      instance.trials(variant).stream()
                          .mapToDouble(trial -> instance.gap(trial.rhoAt(time))))
              .sorted()
              .toArray();
      // NaN sorts last.
      double median = gaps[(gaps.length - 1) / 2];
      if (!Double.isNaN(median)) {
        rows.add(
            new Cells(Map.of())
                .text("point", label.isEmpty() ? "all instances" : label)
                .text("solver", variant)
                .number("seconds", time)
                .number("gap_median", median)
                .row());
      }
    }
  }

  /**
   * Returns the share of instances on which each variant reaches a gap within a factor of the
   * fastest.
   */
  static Table profiles(SharedInstances shared) {
    List<Table.Row> rows = new ArrayList<>();
    double[] targets =
        DoubleStream.concat(
                DoubleStream.of(shared.tolerance()),
                Arrays.stream(LOOSER_GAPS).filter(gap -> gap > shared.tolerance()))
            .toArray();
    Map<Double, List<double[]>> byGap = new LinkedHashMap<>();
    for (double gap : targets) {
      byGap.put(
          gap,
          shared.instances().stream().map(instance -> factors(shared, instance, gap)).toList());
    }
    double widest =
        byGap.values().stream()
            .flatMap(List::stream)
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .max()
            .orElse(1);
    for (double gap : targets) {
      List<double[]> factors = byGap.getOrDefault(gap, List.of());
      for (int k = 0; k < shared.variants().size(); k++) {
        int variant = k;
        for (double factor : logGrid(1, 2 * widest)) {
          long within = factors.stream().filter(own -> own[variant] <= factor).count();
          rows.add(
              new Cells(Map.of())
                  .number("gap", gap)
                  .text("solver", shared.variants().get(variant))
                  .number("factor", factor)
                  .number("share", (double) within / factors.size())
                  .row());
        }
      }
    }
    return Table.of(rows);
  }

  /** Each variant's time to the target over the least such time; repeats give their median. */
  private static double[] factors(SharedInstances shared, Instance instance, double gap) {
    double target = instance.best() * (1 - gap);
    double[] times =
        shared.variants().stream()
            .map(
                variant ->
                    instance.trials(variant).stream()
                        .mapToDouble(trial -> trial.secondsTo(target))
                        .sorted()
                        .toArray())
            .mapToDouble(
                own -> own.length == 0 ? Double.POSITIVE_INFINITY : own[(own.length - 1) / 2])
            .toArray();
    double least = Arrays.stream(times).min().orElseThrow();
    return Arrays.stream(times).map(time -> time / least).toArray();
  }

  private static double[] logGrid(double first, double last) {
    if (!(first > 0)) {
      return new double[0];
    }
    return IntStream.rangeClosed(0, TIMES)
        .mapToDouble(k -> k == TIMES ? last : first * Math.pow(last / first, (double) k / TIMES))
        .distinct()
        .toArray();
  }
}
