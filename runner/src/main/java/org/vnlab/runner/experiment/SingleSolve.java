package org.vnlab.runner.experiment;

import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import org.vnlab.api.Context;
import org.vnlab.api.InputException;
import org.vnlab.api.Network;
import org.vnlab.api.Solution;
import org.vnlab.api.Solver;
import org.vnlab.api.Verdict;
import org.vnlab.runner.io.Words;
import org.vnlab.runner.plan.Memory;
import org.vnlab.runner.rows.TimedSolve;
import org.vnlab.runner.rows.Tracing;

/** Solves one network outside an experiment, with the same checks as a row has. */
public final class SingleSolve {
  private static final double LONGEST_WAIT_SECONDS = 60;

  private SingleSolve() {}

  /** Returns the verified outcome; a solver that ignores its time limit is given up. */
  public static TimedSolve run(
      Solver solver, String label, Network network, Context context, double timeLimit)
      throws InterruptedException {
    Optional<String> refusal = Memory.refusal(network.size(), solver, label);
    if (refusal.isPresent()) {
      throw new InputException(refusal.get());
    }
    AtomicBoolean cancelled = new AtomicBoolean();
    FutureTask<TimedSolve> task =
        new FutureTask<>(
            () ->
                TimedSolve.run(
                    solver,
                    network,
                    context.withCancellation(cancelled::get),
                    timeLimit,
                    Tracing.OFF));
    Thread thread = new Thread(task, "vnlab-solve");
    thread.setDaemon(true);
    double begun = context.secondsUsed();
    thread.start();
    double patience = TimedSolve.patience(timeLimit);
    try {
      // The context's clock stands still while a solver sets itself up.
      for (double left = patience; left > 0; left = patience - (context.secondsUsed() - begun)) {
        thread.join((long) Math.ceil(Math.min(left, LONGEST_WAIT_SECONDS) * 1e3));
        if (task.isDone()) {
          return task.get();
        }
      }
      return failed(network, TimedSolve.ignoredLimit(timeLimit), patience);
    } catch (ExecutionException thrown) {
      return failed(network, Words.cause(Objects.requireNonNullElse(thrown.getCause(), thrown)), 0);
    } finally {
      cancelled.set(true);
    }
  }

  private static TimedSolve failed(Network network, String reason, double seconds) {
    return new TimedSolve(Verdict.of(network, Solution.failed(reason), 0), seconds);
  }
}
