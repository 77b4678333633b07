package org.vnlab.runner.report.draw;

import java.util.ArrayList;
import java.util.List;
import org.vnlab.runner.io.Words;

/**
 * A drawn chart, as one picture for a file or as loose pieces that a page can wrap to any width.
 * Equal charts give equal bytes.
 */
public final class Drawing {
  private static final int KEY_SIZE = 13;
  private static final int SWATCH = 34;
  private static final int ROW = 20;
  private static final int MARGIN = 14;
  private static final int GAP = 18;

  private final Chart chart;
  private final List<String> panels = new ArrayList<>();

  /** Draws a chart; {@code id} must differ between the charts of a page. */
  public Drawing(Chart chart, String id) {
    this.chart = chart;
    for (Chart.Panel panel : chart.panels()) {
      panels.add(PanelDrawing.elements(panel, "f-" + id + "-" + panels.size()));
    }
  }

  /** Returns the number of panels side by side. */
  public int columns() {
    return panels.size() == 4 ? 2 : Math.min(3, panels.size());
  }

  /** Returns a complete SVG file. */
  public String svg() {
    int width = columns() * PanelDrawing.WIDTH;
    StringBuilder body = new StringBuilder();
    for (int k = 0; k < panels.size(); k++) {
      body.append(
          moved(
              k % columns() * PanelDrawing.WIDTH,
              k / columns() * PanelDrawing.HEIGHT,
              panels.get(k)));
    }
    int top = (panels.size() + columns() - 1) / columns() * PanelDrawing.HEIGHT + 4;
    for (List<Chart.Key> row : legendRows(width - 2 * MARGIN)) {
      double left = (width + GAP - row.stream().mapToDouble(Drawing::width).sum()) / 2;
      for (Chart.Key key : row) {
        String label =
            Words.format(
                "<text x=\"%d\" y=\"14.5\" font-size=\"%d\">%s</text>",
                SWATCH, KEY_SIZE, Markup.svg(key.label(), KEY_SIZE));
        body.append(moved(left, top, swatch(key.look()) + label));
        left += width(key);
      }
      top += ROW;
    }
    return picture(
            width,
            top + 6,
            chart.title(),
            "\n<rect width=\"100%\" height=\"100%\" fill=\"#ffffff\"/>\n" + body)
        + "\n";
  }

  /** Returns HTML with a picture for each panel, and the legend as a list. */
  public String html() {
    StringBuilder html = new StringBuilder("<div class=\"panels\">");
    panels.forEach(
        panel ->
            html.append(picture(PanelDrawing.WIDTH, PanelDrawing.HEIGHT, chart.title(), panel)));
    html.append("</div><ul class=\"legend\">");
    for (Chart.Key key : chart.legend()) {
      html.append(
          Words.format(
              "<li><svg width=\"%d\" height=\"%d\" aria-hidden=\"true\">%s</svg><span>%s</span></li>",
              SWATCH, ROW, swatch(key.look()), Markup.html(key.label())));
    }
    return html.append("</ul>").toString();
  }

  private List<List<Chart.Key>> legendRows(double room) {
    List<List<Chart.Key>> rows = new ArrayList<>();
    double used = Double.POSITIVE_INFINITY;
    for (Chart.Key given : chart.legend()) {
      Chart.Key key =
          new Chart.Key(Markup.fitted(given.label(), (room - SWATCH) / KEY_SIZE), given.look());
      if (used + width(key) - GAP > room) {
        rows.add(new ArrayList<>());
        used = 0;
      }
      rows.get(rows.size() - 1).add(key);
      used += width(key);
    }
    return rows;
  }

  private static double width(Chart.Key key) {
    return SWATCH + KEY_SIZE * Markup.width(key.label()) + GAP;
  }

  private static String swatch(Look look) {
    String line =
        switch (look.line()) {
          case NONE -> "";
          case THIN -> "stroke-width=\"0.9\"";
          case SOLID, STEPS -> "stroke-width=\"1.5\"";
          case DASHED -> "stroke-width=\"1.5\" stroke-dasharray=\"6,5\"";
          case DOTTED -> "stroke-width=\"1.5\" stroke-dasharray=\"1.5,3\"";
        };
    String marker =
        switch (look.marker()) {
          case NONE -> "";
          case CIRCLE -> "M12.5 10a3.5 3.5 0 0 0 7 0a3.5 3.5 0 0 0 -7 0Z";
          case SQUARE -> "M12.7 6.7h6.6v6.6h-6.6Z";
          case TRIANGLE -> "M16 6.3l3.8 6.6h-7.6Z";
          case DIAMOND -> "M16 6l4 4l-4 4l-4 -4Z";
          case WEDGE -> "M16 13.7l3.8 -6.6h-7.6Z";
        };
    String stroke = " stroke=\"" + look.colour() + "\" ";
    return (line.isEmpty() ? "" : "<path d=\"M2 10h28\"" + stroke + line + "/>")
        + (marker.isEmpty()
            ? ""
            : "<path d=\""
                + marker
                + "\""
                + stroke
                + "stroke-width=\"1.2\" fill=\""
                + (look.open() ? "#ffffff" : look.colour())
                + "\"/>");
  }

  private static String moved(double x, double y, String elements) {
    return Words.format("<g transform=\"translate(%.1f %.1f)\">%s</g>\n", x, y, elements);
  }

  private static String picture(int width, int height, String title, String elements) {
    return Words.format(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%1$d\" height=\"%2$d\" viewBox=\"0 0 %1$d %2$d\" role=\"img\""
            + " font-family=\"Helvetica, Arial, 'Liberation Sans', sans-serif\" fill=\"%3$s\"><title>%4$s</title>%5$s</svg>",
        width, height, Look.INK, Markup.escape(Markup.plain(title)), elements);
  }
}
