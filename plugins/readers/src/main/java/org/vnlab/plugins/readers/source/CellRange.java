package org.vnlab.plugins.readers.source;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vnlab.api.ParameterException;
import org.vnlab.api.Text;

/** A rectangle of cells, such as B7:DA110. Rows count from 1 and columns from 0, ends included. */
public record CellRange(int top, int left, int bottom, int right) {
  private static final String CORNER = "\\$?([A-Z]{1,5})\\$?([1-9]\\d{0,8})";
  private static final Pattern WRITTEN = Pattern.compile(CORNER + " ?: ?" + CORNER);
  private static final int LETTERS = 26;

  /** Reads two opposite corners, as a spreadsheet writes them. */
  public static CellRange of(String text) {
    Matcher corners = WRITTEN.matcher(text.strip().toUpperCase(Locale.ROOT));
    if (!corners.matches()) {
      throw new ParameterException(
          "cells", "cells: expected a range such as B7:DA110, got " + Text.quoted(text));
    }
    int one = Integer.parseInt(corners.group(2));
    int other = Integer.parseInt(corners.group(4));
    int first = column(corners.group(1));
    int last = column(corners.group(3));
    return new CellRange(
        Math.min(one, other), Math.min(first, last), Math.max(one, other), Math.max(first, last));
  }

  private static int column(String letters) {
    return letters.chars().reduce(0, (before, letter) -> LETTERS * before + letter - 'A' + 1) - 1;
  }

  private static String letters(int column) {
    return column < 0 ? "" : letters(column / LETTERS - 1) + (char) ('A' + column % LETTERS);
  }

  @Override
  public String toString() {
    return letters(left) + top + ":" + letters(right) + bottom;
  }
}
