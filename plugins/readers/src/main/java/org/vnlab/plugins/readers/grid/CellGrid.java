package org.vnlab.plugins.readers.grid;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.vnlab.api.InputException;
import org.vnlab.api.Text;
import org.vnlab.plugins.readers.source.Arrows;
import org.vnlab.plugins.readers.source.CellRange;
import org.vnlab.plugins.readers.source.FaultList.FilePlace;
import org.vnlab.plugins.readers.source.Sentences;
import org.vnlab.plugins.readers.source.TextLimits;

/** The rows of a CSV file or of one sheet of a workbook that are not blank. */
public final class CellGrid {
  /** The delimiter of a workbook's sheet. */
  public static final char WORKBOOK = 0;

  /** A table of 7,000 by 7,000; the largest published input-output tables are smaller. */
  private static final long MOST_CELLS = 50_000_000;

  /** Most cells of a large table repeat a few short texts, which are then stored once. */
  private static final int MOST_SHARED_TEXTS = 1 << 12;

  private static final Pattern ODD_SPACE = Pattern.compile("[\\h\\v\\x1A\\uFEFF\\u200B]+");
  private static final Pattern ANNOUNCES_EQUATIONS = Pattern.compile("(?i)equation|formula");

  /**
   * A row.
   *
   * @param number its line in the file, or its row in the sheet
   * @param position its row in a spreadsheet, where a cell of several lines is still in one row
   * @param length the number of cells written, blank ones too
   * @param cells up to the last that is not blank
   */
  public record GridRow(
      int number, int position, int length, List<String> cells, boolean afterBlank) {
    public int width() {
      return cells.size();
    }

    public String cell(int column) {
      return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    /** Returns the number of cells from this column on that are not blank. */
    public int filledFrom(int column) {
      int filled = 0;
      for (int k = column; k < cells.size(); k++) {
        filled += cells.get(k).isEmpty() ? 0 : 1;
      }
      return filled;
    }

    /** Returns the first cell that is not blank. */
    public String firstText() {
      return cells.stream().filter(cell -> !cell.isEmpty()).findFirst().orElse("");
    }
  }

  /** Counts the cells of one file, and shares their texts. */
  static final class CellStore {
    private final Map<String, String> shared = new HashMap<>();
    private long cells;
  }

  private final String file;
  private final String sheet;
  private final char delimiter;
  private final CellStore store;
  private final List<GridRow> rows = new ArrayList<>();
  private boolean afterBlank;
  private int records;

  /** The number of the sheet's columns that lie before a chosen range. */
  private int skippedColumns;

  CellGrid(String file, String sheet, char delimiter, CellStore store) {
    this.file = file;
    this.sheet = sheet;
    this.delimiter = delimiter;
    this.store = store;
  }

  void add(int number, List<String> written) {
    Supplier<String> place = () -> name() + ", " + rowName(number) + ": a cell";
    List<String> cells = new ArrayList<>(written.size());
    int width = 0;
    for (String cell : written) {
      TextLimits.check(cell.length(), place);
      cells.add(shared(tidy(cell)));
      width = cells.get(cells.size() - 1).isEmpty() ? width : cells.size();
    }
    int position = isWorkbook() || delimiter == ' ' ? number : ++records;
    store.cells += width;
    if (store.cells > MOST_CELLS) {
      throw new InputException(file + ": more than 50 million cells, which is the limit");
    }
    if (width > 0) {
      boolean skipped =
          isWorkbook() && !rows.isEmpty() && number > rows.get(rows.size() - 1).number + 1;
      int length = isWorkbook() ? Integer.MAX_VALUE : cells.size();
      rows.add(
          new GridRow(
              number,
              position,
              length,
              List.copyOf(cells.subList(0, width)),
              afterBlank || skipped));
    }
    afterBlank = width == 0;
  }

  private String shared(String text) {
    return store.shared.size() < MOST_SHARED_TEXTS
        ? store.shared.computeIfAbsent(text, same -> same)
        : store.shared.getOrDefault(text, text);
  }

  private static String tidy(String cell) {
    for (int k = 0; k < cell.length(); k++) {
      if (cell.charAt(k) <= ' ' || cell.charAt(k) >= 127) {
        return ODD_SPACE
            .matcher(Normalizer.normalize(cell, Normalizer.Form.NFC))
            .replaceAll(" ")
            .strip();
      }
    }
    return cell;
  }

  public List<GridRow> rows() {
    return rows;
  }

  /** Returns the number of columns, up to the last that has a cell. */
  public int width() {
    return rows.stream().mapToInt(GridRow::width).max().orElse(0);
  }

  /** Returns each of these ranges as a grid of its own, or this grid if there are none. */
  public List<CellGrid> parts(List<String> ranges, List<String> notes) {
    List<CellGrid> parts = new ArrayList<>();
    for (String range : ranges) {
      parts.add(within(CellRange.of(range)));
      if (parts.get(parts.size() - 1).rows.isEmpty() && !rows.isEmpty()) {
        throw fault("the range {} is empty; all its cells are in {--cells}", range, range());
      }
      notes.add("Only the cells " + range + " of " + name() + " are read.");
    }
    return ranges.isEmpty() ? List.of(this) : parts;
  }

  /** Returns a range as a grid of its own, whose messages still name the places in the file. */
  public CellGrid within(CellRange range) {
    CellGrid part = new CellGrid(file, sheet, delimiter, store);
    part.skippedColumns = range.left();
    int from = range.left() - skippedColumns;
    int to = range.right() - skippedColumns + 1;
    boolean skipped = false;
    for (GridRow row : rows) {
      int end = Math.min(to, row.width());
      while (end > from && row.cell(end - 1).isEmpty()) {
        end--;
      }
      boolean isInside =
          end > from && row.position >= range.top() && row.position <= range.bottom();
      if (isInside) {
        int length = isWorkbook() ? row.length : Math.min(to, row.length) - from;
        List<String> cells = row.cells.subList(from, end);
        part.rows.add(
            new GridRow(row.number, row.position, length, cells, row.afterBlank || skipped));
      }
      skipped = !isInside;
    }
    return part;
  }

  /** Returns the range between two rows, by their positions, and two of this grid's columns. */
  public CellRange range(int top, int left, int bottom, int right) {
    return new CellRange(top, skippedColumns + left, bottom, skippedColumns + right);
  }

  /** Returns the range that holds all cells; the grid must have some. */
  public CellRange range() {
    return range(rows.get(0).position, 0, rows.get(rows.size() - 1).position, width() - 1);
  }

  public char delimiter() {
    return delimiter;
  }

  public boolean isWorkbook() {
    return delimiter == WORKBOOK;
  }

  /** Returns the sheet's name, or the last part of the file's. */
  public String title() {
    return isWorkbook()
        ? sheet
        : file.substring(Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1);
  }

  /** Returns the name to use in messages. */
  public String name() {
    return isWorkbook() ? file + ", sheet " + Text.quoted(sheet) : file;
  }

  public FilePlace place(GridRow row) {
    return new FilePlace(name() + (isWorkbook() ? ", row " : ":"), row.number);
  }

  /** Returns "line 3", or for a sheet "row 3". */
  public String rowName(int number) {
    return (isWorkbook() ? "row " : "line ") + number;
  }

  /** Returns "column 3", as the file counts it. */
  public String columnName(int column) {
    return "column " + (skippedColumns + column + 1);
  }

  /** Returns the refusal of this table, with its gaps filled as {@link Sentences} does. */
  public InputException fault(String form, Object... values) {
    return new InputException(name() + ": " + Sentences.filled(form, values));
  }

  /** Returns the columns in which most cells, from the first equation down, are equations. */
  public List<Integer> equationColumns() {
    int width = width();
    int[] equations = new int[width];
    int[] others = new int[width];
    boolean[] announced = new boolean[width];
    for (GridRow row : rows) {
      for (int k = 0; k < row.width(); k++) {
        String cell = row.cell(k);
        if (Arrows.isIn(cell) || (announced[k] && cell.contains(" = "))) {
          equations[k]++;
        } else if (equations[k] > 0) {
          others[k] += cell.isEmpty() ? 0 : 1;
        } else if (cell.length() >= "formula".length() && !Character.isDigit(cell.charAt(0))) {
          announced[k] |= ANNOUNCES_EQUATIONS.matcher(cell).find();
        }
      }
    }
    int most = Arrays.stream(equations).max().orElse(0);
    // A column of names may have a stray arrow, as in (1->4).
    return IntStream.range(0, width)
        .filter(k -> equations[k] > others[k] || (announced[k] && equations[k] > 0))
        .filter(k -> 2 * equations[k] > most)
        .boxed()
        .toList();
  }
}
