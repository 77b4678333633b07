package org.vnlab.plugins.contracting;

import jakarta.inject.Named;
import java.util.Optional;
import java.util.stream.IntStream;
import org.vnlab.api.Context;
import org.vnlab.api.Declarations;
import org.vnlab.api.Network;
import org.vnlab.api.NetworkSize;
import org.vnlab.api.Param;
import org.vnlab.api.Plugin;
import org.vnlab.api.Solution;
import org.vnlab.api.Solver;
import org.vnlab.api.Status;
import org.vnlab.api.Verdict;
import org.vnlab.toolkit.dense.DenseKernel;

/**
 * The global search over directions. It climbs the {@link SurplusRatios} with a {@link
 * LangevinPopulation}, in the coolings of an {@link AnnealingSearch}. Wherever ρ* may be 1 or more
 * it asks the convex solver, whose answer is then final and certified.
 */
@Plugin(
    id = "anneal",
    doc =
        "A global search over directions for rho < 1: Langevin annealing, polished to"
            + " a local optimum. It gives a lower bound, and the certified optimum where the problem is convex.")
public final class Anneal implements Solver {
  /** The parameters. */
  public record Options(
      @Param(
              doc =
                  "The steps of all coolings together; with it, the result is reproducible. By default the"
                      + " search goes on until the time limit, or for 20,000 steps if there is none.",
              min = 1)
          Optional<Long> maxSteps,
      @Param(
              doc =
                  "The walkers of each cooling, which a step moves once each. By default a step is 16 moves:"
                      + " by 16 walkers, or on a large network by fewer, down to one.",
              min = 1,
              max = 1024)
          Optional<Integer> walkers) {}

  /**
   * About ten seconds at N = 200, and well past the 2,000 steps after which gains there are small.
   */
  private static final long DEFAULT_STEPS = 20_000;

  /**
   * A network is sparse below this share of stored amounts. Dense matrices would then take over ten
   * times its memory.
   */
  private static final double SPARSE = 0.05;

  /**
   * A sparse network is annealed only up to this many species times reactions. There a step takes
   * tens of milliseconds.
   */
  private static final long MOST_SPARSE_CELLS = 20_000_000;

  /** Up to this size the convex solver takes no longer than one short cooling. */
  private static final long SMALL_CELLS = 2000;

  /**
   * A flat network expands if it has more directions than species. From this ratio of the two on,
   * the convex solver is asked first, in case it does.
   */
  private static final double EXPANDING_RATIO = 0.75;

  /**
   * Fluxes this close to ρ = 1, in units of g_scaled, may belong to a network that reaches it. One
   * short cooling ends up to 0.1 below the optimum.
   */
  private static final double NEAR_ONE = 0.15;

  private final Options options;
  private final ConvexSubproblems convex;

  /** Makes the solver. */
  public Anneal(Options options, @Named(ConvexSubproblems.SOLVER) Solver solver) {
    this.options = options;
    convex = new ConvexSubproblems(solver);
  }

  @Override
  public void prepare() {
    DenseKernel.fastest();
    convex.solver().prepare();
  }

  @Override
  public void prepare(NetworkSize size) {
    if (size.reversible() > 0 && !isTooSparse(size)) {
      DenseKernel.forSize(size.species(), size.reactions());
      PackedRatios.suits(size.reactions(), size.species());
    }
    convex.solver().prepare(size);
  }

  @Override
  public Solution maximise(Network network, Context context) {
    return solve(network, Optional.empty(), context);
  }

  /**
   * The result is at least as good as the start. A start whose prices show ρ* ≤ 1 is taken for the
   * convex solver's answer, and spares asking for it.
   */
  @Override
  public Solution maximiseFrom(Network network, Solution start, Context context) {
    Verdict given = Verdict.of(network, start, context.tolerance());
    return solve(network, Optional.of(given).filter(Verdict::hasFluxes), context);
  }

  private Solution solve(Network network, Optional<Verdict> start, Context context) {
    Optional<Verdict> local =
        start.filter(
            given ->
                given.prices().isPresent()
                    && given.upper().orElseThrow() <= 1 + context.tolerance()
                    && given.rho() < 1);
    Incumbent given =
        start.map(verdict -> new Incumbent(verdict.fluxes(), verdict.rho())).orElse(Incumbent.NONE);
    boolean nothingToTurn =
        IntStream.range(0, network.reactions())
            .noneMatch(i -> network.isReversible(i) && !network.isEmpty(i));
    if (nothingToTurn || isTooSparse(network.size())) {
      return better(convex.whole(network, context), given);
    }
    ReactionProfile profile = new ReactionProfile(network);
    // On a flat network the walkers show by themselves whether ρ* is near 1.
    if (local.isEmpty() && (!profile.isFlat() || asksConvexFirst(network.size()))) {
      local = Optional.of(convex.whole(network, context.withoutSteps()));
    }
    if (local.filter(Anneal::isFinal).isPresent()) {
      return better(local.get(), given);
    }
    try (AnnealingSearch search =
        new AnnealingSearch(
            network, profile, options.walkers(), budget(context), convex, context)) {
      if (local.isEmpty()) {
        double nearOne = search.rhoBelowOne(NEAR_ONE);
        double rho = given.or(search.searchUpTo(nearOne)).rho();
        if (rho >= nearOne || rho < 0) {
          local = Optional.of(convex.whole(network, context.withoutSteps()));
        }
      }
      Incumbent best = search.searchUpTo(local.filter(Anneal::isFinal).isPresent() ? -1 : 1);
      if (given.rho() > best.rho()) {
        best = search.polish(given, context.withoutProgress());
      }
      Incumbent found = best;
      return local
          .map(verdict -> better(verdict, found))
          .orElseGet(() -> uncertified(found))
          .withSteps(search.steps())
          .withKernel(search.kernel());
    }
  }

  private long budget(Context context) {
    return options
        .maxSteps()
        .orElse(Double.isFinite(context.secondsLeft()) ? CoolingPlan.UNLIMITED : DEFAULT_STEPS);
  }

  private static boolean isFinal(Verdict verdict) {
    return verdict.status() == Status.OPTIMAL || verdict.status() == Status.UNBOUNDED;
  }

  /** Returns the convex solver's answer, or better fluxes with its prices. */
  private static Solution better(Verdict local, Incumbent found) {
    if (isFinal(local) || found.rho() < 0) {
      return local.solution();
    }
    Solution solution =
        uncertified(local.rho() > found.rho() ? new Incumbent(local.fluxes(), local.rho()) : found);
    return local.prices().map(solution::withPrices).orElse(solution);
  }

  private static Solution uncertified(Incumbent best) {
    return Solution.of(best.fluxes())
        .withMessage("the best local optimum found; exact may prove it on a small network");
  }

  private static boolean asksConvexFirst(NetworkSize size) {
    return cells(size) <= SMALL_CELLS
        || size.reactions() + size.reversible() >= EXPANDING_RATIO * size.species();
  }

  private static long cells(NetworkSize size) {
    return (long) size.reactions() * size.species();
  }

  private static boolean isTooSparse(NetworkSize size) {
    return size.density() < SPARSE && cells(size) > MOST_SPARSE_CELLS;
  }

  /** A large, fully dense network with many species is taken to be flat, and to contract. */
  @Override
  public long workingBytes(NetworkSize size) {
    if (size.reversible() == 0 || isTooSparse(size)) {
      return convex.solver().workingBytes(size);
    }
    // A walker has up to eight vectors of floats.
    long walkers =
        8L
            * Float.BYTES
            * options.walkers().orElse(CoolingPlan.MOVES_PER_STEP)
            * (size.reactions() + size.species());
    if (size.density() == 1
        && !asksConvexFirst(size)
        && PackedRatios.suits(size.reactions(), size.species())) {
      int species = WorkingSetPolish.firstSize(size.reactions(), size.species());
      NetworkSize working = NetworkSize.dense(size.reactions(), species, 0);
      return walkers
          + Short.BYTES * cells(size)
          + working.bytes()
          + convex.solver().workingBytes(working);
    }
    return walkers + 2L * Float.BYTES * cells(size) + convex.solver().workingBytes(size);
  }

  @Override
  public Optional<Declarations> declaredOutput() {
    return Declarations.ofColumns();
  }
}
