package org.vnlab.plugins.observables;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.vnlab.api.ColumnDeclaration;
import org.vnlab.api.Context;
import org.vnlab.api.Declarations;
import org.vnlab.api.GrowthGrid;
import org.vnlab.api.InputException;
import org.vnlab.api.Observable;
import org.vnlab.api.Observation;
import org.vnlab.api.Param;
import org.vnlab.api.ParameterException;
import org.vnlab.api.Plugin;
import org.vnlab.api.Samples;
import org.vnlab.api.Solution;
import org.vnlab.api.Solver;

/**
 * Where a sampler's chains stop agreeing as g rises. Chains that do not mix use their whole budget,
 * so the search ends at the first such g.
 */
@Plugin(
    id = "mixing-limit",
    doc =
        "Records g_unmixed, the least g_scaled of a grid at which a sampler's chains do not agree within"
            + " its budget. It is empty if they agree wherever the sampler finds solutions.")
public record MixingLimit(Options options) implements Observable {
  /** The parameters. */
  public record Options(
      @Param(doc = GrowthGrid.G_SCALED_DOC) List<Double> gScaled,
      @Param(doc = "The sampler, which must report r_hat.", orElse = "hit-and-run") Solver solver,
      @Param(doc = "The chains agree if r_hat is at most this.", orElse = "1.1", min = 1)
          double maxRHat)
      implements GrowthGrid {
    /** Checks that there is a grid. */
    public Options {
      if (gScaled.isEmpty()) {
        throw new ParameterException("g-scaled", "give the values at which to sample");
      }
    }

    @Override
    public List<Double> g() {
      return List.of();
    }

    @Override
    public List<Double> rho() {
      return List.of();
    }
  }

  @Override
  public boolean needsSolution() {
    return false;
  }

  @Override
  public void measure(Observation observation) {
    observation.record("g_unmixed", limit(observation));
  }

  private double limit(Observation observation) {
    options.solver().prepare();
    for (GrowthGrid.Value value :
        options.values("mixing-limit", observation).stream()
            .sorted(Comparator.comparingDouble(GrowthGrid.Value::rho))
            .toList()) {
      // The sampler's warning that it did not mix is what is being measured.
      Context context =
          observation
              .context()
              .fork(Double.doubleToLongBits(value.rho()))
              .withoutProgress()
              .withWarnings(warning -> {});
      Samples samples = options.solver().sampleAt(observation.network(), value.rho(), 1, context);
      if (context.shouldStop()) {
        throw new InputException("mixing-limit was stopped at " + value.label());
      }
      if (samples.attempts().stream().anyMatch(Solution::isSkipped)) {
        throw new InputException(
            "mixing-limit cannot use its solver: " + samples.attempts().get(0).message());
      }
      Double rHat = samples.diagnostics().get("r_hat");
      if (rHat == null && samples.attempts().get(0).fluxes().isPresent()) {
        throw new InputException(
            "mixing-limit needs a sampler that reports r_hat, such as hit-and-run");
      }
      if (rHat == null) {
        break;
      }
      if (rHat > options.maxRHat()) {
        return value.gScaled();
      }
    }
    return Double.NaN;
  }

  @Override
  public Optional<Declarations> declaredOutput() {
    return Declarations.ofColumns(
        ColumnDeclaration.of("g_unmixed", "The least g_scaled at which the chains disagree.")
            .withSymbol("$g_{unmixed}/√k$"));
  }
}
