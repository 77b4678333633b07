package org.vnlab.runner.compare;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.vnlab.runner.io.Table;

/**
 * The expected cost of reaching a target, as the benchmarking platform COCO defines it: all that
 * the runs spent until the target or their end, over the number that reached it. That is the mean
 * cost of starting a solver again until it succeeds.
 *
 * <p>It is a ratio C/S of sums over n independent units, with costs c and successes s. To first
 * order, its logarithm errs as does the mean of their <em>influences</em>, n (c/C − s/S).
 *
 * <p>Source: A. Auger and N. Hansen, "Performance evaluation of an advanced local search
 * evolutionary algorithm", IEEE Congress on Evolutionary Computation (2005) 1777–1784.
 *
 * @param reached the share of the runs that reach the target
 * @param expected infinite if none does; NaN for steps that the solver does not count
 * @param influences those of the units
 */
record ExpectedCost(int runs, double reached, double expected, List<Double> influences) {
  static ExpectedCost of(List<Instance> instances, String variant, double target, CostUnit unit) {
    List<double[]> units = new ArrayList<>();
    int runs = 0;
    double cost = 0;
    double successes = 0;
    for (Instance instance : instances) {
      for (List<Trial> trials : Pairs.units(instances, instance.trials(variant))) {
        double[] sums = new double[2];
        for (Trial trial : trials) {
          double toTarget = trial.costTo(unit, instance.best(), target);
          sums[0] += Double.isFinite(toTarget) ? toTarget : trial.spent(unit);
          sums[1] += Double.isFinite(toTarget) ? 1 : 0;
        }
        units.add(sums);
        runs += trials.size();
        cost += sums[0];
        successes += sums[1];
      }
    }
    List<Double> influences = new ArrayList<>();
    for (double[] sums : units) {
      influences.add(units.size() * (sums[0] / cost - sums[1] / successes));
    }
    boolean known = unit == CostUnit.SECONDS || Instance.countsSteps(instances, variant);
    return new ExpectedCost(
        runs,
        successes / runs,
        !known ? Double.NaN : successes > 0 ? cost / successes : Double.POSITIVE_INFINITY,
        influences);
  }

  /** Returns a row for each point, variant and target. */
  static Table table(SharedInstances shared) {
    List<Table.Row> rows = new ArrayList<>();
    for (Map.Entry<Map<String, String>, List<Instance>> point : shared.byPoint().entrySet()) {
      for (String variant : shared.variants()) {
        for (double target : shared.targets().gaps()) {
          ExpectedCost steps = of(point.getValue(), variant, target, CostUnit.STEPS);
          ExpectedCost seconds = of(point.getValue(), variant, target, CostUnit.SECONDS);
          rows.add(
              shared
                  .cells(apart(point.getKey()), variant)
                  .number("target", target)
                  .count("runs", seconds.runs)
                  .number("reached", seconds.reached)
                  .number("steps_expected", steps.expected)
                  .number("steps_expected_se", steps.expected * steps.relativeError())
                  .number("seconds_expected", seconds.expected)
                  .number("seconds_expected_se", seconds.expected * seconds.relativeError())
                  .row());
        }
      }
    }
    return Table.of(rows);
  }

  /** Keeps a generator's parameter from being taken for a column of the table's own. */
  private static Map<String, String> apart(Map<String, String> point) {
    Map<String, String> cells = new LinkedHashMap<>();
    point.forEach(
        (column, cell) ->
            cells.put(column.matches("target|runs|reached") ? "network_" + column : column, cell));
    return cells;
  }

  /** Returns the standard error of its logarithm, or NaN. */
  double relativeError() {
    int n = influences.size();
    return Math.sqrt(influences.stream().mapToDouble(value -> value * value).sum() / n / (n - 1));
  }

  /** Returns it with a 95% interval. */
  MeanInterval interval() {
    MeanInterval factor = MeanInterval.of(Doubles.toArray(influences)).exp();
    return new MeanInterval(expected, expected * factor.low(), expected * factor.high());
  }
}
