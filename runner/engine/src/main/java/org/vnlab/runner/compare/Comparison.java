package org.vnlab.runner.compare;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.vnlab.api.InputException;
import org.vnlab.runner.io.Table;
import org.vnlab.runner.store.RunFile;

/**
 * The comparison of solver variants, as tables; docs/comparing.md gives their columns.
 *
 * @param tolerance the relative gap that counts as none
 * @param notes what a reader should know, such as how times were taken
 */
public record Comparison(
    Table standings,
    Table points,
    Table pairs,
    Table curves,
    Table profiles,
    double tolerance,
    List<String> notes) {

  private static final List<String> FILES =
      Stream.of("", "_points", "_pairs", "_curves", "_profiles")
          .map(part -> "comparison" + part + ".csv")
          .toList();

  /** Compares the variants of these finished runs on the instances that all of them have. */
  public static Comparison of(List<Path> folders) throws IOException {
    List<ComparedRun> runs = new ArrayList<>();
    for (Path folder : folders) {
      for (ComparedRun earlier : runs) {
        if (Files.exists(folder) && Files.isSameFile(folder, earlier.folder())) {
          throw new InputException(folder + " is given twice");
        }
      }
      runs.add(ComparedRun.of(folder, RunFile.read(folder)));
    }
    return of(SharedInstances.read(runs));
  }

  /** Compares the variants of a run whose tables are written, but not yet its {@code run.json}. */
  public static Comparison of(Path folder, RunFile run) throws IOException {
    return of(SharedInstances.read(List.of(ComparedRun.of(folder, run))));
  }

  /** Reads the comparison that a run wrote, if it has one. */
  public static Optional<Comparison> read(Path folder, RunFile run) throws IOException {
    RunFile.Contents contents = run.contents();
    if (contents == null || !contents.files().contains(FILES.get(0))) {
      return Optional.empty();
    }
    List<Table> tables = new ArrayList<>();
    for (String file : FILES) {
      tables.add(
          contents.files().contains(file) ? Table.read(folder.resolve(file)) : Table.of(List.of()));
    }
    ComparedRun compared = ComparedRun.of(folder, run);
    return Optional.of(
        new Comparison(
            tables.get(0),
            tables.get(1),
            tables.get(2),
            tables.get(3),
            tables.get(4),
            compared.tolerance(),
            ComparedRun.notes(List.of(compared))));
  }

  static Comparison of(SharedInstances shared) {
    return new Comparison(
        Standings.overall(shared),
        Standings.byPoint(shared),
        Pairs.table(shared),
        Curves.qualityOverTime(shared),
        Curves.profiles(shared),
        shared.tolerance(),
        shared.notes());
  }

  /** Returns whether N varies, so that times have an exponent. */
  public boolean hasExponent() {
    return standings.rows().stream().anyMatch(row -> !row.text("time_exponent").isEmpty());
  }

  /** Writes the tables that have rows, and returns their files' names. */
  public List<String> write(Path folder) throws IOException {
    List<Table> tables = List.of(standings, points, pairs, curves, profiles);
    List<String> written = new ArrayList<>();
    for (int k = 0; k < tables.size(); k++) {
      if (!tables.get(k).rows().isEmpty()) {
        tables.get(k).write(folder.resolve(FILES.get(k)));
        written.add(FILES.get(k));
      }
    }
    return written;
  }
}
