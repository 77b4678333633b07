package org.vnlab.plugins.readers.tables;

import static java.util.function.Predicate.not;
import static org.vnlab.plugins.readers.source.Lists.each;
import static org.vnlab.plugins.readers.source.Lists.mostly;
import static org.vnlab.plugins.readers.source.Lists.range;
import static org.vnlab.plugins.readers.source.Lists.where;
import static org.vnlab.plugins.readers.tables.NumericEdges.couldBeCodes;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.vnlab.api.Text;
import org.vnlab.plugins.readers.grid.CellGrid;
import org.vnlab.plugins.readers.grid.CellGrid.GridRow;
import org.vnlab.plugins.readers.source.Notes;
import org.vnlab.plugins.readers.tables.LabelledTable.CellVisitor;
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

  private static final String REMARK =
      "(?i)((sources?|notes?|legend|footnotes?|units?)\\b|[*©†#]|\\(?\\d\\) |\\d/ ).*";

  final CellGrid grid;
  private final List<GridRow> rows;
  private final int left;
  private int widest;
  private int first;
  private int top;
  private int body;
  private int end;
  private final List<TableLine> down = new ArrayList<>();
  private final List<TableLine> across = new ArrayList<>();

  /** The levels of the latest label, with none left blank. */
  private List<String> before = List.of();

  /** Lays a grid out; a column whose header is among the {@code dropped} holds no labels. */
  TableLayout(CellGrid grid, List<String> dropped) {
    this.grid = grid;
    rows = new ArrayList<>(grid.rows());
    left = rows.stream().mapToInt(row -> row.cells().indexOf(row.firstText())).min().orElse(0);
    widest = grid.width();
    top = givesSize() ? 1 : 0;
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
      throw grid.fault(
          "expected a table: a line of labels, then lines with a label and numbers; --cells gives its range");
    }
    widest = rows.subList(top, end).stream().mapToInt(GridRow::width).max().orElse(0);
  }

  /** Programs such as 4ti2 write the numbers of rows and columns above a matrix. */
  private boolean givesSize() {
    int width = rows.get(rows.size() - 1).width();
    Predicate<GridRow> isBare = row -> row.width() == width && CellNumbers.isAmount(row.cell(0));
    return width != 2
        && rows.get(0).cells().equals(List.of("" + (rows.size() - 1), "" + width))
        && rows.stream().skip(1).allMatch(isBare);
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
    Stream<GridRow> below = rows.subList(index + 1, rows.size()).stream().limit(SAMPLED_ROWS);
    GridRow next = below.filter(one -> one.width() > row.width()).findFirst().orElse(row);
    boolean hasCorner = next.cell(left).isEmpty() || Captions.isCaption(next.cell(left));
    return isNarrow
        && next.width() > row.width()
        && !isFlags(next)
        && (hasCorner || CellNumbers.isWord(next.cell(next.width() - 1)))
        && (hasText || count(next, left, CellNumbers::isText) > 0);
  }

  /** R and pandas may write no corner cell. */
  private void insertCorner() {
    GridRow header = rows.get(top);
    List<GridRow> below = where(rows.subList(top + 1, rows.size()), row -> row.filledFrom(0) > 1);
    List<String> starts = each(below, row -> row.cell(left));
    boolean hasWords = starts.stream().anyMatch(CellNumbers::isText);
    boolean areCodes = couldBeCodes(header.cells()) && (hasWords || couldBeCodes(starts));
    if (!header.cell(left).isEmpty()
        && (areCodes || count(header, left, CellNumbers::isText) > 0)
        && below.stream().allMatch(row -> row.length() == header.length() + 1)
        && below.stream().anyMatch(row -> row.width() == row.length())) {
      List<String> cells = Stream.concat(Stream.of(""), header.cells().stream()).toList();
      rows.set(
          top, new GridRow(header.number(), header.position(), header.length() + 1, cells, false));
    }
  }

  /** Labels reach to the last column that has mostly words, with amounts to their right. */
  private int labelColumns(List<String> dropped) {
    List<GridRow> sample = rows.stream().skip(top + 1L).limit(SAMPLED_ROWS - 1).toList();
    int count = 0;
    for (int k : range(left, left + MOST_LABEL_COLUMNS)) {
      List<GridRow> filled = where(sample, row -> !row.cell(k).isEmpty() && hasAmount(row, k));
      List<String> cells = each(filled, row -> row.cell(k));
      String header = cells.isEmpty() ? "" : rows.get(top).cell(k);
      boolean isFirst = k == left && cells.stream().anyMatch(CellNumbers::isText);
      if (isFirst || mostly(cells, CellNumbers::isWord)) {
        count = k > left && dropped.contains(header) ? count : k - left + 1;
      } else if (count > 0 && !header.isEmpty() && !mayBeCodes(header, cells)) {
        // Amounts have begun, so any later words are remarks among them.
        break;
      }
    }
    return count;
  }

  private static boolean hasAmount(GridRow row, int from) {
    return row.cells().stream().skip(from).anyMatch(CellNumbers::isAmount);
  }

  private static boolean mayBeCodes(String header, List<String> cells) {
    int length = Math.max(2, cells.get(0).length());
    return Captions.isCaption(header)
        || Captions.ATTRIBUTE.matcher(header).matches()
        || (couldBeCodes(cells) && mostly(cells, cell -> cell.length() == length));
  }

  private boolean isFirstHeader() {
    GridRow row = rows.get(top);
    if (count(row, first, CellNumbers::isText) > 0) {
      return !isFlags(row);
    }
    // A blank corner between two runs of codes.
    Stream<GridRow> below = rows.stream().skip(top + 1L).takeWhile(next -> next.width() > left + 1);
    return first == left
        && row.cell(left).isEmpty()
        && couldBeCodes(row.cells().subList(left + 1, row.width()))
        && couldBeCodes(
            below.map(next -> next.cell(left)).takeWhile(not(String::isEmpty)).toList());
  }

  private boolean isFurtherHeader(GridRow row) {
    List<String> captions = captions(row);
    if (row.filledFrom(first) == 0) {
      // pandas names the label columns in a row of their own.
      return !isExported() && captions.stream().allMatch(Captions::isCaption);
    }
    boolean isAnnounced = first > left && captions.stream().allMatch(Captions::isCaption);
    // Printed tables number their columns (1), (2), ...
    boolean isNumbered = row.cell(first).equals("(1)") && row.cell(first + 1).equals("(2)");
    return isAnnounced
        ? isNumbered || count(row, first, CellNumbers::isText) > 0
        : !isFlags(row) && count(row, first, CellNumbers::isWord) > 0 && !hasAmount(row, first);
  }

  private List<String> captions(GridRow row) {
    return where(each(range(left, first), row::cell), cell -> !cell.isEmpty());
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
    boolean isRemark = row.filledFrom(0) == 2 && CellNumbers.isWord(row.cell(row.width() - 1));
    boolean isLegend = isRemark && first == left && CellNumbers.isWithheld(row.firstText());
    return isFlags(row) || (hasAmount(row, first) && !isLegend);
  }

  /** A label without amounts is a row of zeros, unless it stands apart or reads as a remark. */
  private boolean isFootnote(GridRow row) {
    return row.afterBlank()
        || row.length() <= first
        || (row.length() < widest && count(row, first, CellNumbers::isWord) > 0)
        || row.firstText().matches(REMARK);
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
    GridRow row = rows.get(body);
    List<String> values = isRow ? each(range(first, widest), row::cell) : firstColumn(body, end);
    List<String> above = where(firstColumn(top, body), cell -> !cell.isEmpty());
    String caption = String.join(" ", isRow ? captions(row) : above);
    String place = isRow ? grid.rowName(row.number()) : grid.columnName(first);
    return new TableEdge(
        values,
        hasLabels(!isRow) ? caption : null,
        !hasLabels(isRow),
        place,
        caption.isEmpty() ? place : caption);
  }

  private List<String> firstColumn(int from, int to) {
    return each(rows.subList(from, to), row -> row.cell(first));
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
    rows.subList(top, body).forEach(row -> labels.addAll(each(range(first, widest), row::cell)));
    rows.subList(body, end).forEach(row -> labels.addAll(captions(row)));
    return labels;
  }

  /** Returns whether vnlab's export wrote this, with one header and one column of labels. */
  boolean isExported() {
    return top == 0 && body == 1 && first == 1 && rows.get(0).cell(0).equals("species");
  }

  LabelledTable table(List<String> notes) {
    // With no header, what looked like titles with numbers are rows with few amounts.
    while (body == top && top > 0 && !givesSize() && hasOnlyAmounts(rows.get(top - 1))) {
      body = --top;
    }
    for (int k = body - 1; k > top; k--) {
      boolean isFuller = rows.get(k).filledFrom(first) >= rows.get(k - 1).filledFrom(first);
      top = rows.get(k).afterBlank() && isFuller ? k : top;
    }
    List<GridRow> headers = where(rows.subList(top, body), row -> row.filledFrom(first) > 0);
    List<GridRow> lines = rows.subList(body, end);
    List<String> titles = each(rows.subList(0, top), row -> String.join(" ", row.cells()).strip());
    List<String> skipped = new ArrayList<>(titles);
    skipped.addAll(each(rows.subList(end, rows.size()), GridRow::firstText));
    Notes.add(notes, "Lines of " + grid.name() + " taken for titles and footnotes", skipped);
    GridRow model = headers.isEmpty() ? lines.get(0) : headers.get(headers.size() - 1);
    int least = headers.stream().mapToInt(GridRow::width).max().orElse(model.width());

    for (GridRow line : lines) {
      List<String> levels = each(range(left, first), line::cell);
      addLabel(down, levels, grid.rowName(line.number()), line.position());
      down.get(down.size() - 1).flaw = flaw(line, least, Math.max(least, model.length()));
    }

    List<GridRow> table = rows.subList(top, end);
    for (int k : range(first, widest)) {
      // A column with neither a label nor a cell only keeps others apart.
      if (headers.isEmpty() || table.stream().anyMatch(row -> !row.cell(k).isEmpty())) {
        addLabel(across, each(headers, row -> row.cell(k)), grid.columnName(k), k);
      }
    }
    List<String> captions = new ArrayList<>();
    rows.subList(top, body).forEach(row -> captions.addAll(captions(row)));
    return new LabelledTable(grid, captions, titles, down, across, false, this::visit);
  }

  private boolean hasOnlyAmounts(GridRow row) {
    return hasAmount(row, first) && count(row, first, CellNumbers::isText) == 0;
  }

  private void visit(CellVisitor visitor) {
    for (TableLine row : down) {
      GridRow line = rows.get(body + row.ordinal);
      for (TableLine column : across) {
        if (!line.cell(column.position).isEmpty()) {
          visitor.visit(row, column, line, column.position);
        }
      }
    }
  }

  private String flaw(GridRow line, int least, int most) {
    String last = grid.columnName(least - 1);
    if (line.width() > most) {
      return "goes on after " + last + "; a number or label with a delimiter needs quotes";
    }
    return line.length() < least ? "ends before " + last + ", where the first row ends" : "";
  }

  /** Adds a label, whose blank outer levels are those of the label before. */
  private void addLabel(List<TableLine> lines, List<String> written, String place, int position) {
    List<String> levels = each(written, TableLayout::original);
    List<String> filled = new ArrayList<>(levels);
    boolean inherits = !lines.isEmpty() && !String.join("", levels).isEmpty();
    for (int k = 0; inherits && k < levels.size() - 1 && levels.get(k).isEmpty(); k++) {
      filled.set(k, before.get(k));
    }
    before = filled;
    String joined = String.join(" ", filled).strip();
    lines.add(new TableLine(levels, joined, place, position, lines.size()));
  }

  /** Undoes the apostrophe that keeps a spreadsheet from running a label as a formula. */
  private static String original(String label) {
    boolean isGuarded = label.startsWith("'") && Text.inertCell(label.substring(1)).equals(label);
    return isGuarded ? label.substring(1) : label;
  }
}
