package org.vnlab.plugins.readers.grid;

import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.vnlab.api.Text;
import org.vnlab.plugins.readers.source.Arrows;
import org.vnlab.plugins.readers.source.CellRange;
import org.vnlab.plugins.readers.source.SourceFile;

/**
 * Gathers the cells of a workbook, sheet by sheet, as its program shows them. Both formats fill it.
 */
final class SheetCells {
  /** A sheet, and whether its program hides it. */
  record SheetGrid(CellGrid grid, boolean isHidden) {}

  /**
   * Shared strings, far columns and merged ranges let a few bytes stand for much. So a file may
   * fill this many cells and characters, and so many more for each of its bytes.
   */
  private static final int FREE_ALLOWANCE = 2_000_000;

  private static final int ALLOWANCE_PER_BYTE = 300;

  /** A row takes as much memory as this many blank cells. */
  private static final int COST_OF_ROW = 50;

  /** Most cells of a large table repeat a few numbers, which are then stored once. */
  private static final int MOST_SHARED_NUMBERS = 1 << 12;

  /** What a format shows as it is: quoted or escaped text, a colour, a currency or a condition. */
  private static final Pattern LITERAL =
      Pattern.compile(
          "(?i)\"[^\"]*+\"|[\\\\_*].|\\[(?![hms]++])[^]\\[]*+]|general|standard|(?<=s)[.,]0++");

  private static final LocalDateTime DAY_ZERO = LocalDateTime.of(1899, 12, 30, 0, 0);
  private static final int DAYS_TO_1904 = 1462;
  private static final int SECONDS_PER_DAY = 86_400;

  private final SourceFile file;
  private final CellGrid.CellStore store = new CellGrid.CellStore();
  private final Map<Double, String> numbers = new HashMap<>();
  private final List<SheetGrid> sheets = new ArrayList<>();
  private final NavigableMap<Integer, List<String>> rows = new TreeMap<>();
  private final BitSet usedColumns = new BitSet();
  private long allowance;

  SheetCells(SourceFile file) {
    this.file = file;
    allowance = FREE_ALLOWANCE + ALLOWANCE_PER_BYTE * file.storedBytes();
  }

  /** Returns whether a number format shows a date or a time; the built-in ones have no code. */
  static boolean showsDate(int id, String code) {
    if (code.isEmpty()) {
      return (id >= 14 && id <= 22)
          || (id >= 27 && id <= 36)
          || (id >= 45 && id <= 47)
          || (id >= 50 && id <= 58);
    }
    String fields = LITERAL.matcher(code).replaceAll("");
    return fields.matches("(?is).*[dmyhs].*") && !fields.matches("(?s).*[0#?].*");
  }

  /** Returns the text of a date, which a workbook stores as days since 1900, or since 1904. */
  static String date(double days, boolean since1904) {
    // The cast keeps a damaged number within the years that Java has.
    LocalDateTime time =
        DAY_ZERO
            .plusDays((int) days + (since1904 ? DAYS_TO_1904 : 0L))
            .plusSeconds(Math.round(days % 1 * SECONDS_PER_DAY));
    return Spreadsheet.DATE
        + (time.toLocalTime().equals(LocalTime.MIDNIGHT) ? time.toLocalDate() : time);
  }

  /** A stored number is exact, so it is written in a way that no one takes for thousands. */
  String number(double value) {
    String text = numbers.get(value);
    if (text == null) {
      text = Text.number(value);
      text = text.matches("-?\\d{1,3}\\.\\d{3}") ? text + "0" : text;
      if (numbers.size() < MOST_SHARED_NUMBERS) {
        numbers.put(value, text);
      }
    }
    return text;
  }

  /** Sets a cell of the current sheet. Rows count from 1, and columns from 0. */
  void put(int row, int column, String text) {
    if (text.isBlank()) {
      return;
    }
    List<String> cells = rows.computeIfAbsent(row, any -> new ArrayList<>());
    spend(
        (cells.isEmpty() ? COST_OF_ROW : 0)
            + text.length()
            + Math.max(1, column + 1 - cells.size()));
    while (cells.size() <= column) {
      cells.add("");
    }
    cells.set(column, text);
    usedColumns.set(column);
  }

  private void spend(int amount) {
    allowance -= amount;
    if (allowance < 0) {
      throw file.fault(
          "the workbook stands for more than 300 cells or characters for each of its bytes, which is the limit; save the sheet as CSV");
    }
  }

  /** Ends the current sheet. */
  void endSheet(String name, boolean isHidden, List<CellRange> merged) {
    // The second row of an equation that takes two is no reaction of its own.
    Set<Integer> continued = new HashSet<>();
    Set<CellRange> narrow = new HashSet<>();
    for (CellRange range : merged) {
      String text = firstCell(range);
      if (Arrows.isIn(text)) {
        rowsOf(range).tailMap(range.top(), false).keySet().forEach(continued::add);
      }
      List<String> cells = rows.getOrDefault(range.top(), List.of());
      spend(1 + text.length() + rowsOf(range).size() + cells.size());
      if (Arrows.isIn(text) || cells.stream().filter(cell -> !cell.isEmpty()).count() == 1) {
        narrow.add(range);
      }
    }
    merged.forEach(range -> fill(range, narrow.contains(range), continued));
    CellGrid grid = new CellGrid(file.name(), name, CellGrid.WORKBOOK, store);
    while (!rows.isEmpty()) {
      Map.Entry<Integer, List<String>> row = rows.pollFirstEntry();
      grid.add(row.getKey(), row.getValue());
    }
    usedColumns.clear();
    sheets.add(new SheetGrid(grid, isHidden));
  }

  /**
   * A merged cell holds for its whole range. Rows and columns with no cell of their own only make
   * it larger, and stay blank. An equation, or a title alone in its row, stays one cell wide.
   */
  private void fill(CellRange range, boolean staysNarrow, Set<Integer> continued) {
    String text = firstCell(range);
    int right = staysNarrow ? range.left() : range.right();
    for (int row : text.isEmpty() ? Set.<Integer>of() : rowsOf(range).keySet()) {
      for (int k = usedColumns.nextSetBit(range.left());
          k >= 0 && k <= right && !continued.contains(row);
          k = usedColumns.nextSetBit(k + 1)) {
        put(row, k, text);
      }
    }
  }

  private NavigableMap<Integer, List<String>> rowsOf(CellRange range) {
    return rows.subMap(range.top(), true, range.bottom(), true);
  }

  private String firstCell(CellRange range) {
    List<String> cells = rows.getOrDefault(range.top(), List.of());
    return range.left() < cells.size() ? cells.get(range.left()) : "";
  }

  List<SheetGrid> sheets() {
    return sheets;
  }
}
