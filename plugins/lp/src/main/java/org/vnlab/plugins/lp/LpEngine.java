package org.vnlab.plugins.lp;

import java.util.Optional;
import java.util.function.Function;
import org.vnlab.api.Context;
import org.vnlab.api.Network;
import org.vnlab.api.Prices;
import org.vnlab.api.Solution;
import org.vnlab.toolkit.convex.CertifiedBracket;
import org.vnlab.toolkit.convex.ConvexEngine;
import org.vnlab.toolkit.convex.Density;
import org.vnlab.toolkit.convex.SteadyState;
import org.vnlab.toolkit.lp.LpBackend;

/**
 * Solves an irreversible network by a sequence of linear programs, each at one ρ.
 *
 * <p>The optimum t(ρ) of {@link MarginProgram} falls as ρ rises, and the aim is its root. Where t >
 * 0 the program's fluxes s grow by more than ρ; where t ≤ 0 its duals p are prices that prove ρ.
 * The next ρ is Newton's estimate pAs/pBs, or else the growth of the best fluxes, which is the step
 * of J.-P. Crouzeix, J. A. Ferland and S. Schaible, "An algorithm for generalized fractional
 * programs", Journal of Optimization Theory and Applications 47 (1985) 35–49, after Dinkelbach.
 * Halving is the safeguard. Typically five to ten programs suffice, each started from the basis of
 * the last.
 *
 * @param backends asked only when a program is due, since that may load a native library
 */
record LpEngine(Function<Context, LpBackend> backends, Lp.Search search) implements ConvexEngine {
  /** Halving alone takes a bracket of 1e±100 to the last bit in about 60 programs. */
  private static final int MOST_PROGRAMS = 120;

  /**
   * Within this distance of the root, the sign of t is noise. So both the fluxes and the prices are
   * repaired there, whatever the sign.
   */
  private static final double NEAR = 1e-7;

  /** The values of ρ that a program can still tell apart: some dozens of ulps. */
  private static final double RESOLUTION = 1e-14;

  /**
   * The search aims at this share of the tolerance. A looser answer might run the reactions of a
   * neighbouring vertex rather than those of the optimum.
   */
  private static final double TIGHT = 0.01;

  @Override
  public Solution maximise(Network irreversible, Context context) {
    return maximiseAbove(irreversible, 0, context);
  }

  @Override
  public Solution maximiseAbove(Network network, double floor, Context context) {
    LpBackend backend = backends.apply(context);
    if (!backend.canTake(network.species(), network.reactions())) {
      return Solution.skipped(Lp.TOO_LARGE);
    }
    CertifiedBracket bracket = new CertifiedBracket(network, floor, context);
    bracket.offerUniform();
    long steps = 0;
    context.reportSteps(steps);
    boolean shortcuts = search == Lp.Search.DINKELBACH && !Density.isDense(network);
    if (shortcuts && network.reactions() >= WorkingSet.LEAST_REACTIONS) {
      steps += new WorkingSet(network, bracket, context).narrow(this, backend);
    }
    // A floor of 1 is often the optimum of a real network, and then prices are all it takes.
    if (shortcuts
        && !bracket.isClosed()
        && floor == 1
        && bracket.lower() <= floor * (1 + context.tolerance())) {
      steps++;
      PoolProgram.solve(network, floor, backend, context)
          .ifPresent(prices -> bracket.offerPrices(prices, floor));
    }
    Solution solution = bracket.solution();
    if (!bracket.isClosed()) {
      try (MarginProgram program = new MarginProgram(network, backend)) {
        solution = findRoot(program, bracket, context.afterSteps(steps));
      }
    }
    return solution.withSteps(steps + solution.steps()).withKernel(backend.id());
  }

  private Solution findRoot(MarginProgram program, CertifiedBracket bracket, Context context) {
    // These follow the sign of t, which rounding can fool; only the bracket is proof.
    double low = bracket.lower();
    double high = bracket.upper();
    double rho = search == Lp.Search.BISECTION ? middle(low, high) : low;
    double[] reference = bracket.fluxes();
    boolean isLast = false;
    int overshoots = 0;
    int steps = 0;
    MarginProgram.Step last = null;
    while (!isTight(bracket, context) && steps < MOST_PROGRAMS && !context.shouldStop()) {
      context.reportSteps(steps);
      steps++;
      MarginProgram.Step step = program.solve(rho, reference, context).orElse(null);
      if (step == null) {
        break;
      }
      last = step;
      boolean near = !(Math.abs(step.estimate() - rho) > NEAR * rho);
      bracket.offerFluxes(step.fluxes(), near || step.margin() > 0 ? rho : 0);
      bracket.offerPrices(step.prices(), near || step.margin() < 0 ? rho : 0);
      low = step.margin() > 0 ? rho : low;
      high = step.margin() > 0 ? high : rho;
      if (isLast || high - low <= RESOLUTION * high) {
        break;
      }
      // One step of Newton's lands on the optimal vertex; halving on would make the programs
      // ill-posed, just above a degenerate optimum.
      isLast = bracket.isClosed();
      if (search == Lp.Search.BISECTION && !isLast) {
        rho = middle(low, high);
        continue;
      }
      low = Math.max(low, bracket.lower());
      high = Math.min(high, bracket.upper());
      // From above, Newton's method creeps towards a multiple root; Dinkelbach's step does not.
      overshoots = step.margin() > 0 ? 0 : overshoots + 1;
      boolean goBack = rho > low && (step.estimate() < low || overshoots > 2);
      double next = goBack ? low : step.estimate();
      rho = next >= low && next <= high && next != rho ? next : middle(low, high);
      reference = bracket.fluxes();
    }
    if (bracket.isClosed() || context.shouldStop()) {
      return bracket.solution().withSteps(steps);
    }
    // The last optimum is nearly right whatever its ratios say, so it shows which units to try
    // next.
    return (last == null
            ? bracket.solution()
            : Solution.of(last.fluxes()).withPrices(Prices.of(last.prices())))
        .withSteps(steps)
        .withMessage("rounding in the linear programs keeps the bracket open");
  }

  private static boolean isTight(CertifiedBracket bracket, Context context) {
    return bracket.upper() <= bracket.lower() * (1 + TIGHT * context.tolerance());
  }

  /** A wide bracket is halved in the logarithm. */
  private static double middle(double low, double high) {
    return low > 0 && high > 4 * low ? Math.sqrt(low * high) : (low + high) / 2;
  }

  @Override
  public Optional<double[]> steadyState(Network network, Context context) {
    Optional<double[]> loop =
        Density.isDense(network) ? Optional.empty() : new MassBalance(network).loop();
    return loop.filter(fluxes -> network.growth(fluxes) >= 1 - context.tolerance() / 4)
        .or(() -> SteadyState.find(network, backends.apply(context), context));
  }
}
