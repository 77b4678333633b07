package org.vnlab.plugins.autocatalysis;

import java.util.Arrays;
import org.vnlab.toolkit.convex.SparseMatrix;

/**
 * Chooses the species on which a node of {@link RootedRelaxation} splits. Any choice is right; a
 * good one lowers the bound of both children.
 *
 * <p>Let every species take its best use. The <em>weight</em> w[s] is the share of the root's gain
 * that comes through species s: the root has 1, and each species passes its weight on to the
 * outputs of its use, in proportion to their value. With s outside, the root loses about w[s]. With
 * s inside, each species u whose use takes s as food must fall back on its best use that does not,
 * and the root loses about Σ_u w[u] (1 − second gain / best gain). The rule takes the largest
 * product of the two losses, as is usual in integer programming.
 *
 * <p>It costs about one pass of the prices.
 */
final class BranchingRule {
  /**
   * Passes over the species, nearest to the root first; the later ones carry weight round loops.
   */
  private static final int PASSES = 3;

  /** Less weight is not passed on: it is below the default tolerance. */
  private static final double LIGHTEST = 1e-9;

  /** The least relative loss of a fallback, since an equal use is often in conflict too. */
  private static final double LEAST_LOSS = 0.05;

  private final Stoichiometry stoichiometry;
  private final CappedPrices prices;

  /**
   * A species s has two states: 2s where it may take its best use, and 2s + 1 where that is barred.
   */
  private final double[] weights;

  /** Weight that has arrived at a state and has not been passed on. */
  private final double[] arrived;

  private final int[] barred;
  private final int[] bestUses;

  private BranchingRule(Stoichiometry stoichiometry, CappedPrices prices) {
    this.stoichiometry = stoichiometry;
    this.prices = prices;
    weights = new double[2 * stoichiometry.species()];
    arrived = new double[weights.length];
    bestUses = new int[weights.length];
    barred = new int[weights.length];
    Arrays.fill(barred, SearchNode.NONE);
  }

  /** Returns an undecided species, or {@link SearchNode#NONE} if no conflict has any weight. */
  static int species(Stoichiometry stoichiometry, CappedPrices prices, int root) {
    BranchingRule rule = new BranchingRule(stoichiometry, prices);
    rule.arrived[2 * root] = 1;
    rule.passOn(2 * root);
    int[] others = prices.farthestFirst();
    for (int pass = 0; pass < PASSES; pass++) {
      for (int k = others.length - 1; k >= 0; k--) {
        for (int state = 2 * others[k]; state < 2 * others[k] + 2; state++) {
          // A loop through a capped price may grow by more than t, and would gather endless weight.
          if (rule.weights[state] == 0 || !prices.isAtCap(others[k])) {
            rule.passOn(state);
          }
        }
      }
    }
    return rule.largestProduct();
  }

  private void passOn(int state) {
    double weight = arrived[state];
    if (weight > LIGHTEST && weights[state] == 0) {
      bestUses[state] = prices.bestUse(state / 2, barred[state]);
    }
    if (weight <= LIGHTEST || bestUses[state] == SearchNode.NONE) {
      return;
    }
    weights[state] += weight;
    arrived[state] = 0;
    SparseMatrix outputs = stoichiometry.outputs;
    int direction = stoichiometry.direction(bestUses[state]);
    int undoing = prices.barredBy(direction);
    double total = prices.value(direction);
    for (int entry = outputs.start(direction); entry < outputs.end(direction); entry++) {
      int made = outputs.row(entry);
      int next = 2 * made;
      if (prices.bounds().isBest(made, undoing)) {
        barred[++next] = undoing;
      }
      arrived[next] +=
          weight * (outputs.value(entry) * prices.bounds().without(made, undoing) / total);
    }
  }

  private double weight(int species) {
    return weights[2 * species] + weights[2 * species + 1];
  }

  private int largestProduct() {
    double[] lossInside = new double[stoichiometry.species()];
    for (int state = 0; state < weights.length; state++) {
      if (weights[state] > 0) {
        addLosses(state, lossInside);
      }
    }
    int best = SearchNode.NONE;
    double most = 0;
    for (int species = 0; species < lossInside.length; species++) {
      if (lossInside[species] * weight(species) > most) {
        most = lossInside[species] * weight(species);
        best = species;
      }
    }
    return best;
  }

  /** Charges each food of a state's best use with what the state would lose without it. */
  private void addLosses(int state, double[] lossInside) {
    SparseMatrix inputs = stoichiometry.inputs;
    int direction = stoichiometry.direction(bestUses[state]);
    double best = prices.gainOfUse(bestUses[state]);
    for (int entry = inputs.start(direction); entry < inputs.end(direction); entry++) {
      int food = inputs.row(entry);
      if (food != state / 2 && weight(food) > 0) {
        lossInside[food] +=
            weights[state] * Math.max(LEAST_LOSS, 1 - gainWithout(state, food) / best);
      }
    }
  }

  private double gainWithout(int state, int food) {
    double best = 0;
    for (int use : stoichiometry.uses(state / 2)) {
      if (prices.allows(use, barred[state])
          && !stoichiometry.hasInput(stoichiometry.direction(use), food)) {
        best = Math.max(best, prices.gainOfUse(use));
      }
    }
    return best;
  }
}
