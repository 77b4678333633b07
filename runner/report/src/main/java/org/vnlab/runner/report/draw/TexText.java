package org.vnlab.runner.report.draw;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.text.Normalizer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.vnlab.runner.io.Latex;
import org.vnlab.runner.io.Words;

/** Writes text and numbers as LaTeX that pdflatex sets without any package. */
public final class TexText {
  /** What LaTeX reads from UTF-8 in its default fonts, beyond ASCII. */
  private static final Pattern KNOWN =
      Pattern.compile("[À-ž–—‘’“”°µ§£€¥&&[^×÷ÐÞðþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų]]");

  private TexText() {}

  /** Returns LaTeX that shows plain text as it is. A sign that it lacks is shown as U+4E2D. */
  public static String escape(String text) {
    String composed = Normalizer.normalize(Words.printable(text), Normalizer.Form.NFC);
    String escaped = composed.codePoints().mapToObj(TexText::escape).collect(Collectors.joining());
    // TeX would set -- as a dash and '' as a quotation mark, and a row that starts with [ or *
    // would
    // give the row before an argument.
    return escaped.replaceAll("([-'])(?=\\1)", "$1{}").replaceFirst("^(?= *[\\[*])", "{}");
  }

  private static String escape(int sign) {
    String own = Character.toString(sign);
    return switch (sign) {
      case '#', '$', '%', '&', '_', '{', '}' -> "\\" + own;
      case '<', '>', '|' -> "$" + own + "$";
      case '\\' -> "\\textbackslash{}";
      case '~' -> "\\textasciitilde{}";
      case '^' -> "\\textasciicircum{}";
      case '`' -> "\\textasciigrave{}";
      case '"' -> "\\texttt{\"}";
      case '−' -> "$-$";
      case '′' -> "$'$";
      case '√' -> "$\\surd$";
      case '\u00a0' -> "~";
      case '₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉' -> "$_" + (sign - '₀') + "$";
      default ->
          sign < 128 || KNOWN.matcher(own).matches()
              ? own
              : Latex.command(own)
                  .map(name -> "$\\" + name + "$")
                  .orElse(Words.format("U+%04X", sign));
    };
  }

  /** Returns LaTeX for a label of {@link Markup}. No command of the label's own is passed on. */
  public static String of(String markup) {
    StringBuilder tex = new StringBuilder();
    for (Latex.Span span : Markup.joined(markup)) {
      String text = escape(span.text());
      text = span.italic() && text.matches("[A-Za-z]+") ? "$" + text + "$" : text;
      text = span.bold() ? "\\textbf{" + text + "}" : text;
      String script = span.drop() > 0 ? "\\textsubscript{" : "\\textsuperscript{";
      tex.append(span.drop() == 0 ? text : script + text + "}");
    }
    return tex.toString();
  }

  /** Returns a formula for a number with this many significant digits. A whole one is exact. */
  public static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "" : value > 0 ? "$\\infty$" : "$-\\infty$";
    }
    if (value == Math.rint(value) && Math.abs(value) < 1e9) {
      return "$" + (long) value + "$";
    }
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
    int power = power(rounded.doubleValue());
    String shown = rounded.scaleByPowerOfTen(-power).toPlainString();
    String factor = shown.equals("1") ? "" : shown + " \\times ";
    return "$" + (power == 0 ? shown : factor + "10^{" + power + "}") + "$";
  }

  /** Returns "1.234 ± 0.056": the error has two digits, and the value ends where they do. */
  public static String withError(double value, double error) {
    return rounded("%s \\pm %s", error, value, error);
  }

  /** Returns "0.50 [0.31, 0.69]", to the second digit of the interval's half width. */
  public static String withInterval(double value, double low, double high) {
    return rounded("%s\\;[%s,\\,%s]", (high - low) / 2, value, low, high);
  }

  private static String rounded(String pattern, double error, double... numbers) {
    // An error this small comes from rounding.
    if (!(error > 1e-12 * Math.abs(numbers[0])) || !Double.isFinite(error + numbers[0])) {
      return number(numbers[0], Double.isFinite(error) ? 7 : 3);
    }
    int power = power(Math.max(Math.abs(numbers[0]), error));
    int decimals = power + 1 - Scale.exponent(BigDecimal.valueOf(error).round(new MathContext(2)));
    Object[] shown =
        DoubleStream.of(numbers)
            .mapToObj(number -> BigDecimal.valueOf(number).scaleByPowerOfTen(-power))
            .map(number -> number.setScale(decimals, RoundingMode.HALF_EVEN).toPlainString())
            .toArray();
    String formula = Words.format(pattern, shown);
    return "$" + (power == 0 ? formula : "(" + formula + ") \\times 10^{" + power + "}") + "$";
  }

  /** Returns the power of ten to take out of a number, which is 0 for one of an ordinary size. */
  private static int power(double value) {
    int exponent = Scale.exponent(BigDecimal.valueOf(value));
    return exponent < -4 || exponent > 5 ? exponent : 0;
  }
}
