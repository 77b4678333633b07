package org.vnlab.plugins.readers.tables;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vnlab.api.InputException;
import org.vnlab.api.Text;
import org.vnlab.plugins.readers.grid.CellGrid;
import org.vnlab.plugins.readers.grid.CellGrid.GridRow;
import org.vnlab.plugins.readers.source.Notes;
import org.vnlab.plugins.readers.tables.LabelledTable.CellVisitor;
import org.vnlab.plugins.readers.tables.LabelledTable.TableLabel;
import org.vnlab.plugins.readers.tables.NumericEdges.TableEdge;

/**
 * Where a grid has its titles, header rows, label columns, amounts and footnotes. Labels that are
 * words show themselves; {@link NumericEdges} then moves the borders past those that are numbers.
 *
 * <p>The rows from {@code top} are headers, those from {@code body} amounts, those from {@code end}
 * footnotes. The columns from {@code left} are labels, and those from {@code first} amounts.
 */
final class TableLayout {
  /** Enough rows to tell a column of names from one of amounts. */
  private static final int SAMPLED_ROWS = 200;

  private static final int MOST_LABEL_COLUMNS = 6;

  final CellGrid grid;
  private final List<GridRow> rows;
  private final int left;
  private int widest;
  private int first;
  private int top;
  private int body;
  private int end;

  /** The levels of the latest label, with none left blank. */
  private List<String> before = List.of();

  /** Lays a grid out; a column whose header is among the {@code dropped} holds no labels. */
  TableLayout(CellGrid grid, List<String> dropped) {
    this.grid = grid;
    rows = new ArrayList<>(grid.rows());
    if (rows.isEmpty()) {
      throw noTable();
    }
    left = rows.stream().mapToInt(row -> row.cells().indexOf(row.firstText())).min().orElse(0);
    widest = grid.width();
    top = givesSize(rows) ? 1 : 0;
    while (top + 1 < rows.size() && isTitle(top)) {
      top++;
    }
    insertCorner();
    first = left + labelColumns(dropped);
    body = top;
    if (body + 1 < rows.size() && isFirstHeader()) {
      takeHeaders(rows.size());
    }
    if (first == left && body > top && rows.get(top).cell(left).isEmpty()) {
      first++;
    }
    end = endOfBody();
    if (end == body) {
      throw noTable();
    }
    widest = rows.subList(top, end).stream().mapToInt(GridRow::width).max().orElse(0);
  }

  /** Programs such as 4ti2 write the numbers of rows and columns above a matrix. */
  private static boolean givesSize(List<GridRow> rows) {
    int width = rows.get(rows.size() - 1).width();
    return width != 2
        && rows.get(0).cells().equals(List.of("" + (rows.size() - 1), "" + width))
        && rows.stream()
            .skip(1)
            .allMatch(row -> row.width() == width && CellNumbers.isAmount(row.cell(0)));
  }

  private InputException noTable() {
    return grid.fault(
        "expected a table: a line of labels, then lines with a label and numbers; --cells gives its range");
  }

  private static long count(GridRow row, int from, Predicate<String> wanted) {
    return row.cells().stream().skip(from).filter(wanted).count();
  }

  private boolean isTitle(int index) {
    GridRow row = rows.get(index);
    int filled = row.filledFrom(left);
    int span = widest - left;
    boolean hasText = count(row, left, CellNumbers::isText) > 0;
    if (filled == 1 && hasText) {
      return span != 2 || !row.cell(left).isEmpty();
    }
    // "Year, 2021" is a title, and not a row with few amounts, if a header is still to come.
    boolean isNarrow =
        row.width() < widest
            && !row.cell(left).isEmpty()
            && (filled <= 2 || 2 * (row.width() - left) < span);
    return isNarrow
        && rows.subList(index + 1, rows.size()).stream()
            .limit(SAMPLED_ROWS)
            .filter(next -> next.width() > row.width())
            .findFirst()
            .filter(
                next ->
                    next.cell(left).isEmpty()
                        || Captions.isOnlyCaption(next.cell(left))
                        || CellNumbers.isWord(next.cell(next.width() - 1)))
            .filter(
                next -> !isFlags(next) && (hasText || count(next, left, CellNumbers::isText) > 0))
            .isPresent();
  }

  /** R and pandas may write no corner cell. */
  private void insertCorner() {
    GridRow header = rows.get(top);
    List<GridRow> below =
        rows.subList(top + 1, rows.size()).stream().filter(row -> row.filledFrom(0) > 1).toList();
    List<String> starts = below.stream().map(row -> row.cell(left)).toList();
    boolean hasRowLabels =
        starts.stream().anyMatch(CellNumbers::isText) || NumericEdges.couldBeCodes(starts);
    if (!header.cell(left).isEmpty()
        && (count(header, left, CellNumbers::isText) > 0
            || (NumericEdges.couldBeCodes(header.cells()) && hasRowLabels))
        && below.stream().allMatch(row -> row.length() == header.length() + 1)
        && below.stream().anyMatch(row -> row.width() == row.length())) {
      List<String> cells = Stream.concat(Stream.of(""), header.cells().stream()).toList();
      rows.set(
          top,
          new GridRow(
              header.number(), header.position(), header.length() + 1, cells, header.afterBlank()));
    }
  }

  /** Labels reach to the last column that has mostly words, with amounts to their right. */
  private int labelColumns(List<String> dropped) {
    int[] words = new int[MOST_LABEL_COLUMNS];
    int[] filled = new int[MOST_LABEL_COLUMNS];
    List<GridRow> sample = rows.subList(top + 1, Math.min(rows.size(), top + SAMPLED_ROWS));
    for (GridRow row : sample) {
      int last = row.width() - 1;
      while (last > left && !CellNumbers.isAmount(row.cell(last))) {
        last--;
      }
      for (int k = 0; k < MOST_LABEL_COLUMNS && left + k <= last; k++) {
        String cell = row.cell(left + k);
        filled[k] += cell.isEmpty() ? 0 : 1;
        words[k] +=
            left + k < last && (k == 0 ? CellNumbers.isText(cell) : CellNumbers.isWord(cell))
                ? 1
                : 0;
      }
    }
    int count = words[0] > 0 ? 1 : 0;
    for (int k = 1; k < MOST_LABEL_COLUMNS; k++) {
      int column = left + k;
      String header = rows.get(top).cell(column);
      if (2 * words[k] > filled[k] && !dropped.contains(header)) {
        count = k + 1;
      } else if (count > 0
          && !header.isEmpty()
          && !Captions.isCaption(header)
          && !Captions.ATTRIBUTE.matcher(header).matches()
          && sample.stream().anyMatch(row -> row.cell(column).matches("0|-\\d.*"))) {
        // No code is 0 or negative, so amounts have begun, and later words are remarks.
        break;
      }
    }
    return count;
  }

  private boolean isFirstHeader() {
    GridRow row = rows.get(top);
    if (count(row, first, CellNumbers::isText) > 0) {
      return !isFlags(row);
    }
    // A blank corner between two runs of codes.
    return first == left
        && row.cell(left).isEmpty()
        && NumericEdges.couldBeCodes(row.cells().subList(left + 1, row.width()))
        && NumericEdges.couldBeCodes(
            rows.stream()
                .skip(top + 1L)
                .takeWhile(next -> !next.cell(left).isEmpty() && next.width() > left + 1)
                .map(next -> next.cell(left))
                .toList());
  }

  private boolean isFurtherHeader(GridRow row) {
    List<String> captions = captions(row);
    if (row.filledFrom(first) == 0) {
      // pandas names the label columns in a row of their own.
      return !isExported() && captions.stream().allMatch(Captions::isOnlyCaption);
    }
    boolean isAnnounced = first > left && captions.stream().allMatch(Captions::isOnlyCaption);
    // Printed tables number their columns (1), (2), ...
    if (isAnnounced && row.cell(first).equals("(1)") && row.cell(first + 1).equals("(2)")) {
      return true;
    }
    return !isFlags(row)
        && (count(row, first, CellNumbers::isWord) > 0
            || (isAnnounced && count(row, first, CellNumbers::isText) > 0))
        && (isAnnounced || count(row, first, CellNumbers::isAmount) == 0);
  }

  private List<String> captions(GridRow row) {
    return IntStream.range(left, first)
        .mapToObj(row::cell)
        .filter(cell -> !cell.isEmpty())
        .toList();
  }

  private boolean isFlags(GridRow row) {
    return Captions.FLAGS.matcher(row.firstText()).matches();
  }

  /** Returns where the rows end: after the last amount, and the rows of zeros that follow it. */
  private int endOfBody() {
    int last = rows.size();
    while (last > body && !hasAmounts(rows.get(last - 1))) {
      last--;
    }
    while (last < rows.size() && first > left && !isFootnote(rows.get(last))) {
      last++;
    }
    return last;
  }

  private boolean hasAmounts(GridRow row) {
    // A legend such as ": not available" starts with a sign that stands for an amount.
    boolean isLegend =
        first == left
            && row.filledFrom(0) == 2
            && CellNumbers.isWithheld(row.firstText())
            && CellNumbers.isWord(row.cell(row.width() - 1));
    return isFlags(row) || (count(row, first, CellNumbers::isAmount) > 0 && !isLegend);
  }

  /** A label without amounts is a row of zeros, unless it stands apart or reads as a remark. */
  private boolean isFootnote(GridRow row) {
    return row.afterBlank()
        || row.length() <= first
        || (row.length() < widest && count(row, first, CellNumbers::isWord) > 0)
        || row.firstText()
            .matches(
                "(?i)((sources?|notes?|legend|footnotes?|units?)\\b|[*©†#]|\\(?\\d\\) |\\d/ ).*");
  }

  boolean hasLabels(boolean ofColumns) {
    return ofColumns ? body > top : first > left;
  }

  /** Returns the number of rows or columns of amounts. */
  int size(boolean ofRows) {
    return ofRows ? end - body : widest - first;
  }

  /** Returns the first row or column of what so far are amounts. */
  TableEdge edge(boolean isRow) {
    List<String> values =
        isRow
            ? IntStream.range(first, widest).mapToObj(rows.get(body)::cell).toList()
            : rows.subList(body, end).stream().map(row -> row.cell(first)).toList();
    List<String> captions =
        isRow
            ? captions(rows.get(body))
            : rows.subList(top, body).stream()
                .map(row -> row.cell(first))
                .filter(cell -> !cell.isEmpty())
                .toList();
    return new TableEdge(
        values,
        hasLabels(!isRow) ? String.join(" ", captions) : null,
        !hasLabels(isRow),
        isRow ? grid.rowName(rows.get(body).number()) : grid.columnName(first));
  }

  /** Takes the first row or column of amounts for labels. */
  void takeAsLabels(boolean isRow) {
    if (isRow) {
      takeHeaders(end);
    } else {
      first++;
    }
  }

  /** Takes the next row for a header, and those of words that follow it. */
  private void takeHeaders(int limit) {
    do {
      body++;
    } while (body + 1 < limit && isFurtherHeader(rows.get(body)));
  }

  /** Returns the cells that are known to be labels. */
  Set<String> knownLabels() {
    Set<String> labels = new HashSet<>();
    rows.subList(top, body)
        .forEach(
            row -> labels.addAll(row.cells().subList(Math.min(first, row.width()), row.width())));
    rows.subList(body, end).forEach(row -> labels.addAll(captions(row)));
    return labels;
  }

  /**
   * Returns whether vnlab's own export wrote this, which has one header and one column of labels.
   */
  boolean isExported() {
    return top == 0 && body == 1 && first == 1 && rows.get(0).cell(0).equals("species");
  }

  LabelledTable table(List<String> notes) {
    // With no header, what looked like titles with numbers are rows with few amounts.
    while (body == top
        && top > 0
        && !givesSize(rows)
        && count(rows.get(top - 1), first, CellNumbers::isAmount) > 0
        && count(rows.get(top - 1), first, CellNumbers::isText) == 0) {
      body = --top;
    }
    for (int k = body - 1; k > top; k--) {
      top =
          rows.get(k).afterBlank()
                  && rows.get(k).filledFrom(first) >= rows.get(k - 1).filledFrom(first)
              ? k
              : top;
    }
    List<GridRow> headers =
        rows.subList(top, body).stream().filter(row -> row.filledFrom(first) > 0).toList();
    List<GridRow> lines = rows.subList(body, end);

    GridRow model = headers.isEmpty() ? lines.get(0) : headers.get(headers.size() - 1);
    int least =
        headers.isEmpty()
            ? model.width()
            : Math.max(first, headers.stream().mapToInt(GridRow::width).max().orElse(0));
    List<String> titles =
        rows.subList(0, top).stream().map(row -> String.join(" ", row.cells()).strip()).toList();
    Notes.add(
        notes,
        "Lines of " + grid.name() + " taken for titles and footnotes",
        Stream.concat(
                titles.stream(), rows.subList(end, rows.size()).stream().map(GridRow::firstText))
            .toList());
    // A column with neither a label nor a cell only keeps others apart.
    int[] columns =
        IntStream.range(first, widest)
            .filter(
                k ->
                    headers.isEmpty()
                        || Stream.concat(headers.stream(), lines.stream())
                            .anyMatch(row -> !row.cell(k).isEmpty()))
            .toArray();
    List<TableLabel> down = new ArrayList<>();
    for (GridRow line : lines) {
      Stream<String> levels = IntStream.range(left, first).mapToObj(line::cell);
      String flaw = flaw(line, least, Math.max(least, model.length()));
      addLabel(down, levels, grid.rowName(line.number()), line.position(), flaw);
    }
    List<TableLabel> across = new ArrayList<>();
    for (int k : columns) {
      addLabel(across, headers.stream().map(row -> row.cell(k)), grid.columnName(k), k, "");
    }
    List<String> captions =
        rows.subList(top, body).stream().flatMap(row -> captions(row).stream()).toList();
    return new LabelledTable(
        grid, captions, titles, down, across, false, visitor -> visit(lines, columns, visitor));
  }

  private static void visit(List<GridRow> lines, int[] columns, CellVisitor visitor) {
    for (int row = 0; row < lines.size(); row++) {
      for (int k = 0; k < columns.length; k++) {
        if (!lines.get(row).cell(columns[k]).isEmpty()) {
          visitor.visit(row, k, lines.get(row), columns[k]);
        }
      }
    }
  }

  private String flaw(GridRow line, int least, int most) {
    if (line.length() >= least && line.width() <= most) {
      return "";
    }
    String end = grid.columnName(Math.max(line.width(), Math.min(least, line.length())) - 1);
    boolean mayBeSplit = line.width() > most && grid.delimiter() == ',';
    return "%s: the row %s ends at %s, but the first row at %s"
            .formatted(
                grid.place(line), Text.quoted(line.firstText()), end, grid.columnName(least - 1))
        + (mayBeSplit ? "; a number or label with a comma needs quotes" : "");
  }

  /** Adds a label, whose blank outer levels are those of the label before. */
  private void addLabel(
      List<TableLabel> labels, Stream<String> written, String place, int position, String flaw) {
    List<String> levels = written.map(TableLayout::original).toList();
    List<String> filled = new ArrayList<>(levels);
    boolean inherits = !labels.isEmpty() && !String.join("", levels).isEmpty();
    for (int k = 0; inherits && k < levels.size() - 1 && levels.get(k).isEmpty(); k++) {
      filled.set(k, before.get(k));
    }
    before = filled;
    labels.add(
        new TableLabel(
            levels, String.join(" ", filled).strip(), place, labels.size(), position, flaw));
  }

  /** Undoes the apostrophe that keeps a spreadsheet from running a label as a formula. */
  private static String original(String label) {
    return label.startsWith("'") && Text.inertCell(label.substring(1)).equals(label)
        ? label.substring(1)
        : label;
  }
}
