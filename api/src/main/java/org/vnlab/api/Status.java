package org.vnlab.api;

import java.util.Locale;

/** What a {@link Verdict} says of a solution. */
public enum Status {
  /** The bounds meet within the tolerance. */
  OPTIMAL,
  /** The fluxes prove a lower bound on ρ*. */
  FEASIBLE,
  /** The fluxes make something from nothing. */
  UNBOUNDED,
  /** The solver declined the network. */
  SKIPPED,
  /** The solver broke down, or its answer is illegal or false. */
  FAILED;

  /** Returns the word used in tables and JSON. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
