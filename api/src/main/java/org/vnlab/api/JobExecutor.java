package org.vnlab.api;

import java.io.IOException;

/** Decides where the work of an experiment runs: here, or on a cluster. */
@FunctionalInterface
public interface JobExecutor {
  /**
   * Gets the job's missing work done. Returns true if the results should now be gathered, and false
   * if the work goes on elsewhere.
   *
   * @throws IOException if a file or a scheduler's command fails
   * @throws InterruptedException if interrupted while waiting
   */
  boolean execute(Job job) throws IOException, InterruptedException;
}
