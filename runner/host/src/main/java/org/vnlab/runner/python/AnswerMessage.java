package org.vnlab.runner.python;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.vnlab.api.Network;
import org.vnlab.api.Prices;
import org.vnlab.api.Solution;
import org.vnlab.api.Verdict;
import org.vnlab.runner.python.Wire.Doubles;

/**
 * A verdict on the wire, which Python calls an {@code Answer}.
 *
 * @param gScaled NaN for a network without an ensemble
 */
public record AnswerMessage(
    String status,
    double rho,
    double upper,
    double gScaled,
    double seconds,
    long steps,
    Map<String, Double> diagnostics,
    String method,
    String message) {

  /** Returns the message {@code answer}, with the fluxes and prices as its arrays. */
  public static Reply reply(Network network, Verdict verdict, double seconds) {
    Solution solution = verdict.solution();
    AnswerMessage fields =
        new AnswerMessage(
            verdict.status().label(),
            verdict.rho(),
            verdict.upper().orElse(Double.POSITIVE_INFINITY),
            network.ensemble().map(ensemble -> ensemble.gScaled(verdict.rho())).orElse(Double.NaN),
            seconds,
            solution.steps(),
            solution.diagnostics(),
            solution.method(),
            verdict.message());
    return new Reply("answer", fields, certificates(verdict, network.species()), null);
  }

  private static Map<String, Doubles> certificates(Verdict verdict, int species) {
    Map<String, Doubles> arrays = new HashMap<>();
    if (verdict.hasFluxes()) {
      arrays.put("fluxes", Doubles.of(verdict.fluxes()));
    }
    verdict.prices().ifPresent(prices -> arrays.put("prices", Doubles.of(prices.values())));
    verdict
        .prices()
        .filter(Prices::isRanked)
        .map(prices -> IntStream.range(0, species).mapToDouble(prices::rank).toArray())
        .ifPresent(ranks -> arrays.put("price_ranks", Doubles.of(ranks)));
    return arrays;
  }
}
