package org.vnlab.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.vnlab.runner.RunRow;
import org.vnlab.runner.Vnlab;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "rerun",
    description = "Solves one row of a run again, with its seeds. The run's folder stays as it is.")
final class RerunCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "DIR", description = "The output folder of the run.")
  private Path folder = Path.of("");

  @Option(
      names = "--instance",
      required = true,
      paramLabel = "I",
      description = "The row's cell in the column instance of results.csv.")
  private String instance = "";

  @Option(
      names = "--solver",
      required = true,
      paramLabel = "NAME",
      description = "Its cell in the column solver.")
  private String solver = "";

  @Option(
      names = "--repeat",
      paramLabel = "K",
      description = "Its cell in the column repeat; by default 0.")
  private int repeat;

  @Mixin private ThreadOptions threads = new ThreadOptions();

  @Mixin private PluginOptions plugins = new PluginOptions();

  @Option(names = "--json", description = "Prints one JSON object, with all fluxes and prices.")
  private boolean json;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Vnlab lab = plugins.lab().withThreads(threads.threads());
    RunRow row = lab.row(folder, instance, solver, repeat);
    return new SolvedNetwork(
            solver, row.solver(), row.network(), row.context(), row.timeLimit(), row.rerun())
        .print(this, lab, json, false);
  }
}
