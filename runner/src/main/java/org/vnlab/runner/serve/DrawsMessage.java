package org.vnlab.runner.serve;

import java.util.List;
import java.util.Map;
import org.vnlab.api.Context;
import org.vnlab.api.InputException;
import org.vnlab.api.Network;
import org.vnlab.api.Samples;
import org.vnlab.api.Solution;
import org.vnlab.api.Solver;
import org.vnlab.api.Verdict;
import org.vnlab.runner.io.Words;
import org.vnlab.runner.python.Reply;
import org.vnlab.runner.python.Requests.Caller;
import org.vnlab.runner.python.Wire.Doubles;

/**
 * The reply to {@code sample}. Its array {@code fluxes} has the verified solutions, one after
 * another.
 *
 * @param count how many there are
 */
record DrawsMessage(
    double rho,
    int count,
    Map<String, Double> diagnostics,
    Map<String, List<Double>> fluxDiagnostics) {
  /** The solver's copy of the fluxes, the checked copy, and room to work in. */
  private static final long BYTES_PER_FLUX = 3 * Double.BYTES;

  static Reply reply(Network network, long count, PluginRequest request, Caller caller) {
    double rho =
        request.rho(network).orElseThrow(() -> new InputException("expected rho or g_scaled"));
    long fitting =
        Runtime.getRuntime().maxMemory() / 2 / BYTES_PER_FLUX / Math.max(8, network.reactions());
    if (count < 1 || count > fitting) {
      throw new InputException(
          Words.format("count: expected from 1 to the %,d that fit in memory", fitting));
    }
    Solver solver = request.solver(caller);
    solver.prepare(network.size());
    Context context = request.context(caller).withTimeLimit(request.timeLimit());
    Samples samples = solver.sampleAt(network, rho, (int) count, context);
    if (samples.attempts().stream().anyMatch(Solution::isSkipped)) {
      Solution declined =
          samples.attempts().stream().filter(Solution::isSkipped).findFirst().orElseThrow();
      throw new InputException(request.plugin() + " cannot sample here: " + declined.message());
    }
    List<Verdict> verdicts =
        samples.attempts().stream().map(attempt -> Verdict.at(network, attempt, rho)).toList();
    List<Verdict> found = verdicts.stream().filter(Verdict::hasFluxes).toList();
    verdicts.stream()
        .filter(verdict -> !verdict.hasFluxes())
        .findFirst()
        .ifPresent(
            miss ->
                context.warn(
                    Words.format(
                        "%,d of %,d attempts found a solution: %s",
                        found.size(), count, miss.message())));
    Doubles fluxes =
        new Doubles(
            (long) found.size() * network.reactions(), found.size(), k -> found.get(k).fluxes());
    return new Reply(
        "draws",
        new DrawsMessage(rho, found.size(), samples.diagnostics(), samples.fluxDiagnostics()),
        Map.of("fluxes", fluxes),
        null);
  }
}
