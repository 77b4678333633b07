package org.vnlab.api;

/**
 * An experiment with its output folder, as a {@link JobExecutor} sees it. vnlab implements this.
 */
public interface Job {
  /** Does all missing work in this process. */
  void runHere();
}
