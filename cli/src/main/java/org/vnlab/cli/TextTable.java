package org.vnlab.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.vnlab.runner.Formats;

/** Prints cells in aligned columns that fit the terminal. */
final class TextTable {
  private final List<List<String>> rows = new ArrayList<>();

  TextTable row(List<String> cells) {
    rows.add(cells);
    return this;
  }

  void print(PrintWriter out, String indent) {
    Formats.table(rows, indent).forEach(out::println);
  }
}
