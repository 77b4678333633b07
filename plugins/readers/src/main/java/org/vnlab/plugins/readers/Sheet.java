package org.vnlab.plugins.readers;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.vnlab.api.InputException;
import org.vnlab.api.NetworkFile;
import org.vnlab.api.Text;

/**
 * The labels and cells of a CSV or TSV file, without its titles, footnotes and blank lines.
 *
 * @param cells by row, then column
 * @param isLabelled false for a bare matrix, whose labels are made up
 */
record Sheet(
    String file,
    String corner,
    List<Label> rows,
    List<Label> columns,
    List<List<String>> cells,
    char delimiter,
    boolean isLabelled) {
  /** A row's or a column's label, with where it stands: "line 3" or "column 2". */
  record Label(String text, String place, int index) {}

  private record Line(long number, List<String> cells, boolean afterBlank) {
    /** Returns the number of cells up to the last that is not blank. */
    int width() {
      int width = cells.size();
      while (width > 0 && cells.get(width - 1).isEmpty()) {
        width--;
      }
      return width;
    }

    List<String> values() {
      return cells.subList(1, Math.max(1, width()));
    }
  }

  static Sheet read(NetworkFile file, List<String> notes) throws IOException {
    char delimiter = delimiter(file);
    List<Line> lines = lines(file, delimiter);
    if (!lines.isEmpty()
        && lines.stream()
            .allMatch(line -> !line.cells.get(0).isEmpty() && Numbers.isCell(line.cells.get(0)))) {
      return bare(file.name(), lines, delimiter);
    }
    int header = header(file.name(), lines);
    int end = lines.size();
    while (end > header + 1 && lines.get(end - 1).width() == 1) {
      end--;
    }
    // A label without cells is a row of zeros, unless it stands apart as a footnote does.
    while (end < lines.size() && lines.get(end).cells.size() > 1 && !lines.get(end).afterBlank) {
      end++;
    }
    Notes.add(
        notes,
        "Lines of " + file.name() + " taken for titles and footnotes",
        Stream.concat(lines.subList(0, header).stream(), lines.subList(end, lines.size()).stream())
            .map(line -> line.cells.get(0))
            .toList());
    Line top = lines.get(header);
    List<Line> body = lines.subList(header + 1, end);
    // R and pandas may write no corner cell.
    if (!top.cells.get(0).isEmpty()
        && body.stream().allMatch(line -> line.cells.size() == lines.get(header).cells.size() + 1)
        && body.stream().anyMatch(line -> line.width() == line.cells.size())) {
      top.cells.add(0, "");
    }
    List<Label> rows = new ArrayList<>();
    body.forEach(
        line ->
            rows.add(new Label(original(line.cells.get(0)), "line " + line.number, rows.size())));
    List<Label> columns =
        IntStream.range(1, top.width())
            .mapToObj(k -> new Label(original(top.cells.get(k)), "column " + (k + 1), k - 1))
            .toList();
    return new Sheet(
        file.name(),
        top.cells.get(0),
        rows,
        columns,
        block(file.name(), body, 1, top.width()),
        delimiter,
        true);
  }

  private static Sheet bare(String file, List<Line> lines, char delimiter) {
    int width = lines.get(0).width();
    return new Sheet(
        file,
        "",
        IntStream.range(0, lines.size())
            .mapToObj(k -> new Label("row " + (k + 1), "line " + lines.get(k).number, k))
            .toList(),
        IntStream.range(0, width)
            .mapToObj(k -> new Label("column " + (k + 1), "column " + (k + 1), k))
            .toList(),
        block(file, lines, 0, width),
        delimiter,
        false);
  }

  private static List<List<String>> block(String file, List<Line> lines, int from, int to) {
    for (Line line : lines) {
      if (line.cells.size() < to || line.width() > to) {
        throw new InputException(
            file
                + ":"
                + line.number
                + ": the row "
                + Text.quoted(line.cells.get(0))
                + " ends at column "
                + Math.max(line.width(), Math.min(to, line.cells.size()))
                + ", but the first row at column "
                + to
                + (line.width() > to ? "; a number with a comma needs quotes" : ""));
      }
    }
    return lines.stream().map(line -> line.cells.subList(from, to)).toList();
  }

  /** Undoes the apostrophe that keeps a spreadsheet from running a label as a formula. */
  private static String original(String label) {
    return label.startsWith("'") && Text.inertCell(label.substring(1)).equals(label)
        ? label.substring(1)
        : label;
  }

  /** The header is the first line about as wide as the next, where that one holds numbers. */
  private static int header(String file, List<Line> lines) {
    int widest = lines.stream().mapToInt(Line::width).max().orElse(0);
    for (int k = 0; k + 1 < lines.size(); k++) {
      List<String> next = lines.get(k + 1).values();
      if (lines.get(k).width() > 1
          && 2 * lines.get(k).width() >= widest
          && lines.get(k + 1).cells.size() > 1
          && 2 * next.stream().filter(Numbers::isCell).count() >= next.size()) {
        return k;
      }
    }
    throw new InputException(
        file + ": expected a table: a line of labels, then lines with a label and numbers");
  }

  private static char delimiter(NetworkFile file) {
    Matcher declared = Pattern.compile("(?i)\"?sep=(.)").matcher(file.head());
    if (declared.lookingAt()) {
      return declared.group(1).charAt(0);
    }
    List<String> lines =
        file.head().replaceAll("\"[^\"]*+\"", "x").lines().filter(line -> !line.isBlank()).toList();
    // Commas come last, since they also stand in numbers.
    for (char candidate : new char[] {'\t', ';', '|'}) {
      long with = lines.stream().filter(line -> line.strip().indexOf(candidate) >= 0).count();
      if (2 * with > lines.stream().filter(line -> line.indexOf(',') >= 0).count()) {
        return candidate;
      }
    }
    return ',';
  }

  private static List<Line> lines(NetworkFile file, char delimiter) throws IOException {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(true)
            .get();
    List<Line> lines = new ArrayList<>();
    try (CSVParser parser = format.parse(file.text())) {
      boolean afterBlank = false;
      for (CSVRecord record : parser) {
        Line line =
            new Line(
                parser.getCurrentLineNumber(),
                record.stream().map(Sheet::tidy).collect(Collectors.toCollection(ArrayList::new)),
                afterBlank);
        afterBlank = line.width() == 0;
        if (!afterBlank && !line.cells.get(0).matches("(?i)sep=.?")) {
          lines.add(line);
        }
      }
    } catch (UncheckedIOException malformed) {
      throw new InputException(
          file.name()
              + ": not valid CSV: "
              + Objects.requireNonNull(malformed.getCause()).getMessage(),
          malformed);
    }
    while (!lines.isEmpty() && lines.stream().allMatch(line -> line.cells.get(0).isEmpty())) {
      lines.forEach(line -> line.cells.remove(0));
    }
    return lines;
  }

  private static String tidy(String cell) {
    return cell.chars().allMatch(c -> c > ' ' && c < 127)
        ? cell
        : java.text.Normalizer.normalize(cell, java.text.Normalizer.Form.NFC)
            .replaceAll("[\\h\\v\\x1A\\uFEFF\\u200B]+", " ")
            .strip();
  }
}
