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
import org.vnlab.api.Network;
import org.vnlab.api.NetworkSize;
import org.vnlab.api.Parameter;
import org.vnlab.api.Plugin;
import org.vnlab.api.Prices;
import org.vnlab.api.Solution;
import org.vnlab.api.Solver;
import org.vnlab.runner.io.Json;
import org.vnlab.runner.io.Words;
import org.vnlab.runner.python.Wire.Doubles;

/**
 * Hands each call to a worker. {@link SolverClasses} makes a subclass for each solver in a file.
 *
 * <p>An error in Python, a crash or a hang is thrown, as a Java solver's would be: at a given ρ, a
 * failed solution would say that the solver looked and found nothing.
 */
public abstract class PythonSolver implements Solver {
  /**
   * A solver that was told to stop gets this long, and half the time that it had. That is a little
   * less than the runner's own patience, so that the row tells where in Python it hung.
   */
  private static final double GRACE_SECONDS = 3.5;

  /** What a worker holds before it is given a network: Python, NumPy and SciPy. */
  private static final long WORKER_BYTES = 60_000_000;

  /** The message {@code call}. Each parameter is a number, a boolean, a text or a list of one. */
  private record Call(
      String solver,
      String task,
      Map<String, Object> parameters,
      double rho,
      long seed,
      int threads,
      double tolerance,
      double secondsLeft) {}

  /** The message {@code solution}. */
  private record Found(
      boolean skipped,
      long steps,
      Map<String, Double> diagnostics,
      @Nullable Double claim,
      @Nullable Double searchBound,
      String method,
      String message) {}

  static {
    // Jackson studies a class at its first use, which would otherwise fall into a row's time.
    Json.MAPPER.valueToTree(new Call("", "", new HashMap<>(Map.of("", 0L)), 0, 0, 0, 0, 0));
    Json.MAPPER.convertValue(new Found(false, 0, Map.of(), null, null, "", ""), Found.class);
  }

  private final WorkerPool workers;
  private final SolverDeclaration declaration;
  private final Map<String, Object> parameters = new HashMap<>();

  protected PythonSolver(Record options, WorkerPool workers) throws ReflectiveOperationException {
    this.workers = workers;
    String id = Objects.requireNonNull(getClass().getAnnotation(Plugin.class)).id();
    declaration =
        workers.solvers().stream().filter(each -> each.id().equals(id)).findFirst().orElseThrow();
    RecordComponent[] components = options.getClass().getRecordComponents();
    for (int k = 0; k < components.length; k++) {
      ParameterDeclaration parameter = declaration.parameters().get(k);
      Object value = components[k].getAccessor().invoke(options);
      boolean leftToPython =
          value.equals(Optional.empty())
              || (value.equals(List.of()) && parameter.orElse().isEmpty() && !parameter.required());
      if (!leftToPython) {
        parameters.put(parameter.key(), plain(value));
      }
    }
  }

  private static Object plain(Object value) {
    if (value instanceof Optional<?> given) {
      return plain(given.orElseThrow());
    }
    if (value instanceof List<?> items) {
      return items.stream().map(PythonSolver::plain).toList();
    }
    return value instanceof Enum<?> || value instanceof Path ? Parameter.text(value) : value;
  }

  @Override
  public final Solution maximise(Network network, Context context) {
    return has("maximise")
        ? call("maximise", network, Double.NaN, Map.of(), context)
        : Solution.skipped("this solver needs " + (canSolveAt() ? "a given rho" : "a warm start"));
  }

  @Override
  public final Solution maximiseFrom(Network network, Solution start, Context context) {
    if (!has("maximise_from")) {
      return Solver.super.maximiseFrom(network, start, context);
    }
    Map<String, Doubles> arrays = new HashMap<>();
    start.fluxes().ifPresent(fluxes -> arrays.put("fluxes", Doubles.of(fluxes)));
    start
        .prices()
        .filter(prices -> !prices.isRanked())
        .ifPresent(prices -> arrays.put("prices", Doubles.of(prices.values())));
    return call("maximise_from", network, Double.NaN, arrays, context);
  }

  @Override
  public final Solution solveAt(Network network, double rho, Context context) {
    return canSolveAt()
        ? call("solve_at", network, rho, Map.of(), context)
        : Solver.super.solveAt(network, rho, context);
  }

  @Override
  public final boolean canSolveAt() {
    return has("solve_at");
  }

  private boolean has(String task) {
    return declaration.tasks().contains(task);
  }

  @Override
  public final long workingBytes(NetworkSize size) {
    // The worker's copy of the network, and one more for the solver's own arrays.
    return WORKER_BYTES + 2 * size.bytes();
  }

  private Solution call(
      String task, Network network, double rho, Map<String, Doubles> start, Context context) {
    WorkerProcess worker = context.untimed(() -> workerWith(network));
    boolean answered = false;
    try {
      Call call =
          new Call(
              declaration.id(),
              task,
              parameters,
              rho,
              context.seed(),
              context.threads(),
              context.tolerance(),
              context.shouldStop() ? 0 : context.secondsLeft());
      worker.send(wire -> wire.send("call", call, start));
      Message reply = awaitReply(worker, context);
      answered = true;
      if (reply.type().equals("error")) {
        throw new IOException(reply.text("message"));
      }
      return solution(reply).withKernel(worker.runtime());
    } catch (IOException failed) {
      throw new UncheckedIOException(failed);
    } finally {
      if (answered) {
        workers.giveBack(worker);
      } else {
        worker.kill();
      }
    }
  }

  private WorkerProcess workerWith(Network network) {
    WorkerProcess unready = null;
    try {
      WorkerProcess worker = workers.take();
      unready = worker;
      worker.clearLog();
      worker.send(wire -> NetworkMessage.send(wire, network));
      worker.await("received");
      unready = null;
      return worker;
    } catch (IOException failed) {
      throw new UncheckedIOException(failed);
    } finally {
      if (unready != null) {
        unready.kill();
      }
    }
  }

  private static Message awaitReply(WorkerProcess worker, Context context) throws IOException {
    long start = System.nanoTime();
    double stoppedAt = Double.POSITIVE_INFINITY;
    while (true) {
      Optional<Message> next = worker.poll();
      if (next.isPresent()) {
        Message message = next.get();
        switch (message.type()) {
          case "report" -> message.array("fluxes").ifPresent(context::report);
          case "warning" -> context.warn(message.text("message"));
          case "solution", "error" -> {
            return message;
          }
          default -> throw new IOException("Python sent the unknown message " + message.type());
        }
      }
      double seconds = (System.nanoTime() - start) / 1e9;
      if (stoppedAt > seconds && context.shouldStop()) {
        stoppedAt = seconds;
        worker.send(wire -> wire.send("stop"));
      } else if (seconds > 1.5 * stoppedAt + GRACE_SECONDS) {
        throw worker.giveUp(
            "the solver ignored its time limit and was given up after "
                + Words.duration(seconds)
                + "; poll context.should_stop()");
      }
    }
  }

  private static Solution solution(Message reply) throws IOException {
    Found found = reply.as(Found.class);
    Solution solution =
        reply
            .array("fluxes")
            .map(Solution::of)
            .orElse(found.skipped() ? Solution.skipped("") : Solution.failed(""))
            .withSteps(found.steps())
            .withMethod(found.method())
            .withMessage(found.message());
    solution = reply.array("prices").map(Prices::of).map(solution::withPrices).orElse(solution);
    if (found.claim() != null) {
      solution = solution.withClaim(found.claim());
    }
    if (found.searchBound() != null) {
      solution = solution.withSearchBound(found.searchBound());
    }
    try {
      for (Map.Entry<String, Double> diagnostic : found.diagnostics().entrySet()) {
        solution = solution.withDiagnostic(diagnostic.getKey(), diagnostic.getValue());
      }
    } catch (IllegalArgumentException badName) {
      throw new IOException("diagnostics: " + badName.getMessage(), badName);
    }
    return solution;
  }
}
