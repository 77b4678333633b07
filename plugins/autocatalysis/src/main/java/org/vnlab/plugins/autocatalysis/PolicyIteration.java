package org.vnlab.plugins.autocatalysis;

import java.util.Arrays;
import java.util.Optional;
import org.vnlab.api.Context;

/**
 * Lowers {@link CappedPrices} at once to the limit of their steps v ← min(v, F(v)/t). Near a loop
 * that grows by almost t, the steps themselves would take very long to get there.
 *
 * <p>A price is <em>free</em> if a step would lower it, and the others are held fixed. The free
 * prices then solve t v = F(v), which is a Markov decision problem. A <em>policy</em> chooses one
 * use for each free species, and makes the equations linear. They are solved, each species changes
 * to its best use at the new prices, and this repeats until none changes. Lower prices may set
 * further ones free, and then all is done again (A. J. Hoffman and R. M. Karp, On nonterminating
 * stochastic games, Management Science 12, 1966).
 *
 * <p>Here a use may undo the one before, so that each species has one price. At the end every price
 * is at most F/t, so the best uses, if they do not conflict, form a subnetwork that grows by t.
 */
final class PolicyIteration {
  /**
   * It ends in a few steps, plus one for each link of a long reversible chain. This many more only
   * stop a cycle made by rounding.
   */
  private static final int SPARE_POLICIES = 100;

  /**
   * A policy changes only for this much more gain: above rounding, and below the prices' margin.
   */
  private static final double IMPROVEMENT = 1 + CappedPrices.MARGIN / 8;

  private final Stoichiometry stoichiometry;
  private final CappedPrices plain;
  private final double[] prices;

  private PolicyIteration(Stoichiometry stoichiometry, CappedPrices plain) {
    this.stoichiometry = stoichiometry;
    this.plain = plain;
    prices = plain.values();
  }

  /** Lowers the prices, but ends early once they refute the root, or if the context stops. */
  static void converge(
      Stoichiometry stoichiometry, CappedPrices prices, double t, Context context) {
    CappedPrices plain = prices.allowingUndoing();
    double[] values = prices.values();
    for (int known = -1; prices.rootGrowth() >= t && !context.shouldStop(); ) {
      for (int species : plain.farthestFirst()) {
        values[species] = Math.min(values[species], CappedPrices.bound(plain.gain(species), t));
      }
      int[] free =
          Arrays.stream(plain.farthestFirst())
              .filter(k -> plain.gain(k) > 0 && plain.gain(k) < t * values[k])
              .toArray();
      if (free.length <= known) {
        return;
      }
      known = free.length;
      new PolicyIteration(stoichiometry, plain).solve(free, t / (1 + CappedPrices.MARGIN), context);
    }
  }

  private void solve(int[] free, double t, Context context) {
    double[] before = prices.clone();
    double[] held = prices.clone();
    int[] policy = new int[free.length];
    for (int i = 0; i < free.length; i++) {
      held[free[i]] = 0;
      policy[i] = plain.bestUse(free[i], SearchNode.NONE);
    }
    for (int step = 0; step < free.length + SPARE_POLICIES && !context.shouldStop(); step++) {
      double[] income = new double[free.length];
      Arrays.setAll(
          income, i -> stoichiometry.gain(policy[i], held) + t * CappedPrices.LEAST_PRICE);
      Optional<double[]> solved = GainMatrix.of(stoichiometry, policy).solve(t, income);
      if (solved.isEmpty()) {
        break;
      }
      for (int i = 0; i < free.length; i++) {
        prices[free[i]] = Math.min(before[free[i]], solved.get()[i]);
      }
      int[] last = policy.clone();
      Arrays.setAll(policy, i -> improved(free[i], last[i]));
      if (Arrays.equals(policy, last)) {
        return;
      }
    }
    // The prices of a policy that is not the best are no upper bounds.
    System.arraycopy(before, 0, prices, 0, prices.length);
  }

  private int improved(int species, int use) {
    int best = plain.bestUse(species, SearchNode.NONE);
    return plain.gainOfUse(best) > plain.gainOfUse(use) * IMPROVEMENT ? best : use;
  }
}
