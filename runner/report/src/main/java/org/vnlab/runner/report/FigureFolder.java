package org.vnlab.runner.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vnlab.api.InputException;
import org.vnlab.api.Parameter;
import org.vnlab.runner.config.FigureOutput;
import org.vnlab.runner.io.AtomicFile;
import org.vnlab.runner.io.Json;
import org.vnlab.runner.io.Table;
import org.vnlab.runner.io.Words;
import org.vnlab.runner.report.draw.Drawing;
import org.vnlab.runner.report.draw.Markup;
import org.vnlab.runner.report.draw.Printer;
import org.vnlab.runner.report.figure.Figure;
import org.vnlab.runner.report.subnetwork.ReactionGraph;
import org.vnlab.runner.report.subnetwork.SubnetworkSvg;

/** Saves the figures of a page in {@code figures/}, and removes those of the page before. */
final class FigureFolder {
  private static final String FOLDER = "figures";
  private static final String LIST = ".figures.json";
  private static final List<String> ENDINGS =
      List.of(".svg", ".pdf", ".png", ".csv", ".fit.csv", ".dot");

  /** What an index page needs to show a saved figure. */
  record Saved(String name, String title, List<String> notes, int columns) {}

  private final Path page;
  private final UnaryOperator<FigureOutput> output;
  private final List<Saved> saved = new ArrayList<>();
  private final List<String> problems = new ArrayList<>();

  /** {@code output} says how a figure is saved, given what it asks for itself. */
  FigureFolder(Path page, UnaryOperator<FigureOutput> output) {
    this.output = output;
    this.page = page;
  }

  static List<Saved> list(Path page) {
    try {
      return Stream.of(
              Json.MAPPER.readValue(page.resolve(FOLDER).resolve(LIST).toFile(), Saved[].class))
          .filter(
              figure ->
                  figure != null
                      && figure.name != null
                      && figure.name.matches("[\\p{L}\\p{N}._-]+"))
          .toList();
    } catch (IOException noList) {
      return List.of();
    }
  }

  /** Returns a figure's HTML. One that cannot be drawn is a problem, but stops nothing else. */
  String add(String called, Supplier<Figure> maker) throws IOException {
    Figure figure;
    Drawing drawing;
    Drawing printed;
    FigureOutput wanted;
    try {
      figure = maker.get();
      wanted = output.apply(figure.output());
      String id = Integer.toString(saved.size());
      drawing = new Drawing(figure.chart(), id, FigureOutput.PLAIN);
      printed = wanted.isSized() ? new Drawing(figure.chart(), id, wanted) : drawing;
    } catch (RuntimeException | LinkageError failure) {
      return notDrawn(called, failure);
    }
    String name = unused(figure.name());
    AtomicFile.write(file(name + ".svg"), printed.svg());
    saveData(name, figure);
    String links =
        link(name + ".svg", "SVG")
            + print(name, printed, wanted)
            + " "
            + link(name + ".csv", "data");
    if (figure.fits().rows().isEmpty()) {
      Files.deleteIfExists(file(name + ".fit.csv"));
    } else {
      figure.fits().write(file(name + ".fit.csv"));
      links += " " + link(name + ".fit.csv", "fits");
    }
    saved.add(new Saved(name, figure.chart().title(), figure.notes(), printed.columns()));
    return Words.format(
        "<figure class=\"columns-%d\"><h3>%s</h3>%s<figcaption>%s %s</figcaption></figure>",
        drawing.columns(),
        Markup.html(figure.chart().title()),
        drawing.html(),
        caption(figure.notes()),
        links);
  }

  /** Does the same for a picture of one subnetwork's rows. */
  String addSubnetwork(String title, Table rows) throws IOException {
    String name = unused("subnetwork");
    ReactionGraph graph;
    String svg;
    try {
      graph = ReactionGraph.of(rows.rows());
      svg = SubnetworkSvg.of(graph);
    } catch (RuntimeException | LinkageError failure) {
      return notDrawn(name, failure);
    }
    AtomicFile.write(file(name + ".svg"), svg);
    AtomicFile.write(file(name + ".dot"), graph.dot());
    rows.write(file(name + ".csv"));
    saved.add(new Saved(name, Markup.literal(title), List.of(), 1));
    return Words.format(
        "<figure style=\"width: auto; max-width: 100%%; margin-right: 2rem\"><h3>%s</h3><div class=\"scroll\">%s</div><figcaption>%s %s %s</figcaption></figure>",
        Markup.escape(title),
        svg,
        link(name + ".svg", "SVG"),
        link(name + ".dot", "DOT"),
        link(name + ".csv", "data"));
  }

  private String notDrawn(String called, Throwable failure) {
    String problem = "figure " + called + " is not drawn: " + Words.cause(failure);
    problems.add(problem);
    return "<p class=\"warning\">" + Markup.escape("The " + problem) + "</p>";
  }

  /** A PDF or PNG of an earlier page stays only while it shows the same data. */
  private void saveData(String name, Figure figure) throws IOException {
    Path data = file(name + ".csv");
    byte[] before = Files.exists(data) ? Files.readAllBytes(data) : new byte[0];
    figure.data().write(data);
    if (before.length > 0 && !Arrays.equals(before, Files.readAllBytes(data))) {
      Files.deleteIfExists(file(name + ".pdf"));
      Files.deleteIfExists(file(name + ".png"));
    }
  }

  /** Saves the other formats, and returns their links. */
  private String print(String name, Drawing drawing, FigureOutput wanted) throws IOException {
    StringBuilder links = new StringBuilder();
    for (FigureOutput.Format format : List.of(FigureOutput.Format.PDF, FigureOutput.Format.PNG)) {
      if (wanted.format().contains(format)) {
        String file = name + "." + Parameter.text(format);
        try {
          Printer printer = new Printer(drawing);
          AtomicFile.write(
              file(file), format == FigureOutput.Format.PDF ? printer.pdf() : printer.png());
          links.append(' ').append(link(file, format.name()));
        } catch (InputException noFont) {
          problems.add(file + " is not written: " + noFont.getMessage());
        }
      }
    }
    return links.toString();
  }

  static String caption(List<String> notes) {
    return notes.stream().map(Markup::html).collect(Collectors.joining(" "));
  }

  private String unused(String wanted) {
    String name = wanted;
    for (int copy = 2; isTaken(name); copy++) {
      name = wanted + "-" + copy;
    }
    return name;
  }

  /** Some file systems do not tell capitals from small letters. */
  private boolean isTaken(String name) {
    return saved.stream().anyMatch(figure -> figure.name.equalsIgnoreCase(name));
  }

  private static String link(String file, String text) {
    return Page.link(FOLDER + "/" + file, text);
  }

  private Path file(String name) {
    return page.resolve(FOLDER).resolve(name);
  }

  /** Removes only files that an earlier page wrote, and returns what could not be drawn. */
  List<String> finish() throws IOException {
    for (Saved earlier : list(page)) {
      for (String ending : isTaken(earlier.name) ? List.<String>of() : ENDINGS) {
        Files.deleteIfExists(file(earlier.name + ending));
      }
    }
    AtomicFile.write(file(LIST), Json.pretty(saved));
    return problems;
  }
}
