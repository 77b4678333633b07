package org.vnlab.plugins.contracting;

/** The nodes that one or more {@link DepthFirstSearch}es may visit. It serves one thread. */
final class NodeBudget {
  private final long most;
  private long spent;

  NodeBudget(long most) {
    this.most = most;
  }

  static NodeBudget unlimited() {
    return new NodeBudget(Long.MAX_VALUE);
  }

  /** Counts a node, or returns false if none is left. */
  boolean take() {
    if (isSpent()) {
      return false;
    }
    spent++;
    return true;
  }

  boolean isSpent() {
    return spent >= most;
  }

  long spent() {
    return spent;
  }
}
