package org.vnlab.api;

import java.util.Optional;

/** A plugin that can say what it writes, so that reports label, order and draw it well. */
public interface Declaring {
  /**
   * Returns all that it may write, or nothing, as it does by default. A figure that names a column
   * which no plugin declares is refused before the run, so a declaration must be complete.
   */
  default Optional<Declarations> declaredOutput() {
    return Optional.empty();
  }
}
