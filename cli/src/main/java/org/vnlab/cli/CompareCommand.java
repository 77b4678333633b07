package org.vnlab.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "compare",
    description = "Compares the solvers of finished runs, on the instances that they share.")
final class CompareCommand extends Subcommand {
  @Parameters(arity = "1..*", paramLabel = "DIR", description = "The output folders of the runs.")
  private List<Path> folders = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where the tables and the report go; by default results/comparison.")
  private Path out = Path.of("results", "comparison");

  @Option(
      names = "--baseline",
      paramLabel = "NAME",
      description =
          "The variant that all others are tested against; by default the first that a run's config names.")
  private @Nullable String baseline;

  @Mixin private PluginOptions plugins = new PluginOptions();

  @Override
  public Integer call() throws IOException {
    plugins
        .lab()
        .compare(folders, out, Optional.ofNullable(baseline))
        .summary()
        .forEach(out()::println);
    return Main.DONE;
  }
}
