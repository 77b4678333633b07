package org.vnlab.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import org.vnlab.runner.PipeServer;
import org.vnlab.runner.Vnlab;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "serve",
    description =
        "Answers the requests that another program sends to standard input; the Python package uses it.")
final class ServeCommand extends Subcommand {
  @Mixin private PluginOptions plugins = new PluginOptions();

  @Override
  public Integer call() throws IOException {
    Vnlab lab = plugins.lab();
    // The answers are binary, and System.out leads to standard error.
    PipeServer.serve(
        lab, System.in, new FileOutputStream(FileDescriptor.out), new ServedCommands(lab));
    return Main.DONE;
  }
}
