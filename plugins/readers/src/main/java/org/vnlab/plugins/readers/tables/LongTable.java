package org.vnlab.plugins.readers.tables;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vnlab.api.Text;
import org.vnlab.plugins.readers.grid.CellGrid;
import org.vnlab.plugins.readers.grid.CellGrid.GridRow;
import org.vnlab.plugins.readers.source.DropList;
import org.vnlab.plugins.readers.source.FaultList;
import org.vnlab.plugins.readers.source.Notes;
import org.vnlab.plugins.readers.source.SourceFile;
import org.vnlab.plugins.readers.tables.LabelledTable.CellVisitor;
import org.vnlab.plugins.readers.tables.LabelledTable.TableLabel;

/** A table in long format: a row for each cell, with its species, its reaction and its value. */
final class LongTable {
  private static final Pattern VALUE =
      Pattern.compile(
          "(?i)((obs|data).?)?values?|val|amount|quantity|coef(f|ficient)?|stoich(iometry)?|freq|wert|valeur");
  private static final Pattern ROW = Pattern.compile("(?i)i|rows?|from|source|origin|var1|level_0");
  private static final Pattern COLUMN =
      Pattern.compile("(?i)j|col(umn)?s?|to|target|destination|var2|variable|level_1|sectors?");
  private static final Pattern SELECTION =
      Pattern.compile("(?i)geo|country|ref.?area|years?|time(.?period)?|period|stk.?flow");
  private static final Pattern PLACE = Pattern.compile("(?i)compartments?|regions?");

  /** A title or a source may stand above the header. */
  private static final int MOST_TITLES = 20;

  private final CellGrid grid;
  private final SourceFile file;
  private final GridRow header;
  private final List<GridRow> lines;
  private final List<Integer> columns;

  private LongTable(CellGrid grid, SourceFile file, GridRow header) {
    this.grid = grid;
    this.file = file;
    this.header = header;
    lines = new ArrayList<>(grid.rows());
    lines.removeIf(row -> row.number() <= header.number() || row.filledFrom(0) < 2);
    columns = new ArrayList<>(IntStream.range(0, header.width()).boxed().toList());
    columns.removeIf(k -> header.cell(k).isEmpty());
  }

  /** Returns the table if it is in long format. */
  static Optional<LabelledTable> of(CellGrid grid, SourceFile file, List<String> notes) {
    return grid.rows().stream()
        .limit(MOST_TITLES)
        .filter(row -> row.filledFrom(0) >= 3)
        .findFirst()
        .flatMap(header -> new LongTable(grid, file, header).read(notes));
  }

  private List<Integer> columns(IntPredicate wanted) {
    return columns.stream().filter(wanted::test).toList();
  }

  /** Returns the columns with such a header, which may end as RowCode and "Industry name" do. */
  private List<Integer> headed(Pattern words) {
    return columns(
        k ->
            words
                .matcher(
                    header
                        .cell(k)
                        .replaceFirst(
                            "(?i)(?<=.)[ _.]?(code|id|name|label|index|descr\\w*)s?$", ""))
                .matches());
  }

  private boolean hasWords(int column) {
    long words =
        lines.stream().limit(1000).filter(row -> CellNumbers.isWord(row.cell(column))).count();
    return 2 * words > Math.min(1000, lines.size());
  }

  private List<String> distinct(int column) {
    return lines.stream().map(row -> row.cell(column)).distinct().toList();
  }

  private Optional<LabelledTable> read(List<String> notes) {
    List<Integer> species = headed(Captions.SPECIES);
    List<Integer> reactions = headed(Captions.REACTIONS);
    List<Integer> rows = species.isEmpty() ? headed(ROW) : species;
    List<Integer> across = reactions.isEmpty() ? headed(COLUMN) : reactions;
    boolean hasKeys = !rows.isEmpty() && !across.isEmpty();
    // The values may stand under their year.
    List<Integer> years = columns(k -> CellNumbers.isAmount(header.cell(k)));
    if (lines.isEmpty()
        || !years.stream().allMatch(k -> hasKeys && header.cell(k).matches("(19|20)\\d\\d"))) {
      return Optional.empty();
    }
    columns.removeIf(
        k -> file.options().drop().contains(header.cell(k)) && (hasKeys || hasWords(k)));
    List<Integer> selections = headed(SELECTION);
    // Eurostat's "freq" is a word, and R's "Freq" the value.
    List<Integer> named = headed(VALUE).stream().filter(k -> !hasWords(k)).toList();
    List<Integer> values =
        named.size() == 1
            ? named
            : columns(
                k ->
                    !rows.contains(k)
                        && !across.contains(k)
                        && !selections.contains(k)
                        && !hasWords(k));
    if (values.isEmpty()) {
      return Optional.empty();
    }
    if (hasKeys) {
      // "product, industry, services" heads a matrix of two sectors, and names each product once.
      boolean hasWords = hasWords(across.get(0));
      boolean repeats = distinct(rows.get(0)).size() < lines.size();
      boolean isLong =
          named.size() == 1
              || !years.isEmpty()
              || (values.size() == 1 ? hasWords || repeats : hasWords && repeats);
      return isLong
          ? Optional.of(
              table(
                  rows.get(0),
                  across.get(0),
                  values.get(0),
                  !species.isEmpty() && !reactions.isEmpty(),
                  notes))
          : Optional.empty();
    }
    List<Integer> others = columns(k -> !values.contains(k) && !selections.contains(k));
    List<Integer> keys =
        others.size() == 2 ? others : others.stream().filter(k -> distinct(k).size() > 1).toList();
    boolean hasTwoNames = others.stream().filter(this::hasWords).count() >= 2;
    if (values.size() > 1 || (!hasTwoNames && (named.size() != 1 || keys.size() != 2))) {
      return Optional.empty();
    }
    if (keys.size() != 2) {
      throw grid.fault(
          "this is a long table, with a row for each cell, but its header does not say which columns hold the species and the reactions."
              + " Call them species and reaction, or keep just those two, as with "
              + DropList.flags(others.stream().skip(2).map(header::cell).toList()));
    }
    int row = rows.contains(keys.get(1)) || across.contains(keys.get(0)) ? 1 : 0;
    return Optional.of(
        table(
            keys.get(row),
            keys.get(1 - row),
            values.get(0),
            !species.isEmpty() || !reactions.isEmpty(),
            notes));
  }

  private LabelledTable table(
      int row, int column, int value, boolean hasRoles, List<String> notes) {
    List<Integer> directions =
        Stream.of(Captions.FLAGS, Captions.LOWER, Captions.UPPER)
            .flatMap(words -> headed(words).stream())
            .toList();
    List<Integer> unread =
        columns(k -> k != row && k != column && k != value && !directions.contains(k));
    List<String> others =
        grid.rows().stream()
            .filter(line -> line.number() < header.number() || line.filledFrom(0) < 2)
            .map(GridRow::firstText)
            .toList();
    header.cells().forEach(file.drops()::take);
    lines.removeIf(line -> unread.stream().anyMatch(k -> file.drops().take(line.cell(k))));
    checkColumns(row, column, unread, directions);
    Map<String, TableLabel> rows = new LinkedHashMap<>();
    Map<String, TableLabel> across = new LinkedHashMap<>();
    Map<List<String>, GridRow> seen = new HashMap<>();
    FaultList faults = new FaultList();
    for (GridRow line : lines) {
      indexOf(line.cell(row), line, rows);
      indexOf(line.cell(column), line, across);
      GridRow earlier = seen.putIfAbsent(List.of(line.cell(row), line.cell(column)), line);
      if (earlier != null) {
        unread.stream()
            .filter(k -> !line.cell(k).equals(earlier.cell(k)) && distinct(k).size() < lines.size())
            .forEach(this::refuseSeveral);
        faults.add(
            grid.place(line),
            "this cell is already at "
                + grid.rowName(earlier.number())
                + "; a long table has one row for each, and --cells reads a part of it");
      } else if (!grid.isWorkbook() && (line.width() > header.length() || line.length() <= value)) {
        faults.add(
            grid.place(line),
            "the row has other columns than the header; a cell with a comma needs quotes, and --cells reads a part of the file");
      }
    }
    faults.check();
    // Directions become rows of their own, as a matrix has them.
    directions.forEach(k -> indexOf(header.cell(k), header, rows));
    notes.add(
        "%s is a long table: its rows are from the column '%s', its columns from '%s' and its amounts from '%s'."
            .formatted(grid.name(), header.cell(row), header.cell(column), header.cell(value)));
    Notes.add(notes, "Its other columns, not read", unread.stream().map(header::cell).toList());
    Notes.add(notes, "Its lines taken for titles and footnotes", others);
    // The US Bureau of Economic Analysis says which is which in the columns RowType and ColType.
    List<String> types =
        headed(Pattern.compile("(?i)rowtype")).stream()
            .map(k -> distinct(k) + " by commodity")
            .toList();
    return new LabelledTable(
        grid,
        hasRoles ? List.of("species by reaction") : types,
        others,
        List.copyOf(rows.values()),
        List.copyOf(across.values()),
        true,
        (CellVisitor visitor) -> {
          for (GridRow line : lines) {
            int i = indexOf(line.cell(column), line, across);
            visitor.visit(indexOf(line.cell(row), line, rows), i, line, value);
            directions.stream()
                .filter(k -> !line.cell(k).isEmpty())
                .forEach(k -> visitor.visit(indexOf(header.cell(k), header, rows), i, line, k));
          }
        });
  }

  /** Refuses a column that would go unread although it tells tables apart, or holds amounts too. */
  private void checkColumns(int row, int column, List<Integer> unread, List<Integer> directions) {
    headed(SELECTION).forEach(this::refuseSeveral);
    for (int k : unread) {
      String name = header.cell(k);
      boolean isCode = Captions.isCaption(name) || name.matches("(?i).*(code|id|index)|unnamed.*");
      if (PLACE.matcher(name).matches()) {
        requireOneValue(k, row, "put it into the name, as in a[c]");
      } else if (!isCode
          && distinct(k).stream()
                  .filter(cell -> !cell.isEmpty() && CellNumbers.isAmount(cell))
                  .count()
              > 1
          && !hasWords(k)) {
        throw grid.fault(
            "several columns of this long table hold amounts, as %s does; keep one, as with %s"
                .formatted(Text.quoted(name), DropList.flags(List.of(name))));
      }
    }
    directions.forEach(k -> requireOneValue(k, column, "give each reaction one"));
    if (headed(Captions.LOWER).size() != headed(Captions.UPPER).size()) {
      List<String> bounds =
          directions.stream()
              .filter(k -> !headed(Captions.FLAGS).contains(k))
              .map(header::cell)
              .toList();
      throw grid.fault(
          "a long table with bounds needs both, under lb and ub; or none, with "
              + DropList.flags(bounds));
    }
  }

  private void refuseSeveral(int column) {
    List<String> values = distinct(column);
    if (values.size() > 1) {
      throw grid.fault(
          "the column %s of this long table has several values. Keep the rows of one, such as %s with %s"
              .formatted(
                  Text.quoted(header.cell(column)),
                  Text.quoted(values.get(0)),
                  DropList.flags(values.stream().skip(1).limit(100).toList())));
    }
  }

  /** Refuses a column that has several values for one species, or one reaction. */
  private void requireOneValue(int column, int key, String advice) {
    Map<String, String> first = new HashMap<>();
    for (GridRow line : lines) {
      String cell = line.cell(column);
      if (!cell.isEmpty() && !first.computeIfAbsent(line.cell(key), name -> cell).equals(cell)) {
        throw grid.fault(
            "at %s, %s has another %s than before; %s, or leave the column out with %s"
                .formatted(
                    grid.rowName(line.number()),
                    Text.quoted(line.cell(key)),
                    Text.quoted(header.cell(column)),
                    advice,
                    DropList.flags(List.of(header.cell(column)))));
      }
    }
  }

  private int indexOf(String name, GridRow line, Map<String, TableLabel> labels) {
    return labels
        .computeIfAbsent(
            name,
            text ->
                new TableLabel(
                    List.of(text), text, grid.rowName(line.number()), labels.size(), 0, ""))
        .index();
  }
}
