package org.vnlab.toolkit.convex;

import java.util.LinkedHashMap;
import java.util.Map;
import org.vnlab.api.Solution;

/** Adds up what the calls to an engine have done, and keeps the last of what they said. */
final class EngineLog {
  static final String STOPPED = "stopped before the bracket closed";

  private final Map<String, Double> diagnostics = new LinkedHashMap<>();
  private long steps;
  private String kernel = "";
  private String temporaryFault = "";
  private String message = "";

  void add(Solution solution) {
    steps += solution.steps();
    kernel = solution.kernel().isEmpty() ? kernel : solution.kernel();
    temporaryFault =
        solution.temporaryFault().isEmpty() ? temporaryFault : solution.temporaryFault();
    solution
        .diagnostics()
        .forEach((column, value) -> diagnostics.merge(column, value, Double::sum));
  }

  long steps() {
    return steps;
  }

  /** Keeps a sentence for the user, unless it is empty. */
  void remark(String sentence) {
    message = sentence.isEmpty() ? message : sentence;
  }

  /** Returns these fluxes with all that was logged. */
  Solution solution(double[] fluxes) {
    Solution solution =
        Solution.of(fluxes).withSteps(steps).withKernel(kernel).withMessage(message);
    for (Map.Entry<String, Double> diagnostic : diagnostics.entrySet()) {
      solution = solution.withDiagnostic(diagnostic.getKey(), diagnostic.getValue());
    }
    return temporaryFault.isEmpty() ? solution : solution.withTemporaryFault(temporaryFault);
  }
}
