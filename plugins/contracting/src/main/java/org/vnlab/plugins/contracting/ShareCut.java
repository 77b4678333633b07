package org.vnlab.plugins.contracting;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.vnlab.api.Context;
import org.vnlab.plugins.contracting.SplitRelaxation.Pair;

/**
 * A cut for a {@link SplitRelaxation}: in every solution x, a group of variables carries at most a
 * share of all flux. With x(G) the sum over the group G and Σx the sum over all,
 *
 * <pre>
 *   share × Σx − x(G) ≥ 0.
 * </pre>
 *
 * <p><b>Derivation.</b> G holds both variables of k pairs. Choose a direction for each of these, in
 * one of 2^k ways, and fix the other at 0; pairs outside G stay relaxed. For that choice let L be
 * the minimum of Σx subject to Cx ≥ 0, x(G) ≥ 1, x ≥ 0 and any cuts already known. Let λ be at most
 * L for every choice. Take any solution with x(G) > 0, and scale it to x(G) = 1. It runs each
 * reaction one way, so it is feasible for one of the choices, and Σx ≥ L ≥ λ = λ x(G). Hence the
 * cut holds with share = 1/λ. For x(G) = 0 it holds anyway. ∎
 *
 * <p>A solution at a higher ρ is one at this ρ too, so the cut stays valid as ρ rises, but not as
 * it falls. It helps because a futile cycle puts all flux on one pair, whereas in a contracting
 * network a true solution must spread its flux over many reactions to make up for each one's
 * deficits.
 *
 * <p>λ comes from a branch and bound over the choices, in at most 2^(k+1) nodes. Only checked
 * bounds ({@link DualSimplexTableau#bound}) enter it: a node is closed if its bound exceeds the
 * least one found at a leaf. A search that does not finish gives the share 1, which says nothing.
 *
 * @param group the variables of G
 */
record ShareCut(BitSet group, double share) {
  /**
   * The most pairs in a group. Its search doubles with each, and at 12 takes a quarter of the nodes
   * of the deepest subtree.
   */
  private static final int LARGEST_NESTED_GROUP = 12;

  /** Where λ starts. A share below a thousandth would strengthen no bound noticeably. */
  private static final double LARGEST_TOTAL = 1000;

  /**
   * Returns cuts on the first 1, 2, 3, … pairs, up to {@code depth}: a {@link DepthFirstSearch}
   * leaves just these groups undecided. Each cut helps to find the next. Past half of the pairs, a
   * cut would cost as much as the search that it is to shorten.
   */
  static List<ShareCut> nested(
      SplitRelaxation relaxation, int depth, NodeBudget budget, Context context) {
    List<ShareCut> cuts = new ArrayList<>();
    int largest = Math.min(depth, Math.min(LARGEST_NESTED_GROUP, relaxation.pairs().size() / 2));
    for (int size = 1; size <= largest; size++) {
      ShareCut cut = of(relaxation, relaxation.pairs().subList(0, size), cuts, budget, context);
      if (cut.share() == 1) {
        break;
      }
      cuts.add(cut);
    }
    return cuts;
  }

  /** Returns cuts on all pairs, in disjoint groups of a size, or on fewer if it is stopped. */
  static List<ShareCut> disjoint(
      SplitRelaxation relaxation, int size, NodeBudget budget, Context context) {
    List<ShareCut> cuts = new ArrayList<>();
    List<Pair> pairs = relaxation.pairs();
    for (int first = 0;
        first < pairs.size() && !budget.isSpent() && !context.shouldStop();
        first += size) {
      List<Pair> group = pairs.subList(first, Math.min(pairs.size(), first + size));
      cuts.add(of(relaxation, group, List.of(), budget, context));
    }
    return cuts;
  }

  private static ShareCut of(
      SplitRelaxation relaxation,
      List<Pair> pairs,
      List<ShareCut> known,
      NodeBudget budget,
      Context context) {
    BitSet group = new BitSet();
    pairs.forEach(pair -> group.set(pair.forwards(), pair.backwards() + 1));
    LeastTotal least = new LeastTotal();
    boolean whole =
        new DepthFirstSearch(relaxation.leastTotal(group, known), pairs, budget, context)
            .run(least);
    return new ShareCut(group, whole && least.total > 1 ? 1 / least.total : 1);
  }

  /** Keeps λ, and gives up once it is too low for a cut. */
  private static final class LeastTotal implements DepthFirstSearch.Visitor {
    double total = LARGEST_TOTAL;

    @Override
    public double cutoff() {
      return total;
    }

    @Override
    public boolean visit(DualSimplexTableau leaf, long backwards) {
      total = Math.min(total, leaf.bound());
      return total > 1;
    }
  }
}
