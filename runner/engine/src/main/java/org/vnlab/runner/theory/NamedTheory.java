package org.vnlab.runner.theory;

import com.google.common.collect.Maps;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.vnlab.api.Ensemble;
import org.vnlab.api.Prediction;
import org.vnlab.api.Text;
import org.vnlab.api.Theory;
import org.vnlab.runner.config.Choice;
import org.vnlab.runner.io.AtomicFile;
import org.vnlab.runner.io.Json;
import org.vnlab.runner.io.Table;
import org.vnlab.runner.io.Words;
import org.vnlab.runner.plan.Columns;
import org.vnlab.runner.plan.Plan;
import org.vnlab.runner.plan.Point;
import org.vnlab.runner.store.Store;

/**
 * A theory of a config, which answers in rows of cells. An answer can take seconds, so the store
 * keeps those of the last run, in a file named by the theory's settings and code. A plugin that
 * fails declines, since that must not cost a run its tables.
 */
final class NamedTheory {
  /** The form of that file: the rows that answered each question. */
  private record Answers(Map<String, List<Table.Row>> rows) {}

  /** What tells it from the config's other theories; empty if there are none. */
  final String name;

  final Theory theory;
  private final Path file;
  private final Answers stored;
  private final Answers given = new Answers(new TreeMap<>());

  NamedTheory(Plan plan, Choice choice, Path folder) {
    name = plan.experiment().theories().size() > 1 ? name(choice) : "";
    theory = choice.create(Theory.class, plan.catalog());
    file =
        folder
            .resolve(Store.FOLDER)
            .resolve("theory")
            .resolve(choice.digest(plan.catalog()::codeDigest) + ".json");
    stored = read(file);
  }

  private static Answers read(Path file) {
    try {
      Answers answers = Json.MAPPER.readValue(file.toFile(), Answers.class);
      return new Answers(Map.copyOf(answers.rows));
    } catch (IOException | RuntimeException absentOrDamaged) {
      return new Answers(Map.of());
    }
  }

  void save() throws IOException {
    if (!given.equals(stored)) {
      AtomicFile.write(file, Json.MAPPER.writeValueAsString(given));
    }
  }

  /** Defaults are named too: beside steps=1, a reader should not have to know them. */
  private static String name(Choice choice) {
    return choice.plugin().id()
        + Columns.suffix(Maps.filterValues(choice.settings().texts(), text -> !text.isEmpty()));
  }

  Table.Row optimum(Point point) {
    return point
        .generator()
        .ensemble()
        .map(this::optimum)
        .orElse(row(Prediction.declined("these networks are not of the fully connected ensemble")));
  }

  Table.Row optimum(Ensemble ensemble) {
    return ask("optimum", ensemble, () -> List.of(row(theory.optimum(ensemble)))).get(0);
  }

  Table.Row at(Ensemble ensemble, double gScaled) {
    return ask("at " + gScaled, ensemble, () -> List.of(row(theory.at(ensemble, gScaled)))).get(0);
  }

  List<Table.Row> densities(Ensemble ensemble) {
    return ask("densities", ensemble, () -> Densities.rows(theory.optimum(ensemble)));
  }

  private List<Table.Row> ask(String question, Ensemble of, Supplier<List<Table.Row>> answer) {
    String key =
        question
            + List.of(
                of.reactions(),
                of.n(),
                of.phi(),
                of.meanOutput(),
                of.meanInput(),
                of.sigma(),
                of.k());
    try {
      return given.rows.computeIfAbsent(
          key, first -> Objects.requireNonNullElseGet(stored.rows.get(key), answer));
    } catch (RuntimeException failure) {
      return List.of(row(Prediction.declined("the theory failed: " + Words.cause(failure))));
    }
  }

  private static Table.Row row(Prediction prediction) {
    Objects.requireNonNull(prediction, "it returned null");
    Map<String, String> cells = new LinkedHashMap<>();
    prediction.values().forEach((column, value) -> cells.put(column, Text.number(value)));
    cells.put(TheoryTables.MESSAGE, prediction.message());
    return new Table.Row(cells);
  }

  /** Returns a row of a table that all theories share: these cells, its name, and its answer. */
  Table.Row signed(Map<String, String> start, Table.Row answer) {
    Map<String, String> cells = new LinkedHashMap<>(start);
    if (!name.isEmpty()) {
      cells.put(TheoryTables.NAME, name);
    }
    answer.cells().forEach(cells::putIfAbsent);
    return new Table.Row(cells);
  }
}
