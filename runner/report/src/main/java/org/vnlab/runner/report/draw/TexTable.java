package org.vnlab.runner.report.draw;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Lays columns out as LaTeX's {@code tabular}, with the rules of booktabs.
 *
 * @param keys the columns that name a row; each part of a table that is split repeats them
 */
public record TexTable(List<Column> keys, List<Column> values) {
  /** What a page of LaTeX's class article has room for. */
  private static final int LETTERS_A_LINE = 72;

  private static final int ROWS_A_PAGE = 40;

  /** Longer text is wrapped. */
  private static final int LONGEST_CELL = 40;

  /**
   * A column.
   *
   * @param heading as {@link Markup}
   * @param cells as LaTeX
   */
  public record Column(String heading, boolean numeric, List<String> cells) {
    /** Returns the heading's lines: a long one that ends in a word has that word below. */
    private List<String> lines() {
      int space = heading.lastIndexOf(' ');
      return space > Math.max(0, heading.lastIndexOf('$')) && heading.length() > 8
          ? List.of(
              TexText.of(heading.substring(0, space)), TexText.of(heading.substring(space + 1)))
          : List.of(TexText.of(heading));
    }

    /** Estimates the width in letters, of which a command is one. */
    private int width() {
      return Stream.concat(lines().stream(), cells.stream())
          .mapToInt(tex -> tex.replaceAll("\\\\[a-z]+", "x").replaceAll("[$\\\\{}^]", "").length())
          .max()
          .orElse(0);
    }

    private int room() {
      return Math.min(LONGEST_CELL, width()) + 3;
    }
  }

  /** Returns the table, in parts if it is longer than a page, or wider and {@code fitted}. */
  public String tex(boolean fitted) {
    List<String> parts = new ArrayList<>();
    List<Column> columns = new ArrayList<>(keys);
    // Long keys make a part too wide, which is better than a part for each column.
    int room =
        Math.max(LETTERS_A_LINE, LETTERS_A_LINE / 2 + keys.stream().mapToInt(Column::room).sum());
    for (Column next : values) {
      int used = columns.stream().mapToInt(Column::room).sum();
      if (fitted && columns.size() > keys.size() && used + next.room() > room) {
        parts.addAll(tabulars(columns));
        columns = new ArrayList<>(keys);
      }
      columns.add(next);
    }
    parts.addAll(tabulars(columns));
    return String.join("\n\\medskip\n", parts);
  }

  private static List<String> tabulars(List<Column> columns) {
    StringBuilder head = new StringBuilder("\\noindent\\begin{tabular}{");
    List<String> headings = new ArrayList<>();
    for (Column column : columns) {
      String side = column.numeric ? "r" : "l";
      head.append(!column.numeric && column.width() > LONGEST_CELL ? "p{18em}" : side);
      String heading = String.join("\\\\", column.lines());
      headings.add(
          column.lines().size() > 1 ? "\\shortstack[" + side + "]{" + heading + "}" : heading);
    }
    head.append("}\n\\toprule\n" + row(headings) + "\\midrule\n");
    List<String> rows =
        IntStream.range(0, columns.get(0).cells.size())
            .mapToObj(k -> row(columns.stream().map(column -> column.cells.get(k)).toList()))
            .toList();
    return Lists.partition(rows, ROWS_A_PAGE).stream()
        .map(page -> head + String.join("", page) + "\\bottomrule\n\\end{tabular}\n")
        .toList();
  }

  private static String row(List<String> cells) {
    return String.join(" & ", cells) + " \\\\\n";
  }
}
