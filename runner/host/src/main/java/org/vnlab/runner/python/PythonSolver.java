package org.vnlab.runner.python;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import org.vnlab.api.Context;
import org.vnlab.api.Network;
import org.vnlab.api.NetworkSize;
import org.vnlab.api.Solution;
import org.vnlab.api.Solver;
import org.vnlab.runner.python.Wire.Doubles;

/**
 * The functions marked {@code @vnlab.solver} with one id.
 *
 * <p>What goes wrong in Python is thrown, and not returned as a failed solution. At a given ρ, that
 * would say that the solver looked and found nothing.
 */
public abstract class PythonSolver extends PythonPlugin implements Solver {
  /** What a worker holds before it is given a network: Python, NumPy and SciPy. */
  private static final long WORKER_BYTES = 60_000_000;

  protected PythonSolver(Record options, PluginWorkers workers)
      throws ReflectiveOperationException {
    super(options, workers);
  }

  @Override
  public final Solution maximise(Network network, Context context) {
    return has("maximise")
        ? solve("maximise", network, Double.NaN, Map.of(), context)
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
    return solve("maximise_from", network, Double.NaN, arrays, context);
  }

  @Override
  public final Solution solveAt(Network network, double rho, Context context) {
    return canSolveAt()
        ? solve("solve_at", network, rho, Map.of(), context)
        : Solver.super.solveAt(network, rho, context);
  }

  @Override
  public final boolean canSolveAt() {
    return has("solve_at");
  }

  @Override
  public final long workingBytes(NetworkSize size) {
    // The worker's copy of the network, and one more for the solver's own arrays.
    return WORKER_BYTES + 2 * size.bytes();
  }

  private Solution solve(
      String task, Network network, double rho, Map<String, Doubles> start, Context context) {
    WorkerCall.Outcome outcome =
        call(task, network, new Arguments(rho, start, null, null), context);
    try {
      return SolutionMessage.read(outcome.message()).withKernel(outcome.runtime());
    } catch (IOException malformed) {
      throw new UncheckedIOException(malformed);
    }
  }
}
