package org.vnlab.toolkit.convex;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.vnlab.api.Amounts;
import org.vnlab.api.Network;

/**
 * Solves a strongly connected network in which every reaction turns one species into one species.
 *
 * <p>Such a network is a graph. The reaction b X → a Y is an edge from X to Y of weight w =
 * ln(a/b), and ln ρ* is the largest mean weight λ of a cycle. With q = ln p, prices prove that
 * bound if
 *
 * <pre>q(X) ≥ w − λ + q(Y)   for every edge.</pre>
 *
 * <p>All is done in logarithms, so it does not matter that fluxes and prices may span hundreds of
 * orders of magnitude. For the best λ so far, Bellman–Ford passes raise q from 0 until the
 * condition holds, which gives the prices of least range. Each species remembers the edge that last
 * raised it. If those edges close a cycle, its mean is above λ: it becomes the best, and the passes
 * start anew.
 *
 * <p>A pass costs O(edges). They go to and fro in depth-first order, so a chain takes one or two
 * however long it is; the worst case is O(species) passes for each λ. See A. Dasdan, "Experimental
 * analysis of the fastest optimum cycle ratio and mean algorithms", ACM Transactions on Design
 * Automation of Electronic Systems 9 (2004) 385–418, for this family of methods.
 */
final class MaximumMeanCycle {
  /** Added to λ so that rounding closes no cycle: ten ulps of the largest logarithm of a double. */
  private static final double SLACK = 1e-12;

  /** Prices are kept within e^±650, so that their products with ordinary amounts are doubles. */
  private static final double LARGEST_LOG = 650;

  private final Network network;
  private final int[] from;
  private final int[] to;
  private final double[] weight;

  /** Its column for a species lists the edges that leave it. */
  private final SparseMatrix leaving;

  private final double[] logPrices;
  private final int[] raisedBy;

  private MaximumMeanCycle(Network network) {
    this.network = network;
    from = new int[network.reactions()];
    to = new int[from.length];
    weight = new double[from.length];
    for (int i = 0; i < from.length; i++) {
      from[i] = onlySpecies(network.inputs(i));
      to[i] = onlySpecies(network.outputs(i));
      weight[i] = Math.log(network.outputs(i).of(to[i]) / network.inputs(i).of(from[i]));
    }
    leaving = SparseMatrix.inputs(network).transposed();
    logPrices = new double[network.species()];
    raisedBy = new int[network.species()];
  }

  /** Returns whether every reaction has one input and one output. */
  static boolean isGraph(Network network) {
    for (int i = 0; i < network.reactions(); i++) {
      if (onlySpecies(network.inputs(i)) < 0 || onlySpecies(network.outputs(i)) < 0) {
        return false;
      }
    }
    return true;
  }

  private static int onlySpecies(Amounts side) {
    int found = -1;
    for (int entry = 0; entry < side.entries(); entry++) {
      if (side.amount(entry) > 0) {
        if (found >= 0) {
          return -1;
        }
        found = side.species(entry);
      }
    }
    return found;
  }

  /** Closes the bracket of a graph, unless doubles cannot span its fluxes or its prices. */
  static void solve(Network graph, CertifiedBracket bracket) {
    new MaximumMeanCycle(graph).solve(bracket);
  }

  private void solve(CertifiedBracket bracket) {
    int[] order = depthFirstOrder();
    double mean =
        Math.max(Math.log(bracket.lower()), Arrays.stream(weight).min().orElseThrow() - 1);
    Arrays.fill(raisedBy, -1);
    for (int pass = 0; raise(order, pass % 2 == 1, mean + SLACK); pass++) {
      int[] cycle = bestCycle();
      if (cycle.length > 0) {
        if (!(mean(cycle) > mean)) {
          break;
        }
        mean = mean(cycle);
        bracket.keepFluxes(fluxes(cycle, mean));
        Arrays.fill(logPrices, 0);
        Arrays.fill(raisedBy, -1);
      }
    }
    double middle = Arrays.stream(logPrices).max().orElseThrow() / 2;
    if (middle <= LARGEST_LOG) {
      bracket.keepPrices(Arrays.stream(logPrices).map(q -> Math.exp(q - middle)).toArray());
    }
  }

  /**
   * Returns the species, each after those that a depth-first search from species 0 finds from it.
   */
  private int[] depthFirstOrder() {
    int[] order = new int[network.species()];
    int[] path = new int[order.length];
    int[] tried = new int[order.length];
    boolean[] seen = new boolean[order.length];
    seen[0] = true;
    for (int depth = 0, done = 0; depth >= 0; ) {
      int species = path[depth];
      int entry = leaving.start(species) + tried[species]++;
      if (entry == leaving.end(species)) {
        order[done++] = path[depth--];
      } else if (!seen[to[leaving.row(entry)]]) {
        path[++depth] = to[leaving.row(entry)];
        seen[path[depth]] = true;
      }
    }
    return order;
  }

  /** Makes one pass, and returns whether any price rose. */
  private boolean raise(int[] order, boolean backwards, double mean) {
    boolean rose = false;
    for (int step = 0; step < order.length; step++) {
      int species = order[backwards ? order.length - 1 - step : step];
      for (int entry = leaving.start(species); entry < leaving.end(species); entry++) {
        int edge = leaving.row(entry);
        double needed = weight[edge] - mean + logPrices[to[edge]];
        if (needed > logPrices[species]) {
          logPrices[species] = needed;
          raisedBy[species] = edge;
          rose = true;
        }
      }
    }
    return rose;
  }

  /** Returns the edges of the best cycle among those that raised a price, in order, or none. */
  private int[] bestCycle() {
    int[] best = new int[0];
    double bestMean = Double.NEGATIVE_INFINITY;
    int[] reachedFrom = new int[raisedBy.length];
    Arrays.fill(reachedFrom, -1);
    for (int start = 0; start < raisedBy.length; start++) {
      int species = start;
      while (reachedFrom[species] < 0 && raisedBy[species] >= 0) {
        reachedFrom[species] = start;
        species = to[raisedBy[species]];
      }
      if (reachedFrom[species] == start) {
        int[] cycle = cycleThrough(species);
        if (mean(cycle) > bestMean) {
          bestMean = mean(cycle);
          best = cycle;
        }
      }
    }
    return best;
  }

  private int[] cycleThrough(int first) {
    IntStream.Builder edges = IntStream.builder();
    int species = first;
    do {
      edges.add(raisedBy[species]);
      species = to[raisedBy[species]];
    } while (species != first);
    return edges.build().toArray();
  }

  private double mean(int[] cycle) {
    return Arrays.stream(cycle).mapToDouble(edge -> weight[edge]).sum() / cycle.length;
  }

  /** Each edge uses 1/ρ of what the one before makes. */
  private double[] fluxes(int[] cycle, double mean) {
    double[] logs = new double[cycle.length];
    double logUsed = 0;
    for (int k = 0; k < cycle.length; k++) {
      logs[k] = logUsed - Math.log(network.inputs(cycle[k]).of(from[cycle[k]]));
      logUsed += weight[cycle[k]] - mean;
    }
    double largest = Arrays.stream(logs).max().orElseThrow();
    double[] fluxes = new double[network.reactions()];
    for (int k = 0; k < cycle.length; k++) {
      fluxes[cycle[k]] = Math.exp(logs[k] - largest);
    }
    return fluxes;
  }
}
