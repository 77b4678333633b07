package org.vnlab.runner.python;

import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.Prices;
import org.vnlab.api.Solution;

/** What a solver in Python returned, unchecked. Its fluxes and prices are the message's arrays. */
public record SolutionMessage(
    boolean skipped,
    long steps,
    Map<String, Double> diagnostics,
    @Nullable Double claim,
    @Nullable Double searchBound,
    String method,
    String message) {

  /** Returns the solution in a message. */
  public static Solution read(Message reply) throws IOException {
    SolutionMessage found = reply.as(SolutionMessage.class);
    Solution solution =
        reply
            .array("fluxes")
            .map(Solution::of)
            .orElse(found.skipped() ? Solution.skipped("") : Solution.failed(""))
            .withSteps(found.steps())
            .withMethod(found.method())
            .withMessage(found.message());
    solution = reply.array("prices").map(Prices::of).map(solution::withPrices).orElse(solution);
    if (found.claim() != null) {
      solution = solution.withClaim(found.claim());
    }
    if (found.searchBound() != null) {
      solution = solution.withSearchBound(found.searchBound());
    }
    try {
      for (Map.Entry<String, Double> diagnostic : found.diagnostics().entrySet()) {
        solution = solution.withDiagnostic(diagnostic.getKey(), diagnostic.getValue());
      }
    } catch (IllegalArgumentException badName) {
      throw new IOException("diagnostics: " + badName.getMessage(), badName);
    }
    return solution;
  }
}
