package org.vnlab.runner.io;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.vnlab.api.Text;

/** Writes a CSV file row by row, atomically, with cells that no spreadsheet runs as formulas. */
public final class CsvWriter implements Closeable {
  private final AtomicFile file;
  private final StringBuilder line = new StringBuilder();

  /** Starts a table with this header. */
  public CsvWriter(Path target, List<String> columns) throws IOException {
    file = new AtomicFile(target);
    try {
      write(columns);
    } catch (IOException failure) {
      file.close();
      throw failure;
    }
  }

  /** Adds a row. */
  public void write(List<String> cells) throws IOException {
    line.setLength(0);
    for (String cell : cells) {
      String inert = Text.inertCell(cell);
      line.append(needsQuotes(inert) ? '"' + inert.replace("\"", "\"\"") + '"' : inert).append(',');
    }
    line.setCharAt(line.length() - 1, '\n');
    file.writer().append(line);
  }

  private static boolean needsQuotes(String cell) {
    for (int k = 0; k < cell.length(); k++) {
      char c = cell.charAt(k);
      // Spreadsheets in many locales split at semicolons too.
      if (c < ' ' || c == ',' || c == '"' || c == ';') {
        return true;
      }
    }
    return false;
  }

  /** Puts the table in place. */
  public void commit() throws IOException {
    file.commit();
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
