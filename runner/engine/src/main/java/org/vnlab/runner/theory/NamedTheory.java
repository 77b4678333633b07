package org.vnlab.runner.theory;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.vnlab.api.Ensemble;
import org.vnlab.api.Prediction;
import org.vnlab.api.Theory;
import org.vnlab.runner.config.Choice;
import org.vnlab.runner.io.Words;
import org.vnlab.runner.plan.Plan;
import org.vnlab.runner.plan.Point;

/**
 * A theory of a config. It declines where its plugin fails, which must not cost a run its tables.
 *
 * @param name what tells it from the config's other theories; empty if there are none
 */
record NamedTheory(String name, Theory theory) {
  static List<NamedTheory> of(Plan plan) {
    List<Choice> choices = plan.experiment().theories();
    return choices.stream()
        .map(
            choice ->
                new NamedTheory(
                    choices.size() > 1 ? name(choice) : "",
                    choice.create(Theory.class, plan.catalog())))
        .toList();
  }

  /** Defaults are named too: beside steps=1, a reader should not have to know them. */
  private static String name(Choice choice) {
    Map<String, String> texts = choice.settings().texts();
    String settings =
        texts.keySet().stream()
            .filter(key -> !texts.getOrDefault(key, "").isEmpty())
            .map(key -> key + "=" + texts.get(key))
            .collect(Collectors.joining(" "));
    return choice.plugin().id() + (settings.isEmpty() ? "" : "[" + settings + "]");
  }

  Prediction optimum(Point point) {
    return guarded(
        () ->
            point
                .generator()
                .ensemble()
                .map(theory::optimum)
                .orElse(
                    Prediction.declined("these networks are not of the fully connected ensemble")));
  }

  Prediction optimum(Ensemble ensemble) {
    return guarded(() -> theory.optimum(ensemble));
  }

  Prediction at(Ensemble ensemble, double gScaled) {
    return guarded(() -> theory.at(ensemble, gScaled));
  }

  private static Prediction guarded(Supplier<Prediction> question) {
    try {
      return Objects.requireNonNull(question.get(), "it returned null");
    } catch (RuntimeException failure) {
      return Prediction.declined("the theory failed: " + Words.cause(failure));
    }
  }

  /** Adds the name to a row of a table that all theories share. */
  void sign(Map<String, String> cells) {
    if (!name.isEmpty()) {
      cells.put(TheoryTables.NAME, name);
    }
  }
}
