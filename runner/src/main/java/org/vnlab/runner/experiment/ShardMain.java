package org.vnlab.runner.experiment;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.vnlab.api.InputException;
import org.vnlab.runner.io.Words;
import org.vnlab.runner.load.PluginLoader;
import org.vnlab.runner.plan.Plan;
import org.vnlab.runner.plan.Planner;
import org.vnlab.runner.plan.Shard;
import org.vnlab.runner.rows.Listener;
import org.vnlab.runner.store.PlanFile;

/** What a scheduler's task runs: one shard of the plan in an output folder. */
public final class ShardMain {
  private ShardMain() {}

  /** Takes the output folder, any paths of plugins, and last K/N. */
  public static void main(String[] arguments) {
    List<Path> plugins = Arrays.stream(arguments, 1, arguments.length - 1).map(Path::of).toList();
    exitAfter(
        () ->
            storedRun(Path.of(arguments[0]), plugins)
                    .work(Shard.parse(arguments[arguments.length - 1]), plugins)
                == 0);
  }

  /** All that a process does; it returns whether that went well. */
  interface Work {
    boolean run() throws IOException, InterruptedException;
  }

  static void exitAfter(Work work) {
    int status = 1;
    try {
      status = work.run() ? 0 : 1;
    } catch (IOException
        | InterruptedException
        | RuntimeException
        | LinkageError
        | VirtualMachineError failure) {
      System.err.println("vnlab: " + Words.cause(failure));
    }
    System.exit(status);
  }

  /** Returns the run that another process has planned in a folder. */
  static Run storedRun(Path folder, List<Path> plugins) throws IOException {
    PlanFile stored = PlanFile.read(folder);
    Plan plan = Planner.forWorker(stored.config(), PluginLoader.catalog(plugins));
    if (!plan.rowIndex().matches(stored.rowIndex())) {
      throw new InputException(
          "vnlab, a plugin or a network file has changed since this task was submitted; run the experiment again");
    }
    Listener log =
        new Listener() {
          @Override
          public void message(String sentence) {
            System.err.println(sentence);
          }
        };
    return new Run(
        plan.selecting(stored.rowIndex().selection()),
        folder,
        Runtime.getRuntime().availableProcessors(),
        log);
  }
}
