package org.vnlab.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.ColumnDeclaration;
import org.vnlab.api.Declarations;
import org.vnlab.api.InputException;
import org.vnlab.api.Parameter;
import org.vnlab.api.TableDeclaration;
import org.vnlab.api.Text;
import org.vnlab.runner.PluginInfo;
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
    List<PluginInfo> entries = plugins.lab().pluginInfo();
    if (id == null) {
      list(entries);
      return Main.DONE;
    }
    List<PluginInfo> matches = entries.stream().filter(entry -> entry.id().equals(id)).toList();
    if (matches.isEmpty()) {
      throw new InputException(
          "unknown plugin "
              + Text.quoted(id)
              + Text.didYouMean(id, entries.stream().map(PluginInfo::id).toList()));
    }
    matches.forEach(this::show);
    return Main.DONE;
  }

  private void list(List<PluginInfo> entries) {
    TextTable table = new TextTable();
    entries.forEach(
        entry ->
            table.row(
                List.of(
                    entry.kind().label(),
                    entry.id(),
                    entry.doc().replaceFirst("(?s)(?<=\\.) .*", ""))));
    table.print(out(), "");
    out().println("\nvnlab plugins ID shows a plugin's parameters, and what it writes.");
  }

  private void show(PluginInfo entry) {
    out().println(entry.id() + " (" + entry.kind().label() + ")");
    paragraph("", entry.doc());
    out().println();
    for (Parameter parameter : entry.parameters()) {
      String fallback = parameter.declaration().orElse();
      paragraph(
          "  ",
          parameter.key()
              + ": "
              + (parameter.isList() ? "a list, each " : "")
              + parameter.expectation()
              + (parameter.isRequired()
                  ? "; required"
                  : fallback.isEmpty() ? "" : "; default " + fallback));
      paragraph("      ", parameter.declaration().doc());
    }
    entry.declaredOutput().ifPresent(this::show);
  }

  private void show(Declarations declared) {
    if (!declared.columns().isEmpty()) {
      show("Columns", declared.columns());
    }
    for (TableDeclaration table : declared.tables()) {
      show(
          table.name()
              + ".csv: "
              + table.help()
              + (table.pooled() ? "" : " Samples are kept apart."),
          table.columns());
      table
          .weaknesses()
          .forEach(rule -> paragraph("  ", "A row is weak where " + rule.reason() + "."));
    }
  }

  private void show(String heading, List<ColumnDeclaration> columns) {
    out().println();
    paragraph("", heading);
    TextTable table = new TextTable();
    columns.forEach(column -> table.row(List.of(column.name(), column.help())));
    table.print(out(), "  ");
  }

  private void paragraph(String indent, String text) {
    new TextTable().row(List.of(text)).print(out(), indent);
  }
}
