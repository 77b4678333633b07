package org.vnlab.testkit;

import java.util.List;
import java.util.Optional;
import org.vnlab.api.Context;
import org.vnlab.api.InputException;
import org.vnlab.api.Network;
import org.vnlab.api.Observable;
import org.vnlab.api.Observation;
import org.vnlab.api.Solver;
import org.vnlab.api.Verdict;
import org.vnlab.runner.io.Words;

/** The contract of an {@link Observable}. */
final class ObservableChecks {
  /** What was recorded, or else the reason why the network was not measured. */
  private record Outcome(Optional<Observation> observation, String reason) {}

  private ObservableChecks() {}

  static List<Check> of(Observable observable, Solver solver) {
    List<TestNetwork> examples = TestNetwork.all();
    List<TestNetwork> random = TestNetwork.random();
    Check measures =
        new Check(
            "measures, or refuses a network with a reason",
            () -> {
              List<String> outcomes =
                  examples.stream().map(example -> measured(observable, solver, example)).toList();
              ContractViolation.unless(
                  outcomes.stream().anyMatch(outcome -> outcome.startsWith("recorded")),
                  "it recorded nothing on any test network; last: "
                      + outcomes.get(outcomes.size() - 1));
            });
    return DeclarationChecks.after(
        GuardedCalls.withRepeatability(
            measures, random.size(), k -> Optional.of(measured(observable, solver, random.get(k)))),
        observable,
        () ->
            examples.stream()
                .flatMap(example -> observe(observable, solver, example).observation().stream())
                .map(seen -> new DeclarationChecks.Written(seen.values().keySet(), seen.rows())));
  }

  private static Outcome observe(Observable observable, Solver solver, TestNetwork example) {
    Network network = example.network();
    Verdict verdict =
        Verdict.of(network, solver.maximise(network, Context.seeded(1)), Verdict.DEFAULT_TOLERANCE);
    if (observable.needsSolution() && !Double.isFinite(verdict.rho())) {
      return new Outcome(Optional.empty(), "no solution");
    }
    Observation observation = Observation.of(network, Context.seeded(1), solver, verdict);
    try {
      observable.measure(observation);
    } catch (InputException refused) {
      return new Outcome(Optional.empty(), "refused: " + refused.getMessage());
    } catch (RuntimeException thrown) {
      throw new ContractViolation("on " + example.name() + ": it threw " + Words.cause(thrown));
    }
    return new Outcome(Optional.of(observation), "");
  }

  private static String measured(Observable observable, Solver solver, TestNetwork example) {
    Outcome outcome = observe(observable, solver, example);
    return outcome.observation().map(ObservableChecks::recorded).orElse(outcome.reason());
  }

  private static String recorded(Observation observation) {
    return observation.values().isEmpty() && observation.rows().isEmpty()
        ? "nothing"
        : "recorded "
            + observation.values()
            + observation.rows().stream()
                .map(row -> row.table() + row.keys() + row.measures())
                .toList();
  }
}
