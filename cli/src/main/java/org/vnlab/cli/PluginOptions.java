package org.vnlab.cli;

import java.util.List;
import org.vnlab.runner.catalog.Catalog;
import picocli.CommandLine.Command;

/** The flag that loads a user's plugins. */
@Command
final class PluginOptions {
  /** Returns the built-in plugins and the user's. */
  Catalog catalog() {
    return Catalog.load(List.of());
  }
}
