package org.vnlab.runner.report.draw;

import java.util.List;
import org.vnlab.runner.io.Words;

/**
 * How a trace is drawn.
 *
 * @param colour as #rrggbb
 * @param open whether the markers are hollow
 * @param round how often the colours had all been used; each round has its own pattern of dashes
 */
public record Look(String colour, Marker marker, boolean open, Line line, int round) {
  /** The colour of what belongs to no single series. */
  public static final String INK = "#222222";

  /**
   * Okabe and Ito's colours, which colour-blind readers tell apart; yellow is too pale on white.
   */
  private static final List<String> COLOURS =
      List.of("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#777777");

  /** The number of colours before they repeat. */
  public static final int COLOUR_COUNT = COLOURS.size();

  /** The number of markers before they repeat; it shares no factor with that of the colours. */
  public static final int MARKER_COUNT = Marker.values().length - 1;

  /** The lengths of dashes and gaps in each round. */
  private static final List<String> DASHES = List.of("none", "11,3", "7,3,2,3");

  /** Makes a look of the first round. */
  public Look(String colour, Marker marker, boolean open, Line line) {
    this(colour, marker, open, line, 0);
  }

  /** The shape of markers. */
  public enum Marker {
    CIRCLE,
    SQUARE,
    TRIANGLE,
    DIAMOND,
    WEDGE,
    NONE;

    /**
     * Returns the steps of an SVG path around the point that it has reached; 1 is the usual size.
     */
    String shape(double size) {
      double r = 3.3 * size;
      return switch (this) {
        case CIRCLE -> Words.format("m-%1$.1f 0a1 1 0 0 0 %2$.1f 0a1 1 0 0 0-%2$.1f 0", r, 2 * r);
        case SQUARE -> Words.format("m-%1$.1f-%1$.1fh%2$.1fv%2$.1fh-%2$.1fz", 0.9 * r, 1.8 * r);
        case TRIANGLE ->
            Words.format("m0-%.1fl%.1f %.1fh-%.1fz", 1.2 * r, 1.06 * r, 1.8 * r, 2.12 * r);
        case DIAMOND ->
            Words.format("m0-%1$.1fl%1$.1f %1$.1f-%1$.1f %1$.1f-%1$.1f-%1$.1fz", 1.15 * r);
        case WEDGE ->
            Words.format("m0 %.1fl%.1f-%.1fh-%.1fz", 1.2 * r, 1.06 * r, 1.8 * r, 2.12 * r);
        case NONE -> "";
      };
    }
  }

  /** What joins the marks. */
  public enum Line {
    NONE,
    THIN,
    SOLID,
    DASHED,
    DOTTED,
    STEPS,
    /** The marks are the corners of a filled area; an infinite one lies beyond the frame. */
    AREA
  }

  /** Returns the look of a series by the numbers of its colour and its marker. */
  public static Look of(int colour, int marker) {
    return new Look(
        COLOURS.get(colour % COLOUR_COUNT),
        Marker.values()[marker % MARKER_COUNT],
        false,
        Line.NONE,
        colour / COLOUR_COUNT);
  }

  /** Returns a line without markers. */
  public static Look line(String colour, Line line) {
    return new Look(colour, Marker.NONE, false, line);
  }

  /** Returns a copy with hollow or filled markers. */
  public Look withOpen(boolean hollow) {
    return new Look(colour, marker, hollow, line, round);
  }

  /** Returns a copy with another line. */
  public Look withLine(Line other) {
    return new Look(colour, marker, open, other, round);
  }

  /** Returns a copy that is a line alone. */
  public Look asLine(Line other) {
    return new Look(colour, Marker.NONE, false, other, round);
  }

  /** Returns the attributes of SVG paths that have this look. */
  String style() {
    String stroke = " stroke=\"" + colour + "\" stroke-width=\"";
    String dashed = "\" fill=\"none\" stroke-dasharray=\"";
    return switch (line) {
      case AREA -> " fill=\"" + colour + "\"";
      case NONE -> stroke + "1.15\" fill=\"" + (open ? "#fff" : colour) + "\"";
      case DASHED -> stroke + "1.5" + dashed + "6,5\"";
      case DOTTED -> stroke + "1.5" + dashed + "1.5,3\"";
      case THIN -> stroke + "0.9" + dashed + DASHES.get(round % DASHES.size()) + "\"";
      case SOLID, STEPS -> stroke + "1.5" + dashed + DASHES.get(round % DASHES.size()) + "\"";
    };
  }

  /** Returns a sample for a legend, centred on a point. */
  String swatch(double x, double y) {
    String start = "M" + Picture.pair(x, y);
    return switch (line) {
      case NONE -> marker == Marker.NONE ? "" : Picture.path(start + marker.shape(1), style());
      case AREA -> Picture.path(start + "m-10-6h22v12h-22z", style() + " stroke=\"#aaa\"");
      default -> Picture.path(start + "m-14 0h28", style()) + withLine(Line.NONE).swatch(x, y);
    };
  }
}
