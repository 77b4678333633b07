package org.vnlab.plugins.autocatalysis;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.vnlab.api.Amounts;
import org.vnlab.api.Context;
import org.vnlab.api.Network;
import org.vnlab.api.NetworkBuilder;
import org.vnlab.api.Subnetwork;
import org.vnlab.api.Verdict;
import org.vnlab.toolkit.convex.DirectionSet;
import org.vnlab.toolkit.convex.SparseMatrix;

/**
 * Gives a core its fastest fluxes among those that eat nothing forbidden. A species outside is
 * eaten if it is used faster than it is made.
 *
 * <p>Most cores need only {@link GainMatrix}. A solver is needed where a species inside is on both
 * sides of a reaction, and where the fastest fluxes eat a forbidden species that the core also
 * makes. Slower fluxes may then make enough of it. To test a growth factor t, that species is
 * counted as inside, with its outputs multiplied by t. That network grows by t exactly if the core
 * can do so with O ≥ I for the forbidden species. The largest such t is found by bisection.
 */
final class CoreFluxes {
  /**
   * A core with its fluxes, or none if it cannot grow without forbidden food.
   *
   * @param decided false if the solver failed or had no time, so that nothing is known
   */
  record Outcome(Optional<Subnetwork> core, boolean decided) {}

  private static final Outcome UNDERFED = new Outcome(Optional.empty(), true);
  private static final Outcome UNDECIDED = new Outcome(Optional.empty(), false);

  /** The slowest growth that is tested. Much nearer to 1, a solver could not tell it from none. */
  private static final double SLOWEST = 1 + 1e-6;

  /** The solver's tolerance, and the relative width at which the bisection ends. */
  private static final double TOLERANCE = 1e-9;

  /** A test passes this much short: above the solver's gap, and within what counts as balanced. */
  private static final double SLACK = 2e-10;

  private final Scope scope;
  private final Network directed;
  private final Stoichiometry net;
  private final StruckNetwork struck;
  private final Context context;

  /** Takes the scope's directions with their net amounts. */
  CoreFluxes(Scope scope, Stoichiometry net, StruckNetwork struck, Context context) {
    this.scope = scope;
    this.net = net;
    this.struck = struck;
    this.context = context.withTolerance(TOLERANCE);
    directed = scope.directions().irreversible();
  }

  Outcome fastest(int[] uses) {
    int[] directions = Arrays.stream(uses).map(net::direction).sorted().toArray();
    BitSet inside = Scope.setOf(Arrays.stream(uses).map(net.inputs::row).toArray());
    BitSet forbidden = species(net.inputs, directions);
    forbidden.and(scope.neverFood());
    forbidden.andNot(inside);
    if (!Scope.contains(species(net.outputs, directions), forbidden)) {
      return UNDERFED;
    }
    DirectionSet own =
        DirectionSet.of(
            scope.network(), Arrays.stream(directions).mapToObj(scope.directions()::get).toList());
    // A species on both sides cancels in A − B, but it slows the growth.
    Optional<Subnetwork> free =
        Arrays.stream(directions).anyMatch(d -> hasOnBothSides(d, inside))
            ? struck.fastest(
                new Scope(scope.network(), own, inside, new BitSet(), List.of()), context)
            : Optional.of(
                scope.subnetwork(inside.stream().toArray(), GainMatrix.fluxes(net, uses)));
    if (free.isEmpty()) {
      return UNDECIDED;
    }
    return forbidden.isEmpty() || !Scope.setOf(free.get().netFood()).intersects(forbidden)
        ? new Outcome(free, true)
        : slower(own, inside, forbidden, free.get().growth());
  }

  private static BitSet species(SparseMatrix side, int[] directions) {
    BitSet species = new BitSet();
    for (int d : directions) {
      for (int entry = side.start(d); entry < side.end(d); entry++) {
        species.set(side.row(entry));
      }
    }
    return species;
  }

  private boolean hasOnBothSides(int direction, BitSet inside) {
    Amounts made = directed.outputs(direction);
    return Scope.any(directed.inputs(direction), k -> inside.get(k) && made.of(k) > 0);
  }

  private Outcome slower(DirectionSet own, BitSet inside, BitSet forbidden, double fastest) {
    Verdict best = test(own, inside, forbidden, SLOWEST);
    if (!reaches(best, SLOWEST)) {
      return best.upper().orElse(Double.POSITIVE_INFINITY) < SLOWEST ? UNDERFED : UNDECIDED;
    }
    double low = SLOWEST;
    double high = fastest;
    while (high > low * (1 + TOLERANCE) && !context.shouldStop()) {
      double t = Math.sqrt(low * high);
      Verdict verdict = test(own, inside, forbidden, t);
      if (reaches(verdict, t)) {
        best = verdict;
        low = t;
      } else {
        high = t;
      }
    }
    Subnetwork core =
        Subnetwork.of(scope.network(), inside.stream().toArray(), own.signed(best.fluxes()));
    return new Outcome(Optional.of(core), true);
  }

  private static boolean reaches(Verdict verdict, double t) {
    return verdict.rho() >= t * (1 - SLACK);
  }

  private Verdict test(DirectionSet own, BitSet inside, BitSet forbidden, double t) {
    int[] species = IntStream.concat(inside.stream(), forbidden.stream()).toArray();
    int count = inside.cardinality();
    Network block = own.irreversible();
    NetworkBuilder builder = Network.builder(species.length);
    for (int d = 0; d < block.reactions(); d++) {
      Amounts made = block.outputs(d);
      double[] raised = new double[species.length];
      Arrays.setAll(raised, k -> made.of(species[k]) * (k < count ? 1 : t));
      double[] used = Arrays.stream(species).mapToDouble(block.inputs(d)::of).toArray();
      builder.add(sparse(raised), sparse(used), false);
    }
    return struck.solve(builder.build(), context);
  }

  private static Amounts sparse(double[] amounts) {
    return StruckNetwork.only(Amounts.dense(amounts), k -> amounts[k] > 0);
  }
}
