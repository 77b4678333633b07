package org.vnlab.runner.python;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.Context;
import org.vnlab.api.Declarations;
import org.vnlab.api.Declaring;
import org.vnlab.api.Network;
import org.vnlab.api.Parameter;
import org.vnlab.api.Solver;
import org.vnlab.runner.catalog.Abortable;
import org.vnlab.runner.io.Json;
import org.vnlab.runner.python.Wire.Doubles;

/**
 * What the three kinds of plugin in Python share: their parameters, and the call of a worker.
 * {@link PluginClasses} makes a subclass of one kind for each plugin in a file.
 */
public abstract class PythonPlugin implements Declaring, Abortable {
  /** Starts the name by which Python knows a solver that it was given; no id can start so. */
  static final String GIVEN = "@";

  /**
   * The message {@code call}. Each parameter is a number, a boolean, a text or a list of one.
   *
   * @param solver the plugin's id, of whatever kind it is
   * @param rowSolver whether an observable's row has a solver
   * @param answer the solution that an observable measures
   */
  private record Call(
      String solver,
      String task,
      Map<String, Object> parameters,
      double rho,
      long seed,
      int threads,
      double tolerance,
      double secondsLeft,
      boolean rowSolver,
      @Nullable Record answer) {}

  /** What one call is given beside its network and its context. */
  record Arguments(
      double rho,
      Map<String, Doubles> arrays,
      @Nullable Solver rowSolver,
      @Nullable Record answer) {
    static final Arguments NONE = new Arguments(Double.NaN, Map.of(), null, null);
  }

  static {
    // Jackson studies a class at its first use, which would otherwise fall into a row's time.
    Json.MAPPER.valueToTree(
        new Call("", "", new HashMap<>(Map.of("", 0L)), 0, 0, 0, 0, 0, false, null));
    Json.MAPPER.convertValue(
        new SolutionMessage(false, 0, Map.of(), null, null, "", ""), SolutionMessage.class);
  }

  private final PluginWorkers workers;
  private final Map<String, Object> parameters = new HashMap<>();
  private final Map<String, Solver> givenSolvers = new HashMap<>();
  private volatile double experimentLimit = Double.POSITIVE_INFINITY;

  PythonPlugin(Record options, PluginWorkers workers) throws ReflectiveOperationException {
    this.workers = workers;
    RecordComponent[] components = options.getClass().getRecordComponents();
    for (int k = 0; k < components.length; k++) {
      ParameterDeclaration parameter = workers.declaration.parameters().get(k);
      Object value = components[k].getAccessor().invoke(options);
      boolean leftToPython =
          value.equals(Optional.empty())
              || (value.equals(List.of()) && parameter.orElse().isEmpty() && !parameter.required());
      if (!leftToPython) {
        parameters.put(parameter.key(), plain(parameter.key(), value));
      }
    }
  }

  private Object plain(String key, Object value) {
    if (value instanceof Optional<?> given) {
      return plain(key, given.orElseThrow());
    }
    if (value instanceof List<?> items) {
      return items.stream().map(item -> plain(key, item)).toList();
    }
    if (value instanceof Solver solver) {
      String name = GIVEN + key + "-" + givenSolvers.size();
      givenSolvers.put(name, solver);
      return name;
    }
    return value instanceof Enum<?> || value instanceof Path ? Parameter.text(value) : value;
  }

  @Override
  public final Optional<Declarations> declaredOutput() {
    return Optional.ofNullable(workers.declaration.writes());
  }

  @Override
  public final void limitCallsTo(double seconds) {
    experimentLimit = seconds;
  }

  final boolean has(String task) {
    return workers.declaration.tasks().contains(task);
  }

  /**
   * Has a worker do a task. An error in Python, a crash or a hang is thrown, as a Java plugin's
   * would be.
   */
  final WorkerCall.Outcome call(
      String task, @Nullable Network network, Arguments arguments, Context context) {
    Map<String, Solver> solvers = new HashMap<>(givenSolvers);
    if (arguments.rowSolver() != null) {
      solvers.put(GIVEN, arguments.rowSolver());
    }
    // The store knows a plugin by its own file and its parameters, so it may use no other.
    Requests.Caller caller =
        new Requests.Caller(
            workers.catalog(),
            context,
            solvers,
            other -> other.source() == null || workers.pool.declares(other.kind(), other.id()));
    double limit = Objects.requireNonNullElse(workers.declaration.timeLimit(), experimentLimit);
    try (WorkerCall worker = context.untimed(() -> new WorkerCall(workers.pool, network, caller))) {
      Call call =
          new Call(
              workers.declaration.id(),
              task,
              parameters,
              arguments.rho(),
              context.seed(),
              context.threads(),
              context.tolerance(),
              context.shouldStop() ? 0 : context.secondsLeft(),
              arguments.rowSolver() != null,
              arguments.answer());
      return worker.make(call, arguments.arrays(), limit);
    } catch (IOException failed) {
      throw new UncheckedIOException(failed);
    }
  }
}
