package org.vnlab.runner.rows;

/** How much of what a solver reports is kept. */
public enum Tracing {
  /** Nothing. */
  OFF,
  /** Enough to draw curves on logarithmic axes. */
  FOR_CURVES,
  /** Every improvement, since any may be the first to reach a target. */
  FOR_TARGETS
}
