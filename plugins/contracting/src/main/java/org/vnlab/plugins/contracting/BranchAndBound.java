package org.vnlab.plugins.contracting;

import java.util.List;
import org.vnlab.api.Context;
import org.vnlab.api.Network;
import org.vnlab.toolkit.convex.DirectionSet;
import org.vnlab.toolkit.dense.Workers;

/**
 * Shows that no choice of directions beats the best fluxes known, and takes up any that does (A. H.
 * Land and A. G. Doig, "An automatic method of solving discrete programming problems", Econometrica
 * 28 (1960) 497–520).
 *
 * <p><b>The bound.</b> The <em>level</em> is the best growth so far plus half the tolerance. The
 * search decides one pair of a {@link SplitRelaxation} at that level after another. Each of the 2^P
 * choices for its P pairs ends in one of two ways:
 *
 * <ul>
 *   <li>It lies below a node whose checked minimum exceeds 1. By the lemma, no fluxes within it
 *       grow by as much as the level.
 *   <li>It is reached as a leaf. That is a convex problem, for which a convex solver gives fluxes,
 *       and prices whose bound is recomputed. Fluxes above the level raise it.
 * </ul>
 *
 * Any fluxes lie within some choice. So once all are through, ρ* is at most the larger of the final
 * level and the leaves' bounds. <b>The level never falls</b>, which keeps closed nodes closed and
 * the cuts, found at the first level, valid. Before the end, only a {@link RootBound} holds.
 *
 * <p><b>Threads.</b> The tree is cut into subtrees that each start from a fresh tableau, so that
 * rounding does not pile up. Threads share a round of subtrees, and see each other's finds only
 * after it, so the outcome does not depend on them.
 *
 * <p><b>Cost.</b> At worst 2^(P+1) nodes, each a few pivots of O(M D) for M species and D
 * directions.
 */
final class BranchAndBound {
  /** 2^14 leaves repay the fresh start of a subtree, and still take only a moment. */
  private static final int DEEPEST_SUBTREE = 14;

  /**
   * The memory for one thread's tableaux, of which it holds one for each depth. Where tableaux are
   * large, the subtrees are made shallower to fit.
   */
  static final long STACK_BYTES = 256L << 20;

  /** A tree of more pairs than this is worth cutting, into four subtrees at least, for threads. */
  private static final int UNCUT_PAIRS = 8;

  /**
   * The subtrees of the first round; each later one has twice as many. Small early rounds pass a
   * better level on soon, and large late ones keep the threads busy.
   */
  private static final int FIRST_ROUND = 4;

  private static final int LARGEST_ROUND = 256;

  /** The share of the time left, and of the nodes, for the cuts and for a root bound. */
  private static final double SIDE_SHARE = 0.25;

  /** A low guess at the seconds that a subtree takes, until some have been timed. */
  private static final double FASTEST_SUBTREE = 1e-4;

  /** A search counts as too long at this many times the time left, since the estimate is rough. */
  private static final double TOO_LONG = 3;

  private final Network network;
  private final DirectionSet allowed;
  private final ConvexSubproblems convex;
  private final Context context;
  private Incumbent best;
  private double level;
  private double rootBound = Double.POSITIVE_INFINITY;
  private double leafBound;
  private double done;
  private long nodes;

  BranchAndBound(
      Network network,
      DirectionSet allowed,
      Incumbent start,
      ConvexSubproblems convex,
      Context context) {
    this.network = network;
    this.allowed = allowed;
    this.convex = convex;
    this.context = context;
    best = start;
    level = levelAbove(start);
  }

  /**
   * Searches until it is through, the context stops, or it has visited {@code maxNodes}. The cuts
   * and the root bound have searches of their own, and get a share of that limit on top.
   */
  void run(long maxNodes) {
    SplitRelaxation relaxation = SplitRelaxation.of(network, allowed, level);
    int pairs = relaxation.pairs().size();
    int depth =
        (int)
            Math.min(
                Math.max(1, STACK_BYTES / relaxation.tableauBytes()),
                Math.min(DEEPEST_SUBTREE, pairs > UNCUT_PAIRS ? pairs - 2 : pairs));
    double subtrees = Math.pow(2, pairs - depth);
    List<ShareCut> cuts = ShareCut.nested(relaxation, depth, sideBudget(maxNodes), sideContext());
    boolean rootTried = false;
    long started = System.nanoTime();
    try (Workers workers = new Workers(context.threads())) {
      long next = 0;
      for (int size = FIRST_ROUND;
          next < subtrees && nodes < maxNodes && !context.shouldStop();
          size = Math.min(LARGEST_ROUND, 2 * size)) {
        double pace = next == 0 ? FASTEST_SUBTREE : (System.nanoTime() - started) / 1e9 / next;
        if (!rootTried && pace * (subtrees - next) > TOO_LONG * context.secondsLeft()) {
          rootTried = true;
          rootBound = RootBound.of(relaxation, best.rho(), sideBudget(maxNodes), sideContext());
        }
        // A round takes only as many subtrees as the nodes that are left can see through.
        long affordable = Math.max(1, (maxNodes - nodes) >> (depth + 1));
        Subtree[] round = new Subtree[(int) Math.min(Math.min(size, affordable), subtrees - next)];
        for (int k = 0; k < round.length; k++) {
          round[k] =
              new Subtree(next++, depth, relaxation, cuts, (maxNodes - nodes) / round.length);
        }
        workers.run(round.length, k -> round[k].run());
        Incumbent before = best;
        for (Subtree subtree : round) {
          best = best.or(subtree.found);
          nodes += subtree.budget.spent();
          leafBound = Math.max(leafBound, subtree.largestLeaf);
          // A sum of equal powers of two is exact, so it is 1 only when all are whole.
          done += subtree.whole ? 1 / subtrees : 0;
        }
        if (best.rho() > before.rho()) {
          context.report(best.fluxes(), nodes);
          level = Math.max(level, levelAbove(best));
          relaxation = relaxation.at(level);
        }
      }
    }
  }

  private static NodeBudget sideBudget(long maxNodes) {
    return new NodeBudget((long) (SIDE_SHARE * maxNodes));
  }

  private Context sideContext() {
    return context.withTimeLimit(SIDE_SHARE * context.secondsLeft());
  }

  /**
   * The tolerance is relative, but absolute at ρ = 0. So the level for a tiny ρ is lower than that
   * for ρ = 0.
   */
  private double levelAbove(Incumbent fluxes) {
    return fluxes.rho() + context.tolerance() / 2 * (fluxes.rho() > 0 ? fluxes.rho() : 1);
  }

  Incumbent best() {
    return best;
  }

  /** Returns the share of all choices of directions that has been ruled out. */
  double done() {
    return done;
  }

  long nodes() {
    return nodes;
  }

  /** Returns whether a search from the best fluxes would use a lower level than this one did. */
  boolean overshot() {
    return level > levelAbove(best);
  }

  /** Returns the bound on ρ* that the search has proven, or infinity. */
  double upper() {
    return done == 1 ? Math.min(rootBound, Math.max(level, leafBound)) : rootBound;
  }

  /**
   * The choices that differ only in the first {@code depth} pairs. The bits of its number decide
   * the others.
   */
  private final class Subtree implements DepthFirstSearch.Visitor {
    private final long number;
    private final int depth;
    private final List<ShareCut> cuts;
    private SplitRelaxation relaxation;
    private double ownLevel = level;
    private boolean raised;
    final NodeBudget budget;
    Incumbent found = best;
    double largestLeaf;
    boolean whole;

    Subtree(
        long number, int depth, SplitRelaxation relaxation, List<ShareCut> cuts, long mostNodes) {
      this.number = number;
      this.depth = depth;
      this.relaxation = relaxation;
      this.cuts = cuts;
      budget = new NodeBudget(mostNodes);
    }

    void run() {
      while (!whole && !budget.isSpent() && !context.shouldStop()) {
        relaxation = raised ? relaxation.at(ownLevel) : relaxation;
        raised = false;
        DualSimplexTableau root = relaxation.feasibility(cuts);
        List<SplitRelaxation.Pair> pairs = relaxation.pairs();
        for (int k = depth; k < pairs.size(); k++) {
          boolean backwards = k - depth < Long.SIZE && (number >> (k - depth) & 1) == 1;
          root.forbid(backwards ? pairs.get(k).forwards() : pairs.get(k).backwards());
        }
        whole = new DepthFirstSearch(root, pairs.subList(0, depth), budget, context).run(this);
      }
    }

    @Override
    public double cutoff() {
      return SplitRelaxation.CUTOFF;
    }

    /** Solves a leaf; fluxes above the level restart the subtree at a higher one. */
    @Override
    public boolean visit(DualSimplexTableau leaf, long backwards) {
      ConvexSubproblems.Bounded within =
          convex.within(network, relaxation.allowedBy(leaf), context);
      largestLeaf = Math.max(largestLeaf, within.upper());
      raised = within.best().rho() > ownLevel;
      found = found.or(within.best());
      if (raised) {
        found =
            found.or(
                convex.polish(network, found.fluxes(), context.withThreads(1).withoutProgress()));
        ownLevel = levelAbove(found);
      }
      return !raised;
    }
  }
}
