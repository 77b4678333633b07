package org.vnlab.runner.plan;

import org.vnlab.api.Observable;

/**
 * An observable with one value for each parameter.
 *
 * @param suffix tells its columns from those of other variants of the same observable
 * @param stream picks its random numbers, whatever else is measured
 * @param digest names its measurements in the store
 */
public record ObservableVariant(
    String id, String suffix, Observable plugin, long stream, String digest) {
  ObservableVariant knownAs(String stored) {
    return new ObservableVariant(id, suffix, plugin, stream, stored);
  }

  /** Returns its name in tables and messages. */
  public String label() {
    return id + suffix;
  }
}
