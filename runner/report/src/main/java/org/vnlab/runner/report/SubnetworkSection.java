package org.vnlab.runner.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.vnlab.runner.io.Table;
import org.vnlab.runner.io.Words;
import org.vnlab.runner.report.figure.RunTables;

/** The part of a report that draws the subnetworks of {@code subnetworks.csv}. */
final class SubnetworkSection {
  private static final String TABLE = "subnetworks";

  /** More pictures would bury the rest of the page. */
  private static final int MOST_PICTURES = 6;

  private SubnetworkSection() {}

  /** Returns the section, which is empty for a run without that table. */
  static Section of(RunTables tables) {
    Section section = new Section("Autocatalytic subnetworks");
    if (tables.contents().tables().stream()
        .noneMatch(info -> info.name().equals(TABLE) && info.keys().contains("role"))) {
      return section;
    }
    Table table = tables.table(TABLE);
    List<String> settings = new ArrayList<>(tables.contents().sweptColumns());
    settings.addAll(List.of("observable", "rank"));
    settings.removeIf(column -> table.distinct(column).size() < 2);
    Map<List<String>, List<Table.Row>> found = new LinkedHashMap<>();
    for (Table.Row row : table.rows()) {
      // The subnetwork does not depend on the solver, so the first one's rows will do.
      if (row.text("solver").equals(table.rows().get(0).text("solver"))) {
        String place =
            settings.stream()
                .map(column -> column + " = " + row.text(column))
                .collect(Collectors.joining(", "));
        found
            .computeIfAbsent(List.of(place, row.text("subnetwork")), first -> new ArrayList<>())
            .add(row);
      }
    }
    section.text(
        "Each grows by its factor in one step, if its food is free. A number on an arrow is an amount other than 1."
            + (found.size() > MOST_PICTURES
                ? Words.format(
                    " These are the first %d of the %,d in %s.csv.",
                    MOST_PICTURES, found.size(), TABLE)
                : ""));
    found.entrySet().stream()
        .limit(MOST_PICTURES)
        .forEach(
            one ->
                section.subnetwork(
                    one.getKey().get(0), new Table(table.columns(), one.getValue())));
    return section;
  }
}
