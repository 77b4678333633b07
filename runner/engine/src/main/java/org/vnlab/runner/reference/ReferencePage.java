package org.vnlab.runner.reference;

import java.util.List;
import java.util.stream.Collectors;
import org.vnlab.api.ColumnDeclaration;
import org.vnlab.api.Declarations;
import org.vnlab.api.Param;
import org.vnlab.api.Parameter;
import org.vnlab.api.Parameters;
import org.vnlab.api.PluginKind;
import org.vnlab.runner.catalog.Catalog;
import org.vnlab.runner.catalog.PluginEntry;
import org.vnlab.runner.config.ExperimentOptions;
import org.vnlab.runner.config.FigureOutput;
import org.vnlab.runner.config.FigureSpec;
import org.vnlab.runner.config.NetworkUse;
import org.vnlab.runner.config.Range;
import org.vnlab.runner.config.SolverUse;
import org.vnlab.runner.io.Words;

/** The Markdown page of every key that a config can have. */
public final class ReferencePage {
  private final StringBuilder page = new StringBuilder();

  private ReferencePage() {}

  /** Returns the page for the plugins of this catalog. */
  public static String of(Catalog catalog) {
    ReferencePage reference = new ReferencePage();
    reference.page.append(
        """
        # Parameter reference

        Generated from the plugins' declarations by `./vnlab schema --markdown > docs/parameters.md`.
        Any parameter of a generator, solver or observable can be [swept](configuration.md#sweeps).

        ## Experiment
        """);
    reference.section(
        "Top level", "Beside these are the [sections](configuration.md).", ExperimentOptions.class);
    reference.section(
        "Every network entry", "Beside the generator's own parameters.", NetworkUse.class);
    reference.section("Every solver entry", "Beside the solver's own parameters.", SolverUse.class);
    reference.section("A range", "It may stand wherever a list of numbers may.", Range.class);
    reference.section(
        "A figure", "An entry of `figures`; see [figures](figures.md).", FigureSpec.class);
    reference.section(
        "The report", "The section `report`, which holds for every figure.", FigureOutput.class);
    PluginKind last = null;
    for (PluginEntry entry : catalog.entries()) {
      if (entry.kind() != last) {
        last = entry.kind();
        reference.page.append("\n## Plugins: ").append(last.label()).append('\n');
      }
      reference.section("`" + entry.id() + "`", escaped(entry.doc()), entry.options());
      catalog.declarations(entry).ifPresent(reference::output);
    }
    return reference.page.toString();
  }

  private void section(String title, String introduction, Class<? extends Record> type) {
    page.append("\n### ").append(title).append("\n\n").append(introduction).append('\n');
    List<Parameter> parameters = Parameters.declaredBy(type);
    if (!parameters.isEmpty()) {
      page.append("\n| Key | Value | Default | Meaning |\n|---|---|---|---|\n");
    }
    for (Parameter parameter : parameters) {
      Param declaration = parameter.declaration();
      String rivals =
          parameters.stream()
              .filter(
                  other ->
                      !declaration.oneOf().isEmpty()
                          && !other.equals(parameter)
                          && other.declaration().oneOf().equals(declaration.oneOf()))
              .map(other -> "`" + other.key() + "`")
              .collect(Collectors.joining(" or "));
      page.append(
          Words.format(
              "| `%s` | %s | %s | %s |\n",
              parameter.key(),
              (parameter.isList() ? "a list, each " : "") + parameter.expectation(),
              parameter.isRequired()
                  ? "required"
                  : declaration.orElse().isEmpty() ? "" : "`" + declaration.orElse() + "`",
              escaped(declaration.doc()) + (rivals.isEmpty() ? "" : " Not with " + rivals + ".")));
    }
  }

  private void output(Declarations declared) {
    columns("Its columns:", declared.columns());
    declared
        .tables()
        .forEach(
            table ->
                columns("`" + table.name() + ".csv`: " + escaped(table.help()), table.columns()));
  }

  private void columns(String introduction, List<ColumnDeclaration> columns) {
    if (!columns.isEmpty()) {
      page.append('\n').append(introduction).append("\n\n| Column | Meaning |\n|---|---|\n");
      columns.forEach(
          column -> page.append("| `" + column.name() + "` | " + escaped(column.help()) + " |\n"));
    }
  }

  private static String escaped(String text) {
    return text.replaceAll("[|*<]", "\\\\$0");
  }
}
