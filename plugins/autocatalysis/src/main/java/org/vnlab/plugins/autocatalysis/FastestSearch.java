package org.vnlab.plugins.autocatalysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.vnlab.api.Context;
import org.vnlab.api.Subnetwork;
import org.vnlab.plugins.autocatalysis.SpeciesBranchAndBound.Outcome;

/**
 * Lists the fastest subnetworks of a scope, each as small as it can be. It serves one thread.
 *
 * <p>A subnetwork is <em>minimal</em> if every smaller set of its species, and of its reactions,
 * grows more slowly. The minimal ones come out fastest first if each search excludes the sets of
 * species found before, since a slower set that holds a faster one is not minimal.
 */
final class FastestSearch {
  /**
   * The end of a search.
   *
   * @param upper no subnetwork grows by this much
   * @param proven whether the first is the fastest, or else that none grows
   * @param finished whether all are minimal, and none that belongs in the list is missing
   */
  record Ranking(List<Subnetwork> subnetworks, double upper, boolean proven, boolean finished) {}

  /** A tighter tolerance would vanish in the margins that prices keep for rounding. */
  private static final double LEAST_TOLERANCE = 1e-10;

  /** The share of the time left for a proof. If that fails, most of the rest lowers the bound. */
  private static final double PROOF_SHARE = 0.8;

  /** The share of the rest for the bound; then the best subnetwork is made minimal. */
  private static final double BOUND_SHARE = 0.8;

  /** Halvings of the bracket after a failed proof: more would not show in four digits. */
  private static final int BISECTIONS = 12;

  /** Nodes after which the best growth is nearly known, and worth choosing units of price for. */
  private static final int FIRST_NODES = 2000;

  private final StruckNetwork struck;
  private final Context context;

  /** Half the tolerance; the other half may be lost in making a subnetwork minimal. */
  private final double gap;

  private long nodes;
  private boolean finished = true;

  FastestSearch(StruckNetwork struck, Context context) {
    this.struck = struck;
    this.context = context.withTolerance(Math.max(LEAST_TOLERANCE, context.tolerance()));
    gap = this.context.tolerance() / 2;
  }

  /** Returns the nodes examined so far. */
  long nodes() {
    return nodes;
  }

  /** Returns up to {@code count} minimal subnetworks, none with all the species of another. */
  Ranking best(Scope scope, int count) {
    Outcome first = search(scope, 1, share(context, PROOF_SHARE));
    if (!first.proven()) {
      first = bracket(scope, first, share(context, BOUND_SHARE));
    }
    double reached = first.best().map(Subnetwork::growth).orElse(1.0);
    boolean proven = first.upper() <= SpeciesBranchAndBound.above(reached, gap).refuted();
    List<Subnetwork> listed = new ArrayList<>();
    Scope rest = scope;
    finished = proven;
    for (Optional<Subnetwork> next = first.best(); next.isPresent(); ) {
      Subnetwork minimal = minimal(scope, next.get());
      BitSet species = Scope.setOf(minimal.species());
      if (listed.stream()
          .noneMatch(other -> Scope.contains(Scope.setOf(other.species()), species))) {
        listed.add(minimal);
      }
      if (listed.size() == count || !finished) {
        break;
      }
      rest = rest.excluding(species);
      Outcome outcome = search(rest, 1, share(context, PROOF_SHARE));
      finished = outcome.proven();
      next = outcome.best().filter(found -> finished);
    }
    return new Ranking(List.copyOf(listed), first.upper(), proven, finished);
  }

  private static Context share(Context whole, double share) {
    return whole.withTimeLimit(whole.secondsLeft() * share);
  }

  /** Finds a bound by searching above ever lower floors: the higher the floor, the less work. */
  private Outcome bracket(Scope scope, Outcome stopped, Context budget) {
    Outcome known = new Outcome(stopped.best(), largestGain(scope), 0);
    double hopeless = 1;
    for (int step = 0; step < BISECTIONS && !budget.shouldStop(); step++) {
      hopeless = Math.max(hopeless, known.best().map(Subnetwork::growth).orElse(1.0));
      double floor = Math.sqrt(hopeless * known.upper());
      Outcome above = search(scope, floor, share(budget, 0.5));
      known = known.with(above);
      if (above.proven() && above.best().isPresent()) {
        break;
      }
      hopeless = above.proven() ? hopeless : floor;
    }
    return known;
  }

  /** Returns the bound that equal prices prove. */
  private double largestGain(Scope scope) {
    Stoichiometry stoichiometry = new Stoichiometry(scope.directions().irreversible());
    double[] equal = new double[stoichiometry.species()];
    scope.species().stream().forEach(species -> equal[species] = 1);
    double[] gains =
        new CappedPrices(stoichiometry, SearchNode.NONE, new BitSet(), equal, PriceBounds.at(equal))
            .gains();
    double largest = scope.species().stream().mapToDouble(k -> gains[k]).reduce(1, Math::max);
    return largest * (1 + gap);
  }

  /**
   * Leaves out each species, then each reaction, that it can. One pass is enough, as what could not
   * be left out of a set cannot be left out of a smaller one.
   */
  private Subnetwork minimal(Scope scope, Subnetwork found) {
    // A search from this floor is sure to notice a tie, and accepts a loss of less than the gap.
    double floor = Math.max(1, found.growth() * (1 - 1.25 * gap));
    Scope own = scope.within(Scope.setOf(found.species()));
    Subnetwork best = found;
    for (int species : found.species()) {
      if (hasStopped()) {
        return best;
      }
      BitSet others = Scope.setOf(best.species());
      if (others.get(species)) {
        others.clear(species);
        best = smaller(own.within(others), floor).orElse(best);
      }
    }
    // Unless some species are never food, each species now needs a reaction of its own.
    for (int reaction : scope.neverFood().isEmpty() ? new int[0] : best.reactions()) {
      if (hasStopped()) {
        return best;
      }
      if (best.flux(reaction) != 0 && !isOnlyMaker(best, reaction)) {
        best = smaller(own.without(best, reaction), floor).orElse(best);
      }
    }
    return best;
  }

  /** Once every species is known to be needed, so is the only reaction that makes one. */
  private static boolean isOnlyMaker(Subnetwork subnetwork, int reaction) {
    int[] inside = subnetwork.species();
    int[] all = subnetwork.reactions();
    return Scope.any(
        subnetwork.outputs(reaction),
        k ->
            Arrays.binarySearch(inside, k) >= 0
                && Arrays.stream(all)
                    .noneMatch(i -> i != reaction && subnetwork.outputs(i).of(k) > 0));
  }

  private boolean hasStopped() {
    boolean stopped = context.shouldStop();
    finished &= !stopped;
    return stopped;
  }

  private Optional<Subnetwork> smaller(Scope scope, double floor) {
    Outcome outcome = search(scope, floor, context);
    finished &= outcome.proven();
    return outcome.best();
  }

  /**
   * Searches above a floor. The quick relaxation settles it unless its answer has forbidden food.
   */
  private Outcome search(Scope scope, double floor, Context budget) {
    if (scope.directions().isEmpty()) {
      return new Outcome(Optional.empty(), SpeciesBranchAndBound.above(floor, gap).refuted(), 0);
    }
    if (scope.hasFixedFood()) {
      return scope.excluded().isEmpty()
          ? convex(scope, floor, budget)
          : run(new LinearRelaxation(scope, struck), floor, Long.MAX_VALUE, budget);
    }
    if (scope.neverFood().isEmpty()) {
      Outcome quick = rooted(scope, floor, budget);
      // With time left, only rounding can have kept it from a proof.
      return quick.proven() || budget.shouldStop() ? quick : linear(scope, quick, floor, budget);
    }
    Outcome wider = rooted(scope.withAnyFood(), floor, share(budget, 0.5));
    Outcome known = new Outcome(wider.best().filter(scope::allowsFoodOf), wider.upper(), 0);
    if (wider.proven() && known.best().equals(wider.best())) {
      return known;
    }
    if (budget.shouldStop()) {
      return new Outcome(known.best(), Double.POSITIVE_INFINITY, 0);
    }
    Outcome narrower = rooted(scope, floor, share(budget, 0.5));
    return linear(
        scope,
        known.with(new Outcome(narrower.best(), Double.POSITIVE_INFINITY, 0)),
        floor,
        budget);
  }

  /** With the food fixed there is nothing to branch on: one solve gives fluxes and a bound. */
  private Outcome convex(Scope scope, double floor, Context budget) {
    nodes++;
    StruckNetwork.Optimum optimum = struck.optimum(scope, budget);
    Optional<Subnetwork> best =
        optimum
            .best()
            .filter(found -> found.growth() > SpeciesBranchAndBound.above(floor, gap).accepted());
    double reached = best.map(Subnetwork::growth).orElse(floor);
    double refuted = SpeciesBranchAndBound.above(reached, gap).refuted();
    return new Outcome(best, optimum.upper() < refuted ? refuted : Double.POSITIVE_INFINITY, 1);
  }

  private Outcome linear(Scope scope, Outcome known, double floor, Context budget) {
    double reached = known.best().map(Subnetwork::growth).orElse(floor);
    Outcome linear = run(new LinearRelaxation(scope, struck), reached, Long.MAX_VALUE, budget);
    return new Outcome(known.with(linear).best(), linear.upper(), 0);
  }

  private Outcome rooted(Scope scope, double floor, Context budget) {
    double t = SpeciesBranchAndBound.above(floor, gap).refuted();
    Outcome first = run(new RootedRelaxation(scope, t, false), floor, FIRST_NODES, budget);
    if (first.proven() || budget.shouldStop()) {
      return first;
    }
    double reached = first.best().map(Subnetwork::growth).orElse(floor);
    t = SpeciesBranchAndBound.above(reached, gap).refuted();
    return first.with(run(new RootedRelaxation(scope, t, true), reached, Long.MAX_VALUE, budget));
  }

  private Outcome run(
      SubnetworkRelaxation relaxation, double floor, long mostNodes, Context budget) {
    Outcome outcome = SpeciesBranchAndBound.search(relaxation, floor, gap, mostNodes, budget);
    nodes += outcome.nodes();
    return outcome;
  }
}
