package org.vnlab.plugins.contracting;

import jakarta.inject.Named;
import java.util.Locale;
import java.util.Optional;
import org.vnlab.api.Context;
import org.vnlab.api.Declarations;
import org.vnlab.api.Network;
import org.vnlab.api.NetworkSize;
import org.vnlab.api.Param;
import org.vnlab.api.Parameters;
import org.vnlab.api.Plugin;
import org.vnlab.api.Solution;
import org.vnlab.api.Solver;
import org.vnlab.api.Status;
import org.vnlab.api.Verdict;
import org.vnlab.toolkit.convex.DirectionSet;

/**
 * Proves ρ*. Where the convex solver leaves the bracket open below 1, a {@link BranchAndBound} over
 * the viable directions closes it; {@link SplitRelaxation} starts the derivation of its bound.
 */
@Plugin(
    id = "exact",
    doc =
        "Proves rho* for any network, by branch and bound over the directions of its reversible"
            + " reactions. The time nearly doubles with each of those; a search that is stopped gives a bracket.")
public final class Exact implements Solver {
  /** The parameters. */
  public record Options(
      @Param(
              doc =
                  "The most nodes that the search visits. It also limits the steps of the annealing before it, and"
                      + " the nodes of its cuts to a quarter as many. Without this or a time"
                      + " limit, a search over more than 40 reversible reactions is not begun.",
              min = 1)
          Optional<Long> maxSteps) {}

  /** 2^40 choices take weeks even at a microsecond each. */
  private static final int HOPELESS = 40;

  /** In bytes. A search holds four tableaux at least, and each pivot passes through one. */
  private static final long LARGEST_TABLEAU = 1L << 30;

  /** Below this many reversible reactions, the search finds the optimum sooner than annealing. */
  private static final int ANNEAL_FROM = 16;

  /** A fraction of the time that the search takes at that size, and mostly enough. */
  private static final int ANNEAL_STEPS = 2000;

  /** Fewer steps are not worth the convex solves that polish their result. */
  private static final int LEAST_ANNEAL_STEPS = 100;

  private final Options options;
  private final ConvexSubproblems convex;
  private final Solver anneal;

  /** Makes the solver. */
  public Exact(Options options, @Named(ConvexSubproblems.SOLVER) Solver solver) {
    this.options = options;
    convex = new ConvexSubproblems(solver);
    anneal = new Anneal(Parameters.of(Anneal.Options.class, "max-steps=" + annealSteps()), solver);
  }

  private long annealSteps() {
    return Math.min(ANNEAL_STEPS, options.maxSteps().orElse(Long.MAX_VALUE));
  }

  @Override
  public void prepare() {
    anneal.prepare();
  }

  @Override
  public Solution maximise(Network network, Context context) {
    // The steps of a search are its nodes, and those of its start do not count.
    Context uncounted = context.withoutSteps();
    Solution local =
        convex.solver().maximise(network, network.size().reversible() == 0 ? context : uncounted);
    Verdict verdict = Verdict.of(network, local, context.tolerance());
    if (verdict.status() != Status.FEASIBLE
        || verdict.rho() >= 1
        || network.size().reversible() == 0
        || context.shouldStop()) {
      return local;
    }
    Incumbent start = Incumbent.of(network, verdict.fluxes());
    if (network.size().reversible() >= ANNEAL_FROM && annealSteps() >= LEAST_ANNEAL_STEPS) {
      Optional<double[]> annealed =
          anneal.maximise(network, uncounted.withTimeLimit(context.secondsLeft() / 2)).fluxes();
      start = start.or(annealed.map(fluxes -> Incumbent.of(network, fluxes)).orElse(start));
    }
    DirectionSet viable = DirectionSet.viable(network);
    if (viable.isEmpty()) {
      return local.withSearchBound(0);
    }
    Optional<String> obstacle = obstacle(network, viable, context);
    Solution solution =
        obstacle.isPresent()
            ? Solution.of(start.fluxes()).withMessage(obstacle.get())
            : prove(network, viable, start, context);
    return verdict.prices().map(solution::withPrices).orElse(solution);
  }

  private Optional<String> obstacle(Network network, DirectionSet viable, Context context) {
    int pairs = viable.twoWayReactions().length;
    if (tableauBytes(network.size()) > LARGEST_TABLEAU) {
      return Optional.of("not proven: exact takes at most 130 million species times directions");
    }
    if (pairs > HOPELESS
        && options.maxSteps().isEmpty()
        && Double.isInfinite(context.secondsLeft())) {
      return Optional.of(
          "not proven: a search over "
              + pairs
              + " reversible reactions would not end; give a time limit for a tighter bracket");
    }
    return Optional.empty();
  }

  private Solution prove(Network network, DirectionSet viable, Incumbent start, Context context) {
    long maxNodes = options.maxSteps().orElse(Long.MAX_VALUE);
    context.reportSteps(0);
    BranchAndBound proof = new BranchAndBound(network, viable, start, convex, context);
    proof.run(maxNodes);
    long nodes = proof.nodes();
    double upper = proof.upper();
    if (proof.overshot() && proof.done() == 1) {
      proof = new BranchAndBound(network, viable, proof.best(), convex, context.afterSteps(nodes));
      proof.run(maxNodes - nodes);
      nodes += proof.nodes();
      upper = Math.min(upper, proof.upper());
    }
    Solution solution = Solution.of(proof.best().fluxes()).withSteps(nodes);
    if (proof.done() < 1) {
      solution =
          solution.withMessage(
              String.format(
                  Locale.ROOT,
                  "stopped with %.3g%% of the choices of directions ruled out",
                  100 * proof.done()));
    }
    return Double.isFinite(upper) ? solution.withSearchBound(upper) : solution;
  }

  private static long tableauBytes(NetworkSize size) {
    return (long) Double.BYTES * size.species() * (size.reactions() + size.reversible());
  }

  @Override
  public long workingBytes(NetworkSize size) {
    long tableau =
        size.reversible() == 0 || tableauBytes(size) > LARGEST_TABLEAU ? 0 : tableauBytes(size);
    // The relaxation, its shifted rows, two tableaux, and then one for each further depth.
    return anneal.workingBytes(size)
        + 4 * tableau
        + Math.min(16 * tableau, BranchAndBound.STACK_BYTES);
  }

  @Override
  public Optional<Declarations> declaredOutput() {
    return Declarations.ofColumns();
  }
}
