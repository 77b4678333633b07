package org.vnlab.runner.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.KthSelector;
import org.vnlab.api.Text;
import org.vnlab.runner.io.Table;
import org.vnlab.runner.store.TracePoint;

/** Convergence, run times and performance profiles, from the verified intermediate results. */
final class Curves {
  private static final int GRID_STEPS = 80;
  private static final int MOST_PANELS = 6;

  private Curves() {}

  /**
   * Returns the median gap and the median width of the bracket at each cost. A run that has no
   * answer yet, or no bound, counts as the worst.
   */
  static Table convergence(SharedInstances shared, CostUnit unit) {
    List<Table.Row> rows = new ArrayList<>();
    panels(shared, 1)
        .forEach(
            (point, instances) -> {
              for (String variant : measuredIn(unit, shared, instances)) {
                int runs = Instance.trials(instances, variant).size();
                for (double cost : grid(instances, List.of(variant), unit)) {
                  double[] gaps = new double[runs];
                  double[] widths = new double[runs];
                  measure(instances, variant, unit, cost, gaps, widths);
                  double gap = lowerMedian(gaps);
                  if (!Double.isNaN(gap)) {
                    rows.add(
                        shared
                            .cells(Map.of("point", point), variant)
                            .number(unit.label(), cost)
                            .number("gap_median", gap)
                            .number("bracket_median", lowerMedian(widths))
                            .row());
                  }
                }
              }
            });
    return Table.of(rows);
  }

  private static void measure(
      List<Instance> instances,
      String variant,
      CostUnit unit,
      double cost,
      double[] gaps,
      double[] widths) {
    int run = 0;
    for (Instance instance : instances) {
      for (Trial trial : instance.trials(variant)) {
        TracePoint now = trial.at(unit, cost);
        gaps[run] = now == null ? Double.POSITIVE_INFINITY : instance.gap(now.rho());
        // As for the tolerance, the width is absolute where nothing grows.
        widths[run++] =
            now == null || Double.isNaN(now.upper())
                ? Double.POSITIVE_INFINITY
                : Math.max(0, now.upper() - now.rho()) / (now.rho() > 0 ? now.rho() : 1);
      }
    }
  }

  /** Returns NaN for infinity. It reorders the values. */
  private static double lowerMedian(double[] values) {
    double median = new KthSelector().select(values, null, (values.length - 1) / 2);
    return Double.isFinite(median) ? median : Double.NaN;
  }

  /** Returns the share of each variant's runs that have reached each target at each cost. */
  static Table runTimes(SharedInstances shared) {
    List<Table.Row> rows = new ArrayList<>();
    for (CostUnit unit : CostUnit.values()) {
      panels(shared, shared.targets().gaps().size())
          .forEach((point, instances) -> addRunTimes(rows, shared, point, instances, unit));
    }
    return Table.of(rows);
  }

  private static void addRunTimes(
      List<Table.Row> rows,
      SharedInstances shared,
      String point,
      List<Instance> instances,
      CostUnit unit) {
    List<String> variants = measuredIn(unit, shared, instances);
    double[] grid = grid(instances, variants, unit);
    for (double target : shared.targets().gaps()) {
      for (String variant : variants) {
        double[] costs =
            instances.stream()
                .flatMapToDouble(instance -> costs(instance, variant, unit, target))
                .sorted()
                .toArray();
        int reached = 0;
        for (double cost : grid) {
          while (reached < costs.length && costs[reached] <= cost) {
            reached++;
          }
          rows.add(
              shared
                  .cells(Map.of("point", point), variant)
                  .number("target", target)
                  .text("unit", unit.label())
                  .number("cost", cost)
                  .number("reached", (double) reached / costs.length)
                  .row());
        }
      }
    }
  }

  private static DoubleStream costs(
      Instance instance, String variant, CostUnit unit, double target) {
    return instance.trials(variant).stream()
        .mapToDouble(trial -> trial.costTo(unit, instance.best(), target));
  }

  /** Returns the instances of each point by its name, or all together if the points are many. */
  private static Map<String, List<Instance>> panels(SharedInstances shared, int panelsEach) {
    Map<Map<String, String>, List<Instance>> points = shared.byPoint();
    if (points.size() == 1 || points.size() * panelsEach > MOST_PANELS) {
      return Map.of("all instances", shared.instances());
    }
    Map<String, List<Instance>> named = new LinkedHashMap<>();
    points.forEach((point, instances) -> named.put(Cells.describe(point), instances));
    return named;
  }

  private static List<String> measuredIn(
      CostUnit unit, SharedInstances shared, List<Instance> instances) {
    return shared.variants().stream()
        .filter(
            variant -> instances.stream().anyMatch(instance -> !instance.trials(variant).isEmpty()))
        .filter(variant -> unit == CostUnit.SECONDS || Instance.countsSteps(instances, variant))
        .toList();
  }

  /** Returns costs from the first report of these variants to their last answer. */
  private static double[] grid(List<Instance> instances, List<String> variants, CostUnit unit) {
    DoubleSummaryStatistics costs = new DoubleSummaryStatistics();
    for (String variant : variants) {
      for (Trial trial : Instance.trials(instances, variant)) {
        if (trial.isSolved()) {
          costs.accept(trial.costOf(trial.trace().get(0), unit));
          costs.accept(trial.spent(unit));
        }
      }
    }
    // Step 0 has no place on a logarithmic axis.
    return unit == CostUnit.SECONDS
        ? logGrid(costs.getMin(), costs.getMax())
        : Arrays.stream(logGrid(Math.max(1, costs.getMin()), costs.getMax()))
            .map(Math::rint)
            .distinct()
            .toArray();
  }

  /**
   * Returns the share of instances on which each variant reaches a gap within a factor of the
   * fastest.
   */
  static Table profiles(SharedInstances shared) {
    List<Table.Row> rows = new ArrayList<>();
    Map<Double, List<double[]>> byGap = new LinkedHashMap<>();
    for (double gap : shared.targets().gaps()) {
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
    byGap.forEach(
        (gap, factors) -> {
          for (int k = 0; k < shared.variants().size(); k++) {
            int variant = k;
            double[] own =
                factors.stream()
                    .mapToDouble(each -> each[variant])
                    .filter(factor -> !Double.isNaN(factor))
                    .sorted()
                    .toArray();
            int within = 0;
            for (double factor : own.length == 0 ? own : logGrid(1, 2 * widest)) {
              while (within < own.length && own[within] <= factor) {
                within++;
              }
              rows.add(
                  shared
                      .cells(Map.of("gap", Text.number(gap)), shared.variants().get(variant))
                      .number("factor", factor)
                      .number("share", (double) within / own.length)
                      .row());
            }
          }
        });
    return Table.of(rows);
  }

  /**
   * Each variant's time to the target over the least such time; repeats give their median. It is
   * NaN for a variant that did not run on this instance.
   */
  private static double[] factors(SharedInstances shared, Instance instance, double gap) {
    double[] times =
        shared.variants().stream()
            .map(variant -> costs(instance, variant, CostUnit.SECONDS, gap).sorted().toArray())
            .mapToDouble(own -> own.length == 0 ? Double.NaN : own[(own.length - 1) / 2])
            .toArray();
    double least = Arrays.stream(times).filter(Double::isFinite).min().orElse(1);
    return Arrays.stream(times).map(time -> time == least ? 1 : time / least).toArray();
  }

  private static double[] logGrid(double first, double last) {
    if (!(first > 0 && first <= last)) {
      return new double[0];
    }
    return IntStream.rangeClosed(0, GRID_STEPS)
        .mapToDouble(
            k -> k == GRID_STEPS ? last : first * Math.pow(last / first, (double) k / GRID_STEPS))
        .distinct()
        .toArray();
  }
}
