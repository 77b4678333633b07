package org.vnlab.runner.report.figure;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * A straight line by least squares, weighted if every point has an error.
 *
 * @param chiSquared for each degree of freedom; NaN without weights or freedom
 */
record LineFit(
    double intercept, double interceptError, double slope, double slopeError, double chiSquared) {
  /** A point with the standard error of y, or NaN. */
  record Sample(double x, double y, double error) {}

  /** Errors grow by √χ² where the points scatter more than their own errors allow. */
  static Optional<LineFit> of(List<Sample> samples) {
    if (samples.stream().mapToDouble(Sample::x).distinct().count() < 2) {
      return Optional.empty();
    }
    boolean weighted = samples.stream().allMatch(sample -> sample.error > 0);
    ToDoubleFunction<Sample> weight = sample -> weighted ? 1 / (sample.error * sample.error) : 1;
    ToDoubleFunction<ToDoubleFunction<Sample>> sum =
        term ->
            samples.stream()
                .mapToDouble(sample -> weight.applyAsDouble(sample) * term.applyAsDouble(sample))
                .sum();
    double total = sum.applyAsDouble(sample -> 1);
    double meanX = sum.applyAsDouble(Sample::x) / total;
    double meanY = sum.applyAsDouble(Sample::y) / total;
    double spread = sum.applyAsDouble(sample -> Math.pow(sample.x - meanX, 2));
    double slope = sum.applyAsDouble(sample -> (sample.x - meanX) * (sample.y - meanY)) / spread;
    double misfit =
        samples.size() == 2
            ? Double.NaN
            : sum.applyAsDouble(
                    sample -> Math.pow(sample.y - meanY - slope * (sample.x - meanX), 2))
                / (samples.size() - 2);
    double variance = weighted && !(misfit > 1) ? 1 : misfit;
    return Optional.of(
        new LineFit(
            meanY - slope * meanX,
            Math.sqrt(variance * (1 / total + meanX * meanX / spread)),
            slope,
            Math.sqrt(variance / spread),
            weighted ? misfit : Double.NaN));
  }
}
