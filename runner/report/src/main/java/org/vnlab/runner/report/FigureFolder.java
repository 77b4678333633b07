package org.vnlab.runner.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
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
import org.vnlab.runner.report.draw.Picture;
import org.vnlab.runner.report.figure.Figure;
import org.vnlab.runner.report.subnetwork.ReactionGraph;
import org.vnlab.runner.report.subnetwork.SubnetworkSvg;

/** Saves the figures of a page in {@code figures/}, and removes those of the page before. */
final class FigureFolder {
  private static final String FOLDER = "figures";
  private static final String LIST = ".figures.json";

  /** Beside a figure that is sized for paper lies one for the index page. */
  private static final String SCREEN = ".screen.svg";

  private static final List<String> ENDINGS =
      List.of(".svg", SCREEN, ".pdf", ".png", ".csv", ".fit.csv", ".dot");

  /** The characters of pictures that a page holds itself; with the rest it stays under 5 MB. */
  private static final int ROOM_FOR_PICTURES = 3_500_000;

  /** What an index page needs to show a saved figure. */
  record Saved(String name, String title, List<String> notes, int columns) {}

  private final Path page;
  private final UnaryOperator<FigureOutput> output;
  private final List<Saved> saved = new ArrayList<>();
  private final List<String> problems = new ArrayList<>();
  private int room = ROOM_FOR_PICTURES;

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
    try {
      Figure figure = maker.get();
      FigureOutput wanted = output.apply(figure.output());
      Drawing drawing = new Drawing(figure.chart());
      String name = unused(figure.name());
      String html = withinRoom(name, drawing.html(saved.size()));
      String links = save(name, drawing.picture(wanted), wanted, figure.data());
      Files.deleteIfExists(file(name + ".fit.csv"));
      if (!figure.fits().rows().isEmpty()) {
        figure.fits().write(file(name + ".fit.csv"));
        links += " " + link(name + ".fit.csv", "fits");
      }
      if (wanted.isSized()) {
        AtomicFile.write(file(name + SCREEN), drawing.picture(FigureOutput.PLAIN).svg());
      }
      saved.add(new Saved(name, figure.chart().title(), figure.notes(), drawing.columns()));
      return element(
          "columns-" + drawing.columns(), figure.chart().title(), html, figure.notes(), links);
    } catch (RuntimeException | LinkageError failure) {
      return notDrawn(called, failure);
    }
  }

  /** Does the same for a picture of one subnetwork's rows. */
  String addSubnetwork(String title, Table rows) throws IOException {
    String name = unused("subnetwork");
    try {
      ReactionGraph graph = ReactionGraph.of(rows.rows());
      Picture picture = SubnetworkSvg.of(graph);
      // Its letters shrink with it, so a width that suits charts is not forced on it.
      String links = save(name, picture, output.apply(FigureOutput.PLAIN), rows);
      AtomicFile.write(file(name + ".dot"), graph.dot());
      saved.add(new Saved(name, Markup.literal(title), List.of(), 1));
      String html = withinRoom(name, "<div class=\"scroll\">" + picture.svg() + "</div>");
      return element(
          "graph",
          Markup.literal(title),
          html,
          List.of(),
          links + " " + link(name + ".dot", "DOT"));
    } catch (RuntimeException | LinkageError failure) {
      return notDrawn(name, failure);
    }
  }

  private String withinRoom(String name, String html) {
    if (html.length() > room) {
      String file = FOLDER + "/" + name + ".svg";
      return "<img src=\""
          + Page.address(file)
          + "\" alt=\"The page has no room for "
          + Markup.escape(file)
          + "\">";
    }
    room -= html.length();
    return html;
  }

  /** Returns the HTML by which the page of a folder's parent shows one of its figures. */
  static String preview(Path folder, Saved figure) {
    String stem = folder.getFileName() + "/" + FOLDER + "/" + figure.name;
    String image = stem + (Files.exists(folder.resolveSibling(stem + SCREEN)) ? SCREEN : ".svg");
    String html =
        Words.format(
            "<div class=\"scroll\"><img src=\"%s\" alt=\"%s\"></div>",
            Page.address(image), Markup.escape(Markup.plain(figure.title)));
    String links = Page.link(stem + ".svg", "SVG") + " " + Page.link(stem + ".csv", "data");
    return element("columns-" + figure.columns, figure.title, html, figure.notes, links);
  }

  private static String element(
      String kind, String title, String html, List<String> notes, String links) {
    return Words.format(
        "<figure class=\"%s\"><h3>%s</h3>%s<figcaption>%s %s</figcaption></figure>",
        kind,
        Markup.html(title),
        html,
        String.join(" ", notes.stream().map(Markup::html).toList()),
        links);
  }

  private String notDrawn(String called, Throwable failure) {
    String problem = "figure " + called + " is not drawn: " + cause(failure);
    problems.add(problem);
    return "<p class=\"warning\">" + Markup.escape("The " + problem) + "</p>";
  }

  private static String cause(Throwable failure) {
    return Words.cause(failure)
        + (failure instanceof NoClassDefFoundError ? "; depend on vnlab-runner to get it" : "");
  }

  /** Saves a picture in each format, and its data, and returns their links. */
  private String save(String name, Picture picture, FigureOutput wanted, Table data)
      throws IOException {
    Path csv = file(name + ".csv");
    byte[] before = Files.exists(csv) ? Files.readAllBytes(csv) : new byte[0];
    data.write(csv);
    // A PDF or PNG of an earlier page stays only while it shows the same data.
    boolean changed = before.length > 0 && !Arrays.equals(before, Files.readAllBytes(csv));
    Files.deleteIfExists(file(name + SCREEN));
    StringBuilder links = new StringBuilder();
    for (FigureOutput.Format format : FigureOutput.Format.values()) {
      String file = name + "." + Parameter.text(format);
      if (changed) {
        Files.deleteIfExists(file(file));
      }
      try {
        if (format == FigureOutput.Format.SVG || wanted.format().contains(format)) {
          picture.write(file(file), format);
          links.append(link(file, format.name())).append(' ');
        }
      } catch (InputException | LinkageError unprintable) {
        problems.add(file + " is not written: " + cause(unprintable));
      }
    }
    return links + link(name + ".csv", "data");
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
