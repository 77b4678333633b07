package org.vnlab.plugins.sampler;

import org.vnlab.toolkit.VectorApi;

/** The inner loops of a billiard, in plain Java. Arrays have a length from {@link #padded}. */
class FlightLoops {
  /** The doubles in the widest vector. */
  private static final int WIDTH = 8;

  static FlightLoops fastest() {
    return VectorApi.isAvailable() ? new VectorFlightLoops() : new FlightLoops();
  }

  static int padded(int length) {
    return (length + WIDTH - 1) / WIDTH * WIDTH;
  }

  /** Adds a multiple of some values to as many of the sums. */
  void addScaled(double[] sums, double[] values, double factor) {
    for (int k = 0; k < values.length; k++) {
      sums[k] += factor * values[k];
    }
  }

  /** Returns the value that falls to zero soonest at these slopes, or any one if none falls. */
  int soonestAtZero(double[] values, double[] slopes) {
    int soonest = 0;
    double time = Double.MAX_VALUE;
    for (int k = 0; k < values.length; k++) {
      // Few values shorten the time, so the division is rare and the branch predictable.
      if (values[k] + time * slopes[k] < 0 && slopes[k] < 0) {
        time = Math.abs(values[k] / slopes[k]);
        soonest = k;
      }
    }
    return soonest;
  }
}
