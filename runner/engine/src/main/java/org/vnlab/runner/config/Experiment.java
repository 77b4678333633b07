package org.vnlab.runner.config;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.vnlab.api.Parameter;
import org.vnlab.runner.catalog.PluginEntry;
import org.vnlab.runner.io.Json;

/**
 * A checked config with its sweeps expanded.
 *
 * @param samples networks for each point; 0 for theory alone
 * @param solvers empty if every observable does without a solution
 * @param baselinePlace where the config names its baseline
 * @param figures the entries of {@code figures}, checked against {@link FigureSpec}
 * @param report the section {@code report}, checked against {@link FigureOutput}
 */
public record Experiment(
    ConfigSource source,
    ExperimentOptions general,
    int samples,
    List<Choice> networks,
    List<SolverChoice> solvers,
    Place baselinePlace,
    List<Choice> observables,
    List<ComputedColumn> columns,
    List<Choice> theories,
    Choice executor,
    List<Figure> figures,
    Optional<Settings> report) {

  /** A solver variant, and the solver that gives its warm start. */
  public record SolverChoice(Choice choice, SolverUse use, Optional<Choice> start) {}

  /** An entry of {@code figures}, as a record and as it goes into {@code run.json}. */
  public record Figure(FigureSpec spec, Settings settings, Place place) {}

  /** Returns the plugins that its rows depend on, those that are parameters of others included. */
  public List<PluginEntry> plugins() {
    return Stream.of(
            networks.stream(),
            solvers.stream().map(SolverChoice::choice),
            solvers.stream().flatMap(solver -> solver.start().stream()),
            observables.stream())
        .flatMap(choices -> choices)
        .flatMap(Choice::plugins)
        .distinct()
        .toList();
  }

  /** Returns a variant's time limit in seconds, or infinity. */
  public double timeLimit(SolverChoice solver) {
    return solver.use().timeLimit().or(general::timeLimit).orElse(Double.POSITIVE_INFINITY);
  }

  /** Returns the name given, or else the file's. */
  public String name() {
    return general.name().orElse(source.stem());
  }

  /**
   * Returns the config with every default, override and sweep written out; it is itself a config.
   */
  public ObjectNode resolved() {
    ObjectNode json = Json.MAPPER.createObjectNode().put("name", name());
    general.description().ifPresent(text -> json.put("description", text));
    json.put("seed", general.seed()).put("samples", samples).put("repeats", general.repeats());
    general.timeLimit().ifPresent(seconds -> json.put("time-limit", seconds));
    json.put("tolerance", general.tolerance());
    general.save().forEach(saved -> json.withArray("save").add(Parameter.text(saved)));
    general.baseline().ifPresent(label -> json.put("baseline", label));
    general.targets().forEach(gap -> json.withArray("targets").add(gap));
    networks.forEach(network -> json.withArray("network").add(network.toJson()));
    for (SolverChoice solver : solvers) {
      ObjectNode entry = solver.choice().toJson();
      solver.use().label().ifPresent(label -> entry.put("label", label));
      solver.use().timeLimit().ifPresent(seconds -> entry.put("time-limit", seconds));
      solver.use().repeats().ifPresent(repeats -> entry.put("repeats", repeats));
      solver.start().ifPresent(start -> entry.set(SolverUse.START_FROM, start.toJson()));
      json.withArray("solvers").add(entry);
    }
    json.putArray("observables").addAll(observables.stream().map(Choice::toJson).toList());
    columns.forEach(
        column ->
            json.withObjectProperty("columns").put(column.name(), column.expression().toString()));
    if (theories.size() == 1) {
      json.set("theory", theories.get(0).toJson());
    } else {
      theories.forEach(theory -> json.withArray("theory").add(theory.toJson()));
    }
    json.set("executor", executor.toJson());
    figures.forEach(figure -> json.withArray("figures").add(figure.settings().toJson()));
    report.ifPresent(settings -> json.set("report", settings.toJson()));
    return json;
  }
}
