package org.vnlab.runner.plan;

import org.vnlab.api.Observable;

/**
 * An observable with one value for each parameter.
 *
 * @param suffix tells its columns from those of other variants of the same observable
 * @param stream picks its random numbers, whatever else is measured
 * @param digest names its measurements in the store
 */
public record Probe(String id, String suffix, Observable observable, long stream, String digest) {
  Probe knownAs(String stored) {
    return new Probe(id, suffix, observable, stream, stored);
  }

  /** Returns its name in tables and messages. */
  public String label() {
    return id + suffix;
  }
}
