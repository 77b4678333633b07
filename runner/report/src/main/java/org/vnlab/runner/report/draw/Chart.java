package org.vnlab.runner.report.draw;

import java.util.List;

/**
 * Panels above one legend. Every label is {@link Markup}.
 *
 * @param title names the picture for those who cannot see it
 */
public record Chart(String title, List<Panel> panels, List<Key> legend) {
  /**
   * One pair of axes.
   *
   * @param traces from back to front
   * @param remarks short lines for a free corner; without one they follow the legend
   */
  public record Panel(String title, Axis x, Axis y, List<Trace> traces, List<Key> remarks) {}

  /**
   * Marks with one look.
   *
   * @param keys the labels of the entries of the legend that describe it; a click on one hides it
   */
  public record Trace(Look look, List<Mark> marks, List<String> keys) {
    /** Makes a trace that the legend does not name. */
    public Trace(Look look, List<Mark> marks) {
      this(look, marks, List.of());
    }
  }

  /**
   * A point, with the ends of its error bar, or NaN.
   *
   * @param data plain text that a page shows, beside the coordinates, to whoever points at it
   */
  public record Mark(double x, double y, double low, double high, String data) {
    /** Makes a point without data. */
    public Mark(double x, double y, double low, double high) {
      this(x, y, low, high, "");
    }

    /** Makes a point without an error bar. */
    public Mark(double x, double y) {
      this(x, y, Double.NaN, Double.NaN);
    }
  }

  /** An entry of the legend. */
  public record Key(String label, Look look) {}

  /**
   * An axis.
   *
   * @param min NaN to follow the data, as for {@code max}
   * @param categories the names of the positions 0, 1, ..., or none for an axis of numbers
   * @param quantity equal axes of one quantity share their range; empty for an axis that does not
   */
  public record Axis(
      String label,
      boolean log,
      double min,
      double max,
      List<String> categories,
      String quantity) {}
}
