package org.vnlab.plugins.contracting;

import java.util.List;
import org.vnlab.api.Context;

/**
 * An upper bound on ρ* without branching, for a search that cannot finish.
 *
 * <p><b>What it proves.</b> At a trial ρ it cuts the pairs into disjoint groups, finds a {@link
 * ShareCut} for each at that same ρ, and solves {@link SplitRelaxation#feasibility}. If the checked
 * minimum exceeds 1, the lemma says that nothing grows by ρ or more, so ρ* < ρ. The plainest case
 * has only reversible reactions and shares that sum to less than 1: the groups cannot then carry
 * all flux between them. The result is the least ρ so refuted.
 *
 * <p><b>Which ρ it tries</b> affects only how good the bound is. In the fully connected ensemble
 * the shares grow in proportion to 1 − ρ. So if they sum to T at ρ, they reach 1 at 1 − (1 − ρ)/T,
 * and the next trial lies just above that; where this leaves the bracket, it bisects. Larger groups
 * have a smaller share for each pair and prove more, at up to 2^(k+1) nodes for each group of k
 * pairs.
 */
final class RootBound {
  /** The groups grow by half: 1, 2, 3, 5, 8, 12. The next would take 64 times as long. */
  private static final int LARGEST_GROUP = 12;

  /** At each size: one trial to measure the shares, one aimed, and one to correct the aim. */
  private static final int TRIALS = 3;

  /** The sum of the shares to aim at; short of 1, since they are not quite proportional. */
  private static final double AIM = 0.97;

  /** From this sum on, groups of the same size could gain only a tenth more of 1 − ρ. */
  private static final double CLOSE_ENOUGH = 0.9;

  private RootBound() {}

  /**
   * Returns the least bound that it proves before the budget is spent or the context stops, or
   * infinity. It tries values between {@code lower}, a growth factor that is reached, and 1.
   */
  static double of(SplitRelaxation variables, double lower, NodeBudget budget, Context context) {
    double upper = 1;
    // Among D random directions, groups of one pair prove about 1/√D of the way from 1 to ρ*.
    double rho = 1 - (1 - lower) / Math.sqrt(variables.variables());
    for (int size = 1; size <= LARGEST_GROUP; size += (size + 1) / 2) {
      for (int trial = 0; trial < TRIALS && !budget.isSpent() && !context.shouldStop(); trial++) {
        SplitRelaxation relaxation = variables.at(rho);
        int half = (relaxation.pairs().size() + 1) / 2;
        List<ShareCut> cuts = ShareCut.disjoint(relaxation, Math.min(size, half), budget, context);
        DualSimplexTableau program = relaxation.feasibility(cuts);
        program.solve(SplitRelaxation.CUTOFF, context);
        boolean proven = program.exceeds(SplitRelaxation.CUTOFF);
        upper = proven ? Math.min(upper, rho) : upper;
        double total = cuts.stream().mapToDouble(ShareCut::share).sum();
        double aim = total >= 1 || proven ? 1 - AIM * (1 - rho) / total : (1 + rho) / 2;
        rho = aim > lower && aim < upper ? aim : (Math.max(rho, lower) + upper) / 2;
        if (proven && total > CLOSE_ENOUGH) {
          break;
        }
      }
    }
    return upper < 1 ? upper : Double.POSITIVE_INFINITY;
  }
}
