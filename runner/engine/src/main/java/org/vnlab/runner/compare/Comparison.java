package org.vnlab.runner.compare;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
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
    Map<Part, Table> tables, double tolerance, Targets targets, List<String> notes) {
  /** The tables of a comparison. */
  public enum Part {
    STANDINGS("comparison", Standings::overall),
    POINTS("comparison_points", Standings::byPoint),
    PAIRS("comparison_pairs", Pairs::table),
    CURVES("comparison_curves", shared -> Curves.convergence(shared, CostUnit.SECONDS)),
    STEPS("comparison_steps", shared -> Curves.convergence(shared, CostUnit.STEPS)),
    TARGETS("comparison_targets", ExpectedCost::table),
    RUN_TIMES("comparison_runtimes", Curves::runTimes),
    PROFILES("comparison_profiles", Curves::profiles),

    /** It does not follow from the rows alone, and so only a {@link Race} writes it. */
    RACE("comparison_race", shared -> Table.of(List.of()));

    private final String file;

    @SuppressWarnings("ImmutableEnumChecker") // None of these functions has any state.
    private final Function<SharedInstances, Table> maker;

    Part(String name, Function<SharedInstances, Table> maker) {
      file = name + ".csv";
      this.maker = maker;
    }

    /** Returns the name of its file. */
    public String file() {
      return file;
    }
  }

  /**
   * Compares the variants of these finished runs on the instances that all of them have.
   *
   * @param baseline takes the place of the runs' own
   */
  public static Comparison of(List<Path> folders, Optional<String> baseline) throws IOException {
    List<ComparedRun> runs = new ArrayList<>();
    for (Path folder : folders) {
      for (ComparedRun earlier : runs) {
        if (Files.exists(folder) && Files.isSameFile(folder, earlier.folder())) {
          throw new InputException(folder + " is given twice");
        }
      }
      runs.add(ComparedRun.of(folder, RunFile.read(folder)));
    }
    return of(SharedInstances.read(runs, baseline));
  }

  /** Compares the variants of a run whose tables are written, but not yet its {@code run.json}. */
  public static Comparison of(Path folder, RunFile run) throws IOException {
    return of(SharedInstances.read(List.of(ComparedRun.of(folder, run)), Optional.empty()));
  }

  /** Reads the comparison that a run wrote, if it has one. */
  public static Optional<Comparison> read(Path folder, RunFile run) throws IOException {
    RunFile.Contents contents = run.contents();
    if (contents == null || !contents.files().contains(Part.STANDINGS.file)) {
      return Optional.empty();
    }
    Map<Part, Table> tables = new EnumMap<>(Part.class);
    for (Part part : Part.values()) {
      if (contents.files().contains(part.file)) {
        tables.put(part, Table.read(folder.resolve(part.file)));
      }
    }
    ComparedRun compared = ComparedRun.of(folder, run);
    return Optional.of(
        new Comparison(
            tables,
            compared.tolerance(),
            Targets.of(compared.targets(), compared.tolerance()),
            ComparedRun.notes(List.of(compared))));
  }

  static Comparison of(SharedInstances shared) {
    Map<Part, Table> tables = new EnumMap<>(Part.class);
    for (Part part : Part.values()) {
      tables.put(part, part.maker.apply(shared));
    }
    return new Comparison(tables, shared.tolerance(), shared.targets(), shared.notes());
  }

  /** Returns a table, which is empty if the release that stored the run did not write it. */
  public Table table(Part part) {
    return tables.getOrDefault(part, Table.of(List.of()));
  }

  /** Returns the table with a row for each variant. */
  public Table standings() {
    return table(Part.STANDINGS);
  }

  /** Returns whether N varies, so that times have an exponent. */
  public boolean hasExponent() {
    return standings().rows().stream().anyMatch(row -> !row.text("time_exponent").isEmpty());
  }

  /** Writes the tables that have rows, and returns their files' names. */
  public List<String> write(Path folder) throws IOException {
    List<String> written = new ArrayList<>();
    for (Part part : Part.values()) {
      if (table(part).rows().isEmpty()) {
        Files.deleteIfExists(folder.resolve(part.file));
      } else {
        table(part).write(folder.resolve(part.file));
        written.add(part.file);
      }
    }
    return written;
  }
}
