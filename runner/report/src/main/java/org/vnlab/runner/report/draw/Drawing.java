package org.vnlab.runner.report.draw;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.vnlab.api.InputException;
import org.vnlab.runner.config.FigureOutput;

/**
 * Draws a chart, as one picture for a file or as loose pieces that a page can wrap to any width.
 * Lengths are in a unit in which an axis label is 15 high. Equal charts give equal bytes.
 */
public record Drawing(Chart chart) {
  private static final int KEY_SIZE = 13;
  private static final int SWATCH = 34;
  private static final int ROW = 20;
  private static final int GAP = 18;
  private static final int PANEL_WIDTH = 440;
  private static final int PANEL_HEIGHT = 330;

  /** Below these, the labels leave no room for the curves. */
  private static final int LEAST_WIDTH = 200;

  private static final int LEAST_HEIGHT = 130;

  private static final double PRINTED_FONT_SIZE = 9;

  /** Returns the number of panels side by side, where there is room. */
  public int columns() {
    return chart.panels().size() == 4 ? 2 : Math.min(3, chart.panels().size());
  }

  /**
   * Returns the panels above their legend.
   *
   * @throws InputException if the size is too small for the font
   */
  public Picture picture(FigureOutput output) {
    double fontSize = output.fontSize().orElse(PRINTED_FONT_SIZE);
    double unit = output.isSized() ? fontSize / PanelDrawing.TITLE_SIZE : Picture.PIXEL;
    double width = output.widthInPoints().orElse(unit * columns() * PANEL_WIDTH) / unit;
    int columns = Math.max(1, Math.min(columns(), (int) (width / LEAST_WIDTH)));
    int rows = (chart.panels().size() + columns - 1) / columns;
    int across = (int) (width / columns);
    List<String> legend = legendRows(width);
    int below = legend.size() * ROW + 10;
    int natural = rows * Math.max(LEAST_WIDTH, across * PANEL_HEIGHT / PANEL_WIDTH) + below;
    double height = output.heightInPoints().map(points -> points / unit).orElse((double) natural);
    int down = (int) ((height - below) / rows);
    if (across < LEAST_WIDTH || down < LEAST_HEIGHT) {
      throw new InputException(
          "its labels leave no room for the curves; give a smaller font-size or a larger "
              + (across < LEAST_WIDTH ? "width" : "height"));
    }
    StringBuilder svg = new StringBuilder();
    List<PanelDrawing> panels = panels(across, down);
    if (panels.stream().anyMatch(panel -> panel.freeCorner().isEmpty())) {
      return withRemarksBelow().picture(output);
    }
    for (int k = 0; k < panels.size(); k++) {
      String elements = panels.get(k).elements("frame-" + k, false);
      svg.append(moved(k % columns * across, k / columns * down, elements));
    }
    for (int k = 0; k < legend.size(); k++) {
      svg.append(moved(0, rows * down + 4 + k * ROW, legend.get(k)));
    }
    return new Picture(Markup.plain(chart.title()), width, height, unit, svg.toString());
  }

  /**
   * Returns HTML with a picture for each panel, and the legend as a list.
   *
   * @param id must differ between the charts of a page
   */
  public String html(int id) {
    StringBuilder html = new StringBuilder("<div class=\"panels\">");
    String title = Markup.plain(chart.title());
    List<PanelDrawing> panels = panels(PANEL_WIDTH, PANEL_HEIGHT);
    if (panels.stream().anyMatch(panel -> panel.freeCorner().isEmpty())) {
      return withRemarksBelow().html(id);
    }
    for (int k = 0; k < panels.size(); k++) {
      String elements = panels.get(k).elements("frame-" + id + "-" + k, true);
      html.append(new Picture(title, PANEL_WIDTH, PANEL_HEIGHT, Picture.PIXEL, elements).svg());
    }
    html.append("</div><ul class=\"legend\">");
    for (Chart.Key key : chart.legend()) {
      html.append("<li" + MarkData.labels("key", List.of(key.label())) + ">");
      html.append("<svg aria-hidden=\"true\">" + key.look().swatch(16, 10) + "</svg>");
      html.append("<span>" + Markup.html(key.label()) + "</span></li>");
    }
    return html + "</ul>";
  }

  private List<PanelDrawing> panels(int width, int height) {
    List<Scale> ys = chart.panels().stream().map(panel -> y(panel, height)).toList();
    // The frames line up, since they all leave room for the widest number.
    double tickWidth = ys.stream().mapToDouble(Scale::widest).max().orElse(0);
    List<PanelDrawing> panels = new ArrayList<>();
    for (Chart.Panel panel : chart.panels()) {
      Scale x =
          panel.x().categories().isEmpty()
              ? Scale.of(panel.x(), marks(panel, Chart.Panel::x).mapToDouble(Chart.Mark::x), width)
              : Scale.ofNames(panel.x().categories(), width, height);
      panels.add(new PanelDrawing(panel, x, ys.get(panels.size()), tickWidth, width, height));
    }
    return panels;
  }

  /**
   * Returns the drawing with the remarks of each panel after the legend, where they hide nothing.
   */
  private Drawing withRemarksBelow() {
    List<Chart.Panel> panels = new ArrayList<>();
    List<Chart.Key> legend = new ArrayList<>(chart.legend());
    for (Chart.Panel panel : chart.panels()) {
      panels.add(new Chart.Panel(panel.title(), panel.x(), panel.y(), panel.traces(), List.of()));
      String owner = panel.title().isEmpty() ? "" : panel.title() + ": ";
      for (Chart.Key remark : panel.remarks()) {
        legend.add(new Chart.Key(owner + remark.label(), remark.look()));
        owner = "";
      }
    }
    return new Drawing(new Chart(chart.title(), panels, legend));
  }

  private Scale y(Chart.Panel panel, int height) {
    // On a log scale, an error bar that nearly reaches zero runs off the frame. Otherwise one that
    // ends at 1e-18 by rounding would stretch the axis over 18 decades.
    DoubleStream values =
        marks(panel, Chart.Panel::y)
            .filter(mark -> !(mark.x() < panel.x().min() || mark.x() > panel.x().max()))
            .flatMapToDouble(
                mark ->
                    panel.y().log() && mark.low() < mark.y() / 10
                        ? DoubleStream.of(mark.y(), mark.high())
                        : DoubleStream.of(mark.y(), mark.high(), mark.low()));
    return Scale.of(panel.y(), values, 1.5 * height);
  }

  /** Returns the marks of a panel and of those that share its axis. */
  private Stream<Chart.Mark> marks(Chart.Panel panel, Function<Chart.Panel, Chart.Axis> axis) {
    Chart.Axis own = axis.apply(panel);
    return chart.panels().stream()
        .filter(other -> own.quantity().isEmpty() ? other == panel : axis.apply(other).equals(own))
        .flatMap(other -> other.traces().stream())
        .flatMap(trace -> trace.marks().stream());
  }

  /** Returns the rows of the legend, each centred on a picture of this width. */
  private List<String> legendRows(double width) {
    double room = width - GAP;
    List<String> rows = new ArrayList<>();
    StringBuilder row = new StringBuilder();
    double used = 0;
    for (Chart.Key key : chart.legend()) {
      String label = Markup.fitted(key.label(), (room - SWATCH) / KEY_SIZE);
      boolean heading = key.look().swatch(0, 0).isEmpty();
      int swatch = heading ? 0 : key.look().line() == Look.Line.NONE ? SWATCH / 2 : SWATCH;
      double length = swatch + Markup.room(label, KEY_SIZE);
      if (used > 0 && (heading || used + length > room)) {
        rows.add(moved((width + GAP - used) / 2, 0, row.toString()));
        row.setLength(0);
        used = 0;
      }
      row.append(key.look().swatch(used + swatch / 2.0 - 1, 10));
      row.append(Markup.text(label, used + swatch, 14.5, KEY_SIZE, "start", 0));
      used += length + GAP;
    }
    if (used > 0) {
      rows.add(moved((width + GAP - used) / 2, 0, row.toString()));
    }
    return rows;
  }

  private static String moved(double x, double y, String elements) {
    return "<g transform=\"translate(" + Picture.pair(x, y) + ")\">" + elements + "</g>\n";
  }
}
