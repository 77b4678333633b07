package org.vnlab.runner.analyse;

/**
 * A running mean with its standard error. Values of one unit, such as repeats on one network, are
 * not independent, so they are averaged first; they must arrive together.
 */
final class Mean {
  private long units;
  private double mean;
  private double squares;
  private int openUnit;
  private int openCount;
  private double openSum;

  /** Adds a value, unless it is not finite. */
  void add(int unit, double value) {
    if (!Double.isFinite(value)) {
      return;
    }
    if (unit != openUnit) {
      closeUnit();
    }
    openUnit = unit;
    openCount++;
    openSum += value;
  }

  private void closeUnit() {
    if (openCount > 0) {
      double value = openSum / openCount;
      double delta = value - mean;
      units++;
      mean += delta / units;
      squares += delta * (value - mean);
      openCount = 0;
      openSum = 0;
    }
  }

  long count() {
    closeUnit();
    return units;
  }

  double value() {
    return count() == 0 ? Double.NaN : mean;
  }

  /** Returns the spread between units. */
  double standardDeviation() {
    return standardError() * Math.sqrt((double) units);
  }

  double standardError() {
    return count() < 2 ? Double.NaN : Math.sqrt(squares / (units - 1) / units);
  }
}
