package org.vnlab.runner.theory;

import java.util.List;
import java.util.Map;
import org.vnlab.api.Prediction;
import org.vnlab.api.Theory;
import org.vnlab.runner.io.Table;
import org.vnlab.runner.io.Words;
import org.vnlab.runner.plan.Plan;
import org.vnlab.runner.plan.Point;

/** What a config's theory says, for the tables of the output folder. */
public final class TheoryTables {
  private TheoryTables() {}

  /** Returns the prediction for each point's optimum, or nothing if the config has no theory. */
  public static List<Prediction> optima(Plan plan) {
    return plan.experiment()
        .theory()
        .map(choice -> choice.create(Theory.class, plan.catalog()))
        .map(theory -> plan.points().stream().map(point -> optimum(theory, point)).toList())
        .orElse(List.of());
  }

  private static Prediction optimum(Theory theory, Point point) {
    try {
      return point
          .generator()
          .ensemble()
          .map(theory::optimum)
          .orElse(Prediction.declined("these networks are not of the fully connected ensemble"));
    } catch (RuntimeException failure) {
      return Prediction.declined("the theory failed: " + Words.cause(failure));
    }
  }

  /** Returns further tables by name, each starting with "theory". */
  public static Map<String, Table> curves(Plan plan) {
    return Map.of();
  }
}
