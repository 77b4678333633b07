package org.vnlab.testkit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.Context;
import org.vnlab.api.Fluxes;
import org.vnlab.api.Network;
import org.vnlab.api.Prices;
import org.vnlab.api.Solution;
import org.vnlab.api.Solver;
import org.vnlab.api.Verdict;
import org.vnlab.runner.io.Words;
import org.vnlab.runner.plan.Columns;
import org.vnlab.runner.rows.TimedSolve;

/** The contract of a {@link Solver}. */
final class SolverChecks {
  /** A solver that would go on for ever is stopped after this long, and its result not compared. */
  private static final double SECONDS_PER_SOLVE = 2;

  /** The budget of a call that is meant to be cut short. */
  private static final double SHORT_SECONDS = 0.05;

  /** A solver that is done within this time need never have asked whether to stop. */
  private static final double UNPOLLED_SECONDS = 1;

  /** Below the optimum of every test network that grows at all, of which the least is 0.5. */
  private static final double EASY_RHO = 0.4;

  /** Above the optimum of about half of them, so that a solver must own up to finding nothing. */
  private static final double HARD_RHO = 1.6;

  /** The relative rounding that {@link Verdict} too allows a claim. */
  private static final double SLACK = 1e-9;

  private final Solver solver;
  private final List<TestNetwork> random = TestNetwork.random();

  SolverChecks(Solver solver) {
    this.solver = solver;
  }

  List<Check> all() {
    solver.prepare();
    List<Check> checks = new ArrayList<>();
    checks.add(new Check("returns legal fluxes and true claims", this::truthful));
    checks.add(
        new Check(
            "reaches the rho that it is asked for, or says that it did not", this::truthfulAtRho));
    checks.addAll(GuardedCalls.repeatable(random.size(), k -> outcome(k, 1, this::bestOrAny)));
    checks.add(
        new Check(
            "gives the same result on any number of threads",
            () -> {
              for (int k = 0; k < random.size(); k++) {
                GuardedCalls.requireSame(
                    outcome(k, 1, this::bestOrAny),
                    outcome(k, 3, this::bestOrAny),
                    "the result on three threads differs from that on one; give each piece of work its own context.fork(index)");
              }
            }));
    checks.add(new Check("respects the time limit", () -> stops(false, this::bestOrAny)));
    checks.add(new Check("stops when cancelled", () -> stops(true, this::bestOrAny)));
    checks.add(new Check("gives diagnostics that can be columns, or none", this::diagnostics));
    checks.add(new Check("keeps these rules from a warm start, or declines one", this::warmStart));
    return DeclarationChecks.after(checks, solver, this::written);
  }

  /** A solve that is cut short has its diagnostics too, so none needs long. */
  private Stream<DeclarationChecks.Written> written() {
    List<Solver> calls = List.of(solver::maximise, this::fromEqualFluxes);
    List<DeclarationChecks.Written> written = new ArrayList<>();
    for (TestNetwork example : TestNetwork.all()) {
      for (Solver call : calls) {
        Context context = cancelledAfter(1, SHORT_SECONDS);
        Solution solution = answer(example, () -> call.maximise(example.network(), context));
        written.add(new DeclarationChecks.Written(solution.diagnostics().keySet(), List.of()));
      }
    }
    return written.stream();
  }

  private static Context cancelledAfter(long seed, double seconds) {
    return Context.seeded(seed)
        .withCancellation(Context.seeded(0).withTimeLimit(seconds)::shouldStop);
  }

  private void truthful() {
    boolean solvedAny = false;
    for (TestNetwork example : TestNetwork.all()) {
      Network network = example.network();
      boolean solved = isSolvedTruthfully(example, solver::maximise);
      solvedAny =
          solvedAny
              || solved
              || solver
                  .solveAt(network, EASY_RHO, cancelledAfter(1, SECONDS_PER_SOLVE))
                  .fluxes()
                  .isPresent()
              || fromEqualFluxes(network, cancelledAfter(1, SECONDS_PER_SOLVE))
                  .fluxes()
                  .isPresent();
    }
    ContractViolation.unless(solvedAny, "it solved none of the small test networks");
  }

  /** Checks one call's reports, answer and bound, and returns whether it gave fluxes. */
  private static boolean isSolvedTruthfully(TestNetwork example, Solver call) {
    Network network = example.network();
    Context context =
        cancelledAfter(1, SECONDS_PER_SOLVE)
            .withReports((fluxes, prices, steps) -> checkReport(example, fluxes, prices));
    Solution solution = answer(example, () -> call.maximise(network, context));
    Verdict verdict = legal(example, solution);
    double bound = solution.searchBound().orElse(Double.POSITIVE_INFINITY);
    example.require(
        !(bound < example.optimum() * (1 - SLACK)),
        "it claimed that rho is at most " + bound + ", but the optimum is " + example.optimum());
    return verdict.hasFluxes();
  }

  private static void checkReport(
      TestNetwork example, double @Nullable [] fluxes, @Nullable Prices prices) {
    if (fluxes != null) {
      Verdict reported = Verdict.of(example.network(), Solution.of(fluxes), 0);
      example.require(reported.hasFluxes(), "it reported illegal fluxes: " + reported.message());
    }
    try {
      if (prices != null) {
        prices.upperBound(example.network());
      }
    } catch (IllegalArgumentException illegal) {
      example.require(false, "it reported illegal prices: " + illegal.getMessage());
    }
  }

  private void diagnostics() {
    for (TestNetwork example : random) {
      List<Optional<String>> twice = new ArrayList<>();
      for (int call = 0; call < 2; call++) {
        Context context = cancelledAfter(1, SECONDS_PER_SOLVE);
        Map<String, Double> numbers =
            new TreeMap<>(
                answer(example, () -> bestOrAny(example.network(), context)).diagnostics());
        for (String column : numbers.keySet()) {
          example.require(
              !Columns.isReserved(column),
              "vnlab has a column " + column + " of its own; give the diagnostic another name");
        }
        numbers.keySet().removeIf(column -> column.endsWith("seconds"));
        if (numbers.isEmpty()) {
          break;
        }
        twice.add(context.shouldStop() ? Optional.empty() : Optional.of(numbers.toString()));
      }
      if (twice.size() == 2) {
        GuardedCalls.requireSame(
            twice.get(0),
            twice.get(1),
            "two equal calls gave the diagnostics "
                + twice.get(0).orElse("")
                + " and "
                + twice.get(1).orElse("")
                + "; only one whose name ends in seconds may vary");
      }
    }
  }

  private void warmStart() throws InterruptedException {
    boolean tookAny = false;
    for (TestNetwork example : TestNetwork.all()) {
      tookAny |= isSolvedTruthfully(example, this::fromEqualFluxes);
    }
    if (!tookAny) {
      return;
    }
    for (int k = 0; k < random.size(); k++) {
      GuardedCalls.requireSame(
          outcome(k, 1, this::fromEqualFluxes),
          outcome(k, 3, this::fromEqualFluxes),
          "two calls with one start and one seed gave different results; draw randomness only from the context, and keep no state between calls");
    }
    stops(false, this::fromEqualFluxes);
  }

  /** Equal fluxes are a legal start on every network. */
  private Solution fromEqualFluxes(Network network, Context context) {
    double[] fluxes = new double[network.reactions()];
    Arrays.fill(fluxes, 1);
    return solver.maximiseFrom(network, Solution.of(Fluxes.normalised(network, fluxes)), context);
  }

  private static Solution answer(TestNetwork example, Supplier<Solution> call) {
    try {
      Solution solution = call.get();
      example.require(
          solution != null, "it returned null; to decline, return Solution.skipped(reason)");
      return solution;
    } catch (ContractViolation violation) {
      throw violation;
    } catch (RuntimeException | StackOverflowError | AssertionError thrown) {
      throw new ContractViolation("on " + example.name() + ": it threw " + Words.cause(thrown));
    }
  }

  private static Verdict legal(TestNetwork example, Solution solution) {
    Verdict verdict = Verdict.of(example.network(), solution, Verdict.DEFAULT_TOLERANCE);
    example.require(verdict.hasFluxes() || solution.fluxes().isEmpty(), verdict.message());
    example.require(
        verdict.hasFluxes() || !solution.message().isBlank(),
        "it gave neither fluxes nor a reason");
    return verdict;
  }

  private void truthfulAtRho() {
    for (TestNetwork example : TestNetwork.all()) {
      for (double rho : new double[] {EASY_RHO, HARD_RHO}) {
        Solution solution =
            answer(
                example,
                () -> solver.solveAt(example.network(), rho, cancelledAfter(1, SHORT_SECONDS)));
        Verdict verdict = Verdict.at(example.network(), solution, rho);
        example.require(verdict.hasFluxes() || solution.fluxes().isEmpty(), verdict.message());
      }
    }
  }

  private Optional<String> outcome(int k, int threads, Solver call) {
    TestNetwork example = random.get(k);
    Context context = cancelledAfter(k, SECONDS_PER_SOLVE).withThreads(threads);
    Solution solution = answer(example, () -> call.maximise(example.network(), context));
    return context.shouldStop()
        ? Optional.empty()
        : Optional.of(
            solution.fluxes().map(Arrays::toString).orElse("") + " in " + solution.steps());
  }

  /** A sampler only solves at a given ρ. */
  private Solution bestOrAny(Network network, Context context) {
    Solution best = solver.maximise(network, context);
    return best != null && best.isSkipped() ? solver.solveAt(network, EASY_RHO, context) : best;
  }

  private void stops(boolean byCancelling, Solver call) throws InterruptedException {
    double patience = TimedSolve.patience(SHORT_SECONDS);
    for (TestNetwork example :
        List.of(TestNetwork.random(400, 200, 0), TestNetwork.random(150, 1200, 1))) {
      AtomicBoolean asked = new AtomicBoolean();
      Context limited =
          byCancelling
              ? cancelledAfter(1, SHORT_SECONDS)
              : Context.seeded(1).withTimeLimit(SHORT_SECONDS);
      Context context =
          limited.withCancellation(
              () -> {
                asked.set(true);
                return false;
              });
      Context clock = Context.seeded(0).withTimeLimit(UNPOLLED_SECONDS);
      String late =
          "on "
              + example.name()
              + ": it went on for seconds after it was told to stop; poll context.shouldStop()";
      legal(
          example,
          GuardedCalls.within(
              patience,
              late,
              () -> answer(example, () -> call.maximise(example.network(), context))));
      ContractViolation.unless(!byCancelling || asked.get() || !clock.shouldStop(), late);
    }
  }
}
