package org.vnlab.api;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a solver returns: fluxes and whatever else it knows, or a reason for having none. Nothing in
 * it is trusted until {@link Verdict#of} has checked it. Immutable; each {@code with} method
 * returns a copy.
 */
public final class Solution {
  private double @Nullable [] fluxes;
  private @Nullable Prices prices;
  private boolean skipped;
  private OptionalDouble claim = OptionalDouble.empty();
  private OptionalDouble searchBound = OptionalDouble.empty();
  private long steps;
  private String method = "";
  private String kernel = "";
  private String message = "";

  private Solution() {}

  /** Returns a solution with a copy of these fluxes, at any scale. */
  public static Solution of(double... fluxes) {
    Solution solution = new Solution();
    solution.fluxes = fluxes.clone();
    return solution;
  }

  /** Declines a network that the solver is not made for. */
  public static Solution skipped(String reason) {
    Solution solution = failed(reason);
    solution.skipped = true;
    return solution;
  }

  /** Says that the solver tried and has no fluxes; at a given ρ, that it found none. */
  public static Solution failed(String reason) {
    Solution solution = new Solution();
    solution.message = reason;
    return solution;
  }

  private Solution changed(Consumer<Solution> change) {
    Solution copy = new Solution();
    copy.fluxes = fluxes;
    copy.prices = prices;
    copy.skipped = skipped;
    copy.claim = claim;
    copy.searchBound = searchBound;
    copy.steps = steps;
    copy.method = method;
    copy.kernel = kernel;
    copy.message = message;
    change.accept(copy);
    return copy;
  }

  /** Adds prices, from which an upper bound is computed. */
  public Solution withPrices(Prices certificate) {
    return changed(copy -> copy.prices = certificate);
  }

  /** Adds the growth factor that the solver believes it reached; a false claim fails. */
  public Solution withClaim(double rho) {
    return changed(copy -> copy.claim = OptionalDouble.of(rho));
  }

  /** Adds an upper bound that rests on the solver's own search; results mark it as such. */
  public Solution withSearchBound(double upper) {
    return changed(copy -> copy.searchBound = OptionalDouble.of(upper));
  }

  /** Sets the work done, in the solver's own unit: updates, iterations or nodes. */
  public Solution withSteps(long count) {
    return changed(copy -> copy.steps = count);
  }

  /** Names the method, for a solver that chooses among several. */
  public Solution withMethod(String name) {
    return changed(copy -> copy.method = name);
  }

  /** Names the numeric kernels that ran, such as {@code openblas}; {@code run.json} lists them. */
  public Solution withKernel(String name) {
    return changed(copy -> copy.kernel = name);
  }

  /** Sets a sentence for the user, such as why the bracket is still open. */
  public Solution withMessage(String sentence) {
    return changed(copy -> copy.message = sentence);
  }

  /** Returns a copy of the fluxes, if there are any. */
  public Optional<double[]> fluxes() {
    return fluxes == null ? Optional.empty() : Optional.of(fluxes.clone());
  }

  /** Returns the prices, if there are any. */
  public Optional<Prices> prices() {
    return Optional.ofNullable(prices);
  }

  /** Returns whether the solver declined. */
  public boolean isSkipped() {
    return skipped;
  }

  /** Returns the claimed growth factor, if there is one. */
  public OptionalDouble claim() {
    return claim;
  }

  /** Returns the upper bound from the solver's search, if there is one. */
  public OptionalDouble searchBound() {
    return searchBound;
  }

  /** Returns the work done. */
  public long steps() {
    return steps;
  }

  /** Returns the method's name, or an empty string. */
  public String method() {
    return method;
  }

  /** Returns the kernels' name, or an empty string. */
  public String kernel() {
    return kernel;
  }

  /** Returns the reason or remark, or an empty string. */
  public String message() {
    return message;
  }
}
