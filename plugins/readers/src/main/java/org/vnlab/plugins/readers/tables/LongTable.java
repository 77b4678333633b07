package org.vnlab.plugins.readers.tables;

import static org.vnlab.plugins.readers.source.Lists.count;
import static org.vnlab.plugins.readers.source.Lists.each;
import static org.vnlab.plugins.readers.source.Lists.mostly;
import static org.vnlab.plugins.readers.source.Lists.range;
import static org.vnlab.plugins.readers.source.Lists.where;
import static org.vnlab.plugins.readers.source.Sentences.filled;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.vnlab.plugins.readers.grid.CellGrid;
import org.vnlab.plugins.readers.grid.CellGrid.GridRow;
import org.vnlab.plugins.readers.source.CellRange;
import org.vnlab.plugins.readers.source.Notes;
import org.vnlab.plugins.readers.source.SourceFile;
import org.vnlab.plugins.readers.tables.LabelledTable.CellVisitor;

/** A table in long format: a row for each cell, with its species, its reaction and its value. */
final class LongTable {
  private static final String VALUE =
      "((obs|data).?)?values?|val|amount|quantity|coef(f|ficient)?|stoich(iometry)?|freq|wert|valeur";
  private static final String SPECIES = Captions.SPECIES.pattern();
  private static final String REACTIONS = Captions.REACTIONS.pattern();
  private static final String BOUNDS = Captions.LOWER + "|" + Captions.UPPER;
  private static final String ROW = "i|rows?|from|source|origin|var1|level_0";
  private static final String COLUMN =
      "j|col(umn)?s?|to|target|destination|var2|variable|level_1|sectors?";
  private static final String SELECTION =
      "geo|country|ref.?area|years?|time(.?period)?|period|stk.?flow";

  /** A title or a source may stand above the header. */
  private static final int MOST_TITLES = 20;

  private static final int SAMPLED_ROWS = 1000;
  private static final int MOST_FLAGS = 100;

  private final CellGrid grid;
  private final SourceFile file;
  private final GridRow header;
  private final List<GridRow> lines;

  /** The columns that have a header and, once the table is known to be long, no role. */
  private final List<Integer> unread;

  private final List<Integer> directions = new ArrayList<>();
  private final Map<String, TableLine> rows = new LinkedHashMap<>();
  private final Map<String, TableLine> columns = new LinkedHashMap<>();
  private int row;
  private int column;
  private int value;

  private LongTable(CellGrid grid, SourceFile file, GridRow header) {
    this.grid = grid;
    this.file = file;
    this.header = header;
    lines = new ArrayList<>(where(grid.rows(), this::isLine));
    unread = new ArrayList<>(where(range(0, header.width()), k -> !header.cell(k).isEmpty()));
  }

  /** Returns the table if it is in long format. */
  static Optional<LabelledTable> of(CellGrid grid, SourceFile file, List<String> notes) {
    return grid.rows().stream()
        .limit(MOST_TITLES)
        .filter(row -> row.filledFrom(0) >= 3)
        .findFirst()
        .map(header -> new LongTable(grid, file, header))
        .filter(LongTable::findColumns)
        .map(table -> table.table(notes));
  }

  private boolean isLine(GridRow line) {
    return line.number() > header.number() && line.filledFrom(0) > 1;
  }

  /** Returns the columns with such a header, which may end as RowCode and "Industry name" do. */
  private List<Integer> headed(String words) {
    Pattern whole = Pattern.compile("(?i)(" + words + ")");
    String end = "(?i)(?<=.)[ _.]?(code|id|name|label|index|descr\\w*)s?$";
    return where(unread, k -> whole.matcher(header.cell(k).replaceFirst(end, "")).matches());
  }

  private boolean hasWords(int k) {
    List<GridRow> sample = lines.subList(0, Math.min(SAMPLED_ROWS, lines.size()));
    return mostly(sample, line -> CellNumbers.isWord(line.cell(k)));
  }

  private List<String> distinct(int k) {
    return lines.stream().map(line -> line.cell(k)).distinct().toList();
  }

  /** Finds the two keys and the value, and returns whether there are such. */
  private boolean findColumns() {
    List<Integer> down = headed(headed(SPECIES).isEmpty() ? ROW : SPECIES);
    List<Integer> across = headed(headed(REACTIONS).isEmpty() ? COLUMN : REACTIONS);
    boolean hasKeys = !down.isEmpty() && !across.isEmpty();
    // The values may stand under their year.
    List<String> years = where(header.cells(), CellNumbers::isAmount);
    if (lines.isEmpty() || count(years, year -> !hasKeys || !year.matches("(19|20)\\d\\d")) > 0) {
      return false;
    }
    unread.removeIf(
        k -> file.options().drop().contains(header.cell(k)) && (hasKeys || hasWords(k)));
    List<Integer> free = new ArrayList<>(unread);
    free.removeAll(headed(SELECTION));
    // Eurostat's "freq" is a word, and R's "Freq" the value.
    List<Integer> named = where(headed(VALUE), k -> !hasWords(k));
    List<Integer> rest = where(free, k -> !down.contains(k) && !across.contains(k));
    List<Integer> values = named.size() == 1 ? named : where(rest, k -> !hasWords(k));
    if (values.isEmpty()) {
      return false;
    }
    value = values.get(0);
    if (hasKeys) {
      row = down.get(0);
      column = across.get(0);
      // "product, industry, services" heads a matrix of two sectors, and names each product once.
      int signs = (hasWords(column) ? 1 : 0) + (distinct(row).size() < lines.size() ? 1 : 0);
      return named.size() == 1 || !years.isEmpty() || signs >= Math.min(2, values.size());
    }
    free.removeAll(values);
    List<Integer> keys = free.size() == 2 ? free : where(free, k -> distinct(k).size() > 1);
    if (values.size() > 1
        || (count(free, this::hasWords) < 2 && (named.size() != 1 || keys.size() != 2))) {
      return false;
    }
    if (keys.size() != 2) {
      String form =
          "this is a long table, with a row for each cell, but its header does not say which columns hold the species and the reactions. Call them species and reaction, or keep just those two, as with {--drop}";
      throw grid.fault(form, each(free.subList(2, free.size()), header::cell));
    }
    int first = down.contains(keys.get(1)) || across.contains(keys.get(0)) ? 1 : 0;
    row = keys.get(first);
    column = keys.get(1 - first);
    return true;
  }

  private LabelledTable table(List<String> notes) {
    // The US Bureau of Economic Analysis says in a column RowType what its rows are.
    List<String> captions = each(headed("rowtype"), k -> distinct(k) + " by commodity");
    if (headed(SPECIES).contains(row) || headed(REACTIONS).contains(column)) {
      captions = List.of("species by reaction");
    }
    directions.addAll(headed(Captions.FLAGS.pattern()));
    directions.addAll(headed(BOUNDS).size() == 2 ? headed(BOUNDS) : List.of());
    unread.removeIf(k -> k == row || k == column || k == value || directions.contains(k));
    header.cells().forEach(file.drops()::take);
    lines.removeIf(line -> unread.stream().anyMatch(k -> file.drops().take(line.cell(k))));
    checkColumns();
    Map<List<TableLine>, GridRow> seen = new HashMap<>();
    for (GridRow line : lines) {
      GridRow earlier =
          seen.put(List.of(label(line, row, rows), label(line, column, columns)), line);
      if (earlier != null) {
        where(unread, k -> !line.cell(k).equals(earlier.cell(k))).forEach(this::refuseSeveral);
      }
      if (earlier != null || line.width() > header.length() || line.length() <= value) {
        String why = "has other columns than the header, and a cell with a comma needs quotes";
        why = earlier == null ? why : "repeats the cell of " + grid.rowName(earlier.number());
        CellRange before = grid.range(grid.range().top(), 0, line.position() - 1, grid.width() - 1);
        String form = "{} {}; {--cells} reads what lies before it";
        throw grid.fault(form, grid.rowName(line.number()), why, before);
      }
    }
    // Directions become rows of their own, as a matrix has them.
    directions.forEach(k -> label(header, k, rows));
    List<String> titles =
        each(where(grid.rows(), line -> !isLine(line) && !line.equals(header)), GridRow::firstText);
    String form = "{} is a long table, with its rows, columns and amounts under {quoted}.";
    notes.add(filled(form, grid.name(), each(List.of(row, column, value), header::cell)));
    Notes.add(notes, "Its other columns, not read", each(unread, header::cell));
    Notes.add(notes, "Its lines taken for titles and footnotes", titles);
    List<TableLine> down = List.copyOf(rows.values());
    List<TableLine> across = List.copyOf(columns.values());
    return new LabelledTable(grid, captions, titles, down, across, true, this::visit);
  }

  private void visit(CellVisitor visitor) {
    for (GridRow line : lines) {
      visitor.visit(label(line, row, rows), label(line, column, columns), line, value);
      for (int k : where(directions, one -> !line.cell(one).isEmpty())) {
        visitor.visit(label(header, k, rows), label(line, column, columns), line, k);
      }
    }
  }

  /** Refuses a column that would go unread although it tells tables apart, or holds numbers too. */
  private void checkColumns() {
    headed(SELECTION).forEach(this::refuseSeveral);
    headed("compartments?|regions?").forEach(k -> requireOneValue(k, row));
    directions.forEach(k -> requireOneValue(k, column));
    // A column that never changes, such as a table's number, says nothing beside a named value.
    int most = header.cell(value).matches("(?i)" + VALUE) ? 1 : 0;
    List<Integer> numeric = where(unread, k -> count(distinct(k), CellNumbers::isAmount) > most);
    numeric = where(numeric, k -> !hasWords(k) && !headed(SELECTION).contains(k));
    List<String> others = new ArrayList<>(each(numeric, header::cell));
    others.removeIf(name -> Captions.isCaption(name) || name.matches("(?i).*(code|id|index)"));
    others.addAll(each(headed(BOUNDS), header::cell));
    if (!others.isEmpty()) {
      String form =
          "several columns of this long table hold amounts, or there is only one of lb and ub. Keep {quoted}, or another, alone, as with {--drop}";
      throw grid.fault(form, header.cell(value), others.stream().distinct().toList());
    }
  }

  private void refuseSeveral(int k) {
    List<String> values = distinct(k);
    if (values.size() > 1) {
      String form = "the column {quoted} has several values; keep one, as {quoted} with {--drop}";
      List<String> others = values.subList(1, Math.min(MOST_FLAGS, values.size()));
      throw grid.fault(form, header.cell(k), values.get(0), others);
    }
  }

  /** Refuses a column that has several values for one species, or one reaction. */
  private void requireOneValue(int k, int key) {
    Map<String, String> first = new HashMap<>();
    for (GridRow line : where(lines, one -> !one.cell(k).isEmpty())) {
      if (!first.computeIfAbsent(line.cell(key), name -> line.cell(k)).equals(line.cell(k))) {
        String form =
            "at {}, {quoted} has another {quoted} than before. Tell the two apart by name, as in a[c], or leave the column out with {--drop}";
        throw grid.fault(
            form, grid.rowName(line.number()), line.cell(key), header.cell(k), header.cell(k));
      }
    }
  }

  private TableLine label(GridRow line, int k, Map<String, TableLine> known) {
    return known.computeIfAbsent(
        line.cell(k),
        text -> new TableLine(List.of(text), text, grid.rowName(line.number()), 0, known.size()));
  }
}
