package org.vnlab.plugins.theory;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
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
            + " isostaticity and the distributions at optimal growth, and v, q and chi below it.")
public final class ReplicaSymmetric implements Theory {
  /** Closer to g* than this, relative to 1 + |g*|, rounding hides χ. */
  private static final double CLOSEST = 1e-7;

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
    if (!(ensemble.n() >= Optimum.LEAST_N && ensemble.n() <= Optimum.GREATEST_N)) {
      return Optional.of("the theory is solved for n from 1e-12 to 1e12");
    }
    if (ensemble.phi() > 0 && ensemble.meanOutput() != ensemble.meanInput()) {
      return Optional.of(
          "with reversible reactions the theory needs equal mean inputs and outputs;"
              + " otherwise one direction wins whatever the noise");
    }
    return Optional.empty();
  }

  private static Prediction describe(Ensemble ensemble) {
    Optimum optimum = Optimum.of(ensemble.n(), ensemble.phi());
    Map<String, Double> values = new LinkedHashMap<>();
    values.put("g_scaled", optimum.gScaled());
    values.put("q", optimum.q());
    values.put("z", optimum.z());
    values.put("c0", optimum.c0());
    values.put("psi0", optimum.psi0());
    values.put("psi0_irr", optimum.psi0Irreversible());
    values.put("psi0_rev", optimum.psi0Reversible());
    values.put("g", optimum.gScaled() * Math.sqrt(ensemble.k()));
    values.put("isostaticity", optimum.isostaticity());
    return Prediction.of(values)
        .withDistribution("flux", optimum.flux())
        .withDistribution("flux_reversible", optimum.reversibleFlux())
        .withDistribution("flux_irreversible", optimum.irreversibleFlux())
        .withDistribution("constraint", optimum.constraint())
        .withMessage(
            ensemble.phi() > 0 && optimum.z() > 0
                ? "for phi > 0 and n_ef < 1 the theory is an approximation: the solutions are not"
                    + " a convex set, and measured growth lies below it"
                : "");
  }

  private static Prediction describe(Ensemble ensemble, double gScaled) {
    if (Double.isNaN(gScaled)) {
      return Prediction.declined("g_scaled must be a number");
    }
    Optimum optimum = Optimum.of(ensemble.n(), ensemble.phi());
    double best = optimum.gScaled();
    String place = String.format(Locale.ROOT, "the optimum, g_scaled = %.10g", best);
    if (gScaled > best) {
      return Prediction.declined(
          "there are no solutions at g_scaled = "
              + Text.number(gScaled)
              + ", which is beyond "
              + place);
    }
    if (best - gScaled < CLOSEST * (1 + Math.abs(best))) {
      return Prediction.declined(
          "the solutions have shrunk to a point (chi = 0, v = -inf) at " + place);
    }
    return Volume.at(optimum, gScaled)
        .map(saddle -> describe(saddle, ensemble.phi() > 0 && gScaled < 0))
        .orElse(Prediction.declined("the saddle-point equations did not converge below " + place));
  }

  private static Prediction describe(SaddleEquations saddle, boolean nonConvex) {
    Map<String, Double> values = new LinkedHashMap<>();
    values.put("v", saddle.entropy());
    values.put("q", saddle.q);
    values.put("chi", saddle.chi);
    return Prediction.of(values)
        .withMessage(
            nonConvex
                ? "for phi > 0 and g < 0 the solutions need not be a convex set, so the theory may be only an approximation"
                : "");
  }
}
