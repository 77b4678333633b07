package org.vnlab.runner.compare;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * The power of N that a variant's {@link ExpectedCost} follows, by least squares on the logarithms
 * at the points. Points that differ in more than N get an intercept each, so that only N sets the
 * slope.
 *
 * <p>The error is the larger of two: that which the errors of the points give, and that which their
 * scatter about the line gives. The second is large where the cost is no power of N.
 */
record CostExponent(double exponent, double standardError) {
  private record LogCost(double logSize, double logCost, double error) {}

  /**
   * Returns the target to fit at: the tightest that half of the variant's runs reach at every
   * point, or else the loosest. At one that few reach, the cost is that of using up the budget.
   */
  static double target(SharedInstances shared, String variant) {
    Collection<List<Instance>> points = shared.byPoint().values();
    return Lists.reverse(shared.targets().gaps()).stream()
        .filter(
            target ->
                points.stream()
                    .map(point -> ExpectedCost.of(point, variant, target, CostUnit.SECONDS))
                    .allMatch(cost -> cost.reached() >= 0.5))
        .findFirst()
        .orElse(shared.targets().gaps().get(0));
  }

  static CostExponent of(SharedInstances shared, String variant, double target, CostUnit unit) {
    Map<Map<String, String>, List<LogCost>> groups = new LinkedHashMap<>();
    shared
        .byPoint()
        .forEach(
            (point, instances) -> {
              ExpectedCost cost = ExpectedCost.of(instances, variant, target, unit);
              double logCost = Math.log(cost.expected());
              if (Double.isFinite(logCost)) {
                groups
                    .computeIfAbsent(
                        Maps.filterKeys(point, column -> !column.equals("reactions")),
                        first -> new ArrayList<>())
                    .add(
                        new LogCost(
                            Math.log(instances.get(0).reactions), logCost, cost.relativeError()));
              }
            });
    groups.values().removeIf(group -> group.stream().map(LogCost::logSize).distinct().count() < 2);
    SimpleRegression line = new SimpleRegression();
    double propagated = 0;
    for (List<LogCost> group : groups.values()) {
      double meanX = group.stream().mapToDouble(LogCost::logSize).average().orElseThrow();
      double meanY = group.stream().mapToDouble(LogCost::logCost).average().orElseThrow();
      for (LogCost point : group) {
        line.addData(point.logSize - meanX, point.logCost - meanY);
        propagated += Math.pow((point.logSize - meanX) * point.error, 2);
      }
    }
    long freedom = line.getN() - groups.size() - 1;
    double spread = line.getXSumSquares();
    double scatter =
        freedom < 1 ? Double.NaN : Math.sqrt(line.getSumSquaredErrors() / freedom / spread);
    return new CostExponent(
        line.getSlope(),
        DoubleStream.of(Math.sqrt(propagated) / spread, scatter)
            .filter(error -> !Double.isNaN(error))
            .max()
            .orElse(Double.NaN));
  }
}
