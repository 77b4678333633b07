package org.vnlab.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.vnlab.api.Context;
import org.vnlab.api.Observable;
import org.vnlab.api.Observation;
import org.vnlab.api.Status;
import org.vnlab.api.TableRow;
import org.vnlab.runner.Vnlab;

/**
 * What sets ρ*, as the observables {@code limiting-species} and {@code sensitivity} find it.
 *
 * @param bottleneck the one or two species that alone set it, if there are such
 * @param note says so, or is empty
 */
record SolveCauses(List<String> bottleneck, String note, Optional<Sensitivities> sensitivity) {
  /** More than the coefficients of a national table, and few enough to print in a moment. */
  private static final int MOST_ELASTICITIES = 100_000;

  /** ∂ ln ρ* / ∂ ln amount for one coefficient. */
  record Elasticity(
      String reaction,
      String species,
      String side,
      double amount,
      double value,
      boolean oneSided) {}

  /** The elasticities, largest first, and whether the optimum is degenerate if that is known. */
  record Sensitivities(List<Elasticity> elasticities, Optional<Boolean> degenerate) {}

  static SolveCauses of(Vnlab lab, Observation solved, boolean withSensitivity) {
    List<String> notes = new ArrayList<>();
    Context noting = solved.context().withWarnings(notes::add);
    Observation limiting =
        Observation.of(solved.network(), noting, solved.solver().orElseThrow(), solved.verdict());
    if (solved.verdict().status() == Status.OPTIMAL) {
      lab.make(Observable.class, "limiting-species", List.of()).measure(limiting);
    }
    List<String> names =
        limiting.rows().stream()
            .filter(row -> measure(row, "bottleneck") == 1)
            .map(row -> key(row, "name"))
            .toList();
    return new SolveCauses(
        names,
        names.isEmpty() ? "" : notes.get(notes.size() - 1),
        withSensitivity ? Optional.of(sensitivities(lab, solved)) : Optional.empty());
  }

  private static Sensitivities sensitivities(Vnlab lab, Observation solved) {
    lab.make(Observable.class, "sensitivity", List.of("top=" + MOST_ELASTICITIES)).measure(solved);
    return new Sensitivities(
        solved.rows().stream()
            .map(
                row ->
                    new Elasticity(
                        key(row, "reaction_name"),
                        key(row, "species_name"),
                        key(row, "side"),
                        measure(row, "amount"),
                        measure(row, "elasticity"),
                        measure(row, "one_sided") == 1))
            .toList(),
        Optional.ofNullable(solved.values().get("degenerate")).map(flag -> flag == 1));
  }

  private static String key(TableRow row, String column) {
    return row.keys().getOrDefault(column, "");
  }

  private static double measure(TableRow row, String column) {
    return row.measures().stream()
        .filter(measure -> measure.column().equals(column))
        .mapToDouble(TableRow.Measure::value)
        .findFirst()
        .orElse(Double.NaN);
  }
}
