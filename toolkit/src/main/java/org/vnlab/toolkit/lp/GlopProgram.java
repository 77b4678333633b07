package org.vnlab.toolkit.lp;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPObjective;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.vnlab.api.Context;

/** A linear program on OR-Tools' simplex. Each solve starts from the basis of the last. */
final class GlopProgram implements LinearProgram {
  /** GLOP cannot poll a context, so a watcher does, often enough for a time limit to feel exact. */
  private static final long POLL_MILLIS = 50;

  // Networks come scaled, and GLOP's own scaling is misled where A − ρB nearly cancels.
  private static final String FIRST_TRY = " use_dual_simplex:true use_scaling:false";
  private static final String SECOND_TRY = " use_dual_simplex:false use_scaling:true";

  private static final ScheduledThreadPoolExecutor WATCHER = watcher();

  private final MPSolver solver =
      new MPSolver("", MPSolver.OptimizationProblemType.GLOP_LINEAR_PROGRAMMING);
  private final MPObjective objective = solver.objective();
  private final List<MPVariable> variables = new ArrayList<>();
  private final List<MPConstraint> rows = new ArrayList<>();
  private final boolean solvedOnce;
  private boolean closed;

  /** GLOP's presolve helps a program that is solved once, but throws the basis away. */
  GlopProgram(boolean solvedOnce) {
    this.solvedOnce = solvedOnce;
    objective.setMaximization();
  }

  private static ScheduledThreadPoolExecutor watcher() {
    ScheduledThreadPoolExecutor watcher =
        new ScheduledThreadPoolExecutor(
            1,
            new ThreadFactoryBuilder().setNameFormat("vnlab-glop-watcher").setDaemon(true).build());
    watcher.setRemoveOnCancelPolicy(true);
    return watcher;
  }

  @Override
  public int addVariable(double lowest, double highest) {
    variables.add(solver.makeNumVar(lowest, highest, ""));
    return variables.size() - 1;
  }

  @Override
  public int addRow(double limit) {
    rows.add(solver.makeConstraint(limit, Double.POSITIVE_INFINITY));
    return rows.size() - 1;
  }

  @Override
  public int addEquation(double value) {
    rows.add(solver.makeConstraint(value, value));
    return rows.size() - 1;
  }

  @Override
  public void setBounds(int variable, double lowest, double highest) {
    variables.get(variable).setBounds(lowest, highest);
  }

  @Override
  public void setLimit(int row, double limit) {
    MPConstraint constraint = rows.get(row);
    constraint.setBounds(limit, Double.isInfinite(constraint.ub()) ? constraint.ub() : limit);
  }

  @Override
  public void setCoefficient(int row, int variable, double value) {
    rows.get(row).setCoefficient(variables.get(variable), value);
  }

  @Override
  public void setObjective(int variable, double value) {
    objective.setCoefficient(variables.get(variable), value);
  }

  @Override
  public Optional<Optimum> maximise(Context context) {
    ScheduledFuture<?> watch =
        WATCHER.scheduleWithFixedDelay(
            () -> interruptIfDue(context), POLL_MILLIS, POLL_MILLIS, TimeUnit.MILLISECONDS);
    try {
      if (!solve(FIRST_TRY) && (context.shouldStop() || !solveAfresh())) {
        return Optional.empty();
      }
    } finally {
      watch.cancel(false);
    }
    double[] values = variables.stream().mapToDouble(MPVariable::solutionValue).toArray();
    double[] duals = rows.stream().mapToDouble(row -> -row.dualValue()).toArray();
    return Optional.of(new Optimum(values, duals));
  }

  private boolean solveAfresh() {
    solver.reset();
    return solve(SECOND_TRY);
  }

  private boolean solve(String method) {
    // The tolerances are a thousandth of a bracket's default width. A simplex needs a few pivots
    // for each row, so the limit on iterations only ends cycling.
    // The caller checks every result by its own ratios, so an imprecise one is still of use.
    solver.setSolverSpecificParametersAsString(
        "primal_feasibility_tolerance:1e-11 dual_feasibility_tolerance:1e-11"
            + " change_status_to_imprecise:false use_preprocessing:"
            + solvedOnce
            + " max_number_of_iterations:"
            + (1000 + 30L * (variables.size() + rows.size()))
            + method);
    return solver.solve() == MPSolver.ResultStatus.OPTIMAL;
  }

  private synchronized void interruptIfDue(Context context) {
    if (!closed && context.shouldStop()) {
      solver.interruptSolve();
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    solver.delete();
  }
}
