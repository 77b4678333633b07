package org.vnlab.runner.terminal;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.vnlab.runner.io.Words;

/**
 * Aligns cells in columns that fit a width. Long cells are wrapped if that is enough; otherwise the
 * table is cut into several, each of which repeats the columns that say what a row is.
 */
public final class ColumnLayout {
  /** Is printed as a space, at which no line breaks. */
  static final char TIE = '\u00a0';

  private static final int GAP = 2;
  private static final int USUAL_WIDTH = 80;
  private static final int LEAST_WIDTH = 40;

  /** No cell is wrapped to less than this. */
  private static final int NARROWEST = 16;

  /** A word up to this long is never broken, and no number is longer. */
  private static final int LONGEST_WORD = 24;

  private final List<List<String>> rows;
  private final int[] widths;
  private final int[] longestWords;
  private final String indent;
  private final int room;

  ColumnLayout(List<List<String>> cells, String indent, int width) {
    rows =
        cells.stream()
            .map(
                row ->
                    row.stream()
                        .map(cell -> Words.printable(cell).replace(" ± ", TIE + "±" + TIE))
                        .toList())
            .toList();
    this.indent = indent;
    room = width - indent.length();
    widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
    longestWords = new int[widths.length];
    for (List<String> row : rows) {
      for (int column = 0; column < row.size(); column++) {
        for (String word : row.get(column).split(" |(?=\\[)", -1)) {
          longestWords[column] =
              Math.max(longestWords[column], Math.min(word.length(), LONGEST_WORD));
        }
        widths[column] = Math.max(widths[column], row.get(column).length());
      }
    }
  }

  /** Returns the lines of a table whose first {@code keys} columns say what a row is. */
  public static List<String> lines(List<List<String>> rows, int keys, String indent) {
    return new ColumnLayout(rows, indent, terminalWidth()).lines(keys);
  }

  /** Returns a paragraph, broken at spaces. A word such as a path is never broken. */
  public static List<String> paragraph(String text) {
    return wrapped(Words.printable(text), terminalWidth(), false);
  }

  private static int terminalWidth() {
    String columns = Objects.requireNonNullElse(System.getenv("COLUMNS"), "");
    return columns.matches("[1-9]\\d{0,3}")
        ? Math.max(LEAST_WIDTH, Integer.parseInt(columns))
        : USUAL_WIDTH;
  }

  List<String> lines(int keys) {
    List<Integer> all = IntStream.range(0, widths.length).boxed().toList();
    if (width(all, NARROWEST) <= room) {
      return block(all);
    }
    // Keys that leave no room for a value are dealt out like values.
    List<Integer> repeated = all.subList(0, Math.min(keys, all.size()));
    while (width(repeated, NARROWEST) + GAP + LONGEST_WORD > room && !repeated.isEmpty()) {
      repeated = repeated.subList(0, repeated.size() - 1);
    }
    List<String> lines = new ArrayList<>();
    List<Integer> columns = new ArrayList<>(repeated);
    for (int column = repeated.size(); column < widths.length; column++) {
      if (width(columns, NARROWEST) + GAP + width(column, NARROWEST) > room) {
        lines.addAll(block(columns));
        lines.add("");
        columns = new ArrayList<>(repeated);
      }
      columns.add(column);
    }
    lines.addAll(block(columns));
    return lines;
  }

  private int width(List<Integer> columns, int widest) {
    return columns.stream().mapToInt(column -> width(column, widest) + GAP).sum() - GAP;
  }

  private int width(int column, int widest) {
    return Math.min(widths[column], Math.max(widest, longestWords[column]));
  }

  private List<String> block(List<Integer> columns) {
    int widest = room;
    while (widest > NARROWEST && width(columns, widest) > room) {
      widest--;
    }
    List<String> lines = new ArrayList<>();
    for (List<String> row : rows) {
      List<List<String>> cells = new ArrayList<>();
      for (int column : columns) {
        cells.add(wrapped(column < row.size() ? row.get(column) : "", width(column, widest), true));
      }
      int height = cells.stream().mapToInt(List::size).max().orElse(0);
      for (int level = 0; level < height; level++) {
        StringBuilder line = new StringBuilder(indent);
        for (int k = 0; k < cells.size(); k++) {
          String part = level < cells.get(k).size() ? cells.get(k).get(level) : "";
          line.append(part).append(" ".repeat(width(columns.get(k), widest) - part.length() + GAP));
        }
        lines.add(line.toString().replace(TIE, ' ').stripTrailing());
      }
    }
    return lines;
  }

  private static List<String> wrapped(String text, int width, boolean breaksWords) {
    List<String> lines = new ArrayList<>();
    int start = 0;
    while (text.length() - start > width) {
      String window = text.substring(start, start + width + 1);
      // A variant's settings start at its bracket.
      int cut = Math.max(window.lastIndexOf(' '), breaksWords ? window.lastIndexOf('[') : -1);
      if (cut <= 0) {
        cut =
            breaksWords
                ? width - (Character.isLowSurrogate(window.charAt(width)) ? 1 : 0)
                : text.indexOf(' ', start + 1) - start;
      }
      if (cut <= 0) {
        break;
      }
      lines.add(text.substring(start, start + cut));
      start += cut + (text.charAt(start + cut) == ' ' ? 1 : 0);
    }
    lines.add(text.substring(start));
    return lines;
  }
}
