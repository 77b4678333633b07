package org.vnlab.plugins.autocatalysis;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.Context;
import org.vnlab.toolkit.dense.Workers;

/**
 * For each species a cap: a bound on its price in every subnetwork that grows by t or more, when
 * the highest price is 1. All the trees of {@link RootedRelaxation} share the caps, and a species
 * whose cap is below 1 needs no tree.
 *
 * <p>A cap falls to F/t, where F is the largest gain of a use. That fails on a false cycle, which
 * holds its own prices up. A <em>probe</em> then branches a few times near that species, always at
 * the node with the largest F, and takes the largest F/t left. So a false cycle is broken once, not
 * again in each branch of each tree, and the lower caps help the next probes in turn.
 */
final class PriceCaps {
  /** Passes after each change. They only spare work later, so any number is right. */
  private static final int PASSES = 12;

  /** Nodes of a probe. */
  private static final int PROBE_NODES = 16;

  /** Passes at each node of a probe; like the nodes, a trade of time for strength. */
  private static final int PROBE_PASSES = 2;

  /** A cap is worth a probe if a pass would leave it at this share of itself, or more. */
  private static final double HELD_UP = 0.999;

  /**
   * Steps that raise each unit to F/t: enough to price what is a few reactions from a large gain.
   */
  private static final int UNIT_STEPS = 3;

  /** Probes that run side by side; fixed, so that the result does not depend on the threads. */
  private static final int PROBES_AT_ONCE = 8;

  /** A new cap stays this much above F/t, for rounding. */
  private static final double MARGIN = 1e-12;

  private record Leaf(SearchNode node, CappedPrices prices, double gain) {}

  private record Probe(int species, double cap, int nodes) {}

  private final Scope scope;
  private final Stoichiometry stoichiometry;
  private final double[] units;
  private double[] caps;
  private int lastProbed = -1;

  /**
   * Starts each cap at the species' unit of price. "Highest price" may be meant in any positive
   * units, and the nearer these are to the true prices, the more the caps say.
   */
  PriceCaps(Scope scope, Stoichiometry stoichiometry, double t, boolean fitUnits) {
    this.scope = scope;
    this.stoichiometry = stoichiometry;
    caps = new double[stoichiometry.species()];
    scope.species().stream().forEach(species -> caps[species] = 1);
    for (int k = fitUnits ? UNIT_STEPS : 0; k > 0; k--) {
      double[] gains = common().gains();
      scope.species().stream().forEach(s -> caps[s] = Math.max(1, gains[s] / t));
    }
    units = caps.clone();
    lowered(t);
  }

  /** Returns whether a species may have the highest price. */
  boolean mayBeRoot(int species) {
    return caps[species] == units[species];
  }

  /** Returns the prices of no node in particular, at the caps. */
  CappedPrices common() {
    return new CappedPrices(
        stoichiometry, SearchNode.NONE, scope.neverFood(), caps, PriceBounds.at(caps));
  }

  /**
   * Returns a node's first prices; or nothing if it has an excluded set inside, or a species inside
   * that is not linked with the root both ways.
   */
  Optional<CappedPrices> at(SearchNode node, @Nullable PriceBounds parentPrices) {
    BitSet inside = node.decided(true);
    PriceBounds values = parentPrices == null ? PriceBounds.at(caps) : parentPrices.copy();
    node.decided(false).stream().forEach(species -> values.any[species] = 0);
    BitSet paid = (BitSet) inside.clone();
    paid.or(scope.neverFood());
    CappedPrices prices = new CappedPrices(stoichiometry, node.root(), paid, caps, values);
    boolean possible =
        inside.stream().allMatch(prices::isLive)
            && scope.excluded().stream().noneMatch(set -> Scope.contains(inside, set));
    return possible ? Optional.of(prices) : Optional.empty();
  }

  private CappedPrices lowered(double t) {
    CappedPrices prices = common();
    for (int pass = 0; pass < PASSES; pass++) {
      prices.lowerTogether(t);
    }
    if (prices.areBounds(t)) {
      caps = prices.values();
    }
    return prices;
  }

  /** Probes species in turn until about this many nodes are spent, and returns how many were. */
  long lower(double t, long nodes, Context context, Workers threads) {
    long spent = 0;
    while (spent < nodes && !context.shouldStop()) {
      double[] gains = lowered(t).gains();
      int first = lastProbed + 1;
      List<Integer> heldUp =
          IntStream.range(first, first + caps.length)
              .map(k -> k % caps.length)
              .filter(species -> caps[species] > 0 && gains[species] >= HELD_UP * t * caps[species])
              .limit(PROBES_AT_ONCE)
              .boxed()
              .toList();
      if (heldUp.isEmpty()) {
        break;
      }
      for (Probe probe : threads.map(heldUp, species -> probe(species, t))) {
        caps[probe.species()] = Math.min(caps[probe.species()], probe.cap());
        spent += probe.nodes();
        lastProbed = probe.species();
      }
    }
    return spent;
  }

  private Probe probe(int species, double t) {
    PriorityQueue<Leaf> leaves =
        new PriorityQueue<>(Comparator.comparingDouble(Leaf::gain).reversed());
    leaf(new SearchNode(null, species, true), null, t).ifPresent(leaves::add);
    int nodes = 1;
    for (; nodes < PROBE_NODES && !leaves.isEmpty(); nodes += 2) {
      Leaf top = leaves.element();
      int conflict = BranchingRule.species(stoichiometry, top.prices(), species);
      if (conflict == SearchNode.NONE) {
        break;
      }
      leaves.remove();
      for (boolean inside : new boolean[] {false, true}) {
        leaf(new SearchNode(top.node(), conflict, inside), top.prices().bounds(), t)
            .ifPresent(leaves::add);
      }
    }
    boolean checked = leaves.stream().allMatch(leaf -> leaf.prices().areBounds(t));
    double gain = leaves.isEmpty() ? 0 : leaves.element().gain();
    return new Probe(species, checked ? gain / t * (1 + MARGIN) : caps[species], nodes);
  }

  private Optional<Leaf> leaf(SearchNode node, @Nullable PriceBounds parentPrices, double t) {
    return at(node, parentPrices)
        .map(
            prices -> {
              for (int k = 0; k < PROBE_PASSES; k++) {
                prices.lowerInTurn(t);
              }
              return new Leaf(node, prices, prices.gain(node.root()));
            });
  }
}
