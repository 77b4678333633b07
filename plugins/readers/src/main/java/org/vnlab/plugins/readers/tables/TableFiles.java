package org.vnlab.plugins.readers.tables;

import static org.vnlab.plugins.readers.source.Lists.each;
import static org.vnlab.plugins.readers.source.Lists.range;
import static org.vnlab.plugins.readers.source.Lists.where;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.vnlab.plugins.readers.grid.CellGrid;
import org.vnlab.plugins.readers.grid.CellGrid.GridRow;
import org.vnlab.plugins.readers.grid.Spreadsheet;
import org.vnlab.plugins.readers.source.Delimiters;
import org.vnlab.plugins.readers.source.Notes;
import org.vnlab.plugins.readers.source.SourceFile;
import org.vnlab.plugins.readers.source.TextKind;

/** Gets from files to tables with labels. */
final class TableFiles {
  private TableFiles() {}

  /** Returns how many tables of amounts are meant in a file: none, one, or the two of a pair. */
  static int count(SourceFile file) {
    int ranges = Math.min(2, Math.max(1, file.options().cells().size()));
    if (!Spreadsheet.isWorkbook(file)) {
      return TextKind.of(file) == TextKind.NUMBER_TABLE ? ranges : 0;
    }
    return Spreadsheet.of(file).hasEquations() ? 0 : Spreadsheet.of(file).hasPair() ? 2 : ranges;
  }

  /** Finds the labels of one table, or of a pair, in which each helps with the other's. */
  static List<LabelledTable> labelled(
      List<SourceFile> files, boolean mustBeSquare, List<String> notes) throws IOException {
    SourceFile file = files.get(0);
    List<CellGrid> grids = grids(files, notes);
    List<Optional<LabelledTable>> longs = each(grids, grid -> LongTable.of(grid, file, notes));
    List<TableLayout> layouts = new ArrayList<>();
    for (int k : where(range(0, grids.size()), one -> longs.get(one).isEmpty())) {
      layouts.add(new TableLayout(grids.get(k), file.options().drop()));
    }
    boolean isOpen = file.options().labels().isEmpty() && layouts.size() == grids.size();
    if (isOpen && grids.stream().allMatch(TableFiles::couldBeTriplets)) {
      throw file.fault(
          "this could be a matrix of three columns, or a long table with a row for each cell."
              + " Give a long table the header species,reaction,value; for a matrix set --labels none");
    }
    new NumericEdges(file.options(), mustBeSquare).settle(layouts, notes);
    return each(longs, table -> table.orElseGet(() -> layouts.remove(0).table(notes)));
  }

  /** Returns the cells of one table, or of the outputs and the inputs, which may share a file. */
  private static List<CellGrid> grids(List<SourceFile> files, List<String> notes)
      throws IOException {
    List<String> ranges = files.get(0).options().cells();
    if (ranges.size() > files.size()) {
      throw files.get(0).fault("give --cells once, or for a pair twice with the outputs first");
    }
    boolean isPair = files.size() == 2;
    boolean needsTwo =
        isPair && ranges.size() < 2 && files.get(0).name().equals(files.get(1).name());
    List<CellGrid> grids = new ArrayList<>();
    Map<String, String> unread = new LinkedHashMap<>();
    for (SourceFile file : files) {
      CellGrid grid;
      if (Spreadsheet.isWorkbook(file)) {
        grid = sheet(Spreadsheet.of(file), isPair, grids.isEmpty(), needsTwo);
        Spreadsheet.of(file).sheets().forEach(sheet -> unread.put(sheet.name(), sheet.title()));
      } else {
        grid = Spreadsheet.ofText(file, Delimiters.ofAmounts(file));
      }
      if (grid.rows().isEmpty()) {
        throw file.fault("expected a table, but the file has no cells");
      }
      grids.addAll(
          grid.parts(ranges.size() < 2 ? ranges : List.of(ranges.get(grids.size())), notes));
    }
    grids.forEach(grid -> unread.remove(grid.name()));
    Notes.add(notes, "Sheets not read", unread.values());
    return grids;
  }

  private static CellGrid sheet(
      Spreadsheet book, boolean ofPair, boolean isFirst, boolean needsTwo) {
    List<CellGrid> named = book.named();
    if (ofPair && named.size() == 2) {
      return named.get(isFirst ? 0 : 1);
    }
    List<CellGrid> sheets = named.isEmpty() ? book.sheets() : named;
    if (ofPair && named.isEmpty() && (sheets.size() > 1 || needsTwo)) {
      sheets = Spreadsheet.calledAs(isFirst, sheets, CellGrid::title);
    }
    if (sheets.size() != 1 || (needsTwo && !named.isEmpty())) {
      String cause = "expected one sheet, or for a pair that of the outputs and then of the inputs";
      throw book.choiceNeeded(cause, book.sheets());
    }
    return sheets.get(0);
  }

  /** Triplets have two columns of names, of small indices or of codes that repeat, and no zeros. */
  private static boolean couldBeTriplets(CellGrid grid) {
    boolean hasHeader = grid.rows().get(0).cells().stream().allMatch(CellNumbers::isText);
    List<GridRow> rows = grid.rows().subList(hasHeader ? 1 : 0, grid.rows().size());
    int count = rows.size();
    Predicate<GridRow> isTriplet = row -> row.width() == 3 && CellNumbers.isAmount(row.cell(2));
    if (count < 2 || !rows.stream().allMatch(isTriplet.and(row -> !row.cell(2).equals("0")))) {
      return false;
    }
    List<String> keys = rows.stream().flatMap(row -> row.cells().stream().limit(2)).toList();
    if (!keys.stream().allMatch(key -> key.matches("\\d{1,15}"))) {
      return !hasHeader && keys.stream().allMatch(CellNumbers::isText);
    }
    List<List<Long>> columns = each(range(0, 2), k -> each(rows, row -> Long.valueOf(row.cell(k))));
    boolean repeat =
        columns.stream().allMatch(one -> !one.contains(0L) && 2 * Set.copyOf(one).size() <= count);
    boolean areSmall = keys.stream().allMatch(key -> Long.parseLong(key) <= count);
    return count != 3
        && Set.copyOf(each(rows, row -> row.cells().subList(0, 2))).size() == count
        && (hasHeader ? repeat : areSmall && columns.stream().anyMatch(TableFiles::isSorted));
  }

  private static boolean isSorted(List<Long> indices) {
    return Set.copyOf(indices).size() > 1 && indices.equals(indices.stream().sorted().toList());
  }
}
