package org.vnlab.plugins.auto;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.Context;
import org.vnlab.api.Network;
import org.vnlab.api.Prices;
import org.vnlab.api.Solution;
import org.vnlab.api.Solver;
import org.vnlab.api.Status;
import org.vnlab.api.Verdict;

/** The best fluxes and the best bounds that several solvers have found for one network. */
final class CombinedAnswer {
  private final Network network;
  private final Context context;
  private final List<String> methods = new ArrayList<>();
  private Solution refusal = Solution.skipped("auto needs one of newton, sparse-lp and lp");
  private @Nullable Verdict best;
  private @Nullable Prices prices;
  private double priceBound = Double.POSITIVE_INFINITY;
  private double searchBound = Double.POSITIVE_INFINITY;
  private long steps;
  private String message = "";
  private String temporaryFault = "";
  private final Map<String, Double> diagnostics = new LinkedHashMap<>();

  CombinedAnswer(Network network, Context context) {
    this.network = network;
    this.context = context;
  }

  /** Runs a solver, unless it is not loaded or there is nothing left to do. */
  void run(String id, @Nullable Solver solver) {
    if (solver != null && !isFinal()) {
      add(id, prepared(solver).maximise(network, context.afterSteps(steps)));
    }
  }

  /** Like {@link #run}, from the answer so far, whose work the solver then need not repeat. */
  void improve(String id, @Nullable Solver solver) {
    if (solver == null || best == null || isFinal()) {
      run(id, solver);
    } else {
      Solution start = Solution.of(best.fluxes());
      start = prices == null ? start : start.withPrices(prices);
      add(id, prepared(solver).maximiseFrom(network, start, context.afterSteps(steps)));
    }
  }

  /** Which solvers are needed shows only now, and loading their libraries is not solving. */
  private Solver prepared(Solver solver) {
    return context.untimed(
        () -> {
          solver.prepare(network.size());
          return solver;
        });
  }

  private void add(String method, Solution solution) {
    Verdict verdict = Verdict.of(network, solution, context.tolerance());
    temporaryFault =
        solution.temporaryFault().isEmpty() ? temporaryFault : solution.temporaryFault();
    if (!verdict.hasFluxes()) {
      refusal = verdict.status() == Status.SKIPPED ? solution : Solution.failed(verdict.message());
      return;
    }
    methods.add(method);
    diagnostics.putAll(solution.diagnostics());
    steps += solution.steps();
    message = solution.message();
    if (best == null || verdict.rho() > best.rho() || verdict.status() == Status.OPTIMAL) {
      best = verdict;
    }
    searchBound = Math.min(searchBound, solution.searchBound().orElse(searchBound));
    Optional<Prices> offered = solution.prices();
    if (offered.isPresent() && verdict.upper().isPresent()) {
      boolean checked = !verdict.isUpperFromSearch() && !offered.get().isRanked();
      double bound = checked ? verdict.upper().getAsDouble() : offered.get().upperBound(network);
      if (bound < priceBound) {
        priceBound = bound;
        prices = offered.get();
      }
    }
  }

  /** Returns whether no solver can add anything, or there is no time for one. */
  private boolean isFinal() {
    return best != null && (isClosed(best.rho()) || context.shouldStop());
  }

  private boolean isClosed(double rho) {
    return rho == Double.POSITIVE_INFINITY
        || Math.min(priceBound, searchBound) - rho <= context.tolerance() * (rho > 0 ? rho : 1);
  }

  /** Returns whether prices have done all they can: with a reversible reaction they stop at 1. */
  boolean isContracting() {
    return network.size().reversible() > 0 && priceBound <= 1 + context.tolerance();
  }

  Solution solution() {
    Solution solution = best == null ? refusal : combined(best);
    boolean proven = best != null && isClosed(best.rho());
    return proven || temporaryFault.isEmpty()
        ? solution
        : solution.withTemporaryFault(temporaryFault);
  }

  private Solution combined(Verdict best) {
    Solution solution =
        Solution.of(best.solution().fluxes().orElseThrow())
            .withSteps(steps)
            .withKernel(best.solution().kernel())
            .withMethod(String.join("+", methods))
            .withMessage(isClosed(best.rho()) ? "" : message);
    for (Map.Entry<String, Double> diagnostic : diagnostics.entrySet()) {
      solution = solution.withDiagnostic(diagnostic.getKey(), diagnostic.getValue());
    }
    solution = prices == null ? solution : solution.withPrices(prices);
    return Double.isFinite(searchBound) ? solution.withSearchBound(searchBound) : solution;
  }
}
