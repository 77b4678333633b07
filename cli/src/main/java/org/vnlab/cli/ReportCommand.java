package org.vnlab.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.InputException;
import org.vnlab.api.ParameterException;
import org.vnlab.runner.Formats;
import org.vnlab.runner.Results;
import org.vnlab.runner.Vnlab;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "report",
    description =
        "Redraws the report and the figures of a run, or of each in a folder, from the rows that are stored.")
final class ReportCommand extends Subcommand {
  @Parameters(paramLabel = "DIR", description = "An output folder.")
  private Path folder = Path.of("");

  @Option(
      names = "--config",
      paramLabel = "CONFIG",
      description = "Takes the figures from this file, or folder of files, as it is now.")
  private @Nullable Path config;

  @Option(
      names = "--format",
      paramLabel = "pdf|png|tex",
      split = ",",
      description =
          "Saves each figure in this format too, beside SVG; may be repeated. tex is for --table.")
  private List<String> formats = new ArrayList<>();

  @Option(
      names = "--width",
      paramLabel = "LENGTH",
      description = "The width of a saved figure, in cm, mm, in or pt: 8.6cm.")
  private @Nullable String width;

  @Option(names = "--height", paramLabel = "LENGTH", description = "The height of a saved figure.")
  private @Nullable String height;

  @Option(
      names = "--font-size",
      paramLabel = "POINTS",
      description = "The size of a saved figure's axis labels.")
  private @Nullable String fontSize;

  @Option(
      names = "--table",
      paramLabel = "NAME",
      description = "Writes this table as NAME.tex, for LaTeX with booktabs; by default summary.")
  private List<String> tables = new ArrayList<>();

  @Option(
      names = "--columns",
      paramLabel = "NAME",
      split = ",(?![^\\[]*])",
      splitSynopsisLabel = ",",
      description = "The columns of that table, in order.")
  private List<String> columns = new ArrayList<>();

  @Mixin private PluginOptions plugins = new PluginOptions();

  @Override
  public Integer call() throws IOException {
    Vnlab lab = plugins.lab();
    if (formats.removeIf("tex"::equalsIgnoreCase)) {
      for (String table : tables.isEmpty() ? List.of("summary") : tables) {
        lab.writeTex(folder, table, columns).forEach(file -> out().println("Table: " + file));
      }
      // Figures that were saved for a paper must keep their size.
      if (formats.isEmpty()
          && Stream.of(config, width, height, fontSize).allMatch(Objects::isNull)) {
        return Main.DONE;
      }
    } else if (!tables.isEmpty() || !columns.isEmpty()) {
      throw new InputException("--table and --columns need --format tex");
    }
    List<String> problems;
    try {
      problems = lab.report(folder, Optional.ofNullable(config), settings());
    } catch (ParameterException wrong) {
      throw new InputException("--" + wrong.key() + ": " + wrong.getMessage(), wrong);
    }
    problems.forEach(problem -> err().println("vnlab: " + Formats.printable(problem)));
    Results all = Results.open(folder);
    List<Results> runs = all.runs();
    runs.forEach(run -> run.page().ifPresent(page -> out().println("Report: " + page)));
    if (!runs.contains(all)) {
      all.page().ifPresent(index -> out().println("Index: " + index));
    }
    return problems.isEmpty() ? Main.DONE : Main.WORK_FAILED;
  }

  private String[] settings() {
    return Stream.of(
            Stream.of("format=" + String.join(",", formats)),
            Stream.ofNullable(width).map(length -> "width=" + length),
            Stream.ofNullable(height).map(length -> "height=" + length),
            Stream.ofNullable(fontSize).map(points -> "font-size=" + points))
        .flatMap(setting -> setting)
        .toArray(String[]::new);
  }
}
