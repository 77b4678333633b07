package org.vnlab.plugins.minover;

import java.util.Optional;
import java.util.stream.IntStream;
import org.vnlab.api.Context;
import org.vnlab.api.Network;
import org.vnlab.api.Solution;
import org.vnlab.plugins.minover.kernel.Iteration;

/**
 * The search for the largest ρ at which Minover still finds a solution.
 *
 * <p>With r the best growth so far, an attempt is made at ρ = r exp(δu), where δ is the increment
 * and u the {@link MinoverProblem#unitOfGrowth unit of growth}. After a failure δ shrinks, and the
 * search ends when it is below its minimum. Bisection would be wrong here, since a failure is no
 * upper bound. The invariant is that r is the growth of fluxes in hand, so any stop leaves a valid
 * lower bound. The cost is that of the failures, about log(first δ / least δ) full budgets of
 * steps.
 */
final class GrowthSearch {
  /** So many successes in a row show that the optimum is far off, and double the increment. */
  private static final int SUCCESSES_TO_DOUBLE = 8;

  private final MinoverProblem problem;
  private final MinoverOptions options;
  private final Context context;
  private final double unit;
  private double[] best;
  private double bestRho;
  private long steps;

  /** Starts from these fluxes of the user's network where it can use them, else at random. */
  GrowthSearch(MinoverProblem problem, Optional<double[]> start, Context context) {
    this.problem = problem;
    options = problem.options;
    this.context = context;
    unit = problem.unitOfGrowth();
    best =
        start
            .map(problem::warmStart)
            .filter(fluxes -> !Double.isNaN(problem.growth(fluxes)))
            .orElseGet(() -> problem.randomStart(context.random()));
    bestRho = problem.growth(best);
  }

  /** Returns the answer where no search is needed: no reaction at all, or one without inputs. */
  static Optional<Solution> evident(Network network) {
    if (IntStream.range(0, network.reactions()).allMatch(network::isEmpty)) {
      return Optional.of(Solution.skipped("no reaction has inputs or outputs"));
    }
    for (int i = 0; i < network.reactions(); i++) {
      boolean forwards = network.inputs(i).isEmpty();
      if (!network.isEmpty(i)
          && (forwards || (network.isReversible(i) && network.outputs(i).isEmpty()))) {
        double[] fluxes = new double[network.reactions()];
        fluxes[i] = forwards ? 1 : -1;
        return Optional.of(Solution.of(fluxes));
      }
    }
    return Optional.empty();
  }

  /** Searches among the growth factors above {@code floor}, and returns the best fluxes found. */
  Solution above(double floor) {
    double increment = options.increment();
    double least = Math.min(increment, options.minIncrement());
    double[] start = best;
    int successes = 0;
    for (int attempt = 0;
        attempt < options.maxAttempts() && increment >= least && !context.shouldStop();
        attempt++) {
      double rho = raised(bestRho > floor ? bestRho : floor, increment);
      if (Double.isInfinite(rho)) {
        break;
      }
      Iteration iteration = problem.iterations(rho).get();
      boolean solved = problem.attempt(iteration, start, context);
      steps += iteration.steps();
      boolean improved = keepIfBetter(iteration.fluxes());
      if (solved && improved) {
        increment *= ++successes % SUCCESSES_TO_DOUBLE == 0 ? 2 : 1;
      } else {
        increment *= options.shrink();
        successes = 0;
      }
      // A failed attempt is continued too: its norm has grown, and its directions have improved.
      start = options.warmStart() ? iteration.fluxes() : problem.randomStart(context.random());
    }
    Solution solution = problem.solution(best, steps);
    return context.shouldStop()
        ? solution.withMessage("stopped before the search over rho was finished")
        : solution;
  }

  private double raised(double rho, double increment) {
    return rho == 0 ? increment : rho * StrictMath.exp(increment * unit);
  }

  private boolean keepIfBetter(double[] fluxes) {
    double rho = problem.growth(fluxes);
    if (Double.isNaN(rho) || rho <= bestRho) {
      return false;
    }
    best = fluxes;
    bestRho = rho;
    context.report(problem.originalFluxes(fluxes), steps);
    return true;
  }
}
