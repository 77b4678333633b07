package org.vnlab.plugins.readers.tables;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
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
    boolean isWorkbook = Spreadsheet.isWorkbook(file);
    if (isWorkbook
        ? Spreadsheet.of(file).hasEquations()
        : TextKind.of(file) != TextKind.NUMBER_TABLE) {
      return 0;
    }
    return file.options().cells().size() > 1 || (isWorkbook && Spreadsheet.of(file).hasPair())
        ? 2
        : 1;
  }

  /** Returns the cells of one table, or of the outputs and the inputs, which may share a file. */
  static List<CellGrid> grids(List<SourceFile> files, List<String> notes) throws IOException {
    List<String> ranges = files.get(0).options().cells();
    if (ranges.size() > files.size()) {
      throw files
          .get(0)
          .fault(
              "give --cells once for one table; for a pair once, or twice with the outputs first");
    }
    boolean holdsBoth = files.size() == 2 && files.get(0).name().equals(files.get(1).name());
    List<CellGrid> grids = new ArrayList<>();
    List<String> unread = new ArrayList<>();
    for (SourceFile file : files) {
      CellGrid grid;
      if (Spreadsheet.isWorkbook(file)) {
        grid =
            sheet(
                Spreadsheet.of(file),
                files.size() == 2,
                grids.isEmpty(),
                holdsBoth && ranges.size() < 2);
        Spreadsheet.of(file).sheets().forEach(sheet -> unread.add(sheet.name()));
      } else {
        grid = Spreadsheet.ofText(file, Delimiters.ofAmounts(file));
      }
      List<String> range = ranges.size() == 2 ? List.of(ranges.get(grids.size())) : ranges;
      grids.addAll(grid.parts(range, notes));
    }
    grids.forEach(grid -> unread.removeIf(grid.name()::equals));
    Notes.add(
        notes,
        "Sheets not read",
        unread.stream()
            .distinct()
            .map(name -> name.replaceFirst(".*, sheet '(.*)'", "$1"))
            .toList());
    return grids;
  }

  private static CellGrid sheet(
      Spreadsheet book, boolean ofPair, boolean isFirst, boolean needsTwo) {
    List<CellGrid> sheets = book.named().isEmpty() ? book.sheets() : book.named();
    if (ofPair && book.named().size() == 2) {
      return sheets.get(isFirst ? 0 : 1);
    }
    if (ofPair && book.named().isEmpty() && (sheets.size() > 1 || needsTwo)) {
      sheets = Spreadsheet.calledAs(isFirst, sheets, CellGrid::title);
    }
    if (sheets.size() != 1 || (needsTwo && !book.named().isEmpty())) {
      throw book.choiceNeeded(
          "expected one sheet for a table, and for a pair that of the outputs and then that of the inputs",
          book.sheets());
    }
    return sheets.get(0);
  }

  /** Finds the labels of one table, or of a pair, in which each helps with the other's. */
  static List<LabelledTable> labelled(
      List<CellGrid> grids, SourceFile file, boolean mustBeSquare, List<String> notes) {
    List<Optional<LabelledTable>> longs =
        grids.stream().map(grid -> LongTable.of(grid, file, notes)).toList();
    List<TableLayout> layouts = new ArrayList<>();
    for (int k = 0; k < grids.size(); k++) {
      if (longs.get(k).isEmpty()) {
        layouts.add(new TableLayout(grids.get(k), file.options().drop()));
      }
    }
    if (file.options().labels().isEmpty()
        && layouts.size() == grids.size()
        && grids.stream().allMatch(TableFiles::couldBeTriplets)) {
      throw grids
          .get(0)
          .fault(
              "this could be a matrix of three columns, or a long table with a row for each cell."
                  + " Give a long table the header species,reaction,value; for a matrix set --labels none");
    }
    new NumericEdges(file.options(), mustBeSquare).settle(layouts, notes);
    return longs.stream()
        .map(table -> table.orElseGet(() -> layouts.remove(0).table(notes)))
        .toList();
  }

  /** Triplets have two columns of names, of small indices or of codes that repeat, and no zeros. */
  private static boolean couldBeTriplets(CellGrid grid) {
    boolean hasHeader = grid.rows().get(0).cells().stream().allMatch(CellNumbers::isText);
    List<GridRow> rows = grid.rows().subList(hasHeader ? 1 : 0, grid.rows().size());
    int count = rows.size();
    if (count < 2
        || !rows.stream()
            .allMatch(
                row ->
                    row.width() == 3
                        && CellNumbers.isAmount(row.cell(2))
                        && !row.cell(2).equals("0"))) {
      return false;
    }
    List<String> keys = rows.stream().flatMap(row -> row.cells().stream().limit(2)).toList();
    if (!keys.stream().allMatch(key -> key.matches("\\d{1,15}"))) {
      return !hasHeader && keys.stream().allMatch(CellNumbers::isText);
    }
    List<List<Long>> columns =
        IntStream.of(0, 1)
            .mapToObj(k -> rows.stream().map(row -> Long.valueOf(row.cell(k))).toList())
            .toList();
    return count != 3
        && rows.stream().map(row -> row.cells().subList(0, 2)).distinct().count() == count
        && (hasHeader
            ? columns.stream()
                .allMatch(
                    codes -> !codes.contains(0L) && 2 * codes.stream().distinct().count() <= count)
            : keys.stream().allMatch(key -> Long.parseLong(key) <= count)
                && columns.stream().anyMatch(TableFiles::isSorted));
  }

  private static boolean isSorted(List<Long> indices) {
    return indices.get(0) < indices.get(indices.size() - 1)
        && indices.equals(indices.stream().sorted().toList());
  }
}
