package org.vnlab.plugins.autocatalysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.vnlab.api.Amounts;
import org.vnlab.api.Context;
import org.vnlab.api.Network;
import org.vnlab.api.NetworkBuilder;
import org.vnlab.api.Subnetwork;
import org.vnlab.toolkit.convex.Direction;
import org.vnlab.toolkit.convex.DirectionSet;
import org.vnlab.toolkit.convex.SparseMatrix;
import org.vnlab.toolkit.dense.Workers;

/**
 * Lists the minimal autocatalytic cores, by size.
 *
 * <p><b>Problem.</b> A core is a set of directions and as many species, such that in that square
 * block of A − B each row and column has both signs, and some x &gt; 0 makes every species in
 * excess. It is minimal if no subset of its directions is a core (P. Gagrani, V. Blanco, E. Smith
 * and D. Baum, Polyhedral geometry and combinatorics of an autocatalytic ecosystem, Journal of
 * Mathematical Chemistry, 2024).
 *
 * <p><b>Method.</b> In a minimal core each species is the only net input inside of one direction,
 * or else it could be dropped, and a direction with it. So a core is a strongly connected choice of
 * uses whose {@link GainMatrix} has a radius above 1, and {@link CoreWalk} tries all such choices.
 * Sizes rise, so a choice that holds a known core is abandoned, and whatever is found is minimal
 * even if time runs out. That also rules out both directions of one reaction, whose difference
 * would give a smaller core.
 *
 * <p><b>Cost.</b> The number of cores, and of choices, grows exponentially with the size.
 */
final class CoreEnumeration {
  /**
   * The cores found: the smallest first, and of one size the fastest first.
   *
   * @param completeSize no core of this size or less is missing
   * @param complete whether no core of any size is missing
   */
  record Listing(List<Subnetwork> cores, int completeSize, boolean complete) {}

  private final Scope scope;
  private final StruckNetwork struck;
  private final Context context;
  private final Network directed;
  private final Stoichiometry net;
  private final DirectionTrie known = new DirectionTrie();
  private final List<Subnetwork> cores = new ArrayList<>();

  private CoreEnumeration(Scope scope, StruckNetwork struck, Context context) {
    this.scope = scope;
    this.struck = struck;
    this.context = context;
    directed = scope.directions().irreversible();
    net = new Stoichiometry(netted(directed));
  }

  /** Lists at most {@code most} cores, of at most {@code largest} reactions each. */
  static Listing of(Scope scope, int largest, int most, StruckNetwork struck, Context context) {
    if (scope.directions().isEmpty()) {
      return new Listing(List.of(), 0, true);
    }
    try (Workers threads = new Workers(context.threads())) {
      return new CoreEnumeration(scope, struck, context).list(largest, most, threads);
    }
  }

  /** Returns the network with A − B as it was, and no species on both sides. */
  private static Network netted(Network network) {
    SparseMatrix change = SparseMatrix.surplus(network, 1);
    NetworkBuilder builder = Network.builder(network.species());
    for (int i = 0; i < network.reactions(); i++) {
      builder.add(side(change, i, 1), side(change, i, -1), false);
    }
    return builder.build();
  }

  private static Amounts side(SparseMatrix change, int column, int sign) {
    int[] entries =
        IntStream.range(change.start(column), change.end(column))
            .filter(entry -> Amounts.isLegal(sign * change.value(entry)))
            .toArray();
    return Amounts.sparse(
        change.rows(),
        Arrays.stream(entries).map(change::row).toArray(),
        Arrays.stream(entries).mapToDouble(entry -> sign * change.value(entry)).toArray());
  }

  private Listing list(int largest, int most, Workers threads) {
    List<Integer> roots = scope.species().stream().boxed().toList();
    int size = 1;
    while (!roots.isEmpty() && size < largest) {
      int wanted = ++size;
      int room = most - cores.size();
      List<CoreWalk.Result> results =
          threads.map(
              roots,
              root ->
                  new CoreWalk(net, scope.species(), root, wanted, known, room + 1, context).run());
      boolean whole = add(results.stream().flatMap(found -> found.cores().stream()).toList(), room);
      if (!whole || results.stream().anyMatch(CoreWalk.Result::stopped)) {
        return new Listing(List.copyOf(cores), size - 1, false);
      }
      roots =
          IntStream.range(0, roots.size())
              .filter(k -> results.get(k).largerMayExist())
              .mapToObj(roots::get)
              .toList();
    }
    return new Listing(List.copyOf(cores), size, roots.isEmpty());
  }

  /**
   * Adds the cores of one size, and returns whether all went in. Where one set of directions is a
   * core with several sets of species, the fastest stands for it.
   */
  private boolean add(List<int[]> found, int room) {
    Map<List<Integer>, Subnetwork> byDirections = new LinkedHashMap<>();
    boolean whole = true;
    for (int k = 0; k < found.size() && byDirections.size() <= room; k++) {
      int[] directions = CoreWalk.directions(net, found.get(k), found.get(k).length);
      known.add(directions);
      Optional<Subnetwork> core = subnetwork(found.get(k), directions);
      whole &= core.isPresent();
      core.filter(scope::allowsFoodOf)
          .ifPresent(
              allowed ->
                  byDirections.merge(
                      Arrays.stream(directions).boxed().toList(),
                      allowed,
                      (old, other) -> other.growth() > old.growth() ? other : old));
    }
    byDirections.values().stream()
        .sorted(Comparator.comparingDouble(Subnetwork::growth).reversed())
        .limit(room)
        .forEach(cores::add);
    return whole && byDirections.size() <= room;
  }

  /** Returns a core with its fastest fluxes, unless the solver that it needs had no time. */
  private Optional<Subnetwork> subnetwork(int[] uses, int[] directions) {
    int[] species = Arrays.stream(uses).map(net.inputs::row).toArray();
    BitSet inside = Scope.setOf(species);
    boolean catalytic =
        Arrays.stream(directions)
            .anyMatch(
                i ->
                    Scope.any(
                        directed.inputs(i), k -> inside.get(k) && directed.outputs(i).of(k) > 0));
    if (!catalytic) {
      return Optional.of(scope.subnetwork(species, GainMatrix.fluxes(net, uses)));
    }
    // A species on both sides cancels in A − B, but it slows the growth.
    List<Direction> own = Arrays.stream(directions).mapToObj(scope.directions()::get).toList();
    Scope core =
        new Scope(
            scope.network(),
            DirectionSet.of(scope.network(), own),
            inside,
            new BitSet(),
            List.of());
    return context.shouldStop() ? Optional.empty() : struck.fastest(core, context);
  }
}
