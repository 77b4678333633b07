package org.vnlab.runner.report.draw;

import java.io.IOException;
import java.nio.file.Path;
import org.vnlab.api.InputException;
import org.vnlab.runner.config.FigureOutput;
import org.vnlab.runner.io.AtomicFile;
import org.vnlab.runner.io.Words;

/**
 * SVG elements with their size.
 *
 * @param title plain text, for those who cannot see the picture
 * @param width in the unit of the elements, as is {@code height}
 * @param unit the length of that unit on paper, in points
 */
public record Picture(String title, double width, double height, double unit, String elements) {
  /** A screen's pixel, in points. */
  public static final double PIXEL = 0.75;

  /** Returns a copy that is scaled to the width asked for, if any. */
  public Picture scaled(FigureOutput output) {
    double other = output.widthInPoints().map(points -> points / width).orElse(unit);
    return new Picture(title, width, height, other, elements);
  }

  /** Returns an SVG document, which may also stand inside a page. */
  public String svg() {
    // Without xml:space, some viewers drop the space that follows a subscript.
    return Words.format(
        """
        <svg xmlns="http://www.w3.org/2000/svg" width="%s" height="%s" viewBox="0 0 %s" role="img" \
        font-family="Helvetica, Arial, 'Liberation Sans', sans-serif" fill="%s" \
        xml:space="preserve" aria-label="%s">
        <rect width="100%%" height="100%%" fill="#fff"/>
        %s</svg>
        """,
        Words.significant(width * unit / PIXEL, 6),
        Words.significant(height * unit / PIXEL, 6),
        pair(width, height),
        Look.INK,
        Markup.escape(title),
        elements);
  }

  /**
   * Replaces a file with this picture.
   *
   * @throws InputException if it cannot be printed
   */
  public void write(Path file, FigureOutput.Format format) throws IOException {
    if (format == FigureOutput.Format.SVG) {
      AtomicFile.write(file, svg());
    } else {
      Printer printer = new Printer(this);
      AtomicFile.write(file, format == FigureOutput.Format.PDF ? printer.pdf() : printer.png());
    }
  }

  static String path(String steps, String attributes) {
    return "<path d=\"" + steps + "\"" + attributes + "/>";
  }

  /** Returns two coordinates without the digits that nobody sees. */
  static String pair(double x, double y) {
    return Math.round(100 * x) / 100.0 + " " + Math.round(100 * y) / 100.0;
  }
}
