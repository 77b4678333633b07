package org.vnlab.runner.compare;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** The power of N that a variant's time follows, by least squares on logarithms. */
record TimeExponent(double exponent, double standardError) {

  /** Points that differ in more than N get an intercept each, so that only N sets the slope. */
  static TimeExponent of(SharedInstances shared, String variant) {
    Map<Map<String, String>, List<double[]>> groups = new HashMap<>();
    for (Instance instance : shared.instances()) {
      Map<String, String> others = new HashMap<>(instance.point);
      others.remove("reactions");
      instance.trials(variant).stream()
          .filter(Trial::isSolved)
          .mapToDouble(trial -> Math.log(trial.seconds()))
          .average()
          .ifPresent(
              logTime ->
                  groups
                      .computeIfAbsent(others, first -> new ArrayList<>())
                      .add(new double[] {Math.log(instance.reactions), logTime}));
    }
    groups
        .values()
        .removeIf(group -> group.stream().mapToDouble(pair -> pair[0]).distinct().count() < 2);
    SimpleRegression regression = new SimpleRegression();
    for (List<double[]> group : groups.values()) {
      double meanX = group.stream().mapToDouble(pair -> pair[0]).average().orElseThrow();
      double meanY = group.stream().mapToDouble(pair -> pair[1]).average().orElseThrow();
      group.forEach(pair -> regression.addData(pair[0] - meanX, pair[1] - meanY));
    }
    long freedom = regression.getN() - groups.size() - 1;
    return new TimeExponent(
        regression.getSlope(),
        freedom < 1
            ? Double.NaN
            : Math.sqrt(regression.getSumSquaredErrors() / freedom / regression.getXSumSquares()));
  }
}
