package org.vnlab.runner.report.draw;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.vnlab.runner.io.Words;

/** Draws one panel: a frame with its axes, and the traces inside. As in SVG, y grows downwards. */
final class PanelDrawing {
  static final int TITLE_SIZE = 15;
  static final int TICK_SIZE = 13;

  private static final int REMARK_SIZE = 12;
  private static final int REMARK_LINE = 15;

  /** A trace with more marks than this gets small markers. */
  private static final int CROWDED = 30;

  private record Point(double x, double y) {}

  private record Box(double left, double top, double right, double bottom) {
    boolean meets(Point from, Point to) {
      return new Rectangle2D.Double(left, top, right - left, bottom - top)
          .intersectsLine(from.x, from.y, to.x, to.y);
    }
  }

  private final Chart.Panel panel;
  private final Scale x;
  private final Scale y;
  private final int width;
  private final int height;
  private final Box frame;

  /** The angle by which names along the horizontal axis are turned, if they do not fit in a row. */
  private final int slant;

  /** Lays a panel out; {@code tickWidth} is the room for the numbers on the vertical axis. */
  PanelDrawing(Chart.Panel panel, Scale x, Scale y, double tickWidth, int width, int height) {
    this.panel = panel;
    this.x = x;
    this.y = y;
    this.width = width;
    this.height = height;
    double left = 34 + tickWidth;
    double room = (width - left) / Math.max(1, panel.x().categories().size());
    slant = panel.x().categories().isEmpty() || x.widest() + 4 < room ? 0 : room > 20 ? 45 : 90;
    double slanted = x.widest() * Math.sin(Math.toRadians(slant));
    frame =
        new Box(
            slant == 45 ? Math.max(left, slanted - room / 3) : left,
            panel.title().isEmpty() ? 10 : 30,
            width - 12,
            height - 48 - Math.max(0, slanted - (slant == 90 ? TICK_SIZE : 0)));
  }

  private Point place(double across, double up) {
    return new Point(
        frame.left + x.share(across) * (frame.right - frame.left),
        frame.bottom - y.share(up) * (frame.bottom - frame.top));
  }

  /**
   * Returns the panel's SVG elements.
   *
   * @param id must differ between the panels of a page
   * @param withData whether to add what page.js needs to show values and to hide traces
   */
  String elements(String id, boolean withData) {
    String outline =
        Words.format(
            "<path d=\"M%.2f %.2fH%.2fV%.2fH%1$.2fz\"",
            frame.left, frame.top, frame.right, frame.bottom);
    StringBuilder svg =
        new StringBuilder("<clipPath id=\"" + id + "\">" + outline + "/></clipPath>");
    svg.append("<g clip-path=\"url(#" + id + ")\" stroke-linejoin=\"round\">\n");
    if (!y.log() && y.min() < -0.1 * y.max() && y.max() > -0.1 * y.min()) {
      svg.append(path(List.of(place(x.min(), 0), place(x.max(), 0)), "stroke=\"#d8d8d8\""));
    }
    // Markers lie above every line.
    panel.traces().stream()
        .sorted(Comparator.comparing(trace -> trace.look().marker() != Look.Marker.NONE))
        .forEach(
            trace ->
                svg.append("<g" + trace.look().style() + (withData ? data(trace) : "") + ">")
                    .append(line(trace) + markers(trace) + "</g>\n"));
    return svg + "</g>" + outline + " fill=\"none\" stroke=\"#333\"/>\n" + axes() + remarks();
  }

  private String line(Chart.Trace trace) {
    Look.Line line = trace.look().line();
    String fill = line == Look.Line.AREA ? "stroke=\"none\"" : "fill=\"none\"";
    return line == Look.Line.NONE ? "" : path(corners(trace), fill);
  }

  /** Returns the corners of a trace's line. Steps change halfway between marks, as bins do. */
  private List<Point> corners(Chart.Trace trace) {
    List<Point> points = trace.marks().stream().map(mark -> place(mark.x(), mark.y())).toList();
    if (trace.look().line() != Look.Line.STEPS) {
      return points;
    }
    List<Point> corners = new ArrayList<>();
    for (int k = 0; k < points.size(); k++) {
      for (int neighbour : new int[] {Math.max(0, k - 1), Math.min(points.size() - 1, k + 1)}) {
        corners.add(new Point((points.get(k).x + points.get(neighbour).x) / 2, points.get(k).y));
      }
    }
    return corners;
  }

  private static String path(List<Point> points, String attributes) {
    List<String> pairs = points.stream().map(point -> Picture.pair(point.x, point.y)).toList();
    return pairs.size() < 2
        ? ""
        : "<path d=\"M" + String.join("L", pairs) + "\" " + attributes + "/>";
  }

  private String markers(Chart.Trace trace) {
    boolean crowded = trace.marks().size() > CROWDED;
    String shape = trace.look().marker().shape(crowded ? 0.6 : 1);
    StringBuilder bars = new StringBuilder();
    StringBuilder markers = new StringBuilder();
    for (Chart.Mark mark : shape.isEmpty() ? List.<Chart.Mark>of() : trace.marks()) {
      if (mark.high() > mark.low()) {
        List<Point> ends = List.of(place(mark.x(), mark.low()), place(mark.x(), mark.high()));
        bars.append(path(ends, crowded ? "stroke-width=\"0.75\"" : ""));
      }
      Point at = place(mark.x(), mark.y());
      markers.append("<path d=\"M" + Picture.pair(at.x, at.y) + shape + "\"/>");
    }
    return bars.append(markers).toString();
  }

  /** Returns a trace's keys, and for each mark a line with its place, its values and its data. */
  private String data(Chart.Trace trace) {
    // A thin line only joins markers, which carry the values.
    boolean pointable = !List.of(Look.Line.AREA, Look.Line.THIN).contains(trace.look().line());
    List<String> names = panel.x().categories();
    StringBuilder marks = new StringBuilder();
    for (Chart.Mark mark : trace.marks()) {
      Point at = place(mark.x(), mark.y());
      if (pointable && frame.meets(at, at)) {
        String across =
            names.isEmpty()
                ? Words.significant(mark.x(), 6)
                : Markup.plain(names.get((int) Math.round(mark.x())));
        marks.append(
            Picture.pair(at.x, at.y) + "\t" + Words.printable(across) + "\t" + value(mark));
        marks.append("\t" + Words.printable(mark.data()) + "\n");
      }
    }
    return Markup.data("keys", trace.keys())
        + Markup.data("axes", List.of(panel.x().label(), panel.y().label()))
        + (" data-marks=\"" + Markup.escape(marks.toString()) + "\"");
  }

  private static String value(Chart.Mark mark) {
    double error = mark.high() - mark.y();
    String ends = Words.significant(mark.low(), 4) + ", " + Words.significant(mark.high(), 4);
    boolean even = Math.abs(mark.y() - mark.low() - error) < 1e-3 * error;
    return Words.significant(mark.y(), 7)
        + (even
            ? " ± " + Words.significant(error, 2)
            : mark.high() > mark.low() ? " [" + ends + "]" : "");
  }

  private String axes() {
    StringBuilder ticks = new StringBuilder();
    StringBuilder labels = new StringBuilder();
    double free = Double.NEGATIVE_INFINITY;
    for (Scale.Tick tick : x.ticks()) {
      double at = place(tick.value(), y.min()).x;
      double half = tick.width() / 2;
      ticks.append("M" + Picture.pair(at, frame.bottom) + "v4");
      if (slant > 0) {
        labels.append(
            Markup.text(
                tick.label(),
                at + 4,
                frame.bottom + (slant == 90 ? 7 : 13),
                TICK_SIZE,
                "end",
                slant));
      } else if (at - half > free) {
        // In a narrow panel, a number that would touch the one before it is left out.
        labels.append(
            centred(tick.label(), Math.min(at, width - half), frame.bottom + 17, TICK_SIZE));
        free = at + half + 2;
      }
    }
    for (Scale.Tick tick : y.ticks()) {
      double at = place(x.min(), tick.value()).y;
      ticks.append("M" + Picture.pair(frame.left, at) + "h-4");
      labels.append(Markup.text(tick.label(), frame.left - 7, at + 4.5, TICK_SIZE, "end", 0));
    }
    return ("<path d=\"" + ticks + "\" stroke=\"#333\"/>\n" + labels)
        + title(panel.title(), (frame.left + frame.right) / 2, 21, 0)
        + title(panel.x().label(), (frame.left + frame.right) / 2, height - 9, 0)
        + title(panel.y().label(), 17, (frame.top + frame.bottom) / 2, 90);
  }

  private static String centred(String markup, double across, double down, int size) {
    return Markup.text(markup, across, down, size, "middle", 0);
  }

  /** Returns a label that is centred on the frame, or as nearly as the panel has room for. */
  private String title(String markup, double across, double down, int turn) {
    String fitted = Markup.fitted(markup, 0.88 * (turn == 0 ? width : height) / TITLE_SIZE);
    double half = Markup.room(fitted, TITLE_SIZE) / 2;
    return turn == 0
        ? centred(fitted, Math.min(across, width - half), down, TITLE_SIZE)
        : Markup.text(fitted, across, Math.max(down, half), TITLE_SIZE, "middle", turn);
  }

  /** Returns the boxes that the remarks would take in each corner, the best corner first. */
  private List<Box> remarkBoxes() {
    double across =
        26
            + panel.remarks().stream()
                .mapToDouble(key -> Markup.room(key.label(), REMARK_SIZE))
                .max()
                .orElse(0);
    double down = 12 + REMARK_LINE * panel.remarks().size();
    List<Box> boxes = new ArrayList<>();
    for (double top : new double[] {frame.top, frame.bottom - down}) {
      for (double left : new double[] {frame.right - across, frame.left}) {
        boxes.add(new Box(left, top, left + across, top + down));
      }
    }
    boxes.sort(Comparator.comparing(this::hidesData));
    return boxes;
  }

  private boolean hidesData(Box box) {
    for (Chart.Trace trace : panel.traces()) {
      List<Point> points = trace.look().line() == Look.Line.AREA ? List.of() : corners(trace);
      for (int k = 0; k < points.size(); k++) {
        Point to = points.get(k);
        Point from = k == 0 || trace.look().line() == Look.Line.NONE ? to : points.get(k - 1);
        if (box.meets(from, to)) {
          return true;
        }
      }
    }
    return false;
  }

  boolean hasRoomForRemarks() {
    return panel.remarks().isEmpty() || !hidesData(remarkBoxes().get(0));
  }

  private String remarks() {
    Box box = remarkBoxes().get(0);
    StringBuilder svg = new StringBuilder();
    double line = box.top + 3;
    for (Chart.Key remark : panel.remarks()) {
      line += REMARK_LINE;
      Look look = remark.look();
      svg.append("<g fill=\"" + look.colour() + "\">")
          .append(look.withLine(Look.Line.NONE).swatch(box.left + 11, line - 4))
          .append(
              Markup.text(remark.label(), box.left + 20, line, REMARK_SIZE, "start", 0) + "</g>");
    }
    return svg.toString();
  }
}
