package org.vnlab.runner.report.draw;

import java.util.ArrayList;
import java.util.List;
import org.vnlab.api.InputException;
import org.vnlab.runner.config.FigureOutput;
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

  /** Where Helvetica and its kin are missing, viewers use a font that is about this much wider. */
  private static final double WIDE_FONT = 1.1;

  private static final int PANEL_WIDTH = 440;
  private static final int PANEL_HEIGHT = 330;

  /** Below these, the labels leave no room for the curves. */
  private static final int LEAST_WIDTH = 200;

  private static final int LEAST_HEIGHT = 130;

  /** A screen's pixel, in points. */
  private static final double PIXEL = 0.75;

  private static final double PRINTED_FONT_SIZE = 9;

  private final Chart chart;
  private final List<String> panels = new ArrayList<>();
  private final List<List<Chart.Key>> legend;
  private final int columns;
  private final int panelWidth;
  private final int panelHeight;

  /** The size of the whole, in the drawing's own unit, in which an axis label is 15 high. */
  private final double width;

  private final double height;
  private final double pointsAUnit;

  /**
   * Draws a chart.
   *
   * @param id must differ between the charts of a page
   * @throws InputException if the size is too small for the font
   */
  public Drawing(Chart chart, String id, FigureOutput output) {
    this.chart = chart;
    pointsAUnit =
        output.isSized()
            ? output.fontSize().orElse(PRINTED_FONT_SIZE) / PanelSvg.TITLE_SIZE
            : PIXEL;
    int count = chart.panels().size();
    int wanted = count == 4 ? 2 : Math.min(3, count);
    width =
        output
            .widthInPoints()
            .map(points -> points / pointsAUnit)
            .orElse((double) wanted * PANEL_WIDTH);
    columns = Math.max(1, Math.min(wanted, (int) (width / LEAST_WIDTH)));
    panelWidth = (int) (width / columns);
    legend = legendRows(width - 2 * MARGIN);
    int rows = (count + columns - 1) / columns;
    int below = legend.size() * ROW + 10;
    int natural = Math.max(LEAST_WIDTH, panelWidth * PANEL_HEIGHT / PANEL_WIDTH);
    height =
        output
            .heightInPoints()
            .map(points -> points / pointsAUnit)
            .orElse((double) rows * natural + below);
    panelHeight = (int) ((height - below) / rows);
    if (panelWidth < LEAST_WIDTH || panelHeight < LEAST_HEIGHT) {
      throw new InputException(
          "its labels leave no room for the curves; give a smaller font-size or a larger "
              + (panelWidth < LEAST_WIDTH ? "width" : "height"));
    }
    for (Chart.Panel panel : chart.panels()) {
      panels.add(
          new PanelDrawing(panel, chart.panels(), panelWidth, panelHeight)
              .elements("f-" + id + "-" + panels.size()));
    }
  }

  /** Returns the number of panels side by side. */
  public int columns() {
    return columns;
  }

  double widthInPoints() {
    return width * pointsAUnit;
  }

  double heightInPoints() {
    return height * pointsAUnit;
  }

  /** Returns a complete SVG file. */
  public String svg() {
    StringBuilder body = new StringBuilder();
    for (int k = 0; k < panels.size(); k++) {
      body.append(moved(k % columns * panelWidth, k / columns * panelHeight, panels.get(k)));
    }
    int top = (panels.size() + columns - 1) / columns * panelHeight + 4;
    for (List<Chart.Key> row : legend) {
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
            width, height, "\n<rect width=\"100%\" height=\"100%\" fill=\"#ffffff\"/>\n" + body)
        + "\n";
  }

  /** Returns HTML with a picture for each panel, and the legend as a list. */
  public String html() {
    StringBuilder html = new StringBuilder("<div class=\"panels\">");
    panels.forEach(panel -> html.append(picture(panelWidth, panelHeight, panel)));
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
    return SWATCH + WIDE_FONT * KEY_SIZE * Markup.width(key.label()) + GAP;
  }

  private static String swatch(Look look) {
    if (look.line() == Look.Line.AREA) {
      return "<path d=\"M8 4h22v12h-22Z\" stroke=\"#777777\" stroke-width=\"0.6\" fill=\""
          + look.colour()
          + "\"/>";
    }
    String line =
        "stroke-width=\""
            + (look.line() == Look.Line.THIN ? "0.9" : "1.5")
            + (look.dashes().isEmpty() ? "\"" : "\" stroke-dasharray=\"" + look.dashes() + "\"");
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
    return (look.line() == Look.Line.NONE ? "" : "<path d=\"M2 10h28\"" + stroke + line + "/>")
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

  private String picture(double across, double down, String elements) {
    double pixels = pointsAUnit / PIXEL;
    return Words.format(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%s\" height=\"%s\" viewBox=\"0 0 %s %s\" role=\"img\""
            // Without this, some viewers drop the space that follows a subscript.
            + " xml:space=\"preserve\""
            + " font-family=\"Helvetica, Arial, 'Liberation Sans', sans-serif\" fill=\"%s\"><title>%s</title>%s</svg>",
        Words.significant(across * pixels, 6),
        Words.significant(down * pixels, 6),
        Words.significant(across, 6),
        Words.significant(down, 6),
        Look.INK,
        Markup.escape(Markup.plain(chart.title())),
        elements);
  }
}
