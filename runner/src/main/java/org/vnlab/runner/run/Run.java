package org.vnlab.runner.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.vnlab.api.Job;
import org.vnlab.api.JobExecutor;
import org.vnlab.runner.analyse.Gatherer;
import org.vnlab.runner.execute.Engine;
import org.vnlab.runner.execute.Listener;
import org.vnlab.runner.io.Words;
import org.vnlab.runner.plan.Plan;
import org.vnlab.runner.report.Report;
import org.vnlab.runner.store.OutputFolder;
import org.vnlab.runner.store.RunFile;
import org.vnlab.runner.store.Store;

/** One experiment with its output folder, from the plan to the report. */
public final class Run implements Job {
  private final Plan plan;
  private final Store store;
  private final int threads;
  private final Listener listener;

  private Run(Plan plan, Store store, int threads, Listener listener) {
    this.plan = plan;
    this.store = store;
    this.threads = threads;
    this.listener = listener;
  }

  /** Returns where an experiment's results go unless the user says otherwise. */
  public static Path defaultFolder(String name) {
    return Path.of("results", Words.fileName(name));
  }

  /**
   * Does what is missing, then writes the tables and the report. Returns nothing if the executor
   * has left the work running elsewhere.
   */
  public static Optional<RunFile> execute(Plan plan, Path folder, int threads, Listener listener)
      throws IOException, InterruptedException {
    RunFile starting = RunFile.starting(plan, threads);
    try (OutputFolder claim = OutputFolder.claim(folder, starting);
        Store store = Store.open(folder, plan)) {
      int stored = plan.rows() - Engine.pending(plan, store).cardinality();
      if (stored > 0) {
        listener.message(
            Words.format("%,d of %s are stored already", stored, Words.count(plan.rows(), "row")));
      }
      JobExecutor executor = plan.experiment().executor().create(JobExecutor.class, plan.catalog());
      if (!executor.execute(new Run(plan, store, threads, listener))) {
        return Optional.empty();
      }
      store.refresh();
      RunFile finished = Gatherer.gather(plan, store, folder, starting);
      Report.write(folder, plan.catalog()).forEach(listener::message);
      return Optional.of(finished);
    }
  }

  @Override
  public void runHere() throws IOException, InterruptedException {
    Engine.run(plan, store, Engine.pending(plan, store), threads, listener);
  }
}
