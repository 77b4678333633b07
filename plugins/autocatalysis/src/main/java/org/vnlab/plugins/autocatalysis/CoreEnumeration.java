package org.vnlab.plugins.autocatalysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.vnlab.api.Amounts;
import org.vnlab.api.Context;
import org.vnlab.api.Network;
import org.vnlab.api.NetworkBuilder;
import org.vnlab.api.Subnetwork;
import org.vnlab.api.TableRow;
import org.vnlab.plugins.autocatalysis.AutocatalyticCores.Minimal;
import org.vnlab.toolkit.convex.SparseMatrix;
import org.vnlab.toolkit.convex.SparseVector;
import org.vnlab.toolkit.dense.Workers;

/**
 * Lists the minimal autocatalytic cores, by size.
 *
 * <p><b>Problem.</b> A core is a set of directions and as many species, such that in that square
 * block of A − B each row and column has both signs, and some x &gt; 0 makes every species in
 * excess. It is minimal by its <em>reactions</em> if no subset of its directions is a core (P.
 * Gagrani, V. Blanco, E. Smith and D. Baum, Polyhedral geometry and combinatorics of an
 * autocatalytic ecosystem, Journal of Mathematical Chemistry, 2024). It is a minimal
 * <em>submatrix</em> if no smaller core lies within its block (A. Blokhuis, D. Lacoste and P. Nghe,
 * Universal motifs and the diversity of autocatalytic systems, PNAS 117, 2020).
 *
 * <p><b>Method.</b> In a minimal core of either kind each species is the only net input inside of
 * one direction, or else it could be dropped, and a direction with it. So a core is a strongly
 * connected choice of uses whose {@link GainMatrix} has a radius above 1, and {@link CoreWalk}
 * tries all such choices. Sizes rise, so a choice that holds a known core is abandoned, and
 * whatever is found is minimal even if time runs out.
 *
 * <p>The two kinds differ only in the <em>parts</em> by which one core holds another: directions
 * for the first, and uses for the second, since a smaller block within a core keeps each direction
 * with its one input. Neither runs a reaction both ways, for those two directions would be closed
 * in themselves, with radius 1.
 *
 * <p><b>Cost.</b> The number of cores, and of choices, grows exponentially with the size.
 */
final class CoreEnumeration {
  /**
   * What to list: at most {@code most} cores, of at most {@code largest} reactions each.
   *
   * @param withRows whether to describe them, which is then done within the time limit
   */
  record Request(Minimal minimal, int largest, int most, boolean withRows) {}

  /** A core, and its row of {@code cores.csv} if that was asked for. */
  record Core(Subnetwork block, Optional<TableRow> row) {}

  /**
   * The cores found: the smallest first, and of one size the fastest first.
   *
   * @param completeSize no core of this size or less is missing
   * @param complete whether no core of any size is missing
   * @param underfed how many more were found that eat what is never food
   * @param shortfall what to do, if the list stopped before the largest size asked for
   */
  record Listing(
      List<Core> cores,
      int completeSize,
      boolean complete,
      int underfed,
      Optional<String> shortfall) {}

  private static final String MORE_TIME = "raise time-limit, or name more food";
  private static final String MORE_ROOM = "raise max-cores, or name more food";
  private static final String UNDECIDED = "the solver could not settle the fluxes of a core";

  /** The share of the time left that the walks may take; then their cores get their fluxes. */
  private static final double WALKING_SHARE = 0.9;

  private final Scope scope;
  private final Request request;
  private final Context context;
  private final Stoichiometry net;
  private final CoreFluxes fluxes;
  private final IntUnaryOperator partOfUse;
  private final SubsetIndex known;
  private final List<Core> cores = new ArrayList<>();
  private int underfed;

  private CoreEnumeration(Scope scope, Request request, StruckNetwork struck, Context context) {
    this.scope = scope;
    this.request = request;
    this.context = context;
    net = new Stoichiometry(netted(scope.directions().irreversible()));
    fluxes = new CoreFluxes(scope, net, struck, context);
    partOfUse = request.minimal() == Minimal.REACTIONS ? net::direction : use -> use;
    known = new SubsetIndex(Math.max(net.directions(), net.inputs.entries()));
  }

  static Listing of(Scope scope, Request request, StruckNetwork struck, Context context) {
    if (scope.directions().isEmpty()) {
      return new Listing(List.of(), 0, true, 0, Optional.empty());
    }
    try (Workers threads = new Workers(context.threads())) {
      return new CoreEnumeration(scope, request, struck, context).list(threads);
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
    SparseVector side =
        SparseVector.of(change, column, entry -> Amounts.isLegal(sign * change.value(entry)));
    return Amounts.sparse(
        change.rows(),
        side.indices(),
        Arrays.stream(side.values()).map(value -> sign * value).toArray());
  }

  private Listing list(Workers threads) {
    // For each species, the least size that a further core with that root can have.
    int[] due = new int[net.species()];
    Arrays.setAll(due, k -> scope.species().get(k) ? 2 : CoreWalk.NEVER);
    int size = 1;
    for (int next = least(due); next != CoreWalk.NEVER; next = least(due)) {
      if (next > request.largest()) {
        return listing(request.largest(), false, Optional.empty());
      }
      size = next;
      Optional<String> shortfall = addCoresOfSize(size, due, threads);
      if (shortfall.isPresent()) {
        return listing(size - 1, false, shortfall);
      }
    }
    return listing(size, true, Optional.empty());
  }

  private static int least(int[] sizes) {
    return Arrays.stream(sizes).min().orElse(CoreWalk.NEVER);
  }

  private Listing listing(int completeSize, boolean complete, Optional<String> shortfall) {
    return new Listing(List.copyOf(cores), completeSize, complete, underfed, shortfall);
  }

  /** Walks from the roots that are due, and says what to do if some cores could not be added. */
  private Optional<String> addCoresOfSize(int size, int[] due, Workers threads) {
    List<Integer> roots =
        IntStream.range(0, due.length).filter(k -> due[k] == size).boxed().toList();
    int room = request.most() - cores.size();
    // A core that is refused for its food takes no room, and any number may be.
    int most = scope.neverFood().isEmpty() ? room + 1 : Integer.MAX_VALUE;
    Context walking = context.withTimeLimit(WALKING_SHARE * context.secondsLeft());
    CoreWalk.Task task = new CoreWalk.Task(net, scope.species(), size, partOfUse, known, most);
    List<CoreWalk.Result> results = threads.map(roots, root -> CoreWalk.from(root, task, walking));
    for (int k = 0; k < roots.size(); k++) {
      due[roots.get(k)] = results.get(k).nextSize();
    }
    boolean timedOut = walking.shouldStop();
    return add(results.stream().flatMap(result -> result.cores().stream()).toList(), room)
        .or(
            () ->
                results.stream().anyMatch(CoreWalk.Result::stopped)
                    ? Optional.of(timedOut ? MORE_TIME : MORE_ROOM)
                    : Optional.empty());
  }

  /**
   * Adds the cores of one size. Where several have the same parts, as when one set of directions is
   * a core with several sets of species, the fastest stands for them.
   */
  private Optional<String> add(List<int[]> found, int room) {
    Map<List<Integer>, Core> byParts = new LinkedHashMap<>();
    Set<List<Integer>> refused = new HashSet<>();
    boolean undecided = false;
    int done = 0;
    for (; done < found.size() && byParts.size() <= room && !context.shouldStop(); done++) {
      int[] uses = found.get(done);
      int[] parts = Arrays.stream(uses).map(partOfUse).sorted().toArray();
      known.add(parts);
      List<Integer> key = Arrays.stream(parts).boxed().toList();
      CoreFluxes.Outcome outcome = fluxes.fastest(uses);
      undecided |= !outcome.decided();
      outcome
          .core()
          .ifPresentOrElse(
              core -> byParts.merge(key, described(core, uses), CoreEnumeration::faster),
              () -> refused.add(key));
    }
    refused.removeAll(byParts.keySet());
    underfed += undecided ? 0 : refused.size();
    byParts.values().stream()
        .sorted(Comparator.comparingDouble(core -> -core.block().growth()))
        .limit(room)
        .forEach(cores::add);
    if (byParts.size() > room) {
      return Optional.of(MORE_ROOM);
    }
    return done < found.size() || undecided
        ? Optional.of(context.shouldStop() ? MORE_TIME : UNDECIDED)
        : Optional.empty();
  }

  private Core described(Subnetwork core, int[] uses) {
    return new Core(
        core,
        request.withRows()
            ? Optional.of(SubnetworkRows.core(core, NetReaction.of(core, uses, net, scope)))
            : Optional.empty());
  }

  private static Core faster(Core old, Core other) {
    return other.block().growth() > old.block().growth() ? other : old;
  }
}
