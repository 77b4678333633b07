package org.vnlab.plugins.executors;

import java.io.IOException;
import org.vnlab.api.Job;
import org.vnlab.api.JobExecutor;
import org.vnlab.api.Plugin;

/** Runs an experiment in this process. */
@Plugin(id = "local", doc = "Runs on this machine, on as many processors as --threads says.")
public final class LocalExecutor implements JobExecutor {
  @Override
  public boolean execute(Job job) throws IOException, InterruptedException {
    job.runHere();
    return true;
  }
}
