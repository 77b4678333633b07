package org.vnlab.plugins.readers.tables;

import java.util.List;
import java.util.function.Consumer;
import org.vnlab.api.InputException;
import org.vnlab.plugins.readers.grid.CellGrid;
import org.vnlab.plugins.readers.grid.CellGrid.GridRow;

/**
 * A table whose labels are told from its amounts.
 *
 * @param captions the cells above and beside the labels, in the order of reading
 * @param titles the lines above the table
 * @param isLong whether the file has a row for each cell, and so leaves out what is all zero
 * @param cells hands each cell that is not blank to a visitor
 */
record LabelledTable(
    CellGrid grid,
    List<String> captions,
    List<String> titles,
    List<TableLine> rows,
    List<TableLine> columns,
    boolean isLong,
    Consumer<CellVisitor> cells) {
  /** Sees a cell by its labels, and by its row and column in the grid. */
  interface CellVisitor {
    void visit(TableLine row, TableLine column, GridRow line, int position);
  }

  String name() {
    return grid.name();
  }

  InputException fault(String form, Object... values) {
    return grid.fault(form, values);
  }
}
