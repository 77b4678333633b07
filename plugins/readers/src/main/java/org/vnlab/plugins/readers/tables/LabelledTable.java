package org.vnlab.plugins.readers.tables;

import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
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
    List<TableLabel> rows,
    List<TableLabel> columns,
    boolean isLong,
    Consumer<CellVisitor> cells) {
  /**
   * The label of a row or column.
   *
   * @param levels such as a code and a name, or a region and a sector; none in a bare matrix
   * @param joined all levels, a blank one taken from the label before, as under a merged cell
   * @param place such as "line 3" or "column 2"
   * @param position its row or column in the grid
   * @param flaw the refusal of a row that is longer or shorter than the others; else empty
   */
  record TableLabel(
      List<String> levels, String joined, String place, int index, int position, String flaw) {
    /** Returns what {@code drop} knows it by. */
    String name() {
      return joined.isEmpty() ? place : joined;
    }

    boolean isCalled(String name) {
      return name().equals(name) || levels.contains(name);
    }

    boolean matches(Pattern words) {
      return levels.stream().anyMatch(words.asMatchPredicate());
    }
  }

  /** Sees a cell by the indices of its labels, and by its row and column in the grid. */
  interface CellVisitor {
    void visit(int row, int column, GridRow line, int position);
  }

  String name() {
    return grid.name();
  }
}
