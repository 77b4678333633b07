package org.vnlab.runner.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.vnlab.runner.config.FigureSpec;
import org.vnlab.runner.io.Table;
import org.vnlab.runner.io.Words;
import org.vnlab.runner.report.draw.Markup;
import org.vnlab.runner.report.figure.Figure;

/** A part of a page, under a heading. Whatever it is given is text, and never HTML. */
public final class Section {
  private static final int MOST_ROWS = 200;
  private static final int LONGEST_UNBROKEN = 28;
  private static final int LONGEST_CELL = 400;

  /** Renders one block, and may save files through the page's figures. */
  interface Block {
    String html(FigureFolder figures) throws IOException;
  }

  private final String title;
  private final List<Block> blocks = new ArrayList<>();

  /** Starts a section. */
  public Section(String title) {
    this.title = title;
  }

  /** Adds a paragraph. */
  public Section text(String paragraph) {
    return html("<p>" + Markup.escape(paragraph) + "</p>");
  }

  /** Adds a paragraph that stands out. */
  public Section warning(String paragraph) {
    return html("<p class=\"warning\">" + Markup.escape(paragraph) + "</p>");
  }

  /** Adds text with its lines and spaces kept. */
  public Section code(String text) {
    return html("<pre>" + Markup.escape(text.replace("\r\n", "\n")) + "</pre>");
  }

  /** Adds a table with its cells as they are; of a long one, only the first rows. */
  public Section table(Table table) {
    return html(tableHtml(table, Markup::escape));
  }

  /**
   * Adds a figure of any table, from settings as in a config, such as {@code "x=seconds"}, {@code
   * "y=gap"} and {@code "series=solver"}. Columns Y_se, or Y_low and Y_high, give error bars. The
   * fits are saved beside its data.
   */
  public Section figure(String name, Table table, Table fits, String... settings) {
    return figure(name, () -> Figure.of(FigureSpec.of(settings), table).named(name, fits));
  }

  /** Adds a figure, or the reason why it cannot be made. */
  Section figure(String name, Supplier<Figure> figure) {
    blocks.add(figures -> figures.add(name, figure));
    return this;
  }

  /** Adds a picture of one subnetwork's rows of {@code subnetworks.csv}. */
  Section subnetwork(String title, Table rows) {
    blocks.add(figures -> figures.addSubnetwork(title, rows));
    return this;
  }

  Section html(String trusted) {
    blocks.add(figures -> trusted);
    return this;
  }

  /** Returns a table's HTML; the cells of the columns {@code commands} are there to be copied. */
  static String tableHtml(Table table, UnaryOperator<String> header, String... commands) {
    if (table.rows().isEmpty()) {
      return "";
    }
    List<Table.Row> shown = table.rows().stream().limit(MOST_ROWS).toList();
    StringBuilder html =
        new StringBuilder("<div class=\"scroll\" tabindex=\"0\"><table><thead><tr>");
    table
        .columns()
        .forEach(column -> html.append("<th>").append(header.apply(column)).append("</th>"));
    html.append("</tr></thead><tbody>\n");
    for (Table.Row row : shown) {
      html.append("<tr>");
      for (String column : table.columns()) {
        String cell = row.text(column);
        if (List.of(commands).contains(column)) {
          html.append("<td><code class=\"command\">" + Markup.escape(cell) + "</code></td>");
          continue;
        }
        html.append(cell.length() > LONGEST_UNBROKEN ? "<td class=\"long\">" : "<td>")
            .append(
                Markup.escape(
                    cell.length() > LONGEST_CELL ? cell.substring(0, LONGEST_CELL) + "…" : cell))
            .append("</td>");
      }
      html.append("</tr>\n");
    }
    html.append("</tbody></table></div>");
    if (shown.size() < table.rows().size()) {
      html.append(
          Words.format(
              "<p class=\"note\">The first %d of %,d rows.</p>",
              shown.size(), table.rows().size()));
    }
    return html.toString();
  }

  String title() {
    return title;
  }

  List<Block> blocks() {
    return blocks;
  }
}
