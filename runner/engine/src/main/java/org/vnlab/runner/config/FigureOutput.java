package org.vnlab.runner.config;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vnlab.api.Param;
import org.vnlab.api.ParameterException;
import org.vnlab.api.Text;

/** How figures are saved: a config's {@code report}, which a figure's own keys override. */
public record FigureOutput(
    @Param(doc = FORMAT_DOC) List<Format> format,
    @Param(doc = WIDTH_DOC) Optional<String> width,
    @Param(doc = HEIGHT_DOC) Optional<String> height,
    @Param(doc = FONT_SIZE_DOC, min = 4, max = 40) Optional<Double> fontSize) {

  /** SVG alone, at the size of the page's figures. */
  public static final FigureOutput PLAIN =
      new FigureOutput(List.of(), Optional.empty(), Optional.empty(), Optional.empty());

  static final String FORMAT_DOC = "The formats to save a figure in, beside SVG.";
  static final String WIDTH_DOC = "The width of a saved figure, in cm, mm, in or pt: 8.6cm.";
  static final String HEIGHT_DOC = "The height of a saved figure, with its legend.";
  static final String FONT_SIZE_DOC =
      "The size of a saved figure's axis labels in points; 9 by default if a size is given.";

  private static final Pattern LENGTH = Pattern.compile("(\\d*[.,]?\\d+) ?(cm|mm|in|pt)");
  private static final Map<String, Double> POINTS =
      Map.of("cm", 72 / 2.54, "mm", 72 / 25.4, "in", 72.0, "pt", 1.0);
  private static final double SHORTEST = 2 * 72 / 2.54;

  /** At 300 dots an inch, a picture of this size each way takes 140 MB. */
  private static final double LONGEST = 50 * 72 / 2.54;

  /** A kind of file. */
  public enum Format {
    SVG,
    PDF,
    PNG
  }

  /** Checks the lengths. */
  public FigureOutput {
    checkLengths(width, height);
  }

  static void checkLengths(Optional<String> width, Optional<String> height) {
    width.ifPresent(length -> points("width", length));
    height.ifPresent(length -> points("height", length));
  }

  private static double points(String key, String length) {
    Matcher parts = LENGTH.matcher(length.strip().toLowerCase(Locale.ROOT));
    double points =
        parts.matches()
            ? Double.parseDouble(parts.group(1).replace(',', '.'))
                * POINTS.getOrDefault(parts.group(2), Double.NaN)
            : Double.NaN;
    if (!(points >= SHORTEST - 1e-9 && points <= LONGEST + 1e-9)) {
      throw new ParameterException(
          key,
          "expected a length from 2cm to 50cm with its unit (cm, mm, in or pt), such as 8.6cm, got "
              + Text.quoted(length));
    }
    return points;
  }

  /** Returns whether figures are sized for paper, rather than as on the page. */
  public boolean isSized() {
    return width.isPresent() || height.isPresent() || fontSize.isPresent();
  }

  /** Returns the width in points, of which an inch has 72. */
  public Optional<Double> widthInPoints() {
    return width.map(length -> points("width", length));
  }

  /** Returns the height in points. */
  public Optional<Double> heightInPoints() {
    return height.map(length -> points("height", length));
  }

  /** Returns these settings, with the other's where these are silent. */
  public FigureOutput or(FigureOutput other) {
    return new FigureOutput(
        format.isEmpty() ? other.format : format,
        width.or(other::width),
        height.or(other::height),
        fontSize.or(other::fontSize));
  }
}
