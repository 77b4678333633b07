package org.vnlab.plugins.theory;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.vnlab.api.ColumnDeclaration;
import org.vnlab.api.Declarations;
import org.vnlab.api.Ensemble;
import org.vnlab.api.Plugin;
import org.vnlab.api.Prediction;
import org.vnlab.api.Text;
import org.vnlab.api.Theory;

/** The paper's theory of the fully connected ensemble, for N → ∞. */
@Plugin(
    id = "replica-symmetric",
    doc =
        "The replica-symmetric theory of the fully connected ensemble: g_scaled, g, q, z, c0, psi0 and its parts,"
            + " isostaticity and the distributions at optimal growth, and v, q, chi and stability_product below it."
            + " It is unstable above g_unstable.")
public final class ReplicaSymmetric implements Theory {
  /** The g/√k above which the symmetric solution is unstable; absent if it never is. */
  static final String G_UNSTABLE = "g_unstable";

  /**
   * The search for g_unstable costs a hundred times as much as the optimum, and every theory of a
   * run asks for it at the same points. So this many answers are kept: all the curves of a run.
   */
  private static final int MOST_KEPT = 10_000;

  private static final Map<SymmetricOptimum, Map<String, Double>> INSTABILITIES =
      new ConcurrentHashMap<>();

  /** What every theory of this package predicts. */
  static final List<ColumnDeclaration> COLUMNS =
      List.of(
          ColumnDeclaration.of("g_scaled", "The optimal growth.").withSymbol("$g*/√k$"),
          ColumnDeclaration.of("g", "The same, times sqrt(k).").withSymbol("$g*$").minor(),
          ColumnDeclaration.of("q", "The overlap of two solutions.").withSymbol("$q$"),
          ColumnDeclaration.of("z", "The field of the symmetric optimum.").withSymbol("$z$"),
          zeros("c0", "$c_0$", "The share of tight species."),
          zeros("psi0", "$ψ_0$", "The share of idle reactions."),
          zeros("psi0_rev", "$ψ_{0,rev}$", "That share of the reversible ones.").minor(),
          zeros("psi0_irr", "$ψ_{0,irr}$", "That share of the irreversible ones.").minor(),
          ColumnDeclaration.of("isostaticity", "Tight species for each active reaction."),
          ColumnDeclaration.of("v", "The log of the volume of solutions, over N.")
              .withSymbol("$v$"),
          ColumnDeclaration.of("chi", "The spread of the solutions.").withSymbol("$χ$"),
          ColumnDeclaration.of(
                  "stability_product", "Above 1 where the symmetric theory is unstable.")
              .minor(),
          ColumnDeclaration.of(G_UNSTABLE, "Above this g_scaled the symmetric theory is unstable.")
              .withSymbol("$g_{unstable}/√k$")
              .asLimit("unstable"));

  private static ColumnDeclaration zeros(String column, String symbol, String help) {
    return ColumnDeclaration.of(column, help)
        .withSymbol(symbol)
        .inFigure("zeros", "Tight constraints and idle reactions");
  }

  @Override
  public Prediction optimum(Ensemble ensemble) {
    return objection(ensemble).map(Prediction::declined).orElseGet(() -> describe(ensemble));
  }

  @Override
  public Prediction at(Ensemble ensemble, double gScaled) {
    return objection(ensemble)
        .map(Prediction::declined)
        .orElseGet(() -> describe(ensemble, gScaled));
  }

  private static Optional<String> objection(Ensemble ensemble) {
    if (!(ensemble.phi() >= 0 && ensemble.phi() <= 1)) {
      return Optional.of("phi must be from 0 to 1");
    }
    if (!(ensemble.n() >= SymmetricOptimum.LEAST_N
        && ensemble.n() <= SymmetricOptimum.GREATEST_N)) {
      return Optional.of("the theory is solved for n from 1e-12 to 1e12");
    }
    if (ensemble.phi() > 0 && ensemble.meanOutput() != ensemble.meanInput()) {
      return Optional.of(
          "with reversible reactions the theory needs equal mean inputs and outputs;"
              + " otherwise one direction wins whatever the noise");
    }
    return Optional.empty();
  }

  /** Returns g_unstable under its name, or nothing. */
  private static Map<String, Double> instability(SymmetricOptimum optimum) {
    if (!optimum.hasGap()) {
      return Map.of();
    }
    if (INSTABILITIES.size() > MOST_KEPT) {
      INSTABILITIES.clear();
    }
    return INSTABILITIES.computeIfAbsent(
        optimum,
        key ->
            new SymmetricPath(key).instability().map(g -> Map.of(G_UNSTABLE, g)).orElse(Map.of()));
  }

  private static Prediction describe(Ensemble ensemble) {
    SymmetricOptimum optimum = SymmetricOptimum.of(ensemble.n(), ensemble.phi());
    return optimum
        .prediction(ensemble.k(), instability(optimum))
        .withMessage(
            optimum.hasGap()
                ? "for phi > 0 and n_ef < 1 the symmetric theory is unstable, and only an"
                    + " approximation: the solutions are not a convex set, and measured growth"
                    + " lies below it"
                : "");
  }

  private static Prediction describe(Ensemble ensemble, double gScaled) {
    if (Double.isNaN(gScaled)) {
      return Prediction.declined("g_scaled must be a number");
    }
    SymmetricOptimum optimum = SymmetricOptimum.of(ensemble.n(), ensemble.phi());
    double best = optimum.gScaled();
    String place = String.format(Locale.ROOT, "the optimum, g_scaled = %.10g", best);
    if (gScaled > best) {
      return Prediction.declined(
          "there are no solutions at g_scaled = "
              + Text.number(gScaled)
              + ", which is beyond "
              + place);
    }
    if (best - gScaled < SymmetricPath.CLOSEST * (1 + Math.abs(best))) {
      return Prediction.declined(
          "the solutions have shrunk to a point (chi = 0, v = -inf) at " + place);
    }
    return new SymmetricPath(optimum)
        .at(gScaled)
        .map(saddle -> describe(saddle, instability(optimum)))
        .orElse(Prediction.declined("the saddle-point equations did not converge below " + place));
  }

  private static Prediction describe(SymmetricEquations saddle, Map<String, Double> instability) {
    Map<String, Double> values = new LinkedHashMap<>();
    values.put("v", saddle.entropy());
    values.put("q", saddle.q);
    values.put("chi", saddle.chi);
    values.put("stability_product", saddle.stabilityProduct());
    values.putAll(instability);
    return Prediction.of(values)
        .withMessage(
            !instability.isEmpty() && saddle.stabilityProduct() > 1
                ? "above g_unstable the symmetric theory is unstable, and only an approximation"
                : "");
  }

  @Override
  public Optional<Declarations> declaredOutput() {
    return Declarations.of(COLUMNS);
  }
}
