package org.vnlab.runner.analyse;

/**
 * Successes over trials, with Wilson's 95% interval. Trials on one network are alike, so the number
 * of trials is divided by the design effect that the spread between networks shows.
 */
final class Proportion {
  private static final double Z = 1.959963984540054;

  private int units;
  private double successes;
  private double trials;
  private double successSquares;
  private double trialSquares;
  private double products;
  private int openUnit;
  private double openSuccesses;
  private double openTrials;

  /** Adds counts; those of one unit must arrive together. */
  void add(int unit, double newSuccesses, long newTrials) {
    if (unit != openUnit) {
      closeUnit();
    }
    openUnit = unit;
    openSuccesses += newSuccesses;
    openTrials += newTrials;
  }

  private void closeUnit() {
    if (openTrials > 0) {
      units++;
      successes += openSuccesses;
      trials += openTrials;
      successSquares += openSuccesses * openSuccesses;
      trialSquares += openTrials * openTrials;
      products += openSuccesses * openTrials;
      openSuccesses = 0;
      openTrials = 0;
    }
  }

  double value() {
    closeUnit();
    return successes / trials;
  }

  /** Returns the lower end of the interval for side −1, and the upper end for +1. */
  double bound(int side) {
    double p = value();
    if (p == (side + 1) / 2.0) {
      return p;
    }
    double n = trials / designEffect(p);
    double spread = Z * Math.sqrt(p * (1 - p) / n + Z * Z / (4 * n * n));
    return (p + Z * Z / (2 * n) + side * spread) / (1 + Z * Z / n);
  }

  private double designEffect(double p) {
    if (units < 2 || p == 0 || p == 1) {
      return 1;
    }
    double residuals = successSquares - 2 * p * products + p * p * trialSquares;
    return Math.max(1, residuals * units / (units - 1) / (trials * p * (1 - p)));
  }
}
