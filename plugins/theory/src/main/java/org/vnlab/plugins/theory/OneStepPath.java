package org.vnlab.plugins.theory;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;

/**
 * Follows the root of {@link OneStepEquations} down from the optimum with one step, which is its
 * limit at χ → 0 with x = yχ, to where the symmetry is whole again.
 *
 * <p>That happens in one of two ways. Mostly Δq shrinks to 0 at g_unstable, where χ has the
 * symmetric value χᵤ. At small n, x reaches 1 first, below g_unstable: the transition is sudden.
 *
 * <p>The parameter of the path is t = ln(χ/(χᵤ − χ)), in which both ends are nearly straight. The
 * roots on the way are kept, and a given g starts from between the two around it. So no answer
 * depends on what was asked before.
 */
final class OneStepPath {
  /** Here χ is 5e-5 of χᵤ. Nearer to the optimum, rounding hides it. */
  private static final double FIRST = -10;

  /** Here χ is within 5% of χᵤ. Nearer to the symmetric solution, rounding hides x. */
  private static final double LAST = 3;

  private static final double LONGEST_STEP = 1;
  private static final double SHORTEST_STEP = 1.0 / 8;
  private static final int MOST_NARROWINGS = 3;

  /**
   * The coordinates: t, the distance from g* over that of g_unstable, ln q₀, ln Δq, μχ, ln(x/χ).
   */
  private static final int PARAMETER = 0;

  private static final int DISTANCE = 1;

  private final double n;
  private final double phi;
  private final double best;
  private final double span;
  private final double unstableChi;
  private final double muUnit;
  private final List<RealVector> roots = new ArrayList<>();

  /** Follows the whole path, which takes about a second; returns nothing if it has no start. */
  static Optional<OneStepPath> from(BrokenEquations optimum, double unstableG) {
    return new SymmetricPath(SymmetricOptimum.of(optimum.n(), optimum.phi()))
        .at(unstableG)
        .map(symmetric -> new OneStepPath(optimum, unstableG, symmetric.chi))
        .filter(path -> !path.roots.isEmpty());
  }

  private OneStepPath(BrokenEquations solved, double unstableG, double unstableChi) {
    OrderParameters optimum = solved.parameters();
    n = solved.n();
    phi = solved.phi();
    this.unstableChi = unstableChi;
    best = optimum.g();
    span = best - unstableG;
    muUnit = -optimum.mu();
    double[] limit = {
      FIRST, 0, Math.log(optimum.q0()), Math.log(optimum.overlapGain(1)), -1, Math.log(optimum.y(1))
    };
    root(new ArrayRealVector(limit), PARAMETER).ifPresent(roots::add);
    RealVector slope = new ArrayRealVector(limit.length);
    slope.setEntry(PARAMETER, 1);
    for (double step = LONGEST_STEP; !roots.isEmpty() && !isWhole() && step >= SHORTEST_STEP; ) {
      Optional<RealVector> next = root(last().combine(1, step, slope), PARAMETER);
      if (next.isPresent()) {
        slope = next.get().subtract(last()).mapDivide(step);
        roots.add(next.get());
      }
      step = next.isPresent() ? Math.min(LONGEST_STEP, 2 * step) : step / 2;
    }
  }

  private RealVector last() {
    return roots.get(roots.size() - 1);
  }

  private boolean isWhole() {
    return last().getEntry(PARAMETER) >= LAST || trial(last()).x() >= 1;
  }

  /** Returns g* with one step. */
  double best() {
    return best;
  }

  /** Returns the g at which the path starts, just below g*. */
  double highest() {
    return trial(roots.get(0)).g();
  }

  /** Returns the root at a g up to {@link #highest}, or nothing beyond the path's other end. */
  Optional<OneStepEquations> at(double g) {
    double distance = (best - g) / span;
    for (int k = 1; k < roots.size(); k++) {
      if (distance <= roots.get(k).getEntry(DISTANCE)) {
        return solveBetween(roots.get(k - 1), roots.get(k), distance, MOST_NARROWINGS)
            .map(root -> new OneStepEquations(n, phi, trial(root)));
      }
    }
    return Optional.empty();
  }

  /**
   * Where g hardly changes along the path, Newton's method needs a narrower stretch to start in.
   */
  private Optional<RealVector> solveBetween(
      RealVector from, RealVector to, double distance, int narrowings) {
    RealVector guess = between(from, to, distance);
    Optional<RealVector> found = root(guess, DISTANCE);
    if (found.isPresent() || narrowings == 0) {
      return found;
    }
    return root(guess, PARAMETER)
        .flatMap(
            near ->
                near.getEntry(DISTANCE) < distance
                    ? solveBetween(near, to, distance, narrowings - 1)
                    : solveBetween(from, near, distance, narrowings - 1));
  }

  /** At both ends of the path, the distance is linear in χ and the other coordinates are in t. */
  private RealVector between(RealVector from, RealVector to, double distance) {
    double share =
        (distance - from.getEntry(DISTANCE)) / (to.getEntry(DISTANCE) - from.getEntry(DISTANCE));
    double chi = (1 - share) * trial(from).chi() + share * trial(to).chi();
    double t = Math.log(chi / (unstableChi - chi));
    share = (t - from.getEntry(PARAMETER)) / (to.getEntry(PARAMETER) - from.getEntry(PARAMETER));
    RealVector guess = from.combine(1 - share, share, to);
    guess.setEntry(DISTANCE, distance);
    return guess;
  }

  /** Solves for all coordinates but one, which is {@link #PARAMETER} or {@link #DISTANCE}. */
  private Optional<RealVector> root(RealVector guess, int held) {
    RealVector free = guess.getSubVector(1, guess.getDimension() - 1);
    free.setEntry(0, guess.getEntry(1 - held));
    return DampedNewton.solve(
            moved ->
                new ArrayRealVector(
                    new OneStepEquations(n, phi, trial(with(guess, held, moved))).residuals()),
            free)
        .map(moved -> with(guess, held, moved));
  }

  private static RealVector with(RealVector guess, int held, RealVector free) {
    RealVector all = guess.copy();
    all.setSubVector(1, free);
    all.setEntry(held, guess.getEntry(held));
    all.setEntry(1 - held, free.getEntry(0));
    return all;
  }

  private OneStepEquations.Trial trial(RealVector coordinates) {
    double[] at = coordinates.toArray();
    double chi = unstableChi / (1 + Math.exp(-at[PARAMETER]));
    return new OneStepEquations.Trial(
        best - span * at[DISTANCE],
        chi,
        Math.exp(at[2]),
        Math.exp(at[3]),
        muUnit * at[4] / chi,
        chi * Math.exp(at[5]));
  }
}
