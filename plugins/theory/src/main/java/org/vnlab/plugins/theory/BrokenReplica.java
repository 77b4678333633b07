package org.vnlab.plugins.theory;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.vnlab.api.ColumnDeclaration;
import org.vnlab.api.Declarations;
import org.vnlab.api.Ensemble;
import org.vnlab.api.Param;
import org.vnlab.api.Plugin;
import org.vnlab.api.Prediction;
import org.vnlab.api.Text;
import org.vnlab.api.Theory;

/** The theory of the fully connected ensemble with broken replica symmetry, for N → ∞. */
@Plugin(
    id = "broken-replica",
    doc =
        "Optimal growth of the fully connected ensemble with broken replica symmetry: g_scaled, g, q, c0, psi0 and its"
            + " parts, isostaticity, the order parameters and the distributions. Below the optimum it gives v, q and chi,"
            + " with one step. Where the symmetric theory is stable,"
            + " as in every convex problem, it is that theory.")
public final class BrokenReplica implements Theory {
  /** The parameters. */
  public record Options(
      @Param(
              doc =
                  "The steps of symmetry breaking. Each further one lowers g* by far less, and takes longer."
                      + " Below the optimum there is always one.",
              orElse = "2",
              min = 1,
              max = 3)
          int steps) {}

  /**
   * The breaking vanishes with φ(1 − n_ef). Below this value rounding hides it from the equations;
   * it then changes g* by less than 1e-8, and c0 by less than 3e-5.
   */
  private static final double WEAKEST = 1e-4;

  /** Further down the grids grow, and a discontinuous transition may come first. */
  private static final double LEAST_N_EF = 0.01;

  private static final Prediction TOO_LOW =
      Prediction.declined(
          "broken replica symmetry is solved for n_ef from " + Text.number(LEAST_N_EF));

  private final ReplicaSymmetric symmetric = new ReplicaSymmetric();
  private final BrokenContinuation continuation;
  private final BrokenVolume volume;
  private final int steps;

  /** Makes the theory. */
  public BrokenReplica(Options options) {
    steps = options.steps();
    continuation = new BrokenContinuation(steps);
    volume =
        steps == 1
            ? new BrokenVolume(continuation, "")
            : new BrokenVolume(
                new BrokenContinuation(1),
                "below the optimum only one step of breaking is solved, not the "
                    + steps
                    + " asked for");
  }

  @Override
  public Prediction optimum(Ensemble ensemble) {
    Prediction unbroken = symmetric.optimum(ensemble);
    if (!isEverUnstable(ensemble, unbroken)) {
      return unbroken;
    }
    if (isTooWeak(ensemble)) {
      return unbroken.withMessage(
          "these are the symmetric values: for phi (1 - n_ef) < 1e-4 the breaking is too weak to"
              + " resolve, and changes g_scaled by less than 1e-8");
    }
    if (isTooLow(ensemble)) {
      return TOO_LOW;
    }
    return continuation
        .solve(ensemble.nEf(), ensemble.phi())
        .map(solution -> solution.prediction(ensemble.k(), values(solution.parameters(), unbroken)))
        .orElse(
            Prediction.declined(
                "the equations did not converge to a solution with steps = " + steps));
  }

  private static boolean isTooWeak(Ensemble ensemble) {
    return ensemble.phi() * (1 - ensemble.nEf()) < WEAKEST;
  }

  /** The margin forgives the rounding of n(1 + φ). */
  private static boolean isTooLow(Ensemble ensemble) {
    return ensemble.nEf() < LEAST_N_EF * (1 - 1e-12);
  }

  private static boolean isEverUnstable(Ensemble ensemble, Prediction unbroken) {
    return !unbroken.isDeclined() && SymmetricOptimum.of(ensemble.n(), ensemble.phi()).hasGap();
  }

  private static Map<String, Double> values(OrderParameters solution, Prediction unbroken) {
    Map<String, Double> values = new LinkedHashMap<>(unbroken.values());
    values.keySet().removeIf(name -> !name.equals(ReplicaSymmetric.G_UNSTABLE));
    values.put("mu", solution.mu());
    values.put("b", solution.b());
    for (int j = 0; j <= solution.steps(); j++) {
      values.put("q_" + j, solution.q(j));
    }
    for (int j = 0; j <= solution.steps(); j++) {
      values.put("p_" + j, solution.p(j));
    }
    for (int j = 1; j <= solution.steps(); j++) {
      values.put("y_" + j, solution.y(j));
    }
    return values;
  }

  @Override
  public Prediction at(Ensemble ensemble, double gScaled) {
    Prediction unbroken = symmetric.optimum(ensemble);
    double unstable = unbroken.values().getOrDefault(ReplicaSymmetric.G_UNSTABLE, Double.NaN);
    Prediction whole = symmetric.at(ensemble, gScaled);
    if (Double.isNaN(unstable) || Double.isNaN(gScaled) || isTooWeak(ensemble)) {
      return whole;
    }
    if (isTooLow(ensemble)) {
      return gScaled <= unstable
          ? whole.withMessage(
              "these are the symmetric values; at so low an n_ef the symmetry may break well below g_unstable")
          : TOO_LOW;
    }
    return volume.at(ensemble.nEf(), ensemble.phi(), gScaled, unstable, whole);
  }

  @Override
  public Optional<Declarations> declaredOutput() {
    List<ColumnDeclaration> columns = new ArrayList<>(ReplicaSymmetric.COLUMNS);
    List<String> own = new ArrayList<>(List.of("mu", "b", "q_0", "p_0"));
    for (int j = 1; j <= steps; j++) {
      own.addAll(List.of("q_" + j, "p_" + j, "y_" + j));
    }
    own.forEach(name -> columns.add(ColumnDeclaration.of(name, "An order parameter.")));
    columns.add(ColumnDeclaration.of("chi_1", "The spread within one cluster of solutions."));
    columns.add(
        ColumnDeclaration.of("x_1", "The chance that two solutions lie in different clusters."));
    return Declarations.of(columns);
  }
}
