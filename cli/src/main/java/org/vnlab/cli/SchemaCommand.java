package org.vnlab.cli;

import java.io.IOException;
import org.vnlab.runner.catalog.Catalog;
import org.vnlab.runner.io.Json;
import org.vnlab.runner.reference.ReferencePage;
import org.vnlab.runner.reference.Schema;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "schema",
    description = "Prints the JSON Schema of experiment files, for completion in editors.")
final class SchemaCommand extends Subcommand {
  @Mixin private PluginOptions plugins = new PluginOptions();

  @Option(names = "--markdown", description = "Prints the parameter reference instead.")
  private boolean markdown;

  @Override
  public Integer call() throws IOException {
    Catalog catalog = plugins.catalog();
    out().print(markdown ? ReferencePage.of(catalog) : Json.pretty(Schema.of(catalog)));
    return Main.DONE;
  }
}
