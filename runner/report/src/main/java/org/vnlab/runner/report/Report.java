package org.vnlab.runner.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.vnlab.api.InputException;
import org.vnlab.runner.catalog.Catalog;
import org.vnlab.runner.compare.Comparison;
import org.vnlab.runner.config.ConfigReader;
import org.vnlab.runner.config.Experiment;
import org.vnlab.runner.config.FigureOutput;
import org.vnlab.runner.config.FigureSpec;
import org.vnlab.runner.io.AtomicFile;
import org.vnlab.runner.io.Words;
import org.vnlab.runner.report.draw.Markup;
import org.vnlab.runner.report.figure.DefaultFigures;
import org.vnlab.runner.report.figure.Figure;
import org.vnlab.runner.report.figure.RunTables;
import org.vnlab.runner.store.RunFile;

/** Writes the pages of output folders, from those folders alone. */
public final class Report {
  /** The name of the page for a folder of runs. */
  public static final String INDEX = "index.html";

  private Report() {}

  /** Writes {@code report.html} and {@code figures/}, and returns what could not be drawn. */
  public static List<String> write(Path folder, Catalog catalog) throws IOException {
    return write(folder, catalog, Optional.empty(), FigureOutput.PLAIN);
  }

  /**
   * Does the same with other figures or sizes.
   *
   * @param config whose {@code figures} and {@code report} take the place of the run's own
   * @param asked wins over both
   */
  public static List<String> write(
      Path folder, Catalog catalog, Optional<Experiment> config, FigureOutput asked)
      throws IOException {
    RunFile run = RunFile.read(folder);
    JsonNode resolved = config.<JsonNode>map(Experiment::resolved).orElse(run.resolved());
    List<FigureSpec> chosen = new ArrayList<>();
    for (JsonNode settings : resolved.path("figures")) {
      chosen.add(ConfigReader.record(settings, FigureSpec.class, catalog));
    }
    FigureOutput general =
        resolved.has("report")
            ? ConfigReader.record(resolved.get("report"), FigureOutput.class, catalog)
            : FigureOutput.PLAIN;
    RunFile.Contents contents = run.contents();
    if (contents == null) {
      throw new InputException(folder + " has no tables yet; finish its run first, with vnlab run");
    }
    RunTables tables = new RunTables(folder, contents);
    Section figures = new Section("Figures");
    int number = 0;
    for (FigureSpec spec : chosen.isEmpty() ? DefaultFigures.of(tables) : chosen) {
      number++;
      figures.figure(spec.name().orElse(Integer.toString(number)), () -> Figure.of(spec, tables));
    }
    List<Section> sections = new ArrayList<>();
    sections.add(RunSections.outcome(run, tables));
    sections.add(figures);
    sections.add(SubnetworkSection.of(tables));
    sections.add(RunSections.lists(tables));
    Comparison.read(folder, run)
        .ifPresent(comparison -> sections.add(ComparisonSection.of(comparison)));
    sections.add(RunSections.summary(tables));
    sections.add(WorstRows.of(folder, contents));
    sections.add(RunSections.config(run));
    sections.add(RunSections.provenance(run, contents));
    return Page.write(
        folder, run.name(), run.description(), sections, own -> asked.or(own).or(general));
  }

  /** Writes the page of a comparison across runs, and returns what could not be drawn. */
  public static List<String> writeComparison(Path folder, Comparison comparison, List<Path> runs)
      throws IOException {
    String sources =
        runs.stream().map(Path::toString).collect(Collectors.joining(", ", "The runs in ", "."));
    return Page.write(
        folder, "Comparison", sources, List.of(ComparisonSection.of(comparison)), own -> own);
  }

  /** Writes {@code index.html} for the output folders of a folder of configs. */
  public static void writeIndex(Path parent, List<Path> folders) throws IOException {
    List<String> titles = new ArrayList<>();
    StringBuilder body = new StringBuilder();
    for (Path folder : folders) {
      RunFile run = RunFile.read(folder);
      body.append(Page.heading(titles.size(), run.name())).append(entry(folder, run));
      titles.add(run.name());
    }
    String title = String.valueOf(parent.toAbsolutePath().normalize().getFileName());
    AtomicFile.write(
        parent.resolve(INDEX),
        Page.document(title, Words.count(folders.size(), "experiment"), titles, body));
  }

  private static String entry(Path folder, RunFile run) {
    RunFile.Contents contents = run.contents();
    StringBuilder html = new StringBuilder("<p>" + Markup.escape(run.description()) + "</p>\n");
    if (contents == null) {
      return html + "<p class=\"warning\">This run has not finished.</p>\n";
    }
    String from = folder.getFileName() + "/";
    boolean counted = !contents.solvers().isEmpty() || contents.unfinished() > 0;
    html.append(
        Words.format(
            "<p class=\"%s\">%s%s%s</p>\n",
            contents.unfinished() > 0 ? "warning" : "note",
            RunSections.unfinished(contents),
            counted ? "Rows: " + RunSections.counts(contents) + ". " : "",
            Page.link(from + Page.REPORT, "Full report")));
    FigureFolder.list(folder).forEach(figure -> html.append(FigureFolder.preview(folder, figure)));
    return html.toString();
  }
}
