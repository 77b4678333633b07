package org.vnlab.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.InputException;
import org.vnlab.runner.Formats;
import org.vnlab.runner.RunPlan;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "run",
    description =
        "Runs an experiment, or each in a folder. Running it again does only what is missing.")
final class RunCommand extends Subcommand {
  @Mixin private ConfigOptions config = new ConfigOptions();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The output folder; by default results/NAME.")
  private @Nullable Path out;

  @Mixin private ThreadOptions threads = new ThreadOptions();
  @Mixin private PluginOptions plugins = new PluginOptions();

  @Option(names = "--executor", paramLabel = "ID", description = "Where to run: local or slurm.")
  private @Nullable String executor;

  @Option(
      names = "--detach",
      description =
          "Submits to the cluster and leaves; gather later with the same command, or with merge.")
  private boolean detach;

  @Option(
      names = "--shard",
      paramLabel = "K/N",
      description =
          "Does only part K of N, counted from 1, here; vnlab merge then writes the tables.")
  private @Nullable String shard;

  @Option(
      names = "--keep-stored",
      description =
          "Goes on from rows that another version of vnlab stored, rather than solve them again.")
  private boolean keepStored;

  @Option(
      names = "--setup",
      paramLabel = "LINE",
      description = "A shell line that each task on the cluster runs first; may be repeated.")
  private List<String> setup = new ArrayList<>();

  @Override
  public Integer call() throws IOException, InterruptedException {
    List<String> overrides = new ArrayList<>();
    if (shard != null && (executor != null || detach)) {
      throw new InputException(
          "--shard runs here, so it goes with neither --executor nor --detach");
    }
    if (executor != null) {
      // Another executor's keys would be unknown to this one.
      overrides.add(executor.equals("local") ? "executor=local" : "executor.type=" + executor);
    }
    if (shard != null) {
      // So that sizes are checked against this process.
      overrides.add("executor=local");
    }
    if (detach) {
      overrides.add("executor.gather=false");
    }
    int processors = threads.threads();
    try (RunDisplay display = new RunDisplay(out(), err())) {
      RunPlan checked =
          config.plan(plugins.lab(display).withThreads(processors), overrides).withSetup(setup);
      RunPlan plan = keepStored ? checked.keepingStored() : checked;
      Path folder = out != null ? out : plan.defaultFolder();
      if (shard == null) {
        return display.end(plan.run(folder));
      }
      long failed = plan.runShard(folder, shard);
      out()
          .println(
              "Shard "
                  + shard
                  + " is stored"
                  + (failed > 0 ? ", with " + Formats.count(failed, "failed row") : "")
                  + ". When all are: vnlab merge "
                  + Shell.word(folder));
      return failed > 0 ? Main.WORK_FAILED : Main.DONE;
    }
  }
}
