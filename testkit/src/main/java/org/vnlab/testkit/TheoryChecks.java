package org.vnlab.testkit;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.vnlab.api.Ensemble;
import org.vnlab.api.Prediction;
import org.vnlab.api.Theory;

/** The contract of a {@link Theory}. */
final class TheoryChecks {
  private TheoryChecks() {}

  static List<Check> of(Theory theory) {
    List<Ensemble> ensembles =
        List.of(Ensemble.of(100, 2, 0), Ensemble.of(100, 0.125, 1), Ensemble.of(100, 1, 0.5));
    Check answers =
        new Check(
            "predicts, or declines with a reason",
            () -> {
              for (Prediction prediction : predictions(theory, ensembles).toList()) {
                ContractViolation.unless(
                    !prediction.isDeclined() || !prediction.message().isBlank(),
                    "it declined without a reason");
              }
            });
    return DeclarationChecks.after(
        GuardedCalls.withRepeatability(
            answers,
            ensembles.size(),
            k -> Optional.of(theory.optimum(ensembles.get(k)).values().toString())),
        theory,
        () ->
            predictions(theory, ensembles)
                .map(each -> new DeclarationChecks.Written(each.values().keySet(), List.of())));
  }

  private static Stream<Prediction> predictions(Theory theory, List<Ensemble> ensembles) {
    return ensembles.stream()
        .flatMap(of -> Stream.of(theory.optimum(of), theory.at(of, -3), theory.at(of, 100)));
  }
}
