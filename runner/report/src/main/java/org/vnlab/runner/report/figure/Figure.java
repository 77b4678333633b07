package org.vnlab.runner.report.figure;

import java.util.List;
import java.util.Optional;
import org.vnlab.runner.config.FigureOutput;
import org.vnlab.runner.config.FigureSpec;
import org.vnlab.runner.io.Table;
import org.vnlab.runner.report.draw.Chart;
import org.vnlab.runner.store.DeclaredOutput;

/**
 * A chart with what is printed and saved beside it.
 *
 * @param name the stem of its files
 * @param notes the sentences below it, as markup
 * @param data every point drawn
 * @param fits a row for each fitted curve
 * @param output how it asks to be saved
 */
public record Figure(
    String name, Chart chart, List<String> notes, Table data, Table fits, FigureOutput output) {
  /**
   * Returns a figure of a table that belongs to no run; only its {@code series} tell curves apart.
   *
   * @throws InputException if the table does not have what the figure needs
   */
  public static Figure of(FigureSpec spec, Table table) {
    return new FigureBuilder(
            spec,
            new KeyedTable(spec.table(), table, List.of(), List.of(), DeclaredOutput.empty()),
            Optional.empty())
        .build();
  }

  /**
   * Returns a figure of a run's tables, with its theory.
   *
   * @throws InputException if the tables do not have what the figure needs
   */
  public static Figure of(FigureSpec spec, RunTables tables) {
    KeyedTable source = tables.source(spec.table());
    // A theory's own table is drawn as measurements are if a style or a fit is asked for.
    boolean asMeasured =
        source.isTheory()
            && (spec.style() != FigureSpec.Style.AUTO || spec.fit() != FigureSpec.Fit.NONE);
    return new FigureBuilder(
            spec,
            source,
            asMeasured ? Optional.empty() : Optional.of(new TheoryLines(tables, source)))
        .build();
  }

  /** Returns a copy with another name, and with fits that were made elsewhere. */
  public Figure named(String other, Table otherFits) {
    return new Figure(other, chart, notes, data, otherFits, output);
  }
}
