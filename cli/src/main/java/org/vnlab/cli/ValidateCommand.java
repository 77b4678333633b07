package org.vnlab.cli;

import java.io.IOException;
import java.util.List;
import org.vnlab.runner.Formats;
import org.vnlab.runner.RunPlan;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "validate",
    description = "Checks an experiment and says how large it is, without running it.")
final class ValidateCommand extends Subcommand {
  @Mixin private ConfigOptions config = new ConfigOptions();
  @Mixin private PluginOptions plugins = new PluginOptions();

  @Override
  public Integer call() throws IOException {
    RunPlan plan = config.plan(plugins.lab(), List.of());
    for (String note : plan.notes()) {
      err().println(String.join("\n    ", note.lines().map(Formats::printable).toList()));
    }
    plan.sizes().forEach((file, size) -> out().println(file + " is valid: " + size));
    return Main.DONE;
  }
}
