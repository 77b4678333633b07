package org.vnlab.plugins.lp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.vnlab.api.Context;
import org.vnlab.api.Network;
import org.vnlab.toolkit.convex.SparseMatrix;
import org.vnlab.toolkit.convex.SparseVector;

/**
 * Lists the pools of which no part is a pool. They are the extreme rays of the cone {p ≥ 0 : p(A −
 * B) = 0}, and every other pool is a sum of them.
 *
 * <p><b>Method.</b> This is the double description method, started from a null space (C. Wagner,
 * Nullspace approach to determine the elementary modes of chemical reaction systems, Journal of
 * Physical Chemistry B 108, 2004). {@link NullSpace} gives all weights in terms of those of d free
 * species. If only these d must be non-negative, the rays are the d basis vectors. Then one species
 * after another is <em>settled</em>: rays in which it is negative go, and each gives a new ray with
 * every neighbouring ray in which it is positive, by the sum in which it cancels. Two rays are
 * neighbours if no third one keeps to the settled species that those two hold.
 *
 * <p><b>Limit.</b> The rays can multiply at each step. If they grow too many, those that hold some
 * settled species are dropped. The rest span a face of the cone, whose rays are rays of the whole.
 * So whatever is listed is minimal, but some pools are then missing. From then on only a fixed
 * number of pairs is compared. In a dense random network that may give no pool at all.
 *
 * <p><b>Cost.</b> With r rays a step compares up to r²/4 pairs, some of them with all r.
 */
final class MinimalPools {
  /**
   * The pools, the smallest first.
   *
   * @param shortfall why some may be missing; empty if none is
   */
  record Listing(List<SparseVector> pools, Optional<String> shortfall) {}

  /** On the way there may be so many times more rays than pools are wanted. */
  private static final int RAYS_PER_POOL = 4;

  /** So many rays take a moment, and are allowed however few pools are wanted. */
  private static final int FEW_RAYS = 2000;

  /** A ray, with the settled species that it holds, numbered in the order of their settling. */
  private record Ray(SparseVector weights, BitSet held) {}

  private final int species;
  private final int dimension;
  private final int mostRays;
  private final Context context;
  private final List<SparseVector> dropped = new ArrayList<>();
  private List<Ray> rays = new ArrayList<>();
  private int settled;
  private boolean narrowed;
  private long pairsLeft;

  private MinimalPools(SparseVector[] forms, int most, Context context) {
    species = forms.length;
    this.context = context;
    for (SparseVector basis : SparseVector.transpose(forms, species)) {
      if (basis.size() > 0) {
        BitSet held = new BitSet();
        held.set(settled++);
        rays.add(new Ray(basis, held));
      }
    }
    dimension = settled;
    mostRays = dimension + Math.max(FEW_RAYS, RAYS_PER_POOL * most);
    pairsLeft = (long) mostRays * mostRays;
  }

  /**
   * Lists up to {@code most} pools, each checked against every reaction.
   *
   * @param conserved the species that are in some pool
   */
  static Listing of(Network network, BitSet conserved, int most, Context context) {
    SparseMatrix net = SparseMatrix.surplus(network, 1);
    List<SparseVector> reactions =
        IntStream.range(0, network.reactions())
            .mapToObj(i -> PoolWeights.change(network, net, i, conserved))
            .toList();
    List<SparseVector> equations = new ArrayList<>(reactions);
    IntStream.range(0, network.species())
        .filter(k -> !conserved.get(k))
        .forEach(k -> equations.add(NullSpace.unit(k)));
    Optional<SparseVector[]> forms = NullSpace.of(equations, network.species());
    if (forms.isEmpty()) {
      return new Listing(List.of(), Optional.of("the network is too large and dense to list them"));
    }
    MinimalPools search = new MinimalPools(forms.get(), most, context);
    boolean through = search.settleAll();
    List<SparseVector> found = search.pools();
    PoolWeights weights = new PoolWeights(reactions, network.species());
    List<SparseVector> pools =
        found.stream().limit(most).map(weights::checked).flatMap(Optional::stream).toList();
    long covered = pools.stream().flatMapToInt(p -> Arrays.stream(p.indices())).distinct().count();
    if (!through) {
      return new Listing(pools, Optional.of("the search was stopped, or its time ran out"));
    }
    if (search.narrowed || found.size() > most) {
      return new Listing(
          pools, Optional.of("the search reached its limit, max-pools = " + most + "; raise that"));
    }
    return new Listing(
        pools,
        pools.size() == found.size() && covered == conserved.cardinality()
            ? Optional.empty()
            : Optional.of("the amounts span too wide a range to find all the weights"));
  }

  /** Returns whether it got through before the context stopped. */
  private boolean settleAll() {
    for (int next = cheapest(); next >= 0 && pairsLeft > 0; next = cheapest()) {
      if (!settle(next)) {
        return false;
      }
    }
    return true;
  }

  /** Returns the species that is negative somewhere and has the fewest pairs, or −1. */
  private int cheapest() {
    long[] positive = new long[species];
    long[] negative = new long[species];
    for (Ray ray : rays) {
      for (int e = 0; e < ray.weights().size(); e++) {
        (ray.weights().values()[e] < 0 ? negative : positive)[ray.weights().indices()[e]]++;
      }
    }
    return IntStream.range(0, species)
        .filter(k -> negative[k] > 0)
        .boxed()
        .min(Comparator.comparingLong(k -> (positive[k] - 1) * negative[k]))
        .orElse(-1);
  }

  /** Makes one species non-negative, unless the rays have to be narrowed first. */
  private boolean settle(int next) {
    List<Ray> above = rays.stream().filter(ray -> ray.weights().get(next) > 0).toList();
    List<Ray> kept = new ArrayList<>(rays);
    kept.removeIf(ray -> ray.weights().get(next) < 0);
    BitSet[] holders = holders();
    BitSet held = new BitSet();
    for (Ray below : rays.stream().filter(ray -> ray.weights().get(next) < 0).toList()) {
      pairsLeft -= narrowed ? above.size() : 0;
      for (Ray other : above) {
        held.clear();
        held.or(below.held());
        held.or(other.held());
        if (areNeighbours(held, holders)) {
          double multiple = -below.weights().get(next) / other.weights().get(next);
          SparseVector sum = NullSpace.plus(below.weights(), multiple, other.weights());
          kept.add(new Ray(sum, (BitSet) held.clone()));
        }
      }
      if (context.shouldStop()) {
        return false;
      }
      if (kept.size() > mostRays) {
        narrow();
        return true;
      }
    }
    above.forEach(ray -> ray.held().set(settled));
    settled++;
    rays = kept;
    return true;
  }

  /** Returns for each settled species the rays that hold it. */
  private BitSet[] holders() {
    BitSet[] holders = new BitSet[settled];
    Arrays.setAll(holders, k -> new BitSet());
    for (int r = 0; r < rays.size(); r++) {
      int ray = r;
      rays.get(r).held().stream().forEach(k -> holders[k].set(ray));
    }
    return holders;
  }

  /** Returns whether just two rays hold no settled species but these. */
  private boolean areNeighbours(BitSet held, BitSet[] holders) {
    // Neighbours span a plane, so at least d − 2 settled species are zero in both.
    if (settled - held.cardinality() < dimension - 2) {
      return false;
    }
    BitSet outside = new BitSet(rays.size());
    for (int k = held.nextClearBit(0); k < settled; k = held.nextClearBit(k + 1)) {
      outside.or(holders[k]);
    }
    return outside.cardinality() == rays.size() - 2;
  }

  /** Drops the rays of the rarest settled species, and so on until a quarter of them is gone. */
  private void narrow() {
    narrowed = true;
    for (int wanted = rays.size() * 3 / 4; rays.size() > wanted; ) {
      BitSet rarest =
          Arrays.stream(holders())
              .filter(holders -> !holders.isEmpty())
              .min(Comparator.comparingInt(BitSet::cardinality))
              .orElseThrow();
      rarest.stream().forEach(r -> dropped.add(rays.get(r).weights()));
      dropped.removeIf(weights -> !isPool(weights));
      rays =
          IntStream.range(0, rays.size()).filter(r -> !rarest.get(r)).mapToObj(rays::get).toList();
    }
  }

  /** A ray without a negative weight outlasts every later step. */
  private static boolean isPool(SparseVector weights) {
    return Arrays.stream(weights.values()).allMatch(weight -> weight > 0);
  }

  private List<SparseVector> pools() {
    List<SparseVector> pools = new ArrayList<>(dropped);
    rays.stream().map(Ray::weights).filter(MinimalPools::isPool).forEach(pools::add);
    pools.sort(
        Comparator.comparingInt(SparseVector::size)
            .thenComparing(SparseVector::indices, Arrays::compare));
    return pools;
  }
}
