package org.vnlab.runner.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.vnlab.api.TableDeclaration;
import org.vnlab.runner.io.Table;
import org.vnlab.runner.io.Words;
import org.vnlab.runner.report.figure.RunTables;
import org.vnlab.runner.store.RunFile;

/** The part of a report that draws the tables of subnetworks. */
final class SubnetworkSection {
  /** More pictures would bury the rest of the page. */
  private static final int MOST_PICTURES = 6;

  private SubnetworkSection() {}

  /** Returns the section, which is empty for a run without that table. */
  static Section of(RunTables tables) {
    Section section = new Section("Subnetworks");
    tables.contents().tables().stream()
        .filter(
            info ->
                tables.contents().declared().table(info).kind()
                    == TableDeclaration.Kind.SUBNETWORKS)
        .forEach(info -> add(section, tables, info));
    return section;
  }

  private static void add(Section section, RunTables tables, RunFile.TableInfo info) {
    Table table = tables.table(info.name());
    List<String> settings = new ArrayList<>(tables.contents().sweptColumns());
    settings.add("observable");
    // A key with numbers, such as a rank, says which subnetwork it is.
    info.keys().stream()
        .filter(key -> table.rows().stream().allMatch(row -> !Double.isNaN(row.number(key))))
        .filter(key -> !key.endsWith("_name"))
        .forEach(settings::add);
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
                    MOST_PICTURES, found.size(), info.name())
                : ""));
    found.entrySet().stream()
        .limit(MOST_PICTURES)
        .forEach(
            one ->
                section.subnetwork(
                    one.getKey().get(0), new Table(table.columns(), one.getValue())));
  }
}
