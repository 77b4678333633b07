package org.vnlab.plugins.contracting;

import java.util.Arrays;
import java.util.List;
import org.vnlab.api.Context;

/**
 * A depth-first search over the directions of some pairs of a {@link SplitRelaxation}. A child is
 * its parent's program with one variable of a pair forbidden, so its minimum is no lower. A node
 * whose checked minimum exceeds the cutoff is closed with all below it; every other full choice
 * reaches the visitor. The forward child works on a copy and the backward one in place, so P pairs
 * take P + 1 tableaux and at most 2^(P+1) nodes.
 */
final class DepthFirstSearch {
  /** What becomes of the choices of directions that a bound cannot rule out. */
  interface Visitor {
    /** Returns the objective above which a branch is of no interest. */
    double cutoff();

    /**
     * Sees a full choice, in which bit k is set if pair k runs backwards; false ends the search.
     */
    boolean visit(DualSimplexTableau leaf, long backwards);
  }

  /** The nodes between looks at the clock, which costs as much as a small pivot. */
  private static final int CLOCK_PERIOD = 16;

  private final List<SplitRelaxation.Pair> pairs;
  private final Context context;
  private final DualSimplexTableau[] stack;
  private final NodeBudget budget;

  /** Searches below {@code root}, which it changes. Pair 0 is decided last. */
  DepthFirstSearch(
      DualSimplexTableau root,
      List<SplitRelaxation.Pair> pairs,
      NodeBudget budget,
      Context context) {
    this.budget = budget;
    this.pairs = pairs;
    this.context = context;
    stack = new DualSimplexTableau[pairs.size() + 1];
    Arrays.setAll(stack, depth -> depth == 0 ? root : root.fresh());
  }

  /** Returns whether the search went through to its end. */
  boolean run(Visitor visitor) {
    return descend(0, pairs.size(), 0, visitor) && !context.shouldStop();
  }

  private boolean descend(int level, int open, long backwards, Visitor visitor) {
    if (!budget.take() || (budget.spent() % CLOCK_PERIOD == 0 && context.shouldStop())) {
      return false;
    }
    DualSimplexTableau node = stack[level];
    node.solve(visitor.cutoff(), context);
    if (node.exceeds(visitor.cutoff())) {
      return true;
    }
    if (open == 0) {
      return visitor.visit(node, backwards);
    }
    SplitRelaxation.Pair pair = pairs.get(open - 1);
    stack[level + 1].copy(node);
    stack[level + 1].forbid(pair.backwards());
    if (!descend(level + 1, open - 1, backwards, visitor)) {
      return false;
    }
    node.forbid(pair.forwards());
    return descend(level, open - 1, backwards | 1L << (open - 1), visitor);
  }
}
