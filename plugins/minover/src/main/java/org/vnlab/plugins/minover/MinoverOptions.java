package org.vnlab.plugins.minover;

import org.vnlab.api.Param;

/** The parameters of both Minover solvers. */
public record MinoverOptions(
    @Param(doc = "The budget of updates for each attempt at one rho.", orElse = "100000", min = 1)
        long maxSteps,
    @Param(
            doc = "The factor on each update; the paper's is 1.",
            orElse = "1",
            min = 1e-12,
            max = 1e12)
        double stepSize,
    @Param(
            doc =
                "When the fluxes are scaled to mean |s| = 1. Until then their norm grows, which refines the steps;"
                    + " each-step stalls well short of the optimum.",
            orElse = "on-output")
        Normalisation normalise,
    @Param(
            doc =
                "The first increment of ln rho, in units of the network's noise; for the fully connected ensemble that is g_scaled.",
            orElse = "0.25",
            positive = true,
            max = 100)
        double increment,
    @Param(
            doc = "The factor on the increment after a failed attempt.",
            orElse = "0.5",
            positive = true,
            max = 0.99)
        double shrink,
    @Param(doc = "The search ends when the increment is below this.", orElse = "1e-3", min = 1e-14)
        double minIncrement,
    @Param(doc = "The search ends after this many attempts.", orElse = "1000", min = 1)
        int maxAttempts,
    @Param(
            doc =
                "Whether an attempt starts from the fluxes of the last one, rather than at random.",
            orElse = "true")
        boolean warmStart,
    @Param(
            doc =
                "Whether to change units first, so that an update has about the size that it has in the paper's ensemble,"
                    + " which itself is left as it is.",
            orElse = "true")
        boolean rescale,
    @Param(
            doc =
                "Where a random start is uniform: in the box of fluxes up to 1, as in the paper, or on the surface of equal mean |s|,"
                    + " as a uniform sample is where no constraint binds.",
            orElse = "box")
        Start start) {
  /** How a start is drawn. */
  public enum Start {
    BOX,
    SURFACE
  }

  /** When Σ|s| is set to N. */
  public enum Normalisation {
    ON_OUTPUT,
    EACH_ATTEMPT,
    EACH_STEP
  }
}
