package org.vnlab.runner.report.figure;

import com.google.common.collect.Maps;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.vnlab.api.InputException;
import org.vnlab.api.Text;
import org.vnlab.runner.config.FigureSpec;
import org.vnlab.runner.io.Table;
import org.vnlab.runner.io.Words;
import org.vnlab.runner.store.RunFile;
import org.vnlab.runner.theory.TheoryColumns;
import org.vnlab.runner.theory.TheoryTables;

/** The tables of an output folder, each read once and only if it is needed. */
public final class RunTables {
  private static final int MOST_SHARED_CELLS = 20_000;

  private final Path folder;
  private final RunFile.Contents contents;
  private final Map<String, Table> read = new HashMap<>();

  /** Describes a folder whose tables have been written. */
  public RunTables(Path folder, RunFile.Contents contents) {
    this.folder = folder;
    this.contents = contents;
  }

  /** Returns what {@code run.json} says of the tables. */
  public RunFile.Contents contents() {
    return contents;
  }

  /** Returns the theories, in the config's order. */
  public List<TheoryColumns.Listed> theories() {
    return has(FigureSpec.SUMMARY) ? TheoryColumns.in(table(FigureSpec.SUMMARY)) : List.of();
  }

  boolean has(String name) {
    return Files.isRegularFile(folder.resolve(name + ".csv"));
  }

  /**
   * Returns a table by its name without .csv.
   *
   * @throws InputException if there is none, or it cannot be read
   */
  public Table table(String name) {
    if (!has(name)) {
      List<String> names =
          contents.files().stream()
              .map(file -> file.replaceFirst("\\.csv$", ""))
              .filter(this::has)
              .toList();
      throw new InputException(
          "table: there is no "
              + folder.resolve(name + ".csv")
              + "; the tables are "
              + String.join(", ", names)
              + Text.didYouMean(name, names));
    }
    return read.computeIfAbsent(name, first -> compact(folder.resolve(name + ".csv")));
  }

  /** Rows share their header and their repeated cells, which makes them ten times smaller. */
  private static Table compact(Path file) {
    Map<String, Integer> places = new LinkedHashMap<>();
    Map<String, String> shared = new HashMap<>();
    List<Table.Row> rows = new ArrayList<>();
    try {
      List<String> columns =
          Table.forEachRow(
              file,
              row -> {
                String[] cells = row.cells().values().toArray(String[]::new);
                if (cells.length > places.size()) {
                  row.cells().keySet().forEach(column -> places.putIfAbsent(column, places.size()));
                }
                for (int k = 0; k < cells.length; k++) {
                  cells[k] =
                      shared.size() < MOST_SHARED_CELLS
                          ? shared.computeIfAbsent(cells[k], cell -> cell)
                          : shared.getOrDefault(cells[k], cells[k]);
                }
                rows.add(
                    new Table.Row(
                        Maps.transformValues(
                            places, place -> place < cells.length ? cells[place] : "")));
              });
      return new Table(columns, rows);
    } catch (IOException unreadable) {
      throw new InputException(file + " cannot be read: " + Words.cause(unreadable), unreadable);
    }
  }

  KeyedTable source(String name) {
    Table table = table(name);
    List<String> settings =
        Stream.concat(
                contents.sweptColumns().stream(),
                Stream.of("observable", "solver", TheoryTables.NAME))
            .filter(table.columns()::contains)
            .toList();
    for (RunFile.TableInfo info : contents.tables()) {
      if (info.name().equals(name)) {
        return new KeyedTable(
            name,
            table,
            settings,
            info.keys(),
            contents.declared(),
            contents.declared().table(info));
      }
    }
    List<String> keys =
        switch (name) {
          case TheoryTables.DENSITIES -> List.of("distribution", "value");
          case TheoryTables.VOLUME -> List.of("g_scaled");
          default -> List.of();
        };
    return new KeyedTable(name, table, settings, keys, contents.declared());
  }
}
