package org.vnlab.runner.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.vnlab.api.InputException;
import org.vnlab.runner.execute.Listener;
import org.vnlab.runner.io.Words;
import org.vnlab.runner.load.PluginLoader;
import org.vnlab.runner.plan.Plan;
import org.vnlab.runner.plan.Planner;
import org.vnlab.runner.plan.Shard;
import org.vnlab.runner.store.PlanFile;

/** What a scheduler's task runs: one shard of the plan in an output folder. */
public final class ShardMain {
  private ShardMain() {}

  /** Takes the output folder, any paths of plugins, and last K/N. */
  public static void main(String[] arguments) {
    int status = 1;
    try {
      List<Path> plugins = Arrays.stream(arguments, 1, arguments.length - 1).map(Path::of).toList();
      status =
          work(Path.of(arguments[0]), plugins, Shard.parse(arguments[arguments.length - 1])) == 0
              ? 0
              : 1;
    } catch (IOException | InterruptedException | RuntimeException failure) {
      System.err.println("vnlab: " + Words.cause(failure));
    }
    System.exit(status);
  }

  private static int work(Path folder, List<Path> plugins, Shard shard)
      throws IOException, InterruptedException {
    PlanFile stored = PlanFile.read(folder);
    Plan plan = Planner.plan(stored.config(), PluginLoader.catalog(plugins));
    if (!plan.roster().matches(stored.roster())) {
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
    return new Run(plan, folder, Runtime.getRuntime().availableProcessors(), log).work(shard);
  }
}
