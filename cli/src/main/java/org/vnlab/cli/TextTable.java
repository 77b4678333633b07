package org.vnlab.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/** Prints cells in aligned columns. */
final class TextTable {
  private final List<List<String>> rows = new ArrayList<>();

  /** Returns a user's text without the control characters that a terminal would obey. */
  static String printable(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }

  TextTable row(List<String> cells) {
    rows.add(cells.stream().map(TextTable::printable).toList());
    return this;
  }

  void print(PrintWriter out, String indent) {
    int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
    for (List<String> row : rows) {
      for (int column = 0; column < row.size(); column++) {
        widths[column] = Math.max(widths[column], row.get(column).length());
      }
    }
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder(indent);
      for (int column = 0; column < row.size(); column++) {
        line.append(row.get(column))
            .append(" ".repeat(widths[column] - row.get(column).length() + 2));
      }
      out.println(line.toString().stripTrailing());
    }
  }
}
