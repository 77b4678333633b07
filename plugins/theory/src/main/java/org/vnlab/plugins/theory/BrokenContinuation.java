package org.vnlab.plugins.theory;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.linear.RealVector;

/**
 * Solves {@link BrokenEquations} for any φ and n_ef, by following the solution from one place where
 * Newton's method finds it from a rough guess.
 *
 * <p>The plane has the coordinates u = ln(n_ef/(1 − n_ef)) and v = ln φ. The solution is followed
 * from the origin, n_ef = 1/2 and φ = 1, to the points with whole u and v: first along v, then
 * along u. Any other point starts from the interpolation between the four around it. Those are
 * remembered, so a point of a curve costs one run of Newton's method. The route to a point is
 * fixed, so no answer depends on what was asked before.
 */
final class BrokenContinuation {
  /** A stretch that fails is halved, down to this share of the whole. */
  private static final double SHORTEST_STRETCH = 1.0 / 32;

  /** A run asks for the same curve at each of its sizes N; this many points hold all its curves. */
  private static final int MOST_ANSWERS = 10_000;

  private record GridPoint(int u, int v) {}

  private record Question(double nEf, double phi) {}

  /** A solution, in the coordinates of {@link OrderParameters#of}. */
  private record Root(double u, double v, RealVector x) {}

  private final int steps;
  private final Map<GridPoint, Optional<Root>> known = new HashMap<>();
  private final Map<Question, Optional<Root>> answers = new HashMap<>();

  BrokenContinuation(int steps) {
    this.steps = steps;
  }

  /** Returns the solution at 0 &lt; n_ef &lt; 1 and 0 &lt; φ ≤ 1, or nothing if it was lost. */
  synchronized Optional<BrokenEquations> solve(double nEf, double phi) {
    if (answers.size() > MOST_ANSWERS) {
      answers.clear();
    }
    return answers
        .computeIfAbsent(new Question(nEf, phi), this::root)
        .map(root -> new BrokenEquations(nEf / (1 + phi), phi, OrderParameters.of(root.x)));
  }

  private Optional<Root> root(Question question) {
    double u = Math.log(question.nEf / (1 - question.nEf));
    double v = Math.log(question.phi);
    return at((int) Math.round(u), (int) Math.round(v))
        .flatMap(from -> follow(from, u, v, interpolated(u, v).orElse(from.x)));
  }

  private Optional<RealVector> interpolated(double u, double v) {
    List<RealVector> terms = new ArrayList<>();
    for (int i = (int) Math.floor(u); i <= Math.ceil(u); i++) {
      for (int k = (int) Math.floor(v); k <= Math.ceil(v); k++) {
        Optional<Root> corner = at(i, k);
        if (corner.isEmpty()) {
          return Optional.empty();
        }
        terms.add(corner.get().x.mapMultiply((1 - Math.abs(u - i)) * (1 - Math.abs(v - k))));
      }
    }
    return terms.stream().reduce(RealVector::add);
  }

  private Optional<Root> at(int u, int v) {
    GridPoint point = new GridPoint(u, v);
    Optional<Root> root = known.get(point);
    if (root == null) {
      root = u == 0 && v == 0 ? origin() : continued(u, v);
      known.put(point, root);
    }
    return root;
  }

  private Optional<Root> continued(int u, int v) {
    int du = Integer.signum(u);
    int dv = u == 0 ? Integer.signum(v) : 0;
    boolean first = Math.abs(u == 0 ? v : u) == 1;
    return at(u - du, v - dv)
        .flatMap(
            from -> {
              Root before = first ? from : at(u - 2 * du, v - 2 * dv).orElseThrow();
              return follow(from, u, v, from.x.combine(2, -1, before.x));
            });
  }

  /** Goes from a root to (u, v) in one stretch if it can, extending the last one as the guess. */
  private static Optional<Root> follow(Root from, double u, double v, RealVector guess) {
    Root root = from;
    RealVector direction = guess.subtract(from.x);
    double stretch = 1;
    for (double done = 0; done < 1; ) {
      double share = done + stretch;
      double nextU = u + (1 - share) * (from.u - u);
      double nextV = v + (1 - share) * (from.v - v);
      Optional<Root> next =
          DampedNewton.solve(x -> residuals(nextU, nextV, x), root.x.combine(1, stretch, direction))
              .map(x -> new Root(nextU, nextV, x));
      if (next.isPresent()) {
        direction = next.get().x.subtract(root.x).mapDivide(stretch);
        root = next.get();
        done = share;
      } else if (stretch > SHORTEST_STRETCH) {
        stretch /= 2;
      } else {
        return next;
      }
    }
    return Optional.of(root);
  }

  /** Finds one step from the symmetric optimum, and each further one from the one before. */
  private Optional<Root> origin() {
    Optional<RealVector> x = fromRoughGuess(firstGuess());
    for (int k = 1; k < steps; k++) {
      x = x.flatMap(fewer -> fromRoughGuess(split(OrderParameters.of(fewer))));
    }
    return x.map(found -> new Root(0, 0, found));
  }

  private static Optional<RealVector> fromRoughGuess(OrderParameters guess) {
    return DampedNewton.solve(x -> residuals(0, 0, x), guess.coordinates());
  }

  /**
   * Moves a fifth of the symmetric overlap into a step with yΔq = 2. In the equations such a step
   * divides the force of a constraint by 1 + yΔq = 3, and with it μ and √p_0. Only the orders of
   * magnitude matter.
   */
  private static OrderParameters firstGuess() {
    SymmetricOptimum symmetric = SymmetricOptimum.of(0.25, 1);
    double q = symmetric.q();
    double p = 1 / q / 9;
    double y = 10 / q;
    return new OrderParameters(
        symmetric.gScaled(),
        -symmetric.z() * Math.sqrt(p),
        1,
        0.8 * q,
        p,
        List.of(new BreakingStep(0.2 * q, y)),
        List.of(new BreakingStep(2.0 / 3 / y, y)));
  }

  /**
   * Adds a small step at a higher y; the step before, unless it is the first, makes room. That
   * softens the constraints, so μ, the fields and b − Σ y_j Δp_j shrink alike, which fixes the new
   * Δp. The factors are rough: they only have to land where Newton's method converges.
   */
  private static OrderParameters split(OrderParameters fewer) {
    double softening = 1 - 1.0 / (2 * fewer.steps() + 1);
    List<BreakingStep> overlapSteps = new ArrayList<>(fewer.overlapSteps());
    BreakingStep last = overlapSteps.remove(fewer.steps() - 1);
    if (fewer.steps() > 1) {
      last = new BreakingStep(2 * last.variance(), 0.6 * last.y());
    }
    double y = 4 * last.y();
    overlapSteps.add(last);
    overlapSteps.add(new BreakingStep(last.variance() / 8, y));
    List<BreakingStep> fieldSteps = new ArrayList<>();
    double freed = (1 - softening) * fewer.b();
    for (int j = 1; j <= fewer.steps(); j++) {
      BreakingStep step =
          new BreakingStep(softening * softening * fewer.fieldGain(j), overlapSteps.get(j - 1).y());
      fieldSteps.add(step);
      freed += softening * fewer.y(j) * fewer.fieldGain(j) - step.y() * step.variance();
    }
    fieldSteps.add(new BreakingStep(freed / y, y));
    return new OrderParameters(
        fewer.g(),
        softening * fewer.mu(),
        fewer.b(),
        fewer.q0(),
        softening * softening * fewer.p0(),
        overlapSteps,
        fieldSteps);
  }

  private static RealVector residuals(double u, double v, RealVector x) {
    double phi = Math.exp(v);
    double nEf = 1 / (1 + Math.exp(-u));
    return new BrokenEquations(nEf / (1 + phi), phi, OrderParameters.of(x)).residuals();
  }
}
