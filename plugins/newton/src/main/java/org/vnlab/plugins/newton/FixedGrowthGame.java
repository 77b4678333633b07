package org.vnlab.plugins.newton;

import java.util.Arrays;
import java.util.Optional;
import org.vnlab.api.Context;
import org.vnlab.api.Network;
import org.vnlab.toolkit.dense.Workers;

/**
 * The linear program at one ρ, for weights u &gt; 0 of the species, and its dual:
 *
 * <pre>
 *   max t  with  (A − ρB)s ≥ tu,  Σs = N,  s ≥ 0
 *   min t  with  p(A − ρB) ≤ t,   pu = N,  p ≥ 0
 * </pre>
 *
 * <p>If t &gt; 0, the fluxes grow by more than ρ; if t ≤ 0, the prices prove ρ for the reactions
 * that they touch. It is solved by the steps of {@link InteriorPoint}, but with ρ and the weights
 * held fixed, so that the equations are linear and the method converges from any start. It takes 10
 * to 30 steps of one factorisation each.
 */
final class FixedGrowthGame {
  /**
   * An optimum.
   *
   * @param point the last point, evaluated
   * @param support that point with zeros outside its likely support, not evaluated
   * @param value t
   */
  record Optimum(PrimalDualPoint point, PrimalDualPoint support, double value) {}

  /** A linear program takes 10 to 30 steps. */
  private static final int MOST_STEPS = 60;

  /** These programs are rare and usually small, so a fixed number of centrings will do. */
  private static final int CENTRINGS = 2;

  /** A gap below this share of |t| gives its sign and the next ρ well enough. */
  private static final double CLEAR = 1e-4;

  /** A gap below this share of Σs is rounding, in a network whose amounts are near 1. */
  private static final double CLOSED = 1e-15;

  private final Network network;
  private final NewtonSystem system;
  private final Workers workers;
  private final Context context;
  private int steps;

  FixedGrowthGame(Network network, NewtonSystem system, Workers workers, Context context) {
    this.network = network;
    this.system = system;
    this.workers = workers;
    this.context = context;
  }

  /** Returns the steps of all solves so far. */
  int steps() {
    return steps;
  }

  /** Solves for these weights u; nothing if not even one step could be taken. */
  Optional<Optimum> solve(double rho, double[] speciesWeights) {
    int count = network.reactions();
    PrimalDualPoint point =
        new PrimalDualPoint(
            ProblemSide.ofReactions(count), ProblemSide.ofSpecies(network.species()));
    PrimalDualPoint weights = point.copy();
    Arrays.fill(weights.reactions().weight, 1);
    Arrays.fill(point.reactions().value, 1);
    for (int j = 0; j < speciesWeights.length; j++) {
      weights.species().weight[j] = speciesWeights[j];
      point.species().value[j] = count / (speciesWeights.length * speciesWeights[j]);
    }
    point.evaluate(network, workers);
    point.centre(
        Math.max(largestProduct(point.reactions(), rho), largestProduct(point.species(), rho))
            + CLOSED);
    Optional<Optimum> last = Optional.empty();
    for (int step = 0; step < MOST_STEPS; step++) {
      if (!system.factorise(
          weights, rho, point.reactions().stepScales(), point.species().stepScales(), context)) {
        break;
      }
      steps++;
      SearchDirection direction = SearchDirection.of(system, point, rho, CENTRINGS);
      if (!(direction.take() > 0)) {
        break;
      }
      point.evaluate(network, workers);
      ProblemSide reactions = point.reactions();
      double total = reactions.total(reactions.output) - rho * reactions.total(reactions.weight);
      last = Optional.of(new Optimum(point, direction.support(point), total / count));
      double gap = point.complementarity() * point.activeCount();
      if (!(gap > CLEAR * Math.abs(total) && gap > CLOSED * count)) {
        break;
      }
    }
    return last;
  }

  /** Slacks that start above every margin keep the first steps long. */
  private static double largestProduct(ProblemSide side, double rho) {
    double largest = 0;
    for (int k : side.active) {
      largest = Math.max(largest, Math.abs(side.value[k] * side.margin(k, rho)));
    }
    return largest;
  }
}
