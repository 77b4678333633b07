package org.vnlab.plugins.readers.tables;

import java.util.Optional;
import java.util.regex.Pattern;
import org.vnlab.plugins.readers.grid.Spreadsheet;
import org.vnlab.plugins.readers.source.FileOptions.DecimalMark;
import org.vnlab.plugins.readers.source.Numbers;

/** Numbers as people and spreadsheets write them in tables. What is not a number reads as NaN. */
final class CellNumbers {
  /** Dashes, and the three dots with which the US Bureau of Economic Analysis marks a zero. */
  private static final Pattern NOTHING = Pattern.compile("[-\u2010-\u2015\u2212]*|\\.{3,}|…");

  private static final Pattern WITHHELD_SIGN =
      Pattern.compile(
          "(?i)conf(idential|\\.)?|suppressed|withheld|missing|not available|\\[low]|:( ?[a-z]{1,3})?|\\.\\.?|\\*+|\\?|#N/A|n[./] ?[apd]\\.?|[(\\[]([a-z*]|na)[)\\]]|nan|null");
  private static final Pattern WITHHELD_WORD = Pattern.compile("(?i)[xcds]|n[ap]|none");
  private static final Pattern GROUP_SPACE = Pattern.compile("(?<=\\d)[\\h'’_](?=\\d{3}(?!\\d))");
  private static final Pattern EITHER = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern WITH_POINT = form(",", "\\.");
  private static final Pattern WITH_COMMA = form("\\.", ",");

  private static final Pattern FRACTION = Pattern.compile("[-+−]?\\d{1,2}/[2-9]");

  /** A number with a flag or a footnote's mark, or a spreadsheet's error. */
  private static final Pattern MARKED =
      Pattern.compile(
          "#[A-Z/0]+[!?]|[<>~$€£] ?(?!000)\\d[\\d.,]*|-?\\d[\\d.,]*( ?[*†$€£]+| \\(?[a-z]{1,2}\\)?)");

  /** So many digits always fit a long. */
  private static final int MOST_PLAIN_DIGITS = 18;

  private CellNumbers() {}

  private static Pattern form(String group, String mark) {
    return Pattern.compile(
        "[-+]?(\\d*|[1-9]\\d{0,2}("
            + group
            + "\\d{2,3}){0,30}"
            + group
            + "\\d{3})("
            + mark
            + "\\d*)?([eE][-+]?\\d+)?");
  }

  /** Reads a cell, in which blanks and dashes are 0 and (5) is −5. */
  static double value(String cell, DecimalMark mark) {
    if (isDigits(cell) && cell.length() <= MOST_PLAIN_DIGITS) {
      return (double) Long.parseLong(cell);
    }
    if (cell.length() > 1
        && cell.indexOf('%') == cell.length() - 1
        && Character.isDigit(cell.charAt(0))) {
      return Numbers.quotient(value(cell.substring(0, cell.length() - 1).strip(), mark), 100);
    }
    if (cell.indexOf('/') > 0 && FRACTION.matcher(cell).matches()) {
      return Numbers.plain(cell);
    }
    double plain =
        mark == DecimalMark.POINT && cell.indexOf('/') < 0 ? Numbers.plain(cell) : Double.NaN;
    if (!Double.isNaN(plain) || NOTHING.matcher(cell).matches()) {
      return Double.isNaN(plain) ? 0 : plain;
    }
    String text = ungrouped(cell);
    if (!(mark == DecimalMark.POINT ? WITH_POINT : WITH_COMMA).matcher(text).matches()) {
      return Double.NaN;
    }
    return Numbers.plain(
        mark == DecimalMark.POINT
            ? text.replace(",", "")
            : text.replace(".", "").replace(',', '.'));
  }

  static boolean isDigits(String cell) {
    for (int k = 0; k < cell.length(); k++) {
      if (cell.charAt(k) < '0' || cell.charAt(k) > '9') {
        return false;
      }
    }
    return !cell.isEmpty();
  }

  private static String ungrouped(String cell) {
    String text =
        cell.startsWith("(") && cell.endsWith(")")
            ? "-" + cell.substring(1, cell.length() - 1)
            : cell;
    return GROUP_SPACE.matcher(text.replace('\u2212', '-').replace('\u2013', '-')).replaceAll("");
  }

  /** Returns whether a cell stands for a value that its publisher does not give. */
  static boolean isWithheld(String cell) {
    return WITHHELD_SIGN.matcher(cell).matches() || WITHHELD_WORD.matcher(cell).matches();
  }

  /** Returns whether a cell is a number, or a sign in place of one that could be no label. */
  static boolean isAmount(String cell) {
    return !cell.isEmpty()
        && (!Double.isNaN(value(cell, DecimalMark.POINT))
            || !Double.isNaN(value(cell, DecimalMark.COMMA))
            || Spreadsheet.lacksNumber(cell)
            || WITHHELD_SIGN.matcher(cell).matches());
  }

  /** Returns whether a cell is text that stands for no amount, as 12*, n.p. and #REF! do. */
  static boolean isWord(String cell) {
    return isText(cell) && !isWithheld(cell) && !MARKED.matcher(cell).matches();
  }

  static boolean isText(String cell) {
    return !cell.isEmpty() && !isAmount(cell);
  }

  /**
   * Returns whether a cell such as 1,234 means one thing with a decimal point, another with a
   * comma.
   */
  static boolean isAmbiguous(String cell) {
    return EITHER.matcher(ungrouped(cell)).matches();
  }

  /** Returns the decimal mark, if this cell reads with only one of them. */
  static Optional<DecimalMark> evidence(String cell) {
    if (cell.indexOf('.') < 0 && cell.indexOf(',') < 0) {
      return Optional.empty();
    }
    boolean point = !Double.isNaN(value(cell, DecimalMark.POINT));
    boolean comma = !Double.isNaN(value(cell, DecimalMark.COMMA));
    return point == comma
        ? Optional.empty()
        : Optional.of(point ? DecimalMark.POINT : DecimalMark.COMMA);
  }
}
