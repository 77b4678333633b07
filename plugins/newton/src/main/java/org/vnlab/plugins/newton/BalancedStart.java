package org.vnlab.plugins.newton;

import java.util.Arrays;
import org.vnlab.api.Context;
import org.vnlab.api.Network;
import org.vnlab.toolkit.dense.Workers;

/**
 * The first point, which does not depend on the units of species and reactions.
 *
 * <p>The fluxes s and the prices p are set in turn so that the matrix p<sub>j</sub> (A +
 * B)<sub>ji</sub> s<sub>i</sub> has equal row sums, and equal column sums. A round is one pass over
 * the network. The slacks then make every value × slack the mean of |value × margin|.
 *
 * <p>Source: R. Sinkhorn and P. Knopp, "Concerning nonnegative matrices and doubly stochastic
 * matrices", Pacific J. Math. 21 (1967) 343.
 */
final class BalancedStart {
  /**
   * The balancing stops here, since a sparse matrix may have no balanced scaling at all. The gross
   * differences are gone by then.
   */
  private static final int MOST_ROUNDS = 50;

  /** Sums within this factor of one another are left alone, as the paper's ensemble is. */
  private static final double BALANCED = 1.5;

  /**
   * Where the start is optimal already, any positive gap will do; this one is just above rounding.
   */
  private static final double LEAST_GAP = 1e-14;

  private BalancedStart() {}

  /** Returns an evaluated point at which all reactions, and all used species, turn over alike. */
  static PrimalDualPoint of(Network network, Workers workers, Context context) {
    ProblemSide reactions = ProblemSide.ofReactions(network.reactions());
    ProblemSide species = ProblemSide.ofSpecies(network.species());
    PrimalDualPoint point = new PrimalDualPoint(reactions, species);
    Arrays.fill(reactions.value, 1);
    Arrays.fill(species.value, 1);
    point.evaluate(network, workers);
    // A species that nothing uses constrains nothing, and gets no price.
    for (int j = 0; j < species.size(); j++) {
      species.value[j] = species.weight[j] > 0 ? 1 : 0;
    }
    species.activatePositive();
    if (species.active.length < species.size()) {
      point.evaluate(network, workers);
    }
    for (int round = 0; round < MOST_ROUNDS && !context.shouldStop(); round++) {
      if (imbalance(reactions) < BALANCED && imbalance(species) < BALANCED) {
        break;
      }
      balance(round % 2 == 0 ? species : reactions);
      point.evaluate(network, workers);
    }
    double rho = point.meanGrowth();
    double product = (typicalProduct(reactions, rho) + typicalProduct(species, rho)) / 2;
    point.centre(
        Math.max(product, LEAST_GAP * reactions.total(reactions.output) / point.activeCount()));
    return point;
  }

  private static double imbalance(ProblemSide side) {
    double least = Double.POSITIVE_INFINITY;
    double most = 0;
    for (int k : side.active) {
      double turnover = side.value[k] * (side.output[k] + side.weight[k]);
      least = Math.min(least, turnover);
      most = Math.max(most, turnover);
    }
    return most / least;
  }

  /** One half of a round of Sinkhorn's scaling of A + B. */
  private static void balance(ProblemSide side) {
    for (int k : side.active) {
      side.value[k] = 1 / (side.active.length * (side.output[k] + side.weight[k]));
    }
  }

  private static double typicalProduct(ProblemSide side, double rho) {
    double sum = 0;
    for (int k : side.active) {
      sum += Math.abs(side.value[k] * side.margin(k, rho));
    }
    return sum / side.active.length;
  }
}
