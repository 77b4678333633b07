package org.vnlab.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vnlab.runner.RunPlan;
import org.vnlab.runner.Tuning;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "tune",
    description =
        "Races the solver variants of an experiment, and measures the best on fresh networks. Running it again does only what is missing.")
final class TuneCommand extends Subcommand {
  @Mixin private ConfigOptions config = new ConfigOptions();

  @Option(
      names = "--on",
      paramLabel = "gap|steps|seconds",
      description =
          "What to race on. By default the gap; with targets in the config, the cost of the tightest one: in steps if all variants are of one solver, else in seconds.")
  private @Nullable String measure;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The output folder; by default results/NAME-tuning.")
  private @Nullable Path out;

  @Mixin private ThreadOptions threads = new ThreadOptions();

  @Mixin private PluginOptions plugins = new PluginOptions();

  @Option(names = "--json", description = "Prints one JSON object.")
  private boolean json;

  @Override
  public Integer call() throws IOException, InterruptedException {
    int cores = threads.threads();
    Tuning tuning;
    try (RunDisplay display = new RunDisplay(out(), err())) {
      RunPlan plan = config.plan(plugins.lab(display).withThreads(cores), List.of());
      tuning =
          plan.tune(
              out != null ? out : Path.of(plan.defaultFolder() + "-tuning"),
              Optional.ofNullable(measure));
    }
    if (json) {
      out().print(tuning.json());
    } else {
      tuning.summary().forEach(out()::println);
    }
    return Main.DONE;
  }
}
