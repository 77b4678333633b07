package org.vnlab.api;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The prices within a solution's own directions: the forces that hold a local optimum in place.
 *
 * <p>Below ρ = 1 the prices of a {@link Verdict} must hold for both directions of each reversible
 * reaction. So they prove ρ* ≤ 1 at best, and say nothing about the fluxes. Here each reversible
 * reaction may run only as it does in the solution, and an idle one not at all. That problem is
 * convex. If the fluxes are its optimum, its prices are positive only on species without surplus,
 * and each running reaction breaks even at them. They prove nothing about other directions.
 */
public final class LocalPrices {
  private final Prices prices;
  private final double upper;
  private final boolean matchFluxes;

  private LocalPrices(Prices prices, Verdict withinDirections) {
    this.prices = prices;
    upper = withinDirections.upper().orElseThrow();
    matchFluxes = withinDirections.status() == Status.OPTIMAL;
  }

  /**
   * Returns the prices, or nothing if there are no fluxes, growth is unbounded, or the solver gives
   * none. A verdict's own prices serve if they prove it optimal; otherwise this costs one solve.
   *
   * @param convex a solver that gives prices for irreversible networks, such as {@code auto-convex}
   */
  public static Optional<LocalPrices> of(
      Network network, Verdict verdict, Solver convex, Context context) {
    if (!verdict.hasFluxes() || verdict.status() == Status.UNBOUNDED) {
      return Optional.empty();
    }
    if (verdict.status() == Status.OPTIMAL && verdict.prices().isPresent()) {
      return Optional.of(new LocalPrices(verdict.prices().get(), verdict));
    }
    double[] fluxes = verdict.fluxes();
    int[] species = mayHavePrices(network, fluxes);
    Network own = withinDirections(network, fluxes, species);
    context.untimed(
        () -> {
          convex.prepare(own.size());
          return convex;
        });
    Optional<Prices> found = convex.maximise(own, context.withoutProgress()).prices();
    if (found.isEmpty()) {
      return Optional.empty();
    }
    Solution sizes = Solution.of(Arrays.stream(fluxes).map(Math::abs).toArray());
    // The solution and these prices may each be off by the tolerance.
    Verdict checked = Verdict.of(own, sizes.withPrices(found.get()), 2 * context.tolerance());
    return checked
        .prices()
        .map(prices -> new LocalPrices(spread(prices, species, network.species()), checked));
  }

  /**
   * Returns the species worth solving for. A generic optimum prices at most N, so where every
   * amount is positive the 2N that grow least will do. Elsewhere any may be a reaction's only
   * input.
   */
  private static int[] mayHavePrices(Network network, double[] fluxes) {
    Balance balance = network.balance(fluxes);
    return IntStream.range(0, network.species())
        .boxed()
        .sorted(Comparator.comparingDouble(k -> balance.made(k) / balance.used(k)))
        .limit(network.size().density() == 1 ? 2L * network.reactions() + 32 : network.species())
        .mapToInt(Integer::intValue)
        .sorted()
        .toArray();
  }

  private static Network withinDirections(Network network, double[] fluxes, int[] species) {
    NetworkBuilder builder = Network.builder(species.length);
    Amounts nothing = Amounts.sparse(species.length, new int[0], new double[0]);
    for (int i = 0; i < fluxes.length; i++) {
      Amounts made = restricted(network.outputs(i), species, network.species());
      Amounts used = restricted(network.inputs(i), species, network.species());
      if (fluxes[i] == 0 && network.isReversible(i)) {
        builder.add(nothing, nothing, false);
      } else {
        builder.add(fluxes[i] < 0 ? used : made, fluxes[i] < 0 ? made : used, false);
      }
    }
    return builder.build();
  }

  private static Amounts restricted(Amounts side, int[] species, int all) {
    return species.length == all
        ? side
        : Amounts.dense(Arrays.stream(species).mapToDouble(side::of).toArray());
  }

  private static Prices spread(Prices prices, int[] species, int all) {
    double[] given = prices.values();
    double[] values = new double[all];
    int[] ranks = new int[all];
    for (int k = 0; k < species.length; k++) {
      values[species[k]] = given[k];
      ranks[species[k]] = prices.rank(k);
    }
    return Prices.ranked(values, ranks);
  }

  /** Returns a price for each species of the network, at any scale. */
  public Prices prices() {
    return prices;
  }

  /** Returns the bound that the prices prove on growth within these directions; not one on ρ*. */
  public double upper() {
    return upper;
  }

  /**
   * Returns whether the fluxes reach {@link #upper}. If not, they are short of their own
   * directions' optimum or the solver was stopped, and the prices are not the forces on them.
   */
  public boolean matchFluxes() {
    return matchFluxes;
  }
}
