package org.vnlab.plugins.readers;

import com.google.common.primitives.Doubles;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.vnlab.plugins.readers.FileGenerator.Decimal;

/** Numbers as people and spreadsheets write them. What is not a number reads as NaN. */
final class Numbers {
  private static final Pattern NOTHING = Pattern.compile("[-\u2010-\u2015\u2212]*");
  private static final Pattern GROUP_SPACE = Pattern.compile("(?<=\\d)[\\h'’_](?=\\d{3}(?!\\d))");
  private static final Pattern EITHER = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern WITH_POINT = form(",", "\\.");
  private static final Pattern WITH_COMMA = form("\\.", ",");

  private Numbers() {}

  private static Pattern form(String group, String mark) {
    return Pattern.compile(
        "[-+]?(\\d*|[1-9]\\d{0,2}("
            + group
            + "\\d{2,3})*"
            + group
            + "\\d{3})("
            + mark
            + "\\d*)?([eE][-+]?\\d+)?");
  }

  /** Reads 2, 0.5, 1e-3, 1/3 and inf. */
  static double plain(String given) {
    String text = given.strip().replace('\u2212', '-');
    int slash = text.indexOf('/');
    if (slash > 0 && slash == text.lastIndexOf('/')) {
      return plain(text.substring(0, slash)) / plain(text.substring(slash + 1));
    }
    if (text.isEmpty() || Character.isLetter(text.charAt(text.length() - 1))) {
      double infinity = text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
      return text.matches("(?i)[-+]?\\.?inf(inity)?") ? infinity : Double.NaN;
    }
    return Objects.requireNonNullElse(Doubles.tryParse(text), Double.NaN);
  }

  /** Reads a yes or a no. */
  static Optional<Boolean> flag(String text) {
    return switch (text.strip().toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on", "1" -> Optional.of(true);
      case "false", "no", "off", "0" -> Optional.of(false);
      default -> Optional.empty();
    };
  }

  /** Reads a table's cell, in which blanks and dashes are 0 and (5) is −5. */
  static double cell(String cell, Decimal mark) {
    if (NOTHING.matcher(cell).matches()) {
      return 0;
    }
    String text = ungrouped(cell);
    if (!(mark == Decimal.POINT ? WITH_POINT : WITH_COMMA).matcher(text).matches()) {
      return Double.NaN;
    }
    return plain(
        mark == Decimal.POINT ? text.replace(",", "") : text.replace(".", "").replace(',', '.'));
  }

  private static String ungrouped(String cell) {
    String text =
        cell.startsWith("(") && cell.endsWith(")")
            ? "-" + cell.substring(1, cell.length() - 1)
            : cell;
    return GROUP_SPACE.matcher(text.replace('\u2212', '-')).replaceAll("");
  }

  static boolean isCell(String cell) {
    return !Double.isNaN(cell(cell, Decimal.POINT)) || !Double.isNaN(cell(cell, Decimal.COMMA));
  }

  /**
   * Returns whether a cell such as 1,234 means one thing with a decimal point and another with a
   * comma.
   */
  static boolean isAmbiguous(String cell) {
    return EITHER.matcher(ungrouped(cell)).matches();
  }

  /** Returns the decimal mark, if this cell reads with only one of them. */
  static Optional<Decimal> evidence(String cell) {
    if (cell.indexOf('.') < 0 && cell.indexOf(',') < 0) {
      return Optional.empty();
    }
    boolean point = !Double.isNaN(cell(cell, Decimal.POINT));
    boolean comma = !Double.isNaN(cell(cell, Decimal.COMMA));
    return point == comma ? Optional.empty() : Optional.of(point ? Decimal.POINT : Decimal.COMMA);
  }
}
