package org.vnlab.plugins.observables;

import java.util.List;
import java.util.Optional;
import org.vnlab.api.GrowthGrid;
import org.vnlab.api.Solver;

/** The parameters of an observable that has a solver find solutions at given growth factors. */
interface SolvedGrid extends GrowthGrid {
  String SOLVER_DOC = "What finds the solutions; by default the row's solver.";

  Optional<Solver> solver();

  /** Refuses a solver that would never be asked. */
  static void requireForSolver(
      Optional<Solver> solver, List<Double> gScaled, List<Double> g, List<Double> rho) {
    if (solver.isPresent()) {
      GrowthGrid.require(gScaled, g, rho);
    }
  }
}
