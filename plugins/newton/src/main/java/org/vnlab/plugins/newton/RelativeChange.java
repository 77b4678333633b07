package org.vnlab.plugins.newton;

import java.util.Arrays;

/**
 * One side's part of a Newton step. The changes are relative to the active values and slacks, so
 * that a step of length t multiplies them by 1 + t × change.
 */
final class RelativeChange {
  /** A product within this factor of its target is no outlier. */
  private static final double CENTRED = 3;

  /**
   * Near the optimum, a member's changes of value and of slack tend to −1 and 0, in one order or
   * the other. If they differ by less than this, it is still undecided.
   */
  private static final double DECIDED = 0.3;

  private final ProblemSide side;
  private final double[] valueChange;
  private final double[] slackChange;

  /** Takes a change of the values, and the relative change of value × slack that it aimed at. */
  RelativeChange(ProblemSide side, double[] change, double[] aim) {
    this.side = side;
    valueChange = change;
    slackChange = new double[change.length];
    for (int k = 0; k < change.length; k++) {
      valueChange[k] /= side.value[side.active[k]];
      slackChange[k] = aim[k] - valueChange[k];
    }
  }

  /** Returns the length at which a value or slack reaches zero; NaN for a broken step. */
  double reach() {
    double steepest = 0;
    for (int k = 0; k < valueChange.length; k++) {
      steepest = Math.max(steepest, -Math.min(valueChange[k], slackChange[k]));
    }
    return 1 / steepest;
  }

  private double product(int k) {
    return side.value[side.active[k]] * side.slack[side.active[k]];
  }

  private double factor(int k, double length) {
    return (1 + length * valueChange[k]) * (1 + length * slackChange[k]);
  }

  /** Returns Σ value × slack after a step of this length. */
  double totalAfter(double length) {
    double sum = 0;
    for (int k = 0; k < valueChange.length; k++) {
      sum += product(k) * factor(k, length);
    }
    return sum;
  }

  /**
   * Returns Mehrotra's aim: every product at {@code target}, allowing for this move's curvature.
   */
  double[] correctedAim(double target, double trust) {
    double[] aim = new double[valueChange.length];
    for (int k = 0; k < aim.length; k++) {
      aim[k] = target / product(k) - 1 - trust * valueChange[k] * slackChange[k];
    }
    return aim;
  }

  /** Returns Gondzio's aim: this move's, but with the outliers at {@code length} pulled in. */
  double[] centredAim(double target, double length) {
    double[] aim = new double[valueChange.length];
    double low = target / CENTRED;
    double high = target * CENTRED;
    for (int k = 0; k < aim.length; k++) {
      double reached = product(k) * factor(k, length);
      double pull = Math.max(-high, Math.max(low, Math.min(high, reached)) - reached);
      aim[k] = valueChange[k] + slackChange[k] + pull / product(k);
    }
    return aim;
  }

  void take(double length) {
    for (int k = 0; k < valueChange.length; k++) {
      side.value[side.active[k]] *= 1 + length * valueChange[k];
      side.slack[side.active[k]] *= 1 + length * slackChange[k];
    }
  }

  /** Returns the members whose slack falls faster than their value: the likely support. */
  int[] survivors() {
    int[] found = new int[valueChange.length];
    int count = 0;
    for (int k = 0; k < found.length; k++) {
      if (valueChange[k] > slackChange[k]) {
        found[count++] = side.active[k];
      }
    }
    return Arrays.copyOf(found, count);
  }

  /** Returns the number of members whose value and slack fall at about the same rate. */
  int undecided() {
    int count = 0;
    for (int k = 0; k < valueChange.length; k++) {
      if (Math.abs(valueChange[k] - slackChange[k]) < DECIDED) {
        count++;
      }
    }
    return count;
  }
}
