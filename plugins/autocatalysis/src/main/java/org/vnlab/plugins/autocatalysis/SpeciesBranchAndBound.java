package org.vnlab.plugins.autocatalysis;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.Context;
import org.vnlab.api.Subnetwork;
import org.vnlab.plugins.autocatalysis.SubnetworkRelaxation.Threshold;
import org.vnlab.toolkit.dense.Workers;

/**
 * Finds the fastest subnetwork by deciding, species by species, which are inside.
 *
 * <p>The search goes in rounds. Each takes the most promising open nodes, dives below each one
 * depth first for a fixed number of steps, and puts back what is left. Dives of one round share
 * nothing and are merged in order, so the result does not depend on the number of threads.
 *
 * <p>Invariant: every subnetwork that reaches the threshold is matched by one below an open or an
 * undecided node. The number of nodes is exponential in the species at worst.
 */
final class SpeciesBranchAndBound {
  /**
   * The end of a search.
   *
   * @param upper no subnetwork of the scope grows by this much; infinite if that was not proven
   */
  record Outcome(Optional<Subnetwork> best, double upper, long nodes) {
    boolean proven() {
      return upper < Double.POSITIVE_INFINITY;
    }

    /** Returns what two searches of one scope know together. */
    Outcome with(Outcome other) {
      return new Outcome(
          Stream.concat(best.stream(), other.best.stream())
              .max(Comparator.comparingDouble(Subnetwork::growth)),
          Math.min(upper, other.upper),
          nodes + other.nodes);
    }
  }

  /** Enough dives to keep several cores busy, and few enough that an improvement is soon shared. */
  private static final int WIDEST_ROUND = 16;

  /** A dive reaches the bottom of the tree a few times in this many steps. */
  private static final int SHORTEST_DIVE = 64;

  /** Dives lengthen by a step for so many open nodes: memory then grows as the root of the time. */
  private static final int OPEN_NODES_PER_STEP = 32;

  /** The first rounds are small, and run even if time is up: they nearly always find something. */
  private static final int SURE_ROUNDS = 2;

  /** Most searches end within this many nodes; longer ones share their time with strengthening. */
  private static final int FIRST_STRENGTHENING = 3000;

  /** Strengthening gets one node for this many spent so far, each time that these grow by half. */
  private static final int NODES_PER_STRENGTHENING = 2;

  private record Open(SearchNode node, double promise, long order) {}

  private record Pending(SearchNode node, double promise, @Nullable PriceBounds prices) {}

  private final SubnetworkRelaxation relaxation;
  private final double gap;
  private final PriorityQueue<Open> open =
      new PriorityQueue<>(
          Comparator.comparingDouble(Open::promise).reversed().thenComparingLong(Open::order));
  private Threshold threshold;
  private @Nullable Subnetwork best;
  private long nodes;
  private long opened;
  private long nextStrengthening = FIRST_STRENGTHENING;
  private boolean undecided;

  private SpeciesBranchAndBound(SubnetworkRelaxation relaxation, double floor, double gap) {
    this.relaxation = relaxation;
    this.gap = gap;
    threshold = above(floor, gap);
  }

  /**
   * Returns what it takes to beat a growth factor, given the relative gap that may be left open.
   */
  static Threshold above(double growth, double gap) {
    return new Threshold(growth * (1 + gap / 2), growth * (1 + gap));
  }

  /** Searches for the fastest subnetwork among those that beat {@code floor}. */
  static Outcome search(
      SubnetworkRelaxation relaxation, double floor, double gap, long mostNodes, Context context) {
    try (Workers threads = new Workers(Math.min(context.threads(), WIDEST_ROUND))) {
      return new SpeciesBranchAndBound(relaxation, floor, gap).run(mostNodes, context, threads);
    }
  }

  private Outcome run(long mostNodes, Context context, Workers threads) {
    relaxation.roots().forEach(root -> open.add(new Open(root, Double.MAX_VALUE, opened++)));
    for (int round = 1;
        !open.isEmpty() && nodes < mostNodes && (round <= SURE_ROUNDS || !context.shouldStop());
        round++) {
      int steps = SHORTEST_DIVE + open.size() / OPEN_NODES_PER_STEP;
      List<Dive> dives = new ArrayList<>();
      while (dives.size() < Math.min(round, WIDEST_ROUND) && !open.isEmpty()) {
        dives.add(new Dive(open.remove(), steps, context));
      }
      threads.map(dives, Dive::run).forEach(this::merge);
      if (nodes >= nextStrengthening && !open.isEmpty()) {
        nodes +=
            relaxation.strengthen(threshold, nodes / NODES_PER_STRENGTHENING, context, threads);
        nextStrengthening = nodes * 3 / 2;
      }
    }
    boolean proven = open.isEmpty() && !undecided;
    return new Outcome(
        Optional.ofNullable(best), proven ? threshold.refuted() : Double.POSITIVE_INFINITY, nodes);
  }

  private void merge(Dive dive) {
    nodes += dive.examined;
    undecided |= dive.failed;
    if (dive.found != null && (best == null || dive.found.growth() > best.growth())) {
      best = dive.found;
      threshold = dive.target;
    }
    dive.stack.forEach(left -> open.add(new Open(left.node(), left.promise(), opened++)));
  }

  /** A depth-first search of limited length. */
  private final class Dive {
    private final Deque<Pending> stack = new ArrayDeque<>();
    private final int steps;
    private final Context context;
    private Threshold target = threshold;
    private @Nullable Subnetwork found;
    private int examined;
    private boolean failed;

    Dive(Open start, int steps, Context context) {
      this.steps = steps;
      this.context = context;
      stack.push(new Pending(start.node(), start.promise(), null));
    }

    Dive run() {
      while (!stack.isEmpty() && examined < steps && (examined == 0 || !context.shouldStop())) {
        Pending next = stack.pop();
        examined++;
        SubnetworkRelaxation.Step step =
            relaxation.examine(next.node(), next.prices(), target, context);
        if (step instanceof SubnetworkRelaxation.Found better) {
          found = better.subnetwork();
          target = above(found.growth(), gap);
          stack.push(next);
        } else if (step instanceof SubnetworkRelaxation.Split split) {
          for (boolean inside : new boolean[] {false, true}) {
            SearchNode child = new SearchNode(next.node(), split.species(), inside);
            stack.push(new Pending(child, split.promise(), split.prices()));
          }
        } else {
          failed |= step == SubnetworkRelaxation.Closed.UNDECIDED;
        }
      }
      return this;
    }
  }
}
