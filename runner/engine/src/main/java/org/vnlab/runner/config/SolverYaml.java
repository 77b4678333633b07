package org.vnlab.runner.config;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Streams;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.vnlab.api.Parameter;
import org.vnlab.api.Text;

/** Writes one solver variant as a config's {@code solvers}, for a user to paste. */
public final class SolverYaml {
  private static final Pattern PLAIN_TEXT =
      Pattern.compile("(?!(?i:null|true|false)$)[A-Za-z][\\w-]*");

  private SolverYaml() {}

  /** Returns the YAML. It leaves out the defaults, but not those of the {@code swept} keys. */
  public static String of(
      Experiment experiment, Experiment.SolverChoice solver, Predicate<String> swept) {
    ObjectNode entry = brief(solver.choice(), swept);
    double timeLimit = experiment.timeLimit(solver);
    if (Double.isFinite(timeLimit)) {
      entry.put("time-limit", timeLimit);
    }
    solver.start().ifPresent(start -> entry.set(SolverUse.START_FROM, brief(start, key -> false)));
    return "solvers:\n  - " + flow(entry) + "\n";
  }

  private static ObjectNode brief(Choice choice, Predicate<String> swept) {
    return choice
        .toJson()
        .remove(
            choice.plugin().parameters().stream()
                .filter(
                    parameter ->
                        choice.settings().isDefault(parameter) && !swept.test(parameter.key()))
                .map(Parameter::key)
                .toList());
  }

  private static String flow(JsonNode node) {
    if (node.isObject()) {
      return node.properties().stream()
          .map(entry -> entry.getKey() + ": " + flow(entry.getValue()))
          .collect(Collectors.joining(", ", "{", "}"));
    }
    if (node.isArray()) {
      return Streams.stream(node).map(SolverYaml::flow).collect(Collectors.joining(", ", "[", "]"));
    }
    if (node.isDouble()) {
      return Text.number(node.doubleValue());
    }
    return PLAIN_TEXT.matcher(node.asText()).matches() ? node.asText() : node.toString();
  }
}
