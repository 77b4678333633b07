package org.vnlab.runner.report.draw;

import java.awt.geom.Point2D;
import java.util.List;
import org.vnlab.runner.io.Words;

/** The attributes from which page.js learns what a trace shows. All their content is plain text. */
final class MarkData {
  private final StringBuilder marks = new StringBuilder();
  private final Chart.Panel panel;
  private final Chart.Trace trace;

  MarkData(Chart.Panel panel, Chart.Trace trace) {
    this.panel = panel;
    this.trace = trace;
  }

  /** Adds a line for a mark: its place in the picture, x, y and its own data, between tabs. */
  void add(Chart.Mark mark, Point2D at) {
    List<String> names = panel.x().categories();
    String x =
        names.isEmpty()
            ? Words.significant(mark.x(), 6)
            : plain(names.get((int) Math.round(mark.x())));
    String y = Words.significant(mark.y(), 7) + error(mark);
    String place = Math.round(at.getX()) + "\t" + Math.round(at.getY());
    marks.append(String.join("\t", place, x, y, Words.printable(mark.data()))).append('\n');
  }

  private static String error(Chart.Mark mark) {
    double above = mark.high() - mark.y();
    if (Math.abs(mark.y() - mark.low() - above) < 1e-3 * above) {
      return " ± " + Words.significant(above, 2);
    }
    String ends = Words.significant(mark.low(), 5) + ", " + Words.significant(mark.high(), 5);
    return mark.high() > mark.low() ? " [" + ends + "]" : "";
  }

  String attributes() {
    return labels("keys", trace.keys())
        + labels("axes", List.of(panel.x().label(), panel.y().label()))
        + (" data-marks=\"" + Markup.escape(marks.toString()) + "\"");
  }

  /** Returns an attribute with a line for each label. */
  static String labels(String name, List<String> labels) {
    List<String> lines = labels.stream().map(MarkData::plain).toList();
    return " data-" + name + "=\"" + Markup.escape(String.join("\n", lines)) + "\"";
  }

  private static String plain(String markup) {
    return Words.printable(Markup.plain(markup));
  }
}
