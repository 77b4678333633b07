package org.vnlab.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.Context;
import org.vnlab.api.Generator;
import org.vnlab.api.Network;
import org.vnlab.runner.catalog.Catalog;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * The network that a command works on. The flags are the parameters of the generator {@code file}.
 */
final class NetworkOptions {
  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "NETWORK",
      description = "A network file, in any format that a reader knows.")
  private @Nullable Path path;

  @Option(
      names = "--medium",
      paramLabel = "model|A,B,...",
      description = "The species supplied from outside.")
  private @Nullable String medium;

  /** Reads the network. */
  Network read(Catalog catalog) {
    List<String> settings = new ArrayList<>();
    if (path != null) {
      settings.add("path=" + path);
    }
    if (medium != null) {
      settings.add("medium=" + medium);
    }
    return catalog
        .create(Generator.class, "file", settings.toArray(String[]::new))
        .generate(Context.seeded(0));
  }
}
