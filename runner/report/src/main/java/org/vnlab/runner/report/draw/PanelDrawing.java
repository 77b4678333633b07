package org.vnlab.runner.report.draw;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jetbrains.letsPlot.awt.plot.PlotSvgExport;
import org.vnlab.runner.io.Words;

/** Has Lets-Plot draw one panel, from the nested maps that it takes as a specification. */
final class PanelDrawing {
  private static final double MARKER_SIZE = 2.5;
  private static final int CROWDED = 30;

  private final Chart.Panel panel;
  private final Scale x;
  private final Scale y;
  private final int width;
  private final int height;

  /** The library lays out stand-ins, so that it never interprets a user's text. */
  private final Map<String, String> texts = new HashMap<>();

  /** The library has few patterns of dashes, so such a line's colour stands in for its look. */
  private final Map<String, Look> dashed = new HashMap<>();

  /**
   * Prepares one panel of a chart.
   *
   * @param panels all of the chart's, since those of one quantity share an axis
   */
  PanelDrawing(Chart.Panel panel, List<Chart.Panel> panels, int width, int height) {
    this.panel = panel;
    this.width = width;
    this.height = height;
    x = Scale.of(panel.x(), marks(panels, Chart.Panel::x).mapToDouble(Chart.Mark::x), width);
    y =
        Scale.of(
            panel.y(),
            marks(panels, Chart.Panel::y)
                .filter(mark -> !(mark.x() < panel.x().min() || mark.x() > panel.x().max()))
                .flatMapToDouble(mark -> DoubleStream.of(mark.y(), mark.low(), mark.high())),
            1.5 * height);
  }

  /** Returns the marks of this panel and of those that share its axis. */
  private Stream<Chart.Mark> marks(
      List<Chart.Panel> panels, Function<Chart.Panel, Chart.Axis> axis) {
    Chart.Axis own = axis.apply(panel);
    return (own.quantity().isEmpty() ? List.of(panel) : panels)
        .stream()
            .filter(other -> axis.apply(other).equals(own))
            .flatMap(other -> other.traces().stream())
            .flatMap(trace -> trace.marks().stream());
  }

  /** Returns SVG elements that fill the panel's size, and whose ids start with {@code id}. */
  String elements(String id) {
    String drawn = PlotSvgExport.INSTANCE.buildSvgImageFromRawSpecs(specification(), null, false);
    PanelSvg svg = new PanelSvg(drawn, texts, id);
    svg.setDashes(dashed);
    svg.addRemarks(panel.remarks(), width, !panel.title().isEmpty());
    return svg.elements();
  }

  private Map<String, Object> specification() {
    List<Map<String, Object>> layers = new ArrayList<>();
    boolean signed = !y.log() && y.min() < -0.1 * y.max() && y.max() > -0.1 * y.min();
    layers.add(
        layer(
            "path",
            List.of(
                new Chart.Mark(x.min(), signed ? 0 : y.min()),
                new Chart.Mark(x.max(), signed ? 0 : y.min())),
            "color",
            "#c8c8c8",
            "size",
            0.3,
            "alpha",
            signed ? 1.0 : 0.0));
    panel.traces().forEach(trace -> addLine(trace, layers));
    if (panel.traces().stream().anyMatch(trace -> trace.look().line() == Look.Line.AREA)) {
      // An area hides the inner half of the frame.
      List<Chart.Mark> frame =
          IntStream.of(0, 1, 3, 2, 0)
              .mapToObj(
                  k -> new Chart.Mark(k < 2 ? x.min() : x.max(), k % 2 == 0 ? y.min() : y.max()))
              .toList();
      layers.add(layer("path", frame, "color", "#333333", "size", 0.5));
    }
    panel.traces().forEach(trace -> addMarkers(trace, layers));
    Map<String, Object> plot =
        map(
            "kind", "plot",
            "mapping", map(),
            "ggsize", map("width", width, "height", height),
            "theme",
                map(
                    "name", "bw",
                    "panel_grid", "blank",
                    "axis_text", map("size", (double) PanelSvg.TICK_SIZE),
                    "axis_title", map("size", PanelSvg.TITLE_SIZE + 3.0),
                    "plot_title", map("size", (double) PanelSvg.TITLE_SIZE, "hjust", 0.5)),
            "coord",
                map(
                    "name",
                    "cartesian",
                    "xlim",
                    List.of(x.min(), x.max()),
                    "ylim",
                    List.of(y.min(), y.max())),
            "scales", List.of(scale("x", x, panel.x().label()), scale("y", y, panel.y().label())),
            "layers", layers);
    if (!panel.title().isEmpty()) {
      plot.put("ggtitle", map("text", standIn(Markup.fitted(panel.title(), room(width)))));
    }
    return plot;
  }

  private Map<String, Object> scale(String aesthetic, Scale scale, String label) {
    return map(
        "aesthetic", aesthetic,
        "name", standIn(Markup.fitted(label, room(aesthetic.equals("x") ? width : height))),
        "trans", scale.log() ? "log10" : "identity",
        "breaks", scale.ticks(),
        "labels", scale.labels().stream().map(this::standIn).toList(),
        "expand", List.of(0.0, 0.0));
  }

  /** Returns the room for a label along a side of the panel, in units of the font's size. */
  private static double room(int side) {
    return 0.82 * side / PanelSvg.TITLE_SIZE;
  }

  /** Returns a word of about the same width, which no other text of this panel has. */
  private String standIn(String markup) {
    String word = (char) ('a' + texts.size() / 10) + Integer.toString(texts.size() % 10);
    word += "0".repeat(Math.max(0, (int) Math.round(Markup.width(markup) / 0.62) - word.length()));
    texts.put(word, markup);
    return word;
  }

  private void addLine(Chart.Trace trace, List<Map<String, Object>> layers) {
    Look.Line line = trace.look().line();
    if (line == Look.Line.AREA) {
      List<Chart.Mark> corners =
          trace.marks().stream()
              .map(mark -> new Chart.Mark(x.near(mark.x()), y.near(mark.y())))
              .toList();
      layers.add(layer("polygon", corners, "fill", trace.look().colour(), "size", 0.0));
    } else if (line != Look.Line.NONE && trace.marks().size() > 1) {
      layers.add(
          layer(
              "path",
              line == Look.Line.STEPS ? steps(trace.marks()) : trace.marks(),
              "color",
              colourOf(trace.look()),
              "size",
              line == Look.Line.THIN ? 0.4 : 0.7));
    }
  }

  /**
   * Returns the corners of steps that change halfway between marks, as the bins of a histogram do.
   */
  static List<Chart.Mark> steps(List<Chart.Mark> marks) {
    List<Chart.Mark> corners = new ArrayList<>();
    for (int k = 0; k < marks.size(); k++) {
      Chart.Mark mark = marks.get(k);
      for (int neighbour : new int[] {Math.max(0, k - 1), Math.min(marks.size() - 1, k + 1)}) {
        corners.add(new Chart.Mark((mark.x() + marks.get(neighbour).x()) / 2, mark.y()));
      }
    }
    return corners;
  }

  private String colourOf(Look look) {
    if (look.dashes().isEmpty()) {
      return look.colour();
    }
    int number = dashed.size();
    dashed.put("rgb(1," + number / 256 + "," + number % 256 + ")", look);
    return Words.format("#01%04x", number);
  }

  private void addMarkers(Chart.Trace trace, List<Map<String, Object>> layers) {
    Look look = trace.look();
    if (look.marker() == Look.Marker.NONE) {
      return;
    }
    boolean crowded = trace.marks().size() > CROWDED;
    List<Chart.Mark> barred =
        trace.marks().stream().filter(mark -> mark.high() > mark.low()).toList();
    if (!barred.isEmpty()) {
      layers.add(
          map(
              "geom",
              "linerange",
              "data",
              map(
                  "x",
                  column(barred, Chart.Mark::x),
                  "low",
                  column(barred, mark -> y.near(mark.low())),
                  "high",
                  column(barred, mark -> y.near(mark.high()))),
              "mapping",
              map("x", "x", "ymin", "low", "ymax", "high"),
              "color",
              look.colour(),
              "size",
              crowded ? 0.35 : 0.5,
              "sampling",
              "none"));
    }
    layers.add(
        layer(
            "point",
            trace.marks(),
            // R's numbers of the shapes that have a fill.
            "shape",
            List.of(21, 22, 24, 23, 25).get(look.marker().ordinal()),
            "color",
            look.colour(),
            "fill",
            look.open() ? "#ffffff" : look.colour(),
            "stroke",
            0.55,
            "size",
            crowded ? 0.6 * MARKER_SIZE : MARKER_SIZE));
  }

  private static Map<String, Object> layer(
      String geometry, List<Chart.Mark> marks, Object... options) {
    Map<String, Object> layer = map(options);
    layer.putAll(
        map(
            "geom",
            geometry,
            "data",
            map("x", column(marks, Chart.Mark::x), "y", column(marks, Chart.Mark::y)),
            "mapping",
            map("x", "x", "y", "y"),
            "sampling",
            "none"));
    return layer;
  }

  private static List<Double> column(List<Chart.Mark> marks, ToDoubleFunction<Chart.Mark> value) {
    return marks.stream().mapToDouble(value).boxed().toList();
  }

  private static Map<String, Object> map(Object... keysAndValues) {
    Map<String, Object> map = new HashMap<>();
    for (int k = 0; k < keysAndValues.length; k += 2) {
      map.put((String) keysAndValues[k], keysAndValues[k + 1]);
    }
    return map;
  }
}
