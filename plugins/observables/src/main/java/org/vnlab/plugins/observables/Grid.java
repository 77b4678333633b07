package org.vnlab.plugins.observables;

import java.util.List;
import java.util.Optional;
import org.vnlab.api.ParameterException;
import org.vnlab.api.Solver;

/** The parameters of an observable that solves at given growth factors. */
public interface Grid {
  String G_SCALED_DOC =
      "The values of g_scaled at which to solve, for the fully connected ensemble.";
  String G_DOC = "The values of g at which to solve, for the fully connected ensemble.";
  String RHO_DOC = "The growth factors at which to solve.";
  String SOLVER_DOC = "What finds the solutions at each value; by default the row's solver.";
  String ONE_OF = "grid";

  List<Double> gScaled();

  List<Double> g();

  List<Double> rho();

  Optional<Solver> solver();

  /** Returns whether there is any value to solve at. */
  default boolean hasValues() {
    return !(gScaled().isEmpty() && g().isEmpty() && rho().isEmpty());
  }

  /** Refuses an observable that has nothing to measure without a grid. */
  static void require(List<Double> gScaled, List<Double> g, List<Double> rho) {
    if (gScaled.isEmpty() && g.isEmpty() && rho.isEmpty()) {
      throw new ParameterException(
          "g-scaled", "give the values at which to solve, as g-scaled, g or rho");
    }
  }

  /** Refuses a solver that would never be asked. */
  static void requireForSolver(
      Optional<Solver> solver, List<Double> gScaled, List<Double> g, List<Double> rho) {
    if (solver.isPresent()) {
      require(gScaled, g, rho);
    }
  }
}
