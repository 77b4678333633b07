package org.vnlab.runner.plan;

import java.util.List;
import java.util.Optional;
import org.vnlab.api.InputException;
import org.vnlab.api.PluginKind;
import org.vnlab.api.Solver;
import org.vnlab.runner.catalog.Catalog;
import org.vnlab.runner.config.Choice;
import org.vnlab.runner.config.Problems;

/** Refuses an observable that solves at given values of ρ, with a solver that cannot. */
final class SolveAtCheck {
  private SolveAtCheck() {}

  static void check(Plan plan, Problems problems) {
    for (int k = 0; k < plan.observables().size(); k++) {
      Choice observable = plan.experiment().observables().get(k);
      if (plan.observables().get(k).plugin().needsSolveAt()) {
        fault(observable, plan)
            .ifPresent(
                fault ->
                    problems.add(observable.place(), message(observable, fault, plan.catalog())));
      }
    }
  }

  private static Optional<String> fault(Choice observable, Plan plan) {
    List<Choice> own =
        observable
            .settings()
            .nested()
            .filter(choice -> choice.plugin().kind() == PluginKind.SOLVER)
            .toList();
    if (!own.isEmpty()) {
      return own.stream()
          .filter(choice -> !choice.create(Solver.class, plan.catalog()).canSolveAt())
          .findFirst()
          .map(choice -> "which " + choice.plugin().id() + " cannot do");
    }
    return plan.variants().stream()
        .filter(variant -> variant.solver() == null || !variant.solver().canSolveAt())
        .findFirst()
        .map(
            variant ->
                variant.solver() == null
                    ? "and has no solver"
                    : "which " + variant.id() + " cannot do");
  }

  private static String message(Choice observable, String fault, Catalog catalog) {
    String id = observable.plugin().id();
    List<String> able =
        catalog.ids(Solver.class).stream().filter(solver -> isAble(solver, catalog)).toList();
    return id
        + " solves at given growth factors, "
        + fault
        + "; solvers that can: "
        + String.join(", ", able)
        + observable.plugin().parameters().stream()
            .filter(parameter -> parameter.type() == Solver.class && !able.isEmpty())
            .findFirst()
            .map(
                parameter ->
                    ". Give it one, as in {type: "
                        + id
                        + ", "
                        + parameter.key()
                        + ": "
                        + able.get(able.size() - 1)
                        + "}")
            .orElse("");
  }

  private static boolean isAble(String id, Catalog catalog) {
    try {
      return catalog.create(Solver.class, id).canSolveAt();
    } catch (InputException needsSettings) {
      return false;
    }
  }
}
