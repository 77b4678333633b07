package org.vnlab.plugins.minover;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.vnlab.api.Context;
import org.vnlab.api.Samples;
import org.vnlab.api.Solution;
import org.vnlab.api.Text;
import org.vnlab.api.Verdict;
import org.vnlab.plugins.minover.kernel.Iteration;
import org.vnlab.toolkit.dense.Workers;

/** Attempts at one ρ from independent random starts, which share the network's layout. */
final class RandomStarts {
  private RandomStarts() {}

  /** Makes one attempt with the context's own random numbers. */
  static Solution one(MinoverProblem problem, double rho, Context context) {
    return attempt(problem, problem.iterations(rho).get(), rho, context);
  }

  /** Makes {@code count} attempts, the k-th as {@link #one} would with {@code context.fork(k)}. */
  static Samples many(MinoverProblem problem, double rho, int count, Context context) {
    Supplier<Iteration> iterations = problem.iterations(rho);
    Solution[] attempts = new Solution[count];
    AtomicInteger next = new AtomicInteger();
    IntConsumer attemptsOfOneThread =
        thread -> {
          Iteration iteration = iterations.get();
          for (int k = next.getAndIncrement(); k < count; k = next.getAndIncrement()) {
            attempts[k] = attempt(problem, iteration, rho, context.fork(k));
          }
        };
    try (Workers workers = new Workers(context.threads())) {
      workers.run(Math.min(count, context.threads()), attemptsOfOneThread);
    }
    return Samples.of(Arrays.asList(attempts));
  }

  private static Solution attempt(
      MinoverProblem problem, Iteration iteration, double rho, Context context) {
    if (context.shouldStop()) {
      return Solution.failed("stopped before the attempt began");
    }
    long before = iteration.steps();
    boolean solved = problem.attempt(iteration, problem.randomStart(context.random()), context);
    long steps = iteration.steps() - before;
    if (solved && problem.growth(iteration.fluxes()) >= rho * (1 - Verdict.ROUNDING)) {
      return problem.solution(iteration.fluxes(), steps);
    }
    return Solution.failed(
            "found no solution at rho = "
                + Text.number(rho)
                + " in "
                + steps
                + " steps, which does not prove that there is none")
        .withSteps(steps);
  }
}
