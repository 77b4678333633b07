package org.vnlab.runner.report.figure;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import org.vnlab.api.Context;

/**
 * Where curves cross, as those of several sizes do at a transition.
 *
 * <p>The curves y_0, ..., y_(K−1) are joined by straight lines, over the range that they share. The
 * contrast d(x) = Σ (k − (K − 1)/2) y_k(x) is zero where they meet, and changes sign there. Noise
 * gives it further zeros where the curves run together, so the crossing is the zero that best
 * separates the signs: that with the largest |∫ d on its left − ∫ d on its right|.
 *
 * <p>The error is from a parametric bootstrap (Efron and Tibshirani, An Introduction to the
 * Bootstrap, section 6.5): every point is drawn again, independently, from a normal law with its
 * own error. Each replicate costs the number of curves times the number of values of x.
 *
 * @param error NaN if a point has none, or if the curves often fail to cross in the replicates
 */
record Crossing(double at, double error) {
  private static final int REPLICATES = 400;

  /** With fewer that cross, the spread of those would say too little. */
  private static final double LEAST_SHARE = 0.9;

  /** Returns the crossing of curves whose points are in the order of x, if they have one. */
  static Optional<Crossing> of(List<List<LineFit.Sample>> curves) {
    if (curves.size() < 2 || curves.stream().anyMatch(curve -> curve.size() < 2)) {
      return Optional.empty();
    }
    double from = curves.stream().mapToDouble(curve -> curve.get(0).x()).max().orElseThrow();
    double to =
        curves.stream().mapToDouble(curve -> curve.get(curve.size() - 1).x()).min().orElseThrow();
    double[] grid =
        curves.stream()
            .flatMap(List::stream)
            .mapToDouble(LineFit.Sample::x)
            .filter(x -> x >= from && x <= to)
            .distinct()
            .sorted()
            .toArray();
    double at = zero(grid, contrast(curves, grid, LineFit.Sample::y));
    if (Double.isNaN(at)) {
      return Optional.empty();
    }
    RandomGenerator random = Context.seeded(0).random();
    double[] replicates =
        DoubleStream.generate(
                () ->
                    zero(
                        grid,
                        contrast(
                            curves,
                            grid,
                            point -> point.y() + point.error() * random.nextGaussian())))
            .limit(REPLICATES)
            .filter(Double::isFinite)
            .toArray();
    return Optional.of(
        new Crossing(
            at,
            replicates.length < LEAST_SHARE * REPLICATES
                ? Double.NaN
                : Math.sqrt(StatUtils.variance(replicates))));
  }

  private static double[] contrast(
      List<List<LineFit.Sample>> curves, double[] grid, ToDoubleFunction<LineFit.Sample> value) {
    double[] contrast = new double[grid.length];
    for (int k = 0; k < curves.size(); k++) {
      List<LineFit.Sample> curve = curves.get(k);
      double[] ys = curve.stream().mapToDouble(value).toArray();
      int right = 1;
      for (int at = 0; at < grid.length; at++) {
        while (curve.get(right).x() < grid[at]) {
          right++;
        }
        double start = curve.get(right - 1).x();
        double part = (grid[at] - start) / (curve.get(right).x() - start);
        contrast[at] +=
            (k - (curves.size() - 1) / 2.0) * (ys[right - 1] * (1 - part) + ys[right] * part);
      }
    }
    return contrast;
  }

  /** Returns NaN unless some zero separates the signs better than an end of the range does. */
  private static double zero(double[] grid, double[] contrast) {
    double[] integral = new double[grid.length];
    for (int k = 1; k < grid.length; k++) {
      integral[k] = integral[k - 1] + (grid[k] - grid[k - 1]) * (contrast[k] + contrast[k - 1]) / 2;
    }
    double whole = grid.length == 0 ? 0 : integral[grid.length - 1];
    double best = Math.abs(whole) * (1 + 1e-12);
    double zero = Double.NaN;
    for (int k = 1; k < grid.length; k++) {
      if (contrast[k - 1] != 0 && contrast[k - 1] * contrast[k] <= 0) {
        double step = (grid[k] - grid[k - 1]) * contrast[k - 1] / (contrast[k - 1] - contrast[k]);
        double separation = Math.abs(2 * integral[k - 1] + step * contrast[k - 1] - whole);
        if (separation > best) {
          best = separation;
          zero = grid[k - 1] + step;
        }
      }
    }
    return zero;
  }
}
