package org.vnlab.runner.rows;

/** Hears how a run is going. Calls may come from any thread. */
public interface Listener {
  /** Hears nothing. */
  Listener SILENT = new Listener() {};

  /** Says how many of the rows that were left to do are finished. */
  default void progress(long finished, long total) {}

  /** Passes on a sentence for the user. */
  default void message(String sentence) {}
}
