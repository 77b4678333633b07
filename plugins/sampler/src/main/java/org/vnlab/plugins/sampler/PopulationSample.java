package org.vnlab.plugins.sampler;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.vnlab.api.Context;
import org.vnlab.api.Network;

/**
 * Uniform solutions at one ρ from independent populations, or the reason why there are none.
 *
 * @param byFlux how well the populations agree on each flux
 * @param fault why there are no draws, or why they may not be uniform; empty if all is well
 */
record PopulationSample(
    Optional<WeightedDraws> draws, List<Mixing> byFlux, String fault, long moves) {
  /** The populations agree if no flux has a larger R-hat. */
  private static final double MOST_R_HAT = 1.05;

  /** Raises the effort until every flux has this effective sample size, or the budget is spent. */
  static PopulationSample of(
      Network network, double rho, double leastEss, AscentBudget budget, Context context) {
    SolutionOutline outline = SolutionOutline.at(network, rho, context);
    if (outline.directions().isEmpty()) {
      return none("no reaction can run, so rho* is below this rho; vnlab solve gives rho*", 0);
    }
    AscentRounds rounds =
        new AscentRounds(
            FluxSpace.of(network, outline.directions()), List.of(rho), budget, context);
    int walkers =
        (int) Math.max(AscentRounds.LEAST_WALKERS, Math.ceil(2 * leastEss / budget.populations()));
    Optional<AscentRounds.Measurement> last =
        rounds
            .run(walkers, true, now -> shortfall(byFlux(new WeightedDraws(now), network), leastEss))
            .get(0);
    Optional<WeightedDraws> draws = last.map(WeightedDraws::new).filter(all -> all.size() > 0);
    if (draws.isEmpty()) {
      return none(rounds.howFar(0), rounds.moves());
    }
    List<Mixing> byFlux = byFlux(draws.get(), network);
    String fault =
        shortfall(byFlux, leastEss) > 1
            ? "see r_hat and ess"
            : last.orElseThrow().doubtful() ? "they may have made too few moves" : "";
    return new PopulationSample(draws, byFlux, fault, rounds.moves());
  }

  private static PopulationSample none(String reason, long moves) {
    return new PopulationSample(Optional.empty(), List.of(), reason, moves);
  }

  private static List<Mixing> byFlux(WeightedDraws draws, Network network) {
    return IntStream.range(0, network.reactions()).mapToObj(draws::mixing).toList();
  }

  /** Both the effective size and 1/(R-hat − 1) grow about as the effort does. */
  private static double shortfall(List<Mixing> byFlux, double leastEss) {
    Mixing worst = Mixing.worst(byFlux);
    return worst.moves()
        ? Math.max((worst.rHat() - 1) / (MOST_R_HAT - 1), leastEss / Math.max(1, worst.ess()))
        : 0;
  }
}
