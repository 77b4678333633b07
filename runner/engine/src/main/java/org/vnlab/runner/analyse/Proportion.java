package org.vnlab.runner.analyse;

import org.apache.commons.math3.distribution.BetaDistribution;

/**
 * Successes over trials, with a 95% interval that allows for trials on one network being alike.
 *
 * <p>Network k has x_k successes in n_k trials, and p = Σx_k / Σn_k. The <i>design effect</i> d is
 * the variance of p that the spread between networks shows, over the variance that independent
 * trials would have: d = K/(K − 1) Σ(x_k − p n_k)² / (p(1 − p) Σn_k) for K networks. It runs from 1
 * to Σn_k² / Σn_k, where each network is all or nothing. The interval is Clopper and Pearson's for
 * Σn_k / d trials.
 *
 * <p>A few networks that happen to agree, as all do at p = 0 or 1, do not show that networks always
 * agree. Only a network with both successes and failures speaks against all or nothing. So d is
 * averaged with its largest value, which counts as two such networks at p = 1/2, and as three for a
 * rare event, whose spread is harder to see. Those weights were chosen by simulation.
 *
 * <p>Source, without that last step: E. L. Korn and B. I. Graubard, "Confidence intervals for
 * proportions with small expected number of positive counts estimated from survey data", Survey
 * Methodology 24 (1998) 193–201.
 */
final class Proportion {
  private static final double TAIL = 0.025;

  /** The accuracy of a bound, far below any width that an interval can have. */
  private static final double ACCURACY = 1e-13;

  private int units;
  private int mixedUnits;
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
      mixedUnits += openSuccesses > 0 && openSuccesses < openTrials ? 1 : 0;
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
    if (Double.isNaN(p) || p == (side + 1) / 2.0) {
      return p;
    }
    double n = trials / designEffect();
    return side < 0
        ? new BetaDistribution(null, p * n, (1 - p) * n + 1, ACCURACY)
            .inverseCumulativeProbability(TAIL)
        : new BetaDistribution(null, p * n + 1, (1 - p) * n, ACCURACY)
            .inverseCumulativeProbability(1 - TAIL);
  }

  private double designEffect() {
    if (units < 2) {
      // The interval is then about that one network.
      return 1;
    }
    double largest = trialSquares / trials;
    double p = successes / trials;
    double residuals = successSquares - 2 * p * products + p * p * trialSquares;
    double estimate =
        mixedUnits == 0 ? largest : residuals * units / (units - 1) / (trials * p * (1 - p));
    double doubt = 2 + Math.abs(1 - 2 * p);
    return (mixedUnits * Math.max(1, Math.min(estimate, largest)) + doubt * largest)
        / (mixedUnits + doubt);
  }
}
