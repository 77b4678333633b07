package org.vnlab.runner.report.draw;

import com.google.common.html.HtmlEscapers;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.vnlab.runner.io.Words;

/**
 * The text of labels. Between dollar signs, letters are italic, {@code _{...}} is a subscript and
 * {@code ^{...}} a superscript; {@code \$} is a dollar sign. All else is plain text.
 */
public final class Markup {
  private static final Pattern FORMULA = Pattern.compile("(?<!\\\\)\\$([^$]+)(?<!\\\\)\\$");
  private static final Pattern PIECE =
      Pattern.compile("([_^])(?:\\{([^}]*)}|(.))|(\\p{L}+)|.", Pattern.DOTALL);

  private enum Style {
    PLAIN,
    ITALIC,
    SUB,
    SUP
  }

  private record Run(Style style, String text) {}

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
    return runs(markup).stream()
        .map(run -> (run.style == Style.SUB ? "_" : run.style == Style.SUP ? "^" : "") + run.text)
        .collect(Collectors.joining());
  }

  /** Returns HTML. */
  public static String html(String markup) {
    StringBuilder html = new StringBuilder();
    for (Run run : runs(markup)) {
      html.append(
          switch (run.style) {
            case PLAIN -> escape(run.text);
            case ITALIC -> "<i>" + escape(run.text) + "</i>";
            case SUB -> "<sub>" + escape(run.text) + "</sub>";
            case SUP -> "<sup>" + escape(run.text) + "</sup>";
          });
    }
    return html.toString();
  }

  /** Returns the content of an SVG text element; it shifts by dy, which every viewer supports. */
  static String svg(String markup, double size) {
    StringBuilder svg = new StringBuilder();
    double level = 0;
    for (Run run : runs(markup)) {
      double wanted = size * (run.style == Style.SUB ? 0.25 : run.style == Style.SUP ? -0.38 : 0);
      String attributes =
          (wanted == level ? "" : Words.format(" dy=\"%.1f\"", wanted - level))
              + (wanted == 0 ? "" : Words.format(" font-size=\"%.1f\"", 0.75 * size))
              + (run.style == Style.ITALIC ? " font-style=\"italic\"" : "");
      svg.append(
          attributes.isEmpty()
              ? escape(run.text)
              : "<tspan" + attributes + ">" + escape(run.text) + "</tspan>");
      level = wanted;
    }
    return svg.toString();
  }

  /** Estimates the width in units of the font's size; measuring would need fonts installed. */
  static double width(String markup) {
    return runs(markup).stream()
        .mapToDouble(
            run ->
                (run.style == Style.SUB || run.style == Style.SUP ? 0.75 : 1)
                    * run.text.chars().mapToDouble(Markup::width).sum())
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
      String longer =
          literal(
              new String(letters, 0, kept)
                  + "…"
                  + new String(letters, letters.length - kept, kept));
      if (width(longer) > width) {
        break;
      }
      shortened = longer;
    }
    return shortened;
  }

  private static List<Run> runs(String markup) {
    List<Run> runs = new ArrayList<>();
    Matcher formula = FORMULA.matcher(markup);
    int end = 0;
    while (formula.find()) {
      runs.add(new Run(Style.PLAIN, markup.substring(end, formula.start()).replace("\\$", "$")));
      PIECE.matcher(formula.group(1)).results().map(Markup::run).forEach(runs::add);
      end = formula.end();
    }
    runs.add(new Run(Style.PLAIN, markup.substring(end).replace("\\$", "$")));
    runs.removeIf(run -> run.text.isEmpty());
    return runs;
  }

  private static Run run(MatchResult piece) {
    if (piece.group(1) == null) {
      return new Run(piece.group(4) == null ? Style.PLAIN : Style.ITALIC, piece.group());
    }
    return new Run(
        piece.group(1).equals("_") ? Style.SUB : Style.SUP,
        Objects.requireNonNullElse(piece.group(2), piece.group(3)));
  }
}
