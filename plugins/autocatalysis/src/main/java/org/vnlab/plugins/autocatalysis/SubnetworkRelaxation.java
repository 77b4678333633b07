package org.vnlab.plugins.autocatalysis;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.Context;
import org.vnlab.api.Subnetwork;
import org.vnlab.toolkit.dense.Workers;

/**
 * Decides what becomes of a node of {@link SpeciesBranchAndBound}. One serves many threads at once.
 */
interface SubnetworkRelaxation {
  /**
   * What a search asks of a node. The gap between the two numbers keeps rounding from leaving a
   * node neither found nor pruned.
   *
   * @param accepted a subnetwork that grows by more than this is an improvement
   * @param refuted a node is pruned once it is proven to hold none that grows by this much
   */
  record Threshold(double accepted, double refuted) {
    /** Returns a growth factor between the two. */
    double middle() {
      return (accepted + refuted) / 2;
    }
  }

  /** What becomes of a node. */
  sealed interface Step {}

  /** The steps that carry nothing. */
  enum Closed implements Step {
    /** The node holds no subnetwork that reaches the threshold. */
    PRUNED,
    /** Time ran out or the arithmetic broke down, so the node proves nothing. */
    UNDECIDED
  }

  /** An improvement, after which the node is examined again. */
  record Found(Subnetwork subnetwork) implements Step {}

  /**
   * The node splits on a species.
   *
   * @param promise nodes with more are searched first
   * @param prices where both children may start; never changed
   */
  record Split(int species, double promise, @Nullable PriceBounds prices) implements Step {}

  /** Returns nodes that together hold a fastest subnetwork, if any reaches the first threshold. */
  List<SearchNode> roots();

  /** Examines a node, given its parent's prices if they were kept. Thresholds only rise. */
  Step examine(SearchNode node, @Nullable PriceBounds prices, Threshold threshold, Context context);

  /**
   * Spends about as much work as on this many nodes to strengthen the bounds of all. It is called
   * between rounds, with the threads to use, and returns the nodes that it took.
   */
  default long strengthen(Threshold threshold, long nodes, Context context, Workers threads) {
    return 0;
  }
}
