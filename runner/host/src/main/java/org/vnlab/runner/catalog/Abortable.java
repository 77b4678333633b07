package org.vnlab.runner.catalog;

/**
 * A generator or an observable that runs in another process, so that a call which hangs can be
 * ended. Java's own threads cannot be.
 */
public interface Abortable {
  /**
   * Gives it the experiment's time limit. A call that overruns this by far is ended, and throws.
   */
  void limitCallsTo(double seconds);
}
