package org.vnlab.api;

import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Solution} proves, recomputed from its fluxes and prices. Both bounds are ratios of
 * sums of non-negative terms, so they need no absolute tolerance.
 */
public final class Verdict {
  /** The default relative width of a bracket that counts as optimal. */
  public static final double DEFAULT_TOLERANCE = 1e-8;

  /** The relative error that rounding may put into a recomputed growth factor. */
  public static final double ROUNDING = 1e-12;

  private static final double CLAIM_TOLERANCE = 1e-9;

  private final Solution solution;
  private Status status = Status.FAILED;
  private String message;
  private double[] fluxes = new double[0];
  private double rho = Double.NaN;
  private double upper = Double.POSITIVE_INFINITY;
  private @Nullable Prices prices;
  private boolean upperFromSearch;

  private Verdict(Solution solution) {
    this.solution = solution;
    this.message = solution.message();
  }

  /**
   * Checks a solver's best solution. It is optimal if upper − ρ ≤ tolerance × ρ, or, at ρ = 0, if
   * upper ≤ tolerance. An illegal or false solution gives {@link Status#FAILED} with the reason. A
   * network without reactions has the optimum 0, without fluxes, whatever the solution.
   */
  public static Verdict of(Network network, Solution solution, double tolerance) {
    Verdict verdict = new Verdict(solution);
    if (network.reactions() == 0) {
      verdict.status = Status.OPTIMAL;
      verdict.rho = 0;
      verdict.upper = 0;
      verdict.message = "no reaction is left";
      return verdict;
    }
    Optional<double[]> given = solution.fluxes();
    if (given.isEmpty()) {
      verdict.status = solution.isSkipped() ? Status.SKIPPED : Status.FAILED;
      return verdict;
    }
    try {
      verdict.checkFluxes(network, given.get());
      verdict.checkBounds(network, tolerance);
      return verdict;
    } catch (IllegalArgumentException illegal) {
      return rejected(solution, String.valueOf(illegal.getMessage()));
    }
  }

  /** Checks a solution found at a given ρ: it fails unless its fluxes grow at least that fast. */
  public static Verdict at(Network network, Solution solution, double rho) {
    Verdict verdict = of(network, solution, DEFAULT_TOLERANCE);
    return verdict.rho < rho * (1 - ROUNDING)
        ? rejected(solution, "asked for rho = " + rho + ", but the fluxes give " + verdict.rho)
        : verdict;
  }

  private static Verdict rejected(Solution solution, String reason) {
    Verdict verdict = new Verdict(solution);
    verdict.message = reason;
    return verdict;
  }

  private void checkFluxes(Network network, double[] given) {
    fluxes = Fluxes.normalised(network, given);
    rho = network.growth(fluxes);
    if (solution.claim().isPresent()) {
      double claim = solution.claim().getAsDouble();
      if (!(claim <= rho * (1 + CLAIM_TOLERANCE))) {
        throw new IllegalArgumentException(
            "claimed rho = " + claim + ", but the fluxes give " + rho);
      }
    }
  }

  private void checkBounds(Network network, double tolerance) {
    if (rho == Double.POSITIVE_INFINITY) {
      status = Status.UNBOUNDED;
      return;
    }
    double allowedGap = tolerance * (rho > 0 ? rho : 1);
    solution.prices().ifPresent(given -> checkPrices(network, given, allowedGap));
    if (solution.searchBound().isPresent()) {
      double bound = solution.searchBound().getAsDouble();
      if (!(bound >= rho * (1 - CLAIM_TOLERANCE))) {
        throw new IllegalArgumentException(
            "claimed that rho is at most " + bound + ", but its own fluxes give " + rho);
      }
      if (bound < upper && upper - rho > allowedGap) {
        upper = bound;
        upperFromSearch = true;
        prices = null;
      }
    }
    upper = Math.max(upper, rho);
    status = upper - rho <= allowedGap ? Status.OPTIMAL : Status.FEASIBLE;
  }

  private void checkPrices(Network network, Prices given, double allowedGap) {
    upper = given.upperBound(network);
    if (upper == Double.POSITIVE_INFINITY) {
      return;
    }
    prices = given;
    if (given.isRanked()) {
      // Plain prices are easier for others to check, and worth half of the room in the bracket.
      double room = rho + allowedGap - upper;
      Optional<Prices> plain = given.flattened(network, upper + (room > 0 ? room : allowedGap) / 2);
      if (plain.isPresent()) {
        prices = plain.get();
        upper = plain.get().upperBound(network);
      }
    }
  }

  /** Returns the status. */
  public Status status() {
    return status;
  }

  /** Returns whether there are legal fluxes: the status is optimal, feasible or unbounded. */
  public boolean hasFluxes() {
    return fluxes.length > 0;
  }

  /** Returns a copy of the fluxes with Σ|s| = N; empty unless {@link #hasFluxes}. */
  public double[] fluxes() {
    return fluxes.clone();
  }

  /** Returns the growth factor of the fluxes: infinite if unbounded, NaN without fluxes. */
  public double rho() {
    return rho;
  }

  /** Returns the upper bound on ρ*, if one is known. */
  public OptionalDouble upper() {
    return Double.isFinite(upper) ? OptionalDouble.of(upper) : OptionalDouble.empty();
  }

  /** Returns whether {@link #upper} rests on the solver's own search rather than on prices. */
  public boolean isUpperFromSearch() {
    return upperFromSearch;
  }

  /**
   * Returns the prices that prove {@link #upper}, if prices prove it. With reversible reactions
   * they prove no bound below 1; the forces at an optimum there are the {@link LocalPrices}.
   */
  public Optional<Prices> prices() {
    return Optional.ofNullable(prices);
  }

  /**
   * Returns why the solution failed or was skipped, else the solver's remark or an empty string.
   */
  public String message() {
    return message;
  }

  /** Returns the solution as the solver gave it. */
  public Solution solution() {
    return solution;
  }
}
