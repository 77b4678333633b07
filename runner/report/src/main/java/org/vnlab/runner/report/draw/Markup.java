package org.vnlab.runner.report.draw;

import com.google.common.html.HtmlEscapers;
import java.util.ArrayList;
import java.util.List;
import org.vnlab.runner.io.Latex;
import org.vnlab.runner.io.Words;

/** Shows a label, which is plain text with {@link Latex} between dollar signs, as HTML or SVG. */
public final class Markup {
  /** Where Helvetica and its kin are missing, viewers use a font that is about this much wider. */
  private static final double WIDE_FONT = 1.1;

  private Markup() {}

  /** Returns markup that shows this text as it is. */
  public static String literal(String text) {
    return text.replace("$", "\\$");
  }

  /** Returns plain text made safe for HTML and XML, within elements and attributes. */
  public static String escape(String text) {
    return HtmlEscapers.htmlEscaper()
        .escape(text.replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}&&[^\\n\\t]]", " "));
  }

  /** Returns the text without its styles. */
  public static String plain(String markup) {
    StringBuilder plain = new StringBuilder();
    double level = 0;
    for (Latex.Span span : Latex.spans(markup)) {
      boolean entersScript = span.drop() != level && span.drop() != 0;
      plain.append(entersScript ? span.drop() > 0 ? "_" : "^" : "").append(span.text());
      level = span.drop();
    }
    return plain.toString();
  }

  /** Returns HTML. */
  public static String html(String markup) {
    StringBuilder html = new StringBuilder();
    for (Latex.Span span : joined(markup)) {
      String text = tagged(span.italic(), "i", tagged(span.bold(), "b", escape(span.text())));
      html.append(tagged(span.drop() != 0, span.drop() > 0 ? "sub" : "sup", text));
    }
    return html.toString();
  }

  private static String tagged(boolean wanted, String tag, String html) {
    return wanted ? "<" + tag + ">" + html + "</" + tag + ">" : html;
  }

  /**
   * Returns an SVG text element. Scripts are shifted by dy, which every viewer supports.
   *
   * @param anchor the part of its baseline that lies at x and y: start, middle or end
   * @param turn in degrees, against the clock
   */
  static String text(String markup, double x, double y, int size, String anchor, int turn) {
    StringBuilder svg =
        new StringBuilder("<text transform=\"translate(" + Picture.pair(x, y) + ")");
    svg.append(turn == 0 ? "" : " rotate(" + -turn + ")");
    svg.append("\" font-size=\"" + size + "\" text-anchor=\"" + anchor + "\">");
    double level = 0;
    List<Latex.Span> spans = joined(markup);
    for (Latex.Span span : spans) {
      double shift = size * (span.drop() - level);
      String attributes =
          (shift == 0 ? "" : Words.format(" dy=\"%.1f\"", shift))
              + (span.size() == 1 ? "" : Words.format(" font-size=\"%.1f\"", span.size() * size))
              + (span.italic() ? " font-style=\"italic\"" : "")
              + (span.bold() ? " font-weight=\"bold\"" : "");
      String text = escape(span.text());
      // After bare text, the library that prints would put a space between any two tspans.
      svg.append(
          attributes.isEmpty() && spans.size() == 1
              ? text
              : "<tspan" + attributes + ">" + text + "</tspan>");
      level = span.drop();
    }
    return markup.isEmpty() ? "" : svg + "</text>\n";
  }

  /** Returns the spans, with neighbours of one style as one. */
  static List<Latex.Span> joined(String markup) {
    List<Latex.Span> spans = new ArrayList<>();
    for (Latex.Span span : Latex.spans(markup)) {
      int last = spans.size() - 1;
      if (last >= 0 && spans.get(last).with("").equals(span.with(""))) {
        spans.set(last, span.with(spans.get(last).text() + span.text()));
      } else {
        spans.add(span);
      }
    }
    return spans;
  }

  /** Returns the width to leave for a label in a font of this size. */
  static double room(String markup, double size) {
    return WIDE_FONT * size * width(markup);
  }

  /** Estimates the width in units of the font's size; measuring would need fonts installed. */
  private static double width(String markup) {
    return Latex.spans(markup).stream()
        .mapToDouble(span -> span.size() * span.text().chars().mapToDouble(Markup::width).sum())
        .sum();
  }

  private static double width(int letter) {
    if (" .,:;ijlftr()[]/'-".indexOf(letter) >= 0) {
      return 0.31;
    }
    return letter > 0x2E00
        ? 1
        : Character.isUpperCase(letter) || "mw".indexOf(letter) >= 0 ? 0.76 : 0.57;
  }

  /** Returns markup that is at most this wide, by leaving out the middle if need be. */
  static String fitted(String markup, double width) {
    if (width(markup) <= width) {
      return markup;
    }
    int[] letters = plain(markup).codePoints().toArray();
    String shortened = "…";
    for (int kept = 1; 2 * kept < letters.length; kept++) {
      String tail = new String(letters, letters.length - kept, kept);
      String longer = literal(new String(letters, 0, kept) + "…" + tail);
      if (width(longer) > width) {
        break;
      }
      shortened = longer;
    }
    return shortened;
  }
}
