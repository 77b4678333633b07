package org.vnlab.api;

import java.io.IOException;

/**
 * An experiment with its output folder, as a {@link JobExecutor} sees it. vnlab implements this.
 */
public interface Job {
  /**
   * Does all missing work in this process.
   *
   * @throws IOException if a result cannot be stored
   * @throws InterruptedException if interrupted; finished rows are kept
   */
  void runHere() throws IOException, InterruptedException;
}
