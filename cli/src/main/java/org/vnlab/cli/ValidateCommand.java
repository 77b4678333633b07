package org.vnlab.cli;

import java.io.IOException;
import java.util.List;
import org.vnlab.runner.plan.Plan;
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
    for (Plan plan : config.plans(plugins.catalog(), List.of())) {
      ConfigOptions.printNotes(plan, err());
      out()
          .println(
              plan.experiment().source().name() + " is valid: " + ConfigOptions.describe(plan));
    }
    return Main.DONE;
  }
}
