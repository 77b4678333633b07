package org.vnlab.runner;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.vnlab.runner.io.Table;

/** The output folder of a run. */
public final class Results {
  /** A row of one of its tables. */
  public static final class Row {
    private final Table.Row cells;

    private Row(Table.Row cells) {
      this.cells = cells;
    }

    /** Returns a cell; it is empty if the table has no such column. */
    public String text(String column) {
      return cells.text(column);
    }

    /** Returns a cell's number, or NaN if it holds none. */
    public double number(String column) {
      return cells.number(column);
    }

    @Override
    public String toString() {
      return cells.cells().toString();
    }
  }

  private final Path folder;
  private final boolean complete;

  Results(Path folder, boolean complete) {
    this.folder = folder;
    this.complete = complete;
  }

  /** Returns the folder. */
  public Path folder() {
    return folder;
  }

  /** Returns whether every row is there and none failed. */
  public boolean isComplete() {
    return complete;
  }

  /**
   * Reads a table, such as {@code "results"}, {@code "summary"} or {@code "pi"}.
   *
   * @throws IOException if the run wrote no such table
   */
  public List<Row> table(String name) throws IOException {
    return Table.read(folder.resolve(name + ".csv")).rows().stream().map(Row::new).toList();
  }
}
