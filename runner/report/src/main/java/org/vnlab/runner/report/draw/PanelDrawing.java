package org.vnlab.runner.report.draw;

import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.vnlab.runner.io.Words;

/** Draws one panel: a frame with its axes, and the traces inside. As in SVG, y grows downwards. */
final class PanelDrawing {
  static final int TITLE_SIZE = 15;
  static final int TICK_SIZE = 13;

  private static final int REMARK_SIZE = 12;
  private static final int REMARK_LINE = 15;

  /** A trace with more marks than this gets small markers. */
  private static final int CROWDED = 30;

  private final Chart.Panel panel;
  private final Scale x;
  private final Scale y;
  private final int width;
  private final int height;
  private final Rectangle2D.Double frame = new Rectangle2D.Double();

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
    double room = (width - left) / panel.x().categories().size();
    boolean fitsSlanted = room > 20 && x.widest() / Math.sqrt(2) < left + room / 2;
    slant = x.widest() + 4 < room ? 0 : fitsSlanted ? 45 : 90;
    double below = 48 + Math.max(0, x.widest() * Math.sin(Math.toRadians(slant)) - 8);
    frame.setFrameFromDiagonal(left, panel.title().isEmpty() ? 10 : 30, width - 12, height - below);
  }

  private Point2D.Double place(double across, double up) {
    return new Point2D.Double(
        frame.x + x.share(across) * frame.width, frame.getMaxY() - y.share(up) * frame.height);
  }

  /**
   * Returns the panel's SVG elements.
   *
   * @param id must differ between the panels of a page
   * @param withData whether the traces carry {@link MarkData}
   */
  String elements(String id, boolean withData) {
    String corner = Picture.pair(frame.x, frame.y);
    String outline = Words.format("M%sh%.2fv%.2fh-%2$.2fz", corner, frame.width, frame.height);
    StringBuilder svg = new StringBuilder("<clipPath id=\"" + id + "\">");
    svg.append(Picture.path(outline, "") + "</clipPath>");
    svg.append("<g clip-path=\"url(#" + id + ")\" stroke-linejoin=\"round\">\n");
    if (!y.log() && y.min() < -0.1 * y.max() && y.max() > -0.1 * y.min()) {
      svg.append(line(List.of(place(x.min(), 0), place(x.max(), 0)), " stroke=\"#d8d8d8\""));
    }
    // Markers lie above every line.
    panel.traces().stream()
        .sorted(Comparator.comparing(trace -> trace.look().marker() != Look.Marker.NONE))
        .forEach(
            trace ->
                svg.append("<g" + (withData ? data(trace) : "") + ">" + shapes(trace) + "</g>\n"));
    return svg + "</g>" + axes(outline) + remarks();
  }

  private String data(Chart.Trace trace) {
    MarkData data = new MarkData(panel, trace);
    // A thin line only joins markers, which carry the values.
    boolean joins =
        trace.look().line() == Look.Line.THIN && trace.look().marker() == Look.Marker.NONE;
    for (Chart.Mark mark : trace.marks()) {
      Point2D.Double at = place(mark.x(), mark.y());
      if (!joins && trace.look().line() != Look.Line.AREA && frame.outcode(at) == 0) {
        data.add(mark, at);
      }
    }
    return data.attributes();
  }

  private String shapes(Chart.Trace trace) {
    Look look = trace.look();
    String line = look.line() == Look.Line.NONE ? "" : line(corners(trace), look.style());
    if (look.marker() == Look.Marker.NONE) {
      return line;
    }
    boolean crowded = trace.marks().size() > CROWDED;
    String shape = look.marker().shape(crowded ? 0.6 : 1);
    StringBuilder bars = new StringBuilder(crowded ? "<g stroke-width=\"0.75\">" : "<g>");
    StringBuilder markers = new StringBuilder();
    for (Chart.Mark mark : trace.marks()) {
      if (mark.high() > mark.low()) {
        bars.append(line(List.of(place(mark.x(), mark.low()), place(mark.x(), mark.high())), ""));
      }
      Point2D.Double at = place(mark.x(), mark.y());
      markers.append(Picture.path("M" + Picture.pair(at.x, at.y) + shape, ""));
    }
    return line
        + "<g"
        + look.withLine(Look.Line.NONE).style()
        + ">"
        + bars
        + "</g>"
        + markers
        + "</g>";
  }

  /** Returns the corners of a trace's line. Steps change halfway between marks, as bins do. */
  private List<Point2D.Double> corners(Chart.Trace trace) {
    List<Point2D.Double> corners = new ArrayList<>();
    for (Chart.Mark mark : trace.marks()) {
      Point2D.Double next = place(mark.x(), mark.y());
      if (trace.look().line() == Look.Line.STEPS && !corners.isEmpty()) {
        Point2D.Double last = corners.get(corners.size() - 1);
        corners.add(new Point2D.Double((last.x + next.x) / 2, last.y));
        corners.add(new Point2D.Double((last.x + next.x) / 2, next.y));
      }
      corners.add(next);
    }
    return corners;
  }

  private static String line(List<Point2D.Double> points, String attributes) {
    List<String> pairs = points.stream().map(point -> Picture.pair(point.x, point.y)).toList();
    return pairs.isEmpty() ? "" : Picture.path("M" + String.join("L", pairs), attributes);
  }

  private String axes(String outline) {
    StringBuilder lines = new StringBuilder(outline);
    StringBuilder labels = new StringBuilder();
    double free = Double.NEGATIVE_INFINITY;
    for (Scale.Tick tick : x.ticks()) {
      Point2D.Double at = place(tick.value(), y.min());
      double half = tick.width() / 2;
      lines.append("M" + Picture.pair(at.x, at.y) + "v4");
      if (slant > 0) {
        labels.append(Markup.text(tick.label(), at.x + 4, at.y + 11, TICK_SIZE, "end", slant));
      } else if (at.x - half > free) {
        // In a narrow panel, a number that would touch the one before it is left out.
        double centre = Math.min(at.x, width - half);
        labels.append(Markup.text(tick.label(), centre, at.y + 17, TICK_SIZE, "middle", 0));
        free = at.x + half + 2;
      }
    }
    for (Scale.Tick tick : y.ticks()) {
      Point2D.Double at = place(x.min(), tick.value());
      lines.append("M" + Picture.pair(at.x, at.y) + "h-4");
      labels.append(Markup.text(tick.label(), at.x - 7, at.y + 4.5, TICK_SIZE, "end", 0));
    }
    return (Picture.path(lines.toString(), " fill=\"none\" stroke=\"#333\"") + labels)
        + title(panel.title(), frame.getCenterX(), 21, 0)
        + title(panel.x().label(), frame.getCenterX(), height - 9, 0)
        + title(panel.y().label(), 17, frame.getCenterY(), 90);
  }

  /** Returns a label that is centred on a point, or as nearly as the panel has room for. */
  private String title(String markup, double across, double down, int turn) {
    String fitted = Markup.fitted(markup, 0.88 * (turn == 0 ? width : height) / TITLE_SIZE);
    double half = Markup.room(fitted, TITLE_SIZE) / 2;
    return turn == 0
        ? Markup.text(fitted, Math.min(across, width - half), down, TITLE_SIZE, "middle", 0)
        : Markup.text(fitted, across, Math.max(down, half), TITLE_SIZE, "middle", turn);
  }

  /** Returns a box for the remarks, in a corner where they hide no data. */
  Optional<Rectangle2D> freeCorner() {
    Stream<String> labels = panel.remarks().stream().map(Chart.Key::label);
    double across =
        32 + labels.mapToDouble(label -> Markup.room(label, REMARK_SIZE)).max().orElse(0);
    double down = 12 + REMARK_LINE * panel.remarks().size();
    for (double top : List.of(frame.y, frame.getMaxY() - down)) {
      for (double left : List.of(frame.getMaxX() - across, frame.x)) {
        Rectangle2D box = new Rectangle2D.Double(left, top, across, down);
        if (panel.remarks().isEmpty()
            || (across < frame.width && down < frame.height && !hidesData(box))) {
          return Optional.of(box);
        }
      }
    }
    return Optional.empty();
  }

  private boolean hidesData(Rectangle2D box) {
    List<Line2D> strokes = new ArrayList<>();
    for (Chart.Trace trace : panel.traces()) {
      List<Point2D.Double> points = corners(trace);
      for (int k = 0; k < points.size() && trace.look().line() != Look.Line.AREA; k++) {
        int before = trace.look().line() == Look.Line.NONE ? k : Math.max(0, k - 1);
        strokes.add(new Line2D.Double(points.get(before), points.get(k)));
      }
      trace.marks().stream()
          .filter(mark -> mark.high() > mark.low())
          .forEach(
              bar ->
                  strokes.add(
                      new Line2D.Double(place(bar.x(), bar.low()), place(bar.x(), bar.high()))));
    }
    return strokes.stream().anyMatch(box::intersectsLine);
  }

  private String remarks() {
    Rectangle2D box = freeCorner().orElseThrow();
    double left = box.getX();
    double line = box.getY() + 3;
    StringBuilder svg = new StringBuilder();
    for (Chart.Key remark : panel.remarks()) {
      line += REMARK_LINE;
      svg.append("<g fill=\"" + remark.look().colour() + "\">");
      svg.append(remark.look().withLine(Look.Line.NONE).swatch(left + 11, line - 4));
      svg.append(Markup.text(remark.label(), left + 20, line, REMARK_SIZE, "start", 0) + "</g>");
    }
    return svg.toString();
  }
}
