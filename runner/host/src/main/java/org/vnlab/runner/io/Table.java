package org.vnlab.runner.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.vnlab.api.InputException;
import org.vnlab.api.Text;

/** A tidy table of text cells, as the output folder's CSV files hold. */
public record Table(List<String> columns, List<Row> rows) {
  /** A row, by column name. A missing cell is empty. */
  public record Row(Map<String, String> cells) {
    /** Returns a cell. */
    public String text(String column) {
      return cells.getOrDefault(column, "");
    }

    /** Returns a cell's number, or NaN if it holds none. */
    public double number(String column) {
      String cell = text(column);
      if (cell.equals("inf") || cell.equals("-inf")) {
        return cell.equals("inf") ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
      }
      try {
        return cell.isEmpty() ? Double.NaN : Double.parseDouble(cell);
      } catch (NumberFormatException notNumber) {
        return Double.NaN;
      }
    }
  }

  /** Returns a table with every column that some row has, in the order first met. */
  public static Table of(List<Row> rows) {
    return new Table(
        rows.stream().flatMap(row -> row.cells().keySet().stream()).distinct().toList(), rows);
  }

  /** Reads a whole file; for one with a row for each sample, prefer {@link #forEachRow}. */
  public static Table read(Path file) throws IOException {
    List<Row> rows = new ArrayList<>();
    return new Table(forEachRow(file, rows::add), rows);
  }

  /** Reads a file one row at a time, and returns its columns. */
  public static List<String> forEachRow(Path file, Consumer<Row> action) throws IOException {
    try (InputStream bytes = Files.newInputStream(file);
        CSVParser parser = CSVFormat.DEFAULT.parse(Text.decode(bytes))) {
      List<String> columns = List.of();
      for (CSVRecord record : parser) {
        if (columns.isEmpty()) {
          columns = record.stream().map(Table::original).toList();
          continue;
        }
        Map<String, String> cells = new LinkedHashMap<>();
        for (int k = 0; k < Math.min(record.size(), columns.size()); k++) {
          cells.put(columns.get(k), original(record.get(k)));
        }
        action.accept(new Row(cells));
      }
      return columns;
    } catch (UncheckedIOException malformed) {
      throw new InputException(file + " is damaged: " + malformed.getMessage(), malformed);
    }
  }

  private static String original(String cell) {
    boolean guarded = cell.startsWith("'") && Text.inertCell(cell.substring(1)).equals(cell);
    return guarded ? cell.substring(1) : cell;
  }

  /** Replaces a file with this table. */
  public void write(Path file) throws IOException {
    try (CsvWriter csv = new CsvWriter(file, columns)) {
      for (Row row : rows) {
        csv.write(columns.stream().map(row::text).toList());
      }
      csv.commit();
    }
  }

  /** Returns the different cells of a column, in the order first met. */
  public List<String> distinct(String column) {
    return rows.stream().map(row -> row.text(column)).distinct().toList();
  }
}
