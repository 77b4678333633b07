package org.vnlab.runner.report;

import com.google.common.io.Resources;
import com.google.common.net.UrlEscapers;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vnlab.runner.config.FigureOutput;
import org.vnlab.runner.io.AtomicFile;
import org.vnlab.runner.io.Words;
import org.vnlab.runner.report.draw.Markup;

/** A page that needs no other file and no network, and reads well without its script. */
public final class Page {
  /** The name of a folder's report. */
  public static final String REPORT = "report.html";

  private Page() {}

  /**
   * Writes a folder's {@code report.html} and {@code figures/}; returns what could not be drawn.
   */
  public static List<String> write(
      Path folder,
      String title,
      String subtitle,
      List<Section> sections,
      UnaryOperator<FigureOutput> output)
      throws IOException {
    FigureFolder figures = new FigureFolder(folder, output);
    StringBuilder body = new StringBuilder();
    List<String> titles = new ArrayList<>();
    for (Section section : sections) {
      if (!section.blocks().isEmpty()) {
        body.append(heading(titles.size(), section.title()));
        titles.add(section.title());
        for (Section.Block block : section.blocks()) {
          body.append(block.html(figures)).append('\n');
        }
      }
    }
    AtomicFile.write(folder.resolve(REPORT), document(title, subtitle, titles, body));
    return figures.finish();
  }

  static String heading(int number, String title) {
    return "<h2 id=\"part-" + number + "\">" + Markup.escape(title) + "</h2>\n";
  }

  static String document(String title, String subtitle, List<String> headings, CharSequence body)
      throws IOException {
    String contents =
        IntStream.range(0, headings.size())
            .mapToObj(k -> "<a href=\"#part-" + k + "\">" + Markup.escape(headings.get(k)) + "</a>")
            .collect(Collectors.joining(" "));
    return Words.format(
        """
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>%1$s</title>
        <link rel="icon" href="data:,">
        <style>
        %2$s</style>
        </head>
        <body>
        <header><h1>%1$s</h1><p>%3$s</p><nav>%4$s</nav></header>
        <main>
        %5$s</main>
        <script>
        %6$s</script>
        </body>
        </html>
        """,
        Markup.escape(title),
        resource("page.css"),
        Markup.escape(subtitle),
        contents,
        body,
        resource("page.js"));
  }

  private static String resource(String name) throws IOException {
    return Resources.toString(Resources.getResource(Page.class, name), StandardCharsets.UTF_8);
  }

  /** Returns a link to a file, by its path from the page. */
  static String link(String path, String text) {
    return "<a href=\"" + address(path) + "\">" + Markup.escape(text) + "</a>";
  }

  static String address(String path) {
    return Markup.escape(
        Stream.of(path.split("/"))
            .map(UrlEscapers.urlPathSegmentEscaper()::escape)
            .collect(Collectors.joining("/", "./", "")));
  }
}
