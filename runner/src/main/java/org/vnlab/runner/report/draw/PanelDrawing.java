package org.vnlab.runner.report.draw;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.jetbrains.letsPlot.awt.plot.PlotSvgExport;

/** Has Lets-Plot draw one panel, from the nested maps that it takes as a specification. */
final class PanelDrawing {
  static final int WIDTH = 440;
  static final int HEIGHT = 330;
  static final double MARKER_SIZE = 2.5;

  private static final int TITLE_SIZE = 15;
  private static final int TICK_SIZE = 13;
  private static final int CROWDED = 30;
  private static final Pattern TEXT =
      Pattern.compile("<text class=\"([\\w-]+)\"([^>]*)>\\s*(.*?)\\s*</text>", Pattern.DOTALL);
  private static final Pattern CLIP = Pattern.compile("(id=\"|url\\(#)(c\\w+)");
  private static final Pattern LONG_NUMBER = Pattern.compile("-?\\d+\\.\\d+E-\\d+|(\\.\\d\\d)\\d+");

  private final Chart.Panel panel;
  private final Scale x;
  private final Scale y;

  /** The library lays out stand-ins, so that it never interprets a user's text. */
  private final Map<String, String> texts = new HashMap<>();

  private PanelDrawing(Chart.Panel panel) {
    this.panel = panel;
    List<Chart.Mark> marks =
        panel.traces().stream().flatMap(trace -> trace.marks().stream()).toList();
    x = Scale.of(panel.x(), marks.stream().mapToDouble(Chart.Mark::x));
    y =
        Scale.of(
            panel.y(),
            marks.stream()
                .filter(mark -> mark.x() >= x.min() && mark.x() <= x.max())
                .flatMapToDouble(mark -> DoubleStream.of(mark.y(), mark.low(), mark.high())));
  }

  /** Returns SVG elements that fill WIDTH by HEIGHT, and whose ids start with {@code id}. */
  static String elements(Chart.Panel panel, String id) {
    PanelDrawing drawing = new PanelDrawing(panel);
    return drawing.tidy(
        PlotSvgExport.INSTANCE.buildSvgImageFromRawSpecs(drawing.specification(), null, false), id);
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
    panel.traces().forEach(trace -> addMarkers(trace, layers));
    Map<String, Object> plot =
        map(
            "kind", "plot",
            "mapping", map(),
            "ggsize", map("width", WIDTH, "height", HEIGHT),
            "theme",
                map(
                    "name", "bw",
                    "panel_grid", "blank",
                    "axis_text", map("size", (double) TICK_SIZE),
                    "axis_title", map("size", TITLE_SIZE + 3.0),
                    "plot_title", map("size", (double) TITLE_SIZE, "hjust", 0.5)),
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
      plot.put("ggtitle", map("text", standIn(Markup.fitted(panel.title(), 24))));
    }
    return plot;
  }

  private Map<String, Object> scale(String aesthetic, Scale scale, String label) {
    return map(
        "aesthetic", aesthetic,
        "name", standIn(Markup.fitted(label, aesthetic.equals("x") ? 24 : 18)),
        "trans", scale.log() ? "log10" : "identity",
        "breaks", scale.ticks(),
        "labels", scale.labels().stream().map(this::standIn).toList(),
        "expand", List.of(0.0, 0.0));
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
    if (line != Look.Line.NONE && trace.marks().size() > 1) {
      layers.add(
          layer(
              line == Look.Line.STEPS ? "step" : "path",
              trace.marks(),
              "color",
              trace.look().colour(),
              "size",
              line == Look.Line.THIN ? 0.4 : 0.7,
              "linetype",
              line == Look.Line.DASHED ? "dashed" : line == Look.Line.DOTTED ? "dotted" : "solid"));
    }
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

  /**
   * Drops the style sheet, which editors ignore, the random ids and the digits that nobody sees.
   */
  private String tidy(String svg, String id) {
    if (!svg.contains("class=\"axis-title-x\"")) {
      throw new IllegalStateException(
          "the plotting library says: "
              + svg.replaceAll("(?s)<style.*</style>|<[^>]*>", "").strip());
    }
    String body =
        svg.substring(svg.indexOf("</style>") + "</style>".length(), svg.lastIndexOf("</svg>"))
            .replaceAll("<g id=\"\\w+\"", "<g")
            .replaceAll(" (clip-bounds-jfx=\"[^\"]*\"|(stroke|fill)-opacity=\"1\\.0\")", "")
            .replaceAll(">\\s+<", "><");
    body =
        LONG_NUMBER
            .matcher(body)
            .replaceAll(number -> Objects.requireNonNullElse(number.group(1), "0"));
    Map<String, Integer> clips = new HashMap<>();
    body =
        CLIP.matcher(body)
            .replaceAll(
                clip ->
                    clip.group(1)
                        + id
                        + "-"
                        + clips.computeIfAbsent(clip.group(2), first -> clips.size()));
    return TEXT.matcher(body.strip())
        .replaceAll(
            text -> {
              int size = text.group(1).startsWith("axis-text") ? TICK_SIZE : TITLE_SIZE;
              String content = Markup.svg(texts.getOrDefault(text.group(3), ""), size);
              return Matcher.quoteReplacement(
                  "<text font-size=\"" + size + "\"" + text.group(2) + ">" + content + "</text>");
            });
  }
}
