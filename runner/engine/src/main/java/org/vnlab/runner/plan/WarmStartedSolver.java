package org.vnlab.runner.plan;

import java.util.Arrays;
import org.vnlab.api.Context;
import org.vnlab.api.InputException;
import org.vnlab.api.Network;
import org.vnlab.api.NetworkSize;
import org.vnlab.api.Samples;
import org.vnlab.api.Solution;
import org.vnlab.api.Solver;
import org.vnlab.api.Status;
import org.vnlab.api.Verdict;

/**
 * A solver that goes on from another's verified answer. Both run inside one timer, so that a
 * comparison does not take the start for free.
 */
public record WarmStartedSolver(Solver solver, Solver start) implements Solver {
  /** Refuses a solver that would decline every start. */
  public WarmStartedSolver {
    if (Arrays.stream(solver.getClass().getMethods())
        .anyMatch(
            method ->
                method.getName().equals("maximiseFrom")
                    && method.getDeclaringClass() == Solver.class)) {
      throw new InputException("this solver takes no warm start");
    }
  }

  @Override
  public Solution maximise(Network network, Context context) {
    double begun = context.secondsUsed();
    Solution first = start.maximise(network, context.withoutSteps());
    Verdict checked = Verdict.of(network, first, context.tolerance());
    if (!checked.hasFluxes()) {
      String reason = "there is no warm start: " + checked.message();
      return (first.isSkipped() ? Solution.skipped(reason) : Solution.failed(reason))
          .withTemporaryFault(first.temporaryFault());
    }
    if (checked.status() == Status.UNBOUNDED) {
      return first;
    }
    double seconds = context.secondsUsed() - begun;
    // The row's steps are those of the second solver, so the start is what it has at step 0.
    context.report(checked.fluxes(), checked.prices().orElse(null), 0);
    Solution fluxes = Solution.of(checked.fluxes());
    Solution last =
        solver.maximiseFrom(
            network, checked.prices().map(fluxes::withPrices).orElse(fluxes), context);
    return (last.temporaryFault().isEmpty()
            ? last.withTemporaryFault(first.temporaryFault())
            : last)
        .withDiagnostic("start_rho", checked.rho())
        .withDiagnostic("start_seconds", seconds);
  }

  @Override
  public Solution solveAt(Network network, double rho, Context context) {
    return solver.solveAt(network, rho, context);
  }

  @Override
  public Samples sampleAt(Network network, double rho, int count, Context context) {
    return solver.sampleAt(network, rho, count, context);
  }

  @Override
  public boolean canSolveAt() {
    return solver.canSolveAt();
  }

  @Override
  public void prepare() {
    start.prepare();
    solver.prepare();
  }

  @Override
  public void prepare(NetworkSize size) {
    start.prepare(size);
    solver.prepare(size);
  }

  @Override
  public long workingBytes(NetworkSize size) {
    return Math.max(start.workingBytes(size), solver.workingBytes(size));
  }
}
