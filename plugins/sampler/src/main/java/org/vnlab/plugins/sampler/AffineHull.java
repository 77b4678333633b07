package org.vnlab.plugins.sampler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.vnlab.api.InputException;
import org.vnlab.api.Verdict;
import org.vnlab.toolkit.convex.SparseVector;

/**
 * The smallest linear space that holds a {@link ConvexCone}: the solutions of its equations Ez = 0.
 *
 * <p>Gaussian elimination starts from the n unit vectors. For each equation, shortest first, one
 * vector that violates it is subtracted from the others that do, and dropped. An equation that none
 * violates follows from earlier ones, as one of each conserved pool does. Each vector that is left
 * is 1 at a variable of its own, at which the others are 0. It costs O(n²) memory, and O(n²) time
 * for each equation at worst.
 */
final class AffineHull {
  /** A violation below this share of its terms is their rounding, grown by earlier pivots. */
  private static final double DEPENDENT = 1e-10;

  /** Threshold pivoting: any pivot this near the largest is stable, so take the sparsest. */
  private static final double STABLE_PIVOT = 0.1;

  /** The known point's own error is far below this share, and that of a false pivot far above. */
  private static final double OUTSIDE = 1e-6;

  /** The share of a species' turnover by which its equation may fail: well within the check. */
  private static final double RESIDUAL = Verdict.ROUNDING / 50;

  /** A vector of the basis, and the variable at which it alone is not zero. */
  record BasisVector(int own, double[] elements) {}

  private final List<SparseVector> equations;
  private final List<BasisVector> basis = new ArrayList<>();

  /**
   * Finds the hull.
   *
   * @param units for each variable, a size at which its amounts are near 1
   * @param inside a state in the cone, as a check
   * @throws InputException if rounding has hidden a dimension
   */
  AffineHull(ConvexCone cone, double[] units, double[] inside) {
    equations = cone.equations;
    for (int j = 0; j < units.length; j++) {
      basis.add(new BasisVector(j, new double[units.length]));
      basis.get(j).elements()[j] = units[j];
    }
    equations.stream()
        .sorted(Comparator.comparingInt(equation -> equation.indices().length))
        .forEachOrdered(this::eliminate);
    for (int j = 0; j < units.length; j++) {
      double sum = 0;
      double size = Math.abs(inside[j]);
      for (BasisVector vector : basis) {
        double term = vector.elements()[j] * inside[vector.own()] / units[vector.own()];
        sum += term;
        size += Math.abs(term);
      }
      if (Math.abs(sum - inside[j]) > OUTSIDE * size) {
        throw new InputException(
            "rounding hides which balances depend on others; the amounts span too wide a range");
      }
    }
  }

  private void eliminate(SparseVector equation) {
    double[] violations = new double[basis.size()];
    for (int b = 0; b < violations.length; b++) {
      double[] vector = basis.get(b).elements();
      double sum = equation.dot(vector);
      violations[b] = Math.abs(sum) > DEPENDENT * equation.absoluteDot(vector) ? sum : 0;
    }
    double largest = Arrays.stream(violations).map(Math::abs).max().orElse(0);
    if (largest == 0) {
      return;
    }
    int chosen = -1;
    long fewest = Long.MAX_VALUE;
    for (int b = 0; b < violations.length; b++) {
      if (Math.abs(violations[b]) >= STABLE_PIVOT * largest) {
        long entries = Arrays.stream(basis.get(b).elements()).filter(x -> x != 0).count();
        chosen = entries < fewest ? b : chosen;
        fewest = Math.min(fewest, entries);
      }
    }
    SparseVector pivot = SparseVector.of(basis.get(chosen).elements());
    for (int b = 0; b < violations.length; b++) {
      if (b != chosen && violations[b] != 0) {
        pivot.addCancelling(basis.get(b).elements(), -violations[b] / violations[chosen]);
      }
    }
    basis.remove(chosen);
  }

  List<BasisVector> basis() {
    return basis;
  }

  /**
   * Moves a state's variables back onto the hull, off which rounding carries them. A solution is
   * checked by ratios, so a species with little turnover must balance as well as any other.
   *
   * <p>Let M be E with each column times |z| and each row over its turnover Σ|Ez|, and r the
   * residuals over their turnovers. Conjugate gradients for least squares (CGLS) solve Mu = r, and
   * z falls by |z|u: the least relative change. Most calls find r small enough and stop at once.
   */
  void restore(double[] state) {
    int rows = equations.size();
    double[] residual = new double[rows];
    double[] weight = new double[rows];
    for (int k = 0; k < rows; k++) {
      double turnover = equations.get(k).absoluteDot(state);
      weight[k] = turnover > 0 ? 1 / turnover : 0;
      residual[k] = weight[k] * equations.get(k).dot(state);
    }
    double[] step = new double[0];
    double[] gradient = step;
    double last = Double.POSITIVE_INFINITY;
    // In exact arithmetic it ends after one step for each row; twice that allows for rounding.
    for (int iteration = 0; iteration <= 2 * rows && !isSmall(residual); iteration++) {
      if (iteration == 0) {
        step = new double[state.length];
        gradient = new double[state.length];
      }
      Arrays.fill(gradient, 0);
      for (int k = 0; k < rows; k++) {
        equations.get(k).addTo(gradient, weight[k] * residual[k]);
      }
      double norm = 0;
      for (int j = 0; j < state.length; j++) {
        gradient[j] *= Math.abs(state[j]);
        norm += gradient[j] * gradient[j];
      }
      for (int j = 0; j < state.length; j++) {
        step[j] = Math.abs(state[j]) * gradient[j] + norm / last * step[j];
      }
      last = norm;
      if (!descend(state, step, residual, weight, norm)) {
        return;
      }
    }
  }

  /** Takes the best multiple of a step; returns false if the step changes no residual. */
  private boolean descend(
      double[] state, double[] step, double[] residual, double[] weight, double norm) {
    double[] change =
        IntStream.range(0, residual.length)
            .mapToDouble(k -> weight[k] * equations.get(k).dot(step))
            .toArray();
    double length = norm / Arrays.stream(change).map(x -> x * x).sum();
    if (!Double.isFinite(length)) {
      return false;
    }
    Arrays.setAll(state, j -> state[j] - length * step[j]);
    Arrays.setAll(residual, k -> residual[k] - length * change[k]);
    return true;
  }

  private static boolean isSmall(double[] residual) {
    for (double value : residual) {
      if (Math.abs(value) > RESIDUAL) {
        return false;
      }
    }
    return true;
  }
}
