package org.vnlab.plugins.newton;

import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * The unknowns of one side of the problem, which is symmetric in reactions and species. With X = A
 * − ρB, a reaction has the value s, the margin −pX and the weight pB; a species has the value p,
 * the margin Xs and the weight Bs. At the optimum no value or margin is negative, and one of each
 * pair is zero. The slack is the method's positive stand-in for the margin.
 */
final class ProblemSide {
  /** Flux or price. Outside {@link #active} it is zero. */
  final double[] value;

  final double[] slack;

  /** pA or As. */
  final double[] output;

  /** pB or Bs. */
  final double[] weight;

  /** The members that take part in Newton steps, in rising order. */
  int[] active;

  /** Every member. */
  final int[] all;

  private final double sign;

  private ProblemSide(int size, double sign) {
    this.sign = sign;
    value = new double[size];
    slack = new double[size];
    output = new double[size];
    weight = new double[size];
    all = new int[size];
    for (int k = 0; k < size; k++) {
      all[k] = k;
    }
    active = all;
  }

  static ProblemSide ofReactions(int count) {
    return new ProblemSide(count, -1);
  }

  static ProblemSide ofSpecies(int count) {
    return new ProblemSide(count, 1);
  }

  /** Returns value × weight, which does not depend on the member's unit. */
  double share(int k) {
    return value[k] * weight[k];
  }

  /** Returns the Euclidean length of the active shares. */
  double shareLength() {
    double squares = 0;
    for (int k : active) {
      squares += share(k) * share(k);
    }
    return Math.sqrt(squares);
  }

  /** Returns factor / weight for each active member. */
  double[] perWeight(double factor) {
    double[] scales = new double[active.length];
    for (int k = 0; k < scales.length; k++) {
      scales[k] = factor / weight[active[k]];
    }
    return scales;
  }

  /** Returns √(value / slack) for each active member: the √D or √E of an interior-point step. */
  double[] stepScales() {
    double[] scales = new double[active.length];
    for (int k = 0; k < scales.length; k++) {
      scales[k] = Math.sqrt(value[active[k]] / slack[active[k]]);
    }
    return scales;
  }

  int size() {
    return value.length;
  }

  double margin(int k, double rho) {
    return sign * (output[k] - rho * weight[k]);
  }

  /** Returns Σ value × term over the active members. */
  double total(double[] term) {
    double sum = 0;
    for (int k : active) {
      sum += value[k] * term[k];
    }
    return sum;
  }

  /** Makes active exactly the members with a positive value. */
  void activatePositive() {
    activateWhere(k -> value[k] > 0);
  }

  void activateWhere(IntPredicate wanted) {
    int[] found = new int[size()];
    int count = 0;
    for (int k = 0; k < found.length; k++) {
      if (wanted.test(k)) {
        found[count++] = k;
      }
    }
    active = Arrays.copyOf(found, count);
  }

  /** Returns a copy without the slacks. */
  ProblemSide copy() {
    ProblemSide copy = restrictedTo(active);
    System.arraycopy(output, 0, copy.output, 0, size());
    System.arraycopy(weight, 0, copy.weight, 0, size());
    return copy;
  }

  /** Returns a copy in which only the given members keep their values. */
  ProblemSide restrictedTo(int[] members) {
    ProblemSide copy = new ProblemSide(size(), sign);
    for (int k : members) {
      copy.value[k] = value[k];
    }
    copy.active = members;
    return copy;
  }
}
