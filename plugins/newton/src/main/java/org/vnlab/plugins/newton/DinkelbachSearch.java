package org.vnlab.plugins.newton;

import java.util.Arrays;
import java.util.Optional;
import org.vnlab.api.Context;
import org.vnlab.api.Network;
import org.vnlab.api.Solution;
import org.vnlab.toolkit.convex.CertifiedBracket;
import org.vnlab.toolkit.convex.SparseMatrix;
import org.vnlab.toolkit.dense.Workers;

/**
 * The safeguard for networks on which the steps with a free ρ stall, as they can where the optimum
 * is degenerate or part of the network outgrows the rest.
 *
 * <p>It seeks the root of the value t(ρ) of the {@link FixedGrowthGame}, whose sign tells on which
 * side of ρ* a trial lies. The trials take turns between the best growth so far, with u = Bs for
 * those fluxes, which converges from below, and the last game's pAs/pBs, which is Newton's estimate
 * of the root. Whenever two of them have not halved the interval, the next one does. So it ends
 * after at most three times the games of bisection, and usually after five to ten.
 *
 * <p>Source: J.-P. Crouzeix, J. A. Ferland and S. Schaible, "An algorithm for generalized
 * fractional programs", J. Optim. Theory Appl. 47 (1985) 35.
 */
record DinkelbachSearch(Network network, NewtonSystem system, Workers workers, Context context) {
  /** Bisection takes an interval of a few orders of magnitude to the last bit in 50 games. */
  private static final int MOST_GAMES = 100;

  /** An interval this narrow, relatively, is below what the sign of t can tell. */
  private static final double RESOLUTION = 1e-13;

  /** The weight of a species that the best fluxes leave idle, beside about 1 for the others. */
  private static final double LEAST_WEIGHT = 1e-3;

  /**
   * Narrows a bracket. If that stays open it returns the last optimum, which shows better units.
   */
  Solution narrow(CertifiedBracket bracket) {
    FixedGrowthGame game = new FixedGrowthGame(network, system, workers, context);
    SparseMatrix inputs = SparseMatrix.inputs(network);
    bracket.offerUniform();
    Solution last = bracket.solution();
    double low = bracket.lower();
    double high = bracket.upper();
    double checked = Double.POSITIVE_INFINITY;
    double rho = low;
    for (int games = 1; games <= MOST_GAMES && !bracket.isClosed(); games++) {
      context.reportSteps(game.steps());
      Optional<FixedGrowthGame.Optimum> found = game.solve(rho, weights(inputs, bracket.fluxes()));
      if (found.isEmpty()) {
        break;
      }
      PrimalDualPoint point = found.get().point();
      last = point.solution();
      offer(found.get(), rho, bracket);
      boolean below = found.get().value() > 0;
      low = Math.max(bracket.lower(), below ? rho : low);
      high = Math.min(bracket.upper(), below ? high : rho);
      if (!(high - low > RESOLUTION * high)) {
        break;
      }
      double next = below ? point.meanGrowth() : Math.max(low, point.meanGrowth());
      if (games % 3 == 0) {
        next = high - low > checked / 2 ? Double.NaN : next;
        checked = high - low;
      }
      rho = next >= low && next <= high && next != rho ? next : middle(low, high);
    }
    return (bracket.isClosed() || context.shouldStop() ? bracket.solution() : last)
        .withSteps(game.steps());
  }

  private void offer(FixedGrowthGame.Optimum optimum, double rho, CertifiedBracket bracket) {
    PrimalDualPoint exact = optimum.support().copy();
    if (SupportSolve.solve(exact, network, system, workers, context)) {
      exact.offerTo(bracket, exact.meanGrowth());
    }
    optimum.support().offerTo(bracket, rho);
    optimum.point().offerTo(bracket, rho);
  }

  private static double[] weights(SparseMatrix inputs, double[] fluxes) {
    double mean = Arrays.stream(fluxes).average().orElseThrow();
    return Arrays.stream(inputs.times(fluxes))
        .map(used -> Math.max(LEAST_WEIGHT, used / mean))
        .toArray();
  }

  /** The geometric mean halves a wide interval in the logarithm, and a narrow one as usual. */
  private static double middle(double low, double high) {
    return low > 0 ? Math.sqrt(low) * Math.sqrt(high) : high / 2;
  }
}
