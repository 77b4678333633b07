package org.vnlab.plugins.generators;

import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** A distribution with mean 0 and variance 1. */
public enum Noise {
  NORMAL,
  UNIFORM,
  TWO_VALUED;

  DoubleSupplier source(RandomGenerator random) {
    return switch (this) {
      // The JDK's own nextGaussian differs between its releases, and instances must not.
      case NORMAL -> ZigguratSampler.NormalizedGaussian.of(random::nextLong)::sample;
      case UNIFORM -> () -> (2 * random.nextDouble() - 1) * Math.sqrt(3);
      case TWO_VALUED -> () -> random.nextLong() < 0 ? -1 : 1;
    };
  }

  /** Returns mean × (1 + σ × noise), drawn again while it is negative. */
  static double coefficient(double mean, double sigma, DoubleSupplier noise) {
    double coefficient;
    do {
      coefficient = mean * (1 + sigma * noise.getAsDouble());
    } while (coefficient < 0);
    return coefficient;
  }
}
