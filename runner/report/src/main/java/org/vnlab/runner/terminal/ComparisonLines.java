package org.vnlab.runner.terminal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.vnlab.runner.compare.Comparison;
import org.vnlab.runner.compare.ComparisonText;
import org.vnlab.runner.compare.RaceResult;
import org.vnlab.runner.io.Table;

/** A comparison or a race, for the terminal. */
public final class ComparisonLines {
  private final List<String> lines = new ArrayList<>();

  private ComparisonLines() {}

  /** Returns the standings, the costs of the targets, the verdicts and their notes. */
  public static List<String> of(Comparison comparison) {
    ComparisonText words = new ComparisonText(comparison);
    ComparisonLines text = new ComparisonLines();
    text.table(words.standings());
    text.table(words.targets());
    words.verdicts().forEach(text::table);
    text.paragraphs(Stream.concat(words.caveats().stream(), words.notes().stream()).toList());
    return text.lines;
  }

  /** Returns the leading variants of a race, and how the winner did afterwards. */
  public static List<String> of(RaceResult race) {
    ComparisonLines text = new ComparisonLines();
    text.paragraphs(List.of(race.headline()));
    text.table(race.leadingPlaces());
    text.paragraphs(List.of(race.measurementHeadline()));
    text.table(race.measurement());
    text.paragraphs(race.notes());
    return text.lines;
  }

  private void table(Table table) {
    if (!table.rows().isEmpty()) {
      List<List<String>> cells = new ArrayList<>(List.of(table.columns()));
      table.rows().forEach(row -> cells.add(table.columns().stream().map(row::text).toList()));
      lines.addAll(ColumnLayout.lines(cells, 1, ""));
      lines.add("");
    }
  }

  private void paragraphs(List<String> paragraphs) {
    paragraphs.forEach(paragraph -> lines.addAll(ColumnLayout.paragraph(paragraph)));
    lines.add("");
  }
}
