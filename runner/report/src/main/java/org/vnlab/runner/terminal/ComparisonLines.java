package org.vnlab.runner.terminal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.vnlab.runner.compare.Comparison;
import org.vnlab.runner.compare.ComparisonText;
import org.vnlab.runner.io.Table;

/** A comparison, for the terminal. */
public final class ComparisonLines {
  private ComparisonLines() {}

  /** Returns the standings, the verdicts and their notes. */
  public static List<String> of(Comparison comparison) {
    ComparisonText words = new ComparisonText(comparison);
    List<Table> tables = new ArrayList<>(List.of(words.standings()));
    tables.addAll(words.verdicts());
    List<String> lines = new ArrayList<>();
    for (Table table : tables) {
      List<List<String>> cells = new ArrayList<>(List.of(table.columns()));
      table.rows().forEach(row -> cells.add(table.columns().stream().map(row::text).toList()));
      lines.addAll(ColumnLayout.lines(cells, 1, ""));
      lines.add("");
    }
    Stream.concat(words.caveats().stream(), words.notes().stream())
        .forEach(note -> lines.addAll(ColumnLayout.paragraph(note)));
    lines.add("");
    return lines;
  }
}
