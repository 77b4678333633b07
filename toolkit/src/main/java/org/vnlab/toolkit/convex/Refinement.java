package org.vnlab.toolkit.convex;

import java.util.Optional;
import org.vnlab.api.Balance;
import org.vnlab.api.Context;
import org.vnlab.api.Network;
import org.vnlab.api.Prices;
import org.vnlab.api.Solution;

/**
 * Calls an engine on one strongly connected network, repairs its answer, and calls it again in
 * other units while the bracket is open.
 *
 * <p>An engine's errors are absolute, but a certificate needs every entry to a relative accuracy,
 * and no one choice of units brings both the fluxes and the prices near 1. So later calls take
 * turns: one sees units in which the last fluxes are near 1, the next units in which the last
 * prices are. Each gains as many digits of range as the engine has of accuracy.
 *
 * <p>An answer can also be wrong by many orders of magnitude in entries that the engine took for
 * zero. When calls stop helping, {@link FeasibilitySearch}, to which sizes do not matter, first
 * makes the answer roughly feasible.
 */
final class Refinement {
  /** Each pair of calls gains about ten digits, so this many cover values that span 1e50. */
  private static final int MOST_CALLS = 11;

  /** So many calls in a row that do not halve the gap show that units are not the trouble. */
  private static final int MOST_IDLE_CALLS = 6;

  /**
   * {@link FeasibilitySearch} blurs an answer that is already close. So it waits until one call in
   * each kind of units has failed to help.
   */
  private static final int IDLE_BEFORE_RELAXING = 2;

  /**
   * That search works at a ρ that is easier by this factor, so that it can end. Its result only
   * sets units, which need not be exact.
   */
  private static final double ROOM = 1.1;

  /**
   * The passes of that search. Each moves an entry by up to four digits, so these carry any range
   * of sizes along a path of ten reactions.
   */
  private static final int PASSES = 300;

  /**
   * If no repair closes the bracket, looser ones still narrow it. They may give away these
   * multiples of the tolerance.
   */
  private static final double[] LOOSE_MARGINS = {1e2, 1e4, 1e6};

  private final Network network;
  private final CertifiedBracket bracket;
  private final ConvexEngine engine;
  private final EngineLog log;
  private final Context context;
  private double[] fluxes = new double[0];
  private double[] prices = new double[0];
  private volatile double[] reported = new double[0];

  Refinement(
      Network network,
      CertifiedBracket bracket,
      ConvexEngine engine,
      EngineLog log,
      Context context) {
    this.network = network;
    this.bracket = bracket;
    this.engine = engine;
    this.log = log;
    this.context = context;
  }

  /** Narrows the bracket, and returns the engine's last remark if it still holds. */
  String run() {
    Solution first = call(Scaling.forEngine(network, engine));
    // Repairs copy A and B, which a good answer for a large dense network should not pay for.
    if (isWithinTolerance() || first.fluxes().isEmpty()) {
      return first.message();
    }
    repair();
    String remark = first.message();
    int idle = 0;
    for (int calls = 1; calls < MOST_CALLS && idle < MOST_IDLE_CALLS && mayGoOn(); calls++) {
      double gap = gap();
      remark = call(nextUnits(calls % 2 == 1, idle >= IDLE_BEFORE_RELAXING)).message();
      repair();
      idle = gap() < gap / 2 ? 0 : idle + 1;
    }
    return isWithinTolerance() ? "" : remark;
  }

  private Scaling nextUnits(boolean byFluxes, boolean relaxed) {
    double lower = bracket.lower();
    if (!relaxed) {
      double rho = Math.max(lower, Math.min(estimate(), bracket.upper()));
      return byFluxes
          ? SolutionScaling.aroundFluxes(network, fluxes, rho)
          : SolutionScaling.aroundPrices(network, prices, rho);
    }
    FeasibilitySearch relaxation =
        byFluxes
            ? FeasibilitySearch.ofFluxes(network, lower / ROOM, fluxes)
            : FeasibilitySearch.ofPrices(network, lower * ROOM, prices);
    relaxation.run(PASSES);
    return byFluxes
        ? SolutionScaling.aroundFluxes(network, relaxation.values(), lower)
        : SolutionScaling.aroundPrices(network, relaxation.values(), lower);
  }

  private boolean mayGoOn() {
    return engine.needsScaling()
        && prices.length > 0
        && bracket.lower() > 0
        && !isWithinTolerance()
        && !context.shouldStop();
  }

  /** An engine that stops at the tolerance has done its job, unless a floor takes half of that. */
  private boolean isWithinTolerance() {
    return bracket.isClosed() || bracket.upper() <= bracket.growth() * (1 + context.tolerance());
  }

  private double gap() {
    return Math.log(bracket.upper() / bracket.lower());
  }

  private Solution call(Scaling scaling) {
    Solution solution =
        engine.maximiseAbove(
            scaling.network(), scaling.scaledGrowth(bracket.lower()), reporting(scaling));
    log.add(solution);
    Optional<double[]> found = solution.fluxes();
    if (found.isPresent()) {
      fluxes = Repair.cleaned(scaling.fluxes(Repair.cleaned(found.get())));
      bracket.keepFluxes(fluxes);
    }
    if (solution.prices().isPresent()) {
      prices = Repair.cleaned(scaling.prices(Repair.cleaned(solution.prices().get().values())));
      bracket.keepPrices(prices);
    }
    return solution;
  }

  /** Passes the engine's reports on in the network's units, with the steps of earlier calls. */
  private Context reporting(Scaling scaling) {
    Context counting = context.afterSteps(log.steps());
    return context.withReports(
        (scaledFluxes, scaledPrices, steps) -> {
          double[] found = scaledFluxes == null ? null : scaling.fluxes(scaledFluxes);
          if (found != null) {
            reported = found;
          }
          counting.report(
              found,
              scaledPrices == null ? null : Prices.of(scaling.prices(scaledPrices.values())),
              steps);
        });
  }

  private void repair() {
    if (reported.length > 0) {
      bracket.keepFluxes(Repair.cleaned(reported));
    }
    if (prices.length == 0 || context.shouldStop()) {
      return;
    }
    double estimate = estimate();
    if (!bracket.isClosed()) {
      bracket.offerPrices(prices, bracket.lower());
    }
    if (!bracket.isClosed()) {
      bracket.offerFluxes(fluxes, estimate);
      bracket.offerFluxes(fluxes, bracket.upper());
      bracket.offerPrices(prices, bracket.lower());
    }
    for (int k = 0; k < LOOSE_MARGINS.length && !bracket.isClosed(); k++) {
      double margin = LOOSE_MARGINS[k] * context.tolerance();
      bracket.offerFluxes(fluxes, estimate / (1 + margin));
      bracket.offerPrices(prices, bracket.lower() * (1 + margin));
    }
  }

  /**
   * Returns pAs/pBs. Noise in the fluxes and prices hardly changes it, so it is the ρ that a repair
   * can hope for.
   */
  private double estimate() {
    Balance balance = network.balance(fluxes);
    double made = 0;
    double used = 0;
    for (int k = 0; k < prices.length; k++) {
      made += prices[k] * balance.made(k);
      used += prices[k] * balance.used(k);
    }
    return used > 0 ? made / used : 0;
  }
}
