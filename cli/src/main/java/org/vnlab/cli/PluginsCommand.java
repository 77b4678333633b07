package org.vnlab.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.InputException;
import org.vnlab.api.Parameter;
import org.vnlab.api.Text;
import org.vnlab.runner.catalog.PluginEntry;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "plugins", description = "Lists the plugins, or shows one with its parameters.")
final class PluginsCommand extends Subcommand {
  @Parameters(arity = "0..1", paramLabel = "ID", description = "The plugin to show.")
  private @Nullable String id;

  @Mixin private PluginOptions plugins = new PluginOptions();

  @Override
  public Integer call() {
    List<PluginEntry> entries = plugins.catalog().entries();
    if (id == null) {
      list(entries);
      return Main.DONE;
    }
    List<PluginEntry> matches = entries.stream().filter(entry -> entry.id().equals(id)).toList();
    if (matches.isEmpty()) {
      throw new InputException(
          "unknown plugin "
              + Text.quoted(id)
              + Text.didYouMean(id, entries.stream().map(PluginEntry::id).toList()));
    }
    matches.forEach(this::show);
    return Main.DONE;
  }

  private void list(List<PluginEntry> entries) {
    TextTable table = new TextTable();
    entries.forEach(
        entry ->
            table.row(
                List.of(
                    entry.kind().label(),
                    entry.id(),
                    entry.doc().replaceFirst("(?s)(?<=\\.) .*", ""))));
    table.print(out(), "");
    out().println("\nvnlab plugins ID shows a plugin's parameters.");
  }

  private void show(PluginEntry entry) {
    out().println(entry.id() + " (" + entry.kind().label() + ")\n" + entry.doc() + "\n");
    for (Parameter parameter : entry.parameters()) {
      String fallback = parameter.declaration().orElse();
      out()
          .println(
              "  "
                  + parameter.key()
                  + ": "
                  + (parameter.isList() ? "a list, each " : "")
                  + parameter.expectation()
                  + (parameter.isRequired()
                      ? "; required"
                      : fallback.isEmpty() ? "" : "; default " + fallback));
      out().println("      " + parameter.declaration().doc());
    }
  }
}
