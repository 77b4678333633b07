package org.vnlab.plugins.contracting;

import java.util.Arrays;
import java.util.List;
import org.vnlab.api.Context;

/** A depth-first search over the directions of some reactions, with a tableau for each depth. */
final class Descent {
  /** What becomes of the choices of directions that a bound cannot rule out. */
  interface Visitor {
    /** Returns the objective above which a branch is of no interest. */
    double cutoff();

    /**
     * Sees a full choice, in which bit k is set if fork k runs backwards; false ends the search.
     */
    boolean visit(Covering leaf, long backwards);
  }

  private final List<Cone.Fork> forks;
  private final Context context;
  private final Covering[] stack;
  private long nodes;

  /** Searches below {@code root}, which it changes. Fork 0 is decided last. */
  Descent(Covering root, List<Cone.Fork> forks, Context context) {
    this.forks = forks;
    this.context = context;
    stack = new Covering[forks.size() + 1];
    Arrays.setAll(stack, depth -> depth == 0 ? root : root.fresh());
  }

  /** Returns whether the search went through to its end. */
  boolean run(Visitor visitor) {
    return descend(0, forks.size(), 0, visitor) && !context.shouldStop();
  }

  long nodes() {
    return nodes;
  }

  private boolean descend(int level, int open, long backwards, Visitor visitor) {
    if (++nodes % 16 == 0 && context.shouldStop()) {
      return false;
    }
    Covering node = stack[level];
    node.solve(visitor.cutoff(), context);
    if (node.exceeds(visitor.cutoff())) {
      return true;
    }
    if (open == 0) {
      return visitor.visit(node, backwards);
    }
    Cone.Fork fork = forks.get(open - 1);
    stack[level + 1].copy(node);
    stack[level + 1].forbid(fork.backwards());
    if (!descend(level + 1, open - 1, backwards, visitor)) {
      return false;
    }
    node.forbid(fork.forwards());
    return descend(level, open - 1, backwards | 1L << (open - 1), visitor);
  }
}
