package org.vnlab.runner.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.vnlab.runner.io.Table;

/**
 * The expected cost of reaching a target, as the benchmarking platform COCO defines it: all that
 * the runs spent until the target or their end, over the number that reached it. That is the mean
 * cost of starting a solver again until it succeeds.
 *
 * <p>It is a ratio C/S of sums over n independent units, with costs c and successes s. To first
 * order, the variance of its logarithm is n/(n − 1) Σ (c/C − s/S)².
 *
 * <p>Source: A. Auger and N. Hansen, "Performance evaluation of an advanced local search
 * evolutionary algorithm", IEEE Congress on Evolutionary Computation (2005) 1777–1784.
 *
 * @param reached the share of the runs that reach the target
 * @param expected infinite if none does; NaN for steps that the solver does not count
 * @param relativeError the standard error of its logarithm, or NaN
 */
record ExpectedCost(int runs, double reached, double expected, double relativeError, int units) {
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
    double squares = 0;
    for (double[] sums : units) {
      squares += Math.pow(sums[0] / cost - sums[1] / successes, 2);
    }
    int n = units.size();
    boolean known = unit == CostUnit.SECONDS || Instance.countsSteps(instances, variant);
    return new ExpectedCost(
        runs,
        successes / runs,
        !known ? Double.NaN : successes > 0 ? cost / successes : Double.POSITIVE_INFINITY,
        n > 1 ? Math.sqrt(squares * n / (n - 1)) : Double.NaN,
        n);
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
                  .cells(point.getKey(), variant)
                  .number("target", target)
                  .count("runs", seconds.runs)
                  .number("reached", seconds.reached)
                  .number("steps_expected", steps.expected)
                  .number("steps_expected_se", steps.expected * steps.relativeError)
                  .number("seconds_expected", seconds.expected)
                  .number("seconds_expected_se", seconds.expected * seconds.relativeError)
                  .row());
        }
      }
    }
    return Table.of(rows);
  }

  /** Returns it with a 95% interval: Student's, for its logarithm. */
  MeanInterval interval() {
    double reach =
        units < 2 ? Double.NaN : MeanInterval.quantile(units, Pairs.LEVEL) * relativeError;
    return new MeanInterval(expected, expected * Math.exp(-reach), expected * Math.exp(reach));
  }
}
