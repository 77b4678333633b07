package org.vnlab.runner.experiment;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import org.vnlab.api.InputException;
import org.vnlab.api.Text;
import org.vnlab.runner.catalog.Catalog;
import org.vnlab.runner.compare.Comparison;
import org.vnlab.runner.config.ConfigReader;
import org.vnlab.runner.config.ConfigSource;
import org.vnlab.runner.config.Experiment;
import org.vnlab.runner.config.FigureOutput;
import org.vnlab.runner.io.AtomicFile;
import org.vnlab.runner.io.Words;
import org.vnlab.runner.report.Report;
import org.vnlab.runner.report.figure.PaperTable;
import org.vnlab.runner.rows.Listener;
import org.vnlab.runner.store.OutputFolder;
import org.vnlab.runner.store.PlanFile;
import org.vnlab.runner.store.RunFile;
import org.vnlab.runner.store.StoredProgress;

/** What is done with output folders without solving: merging, redrawing and comparing. */
public record StoredRuns(Catalog catalog, Listener listener) {
  private static final String COMPARISON_MARK = ".vnlab-comparison";

  /**
   * Gathers the rows of these folders in the target, and tells of each run's folder whether it is
   * complete.
   */
  public void merge(List<Path> sources, Path target, BiConsumer<Path, Boolean> written)
      throws IOException {
    Path first = sources.get(0);
    boolean several = ConfigFolder.holdsRuns(first);
    if (several) {
      ConfigFolder.claim(target, List.of());
    }
    for (Path run : ConfigFolder.runsIn(first)) {
      Path name = first.relativize(run);
      RunFile.Contents tables =
          Merge.into(
                  target.resolve(name),
                  sources.stream().map(source -> source.resolve(name)).toList(),
                  catalog)
              .contents();
      Report.write(target.resolve(name), catalog).forEach(listener::message);
      written.accept(target.resolve(name), tables != null && tables.unfinished() == 0);
    }
    if (several) {
      Report.writeIndex(target, ConfigFolder.runsIn(target));
    }
  }

  /** Redraws the pages from what is stored now, and returns what could not be drawn. */
  public List<String> report(Path folder, Optional<Path> config, FigureOutput output)
      throws IOException {
    List<Path> runs = ConfigFolder.runsIn(folder);
    Map<Path, Experiment> chosen = new HashMap<>();
    for (Path run : config.isPresent() ? runs : List.<Path>of()) {
      ConfigSource stored =
          PlanFile.find(run).map(PlanFile::config).orElse(RunFile.read(run).config());
      Path file =
          config
              .map(given -> Files.isDirectory(given) ? given.resolve(stored.fileName()) : given)
              .orElseThrow();
      chosen.put(run, ConfigReader.read(ConfigSource.read(file, stored.overrides()), catalog));
    }
    List<String> problems = new ArrayList<>();
    for (Path run : runs) {
      updateTables(run);
      Report.write(run, catalog, Optional.ofNullable(chosen.get(run)), output)
          .forEach(problem -> problems.add(run + ": " + problem));
    }
    if (ConfigFolder.holdsRuns(folder)) {
      Report.writeIndex(folder, runs);
    }
    return problems;
  }

  /** Writes a table as LaTeX in each folder that has it, and returns the files. */
  public List<Path> writeTex(Path folder, String table, List<String> columns) throws IOException {
    String name = table.replaceFirst("\\.(csv|tex)$", "");
    Set<String> others = new TreeSet<>();
    List<Path> written = new ArrayList<>();
    for (Path run : ConfigFolder.runsIn(folder)) {
      if (!Files.exists(run.resolve(COMPARISON_MARK))) {
        // This refuses a folder that is no run's.
        RunFile.read(run);
        updateTables(run);
      }
      List<String> names = PaperTable.namesIn(run);
      others.addAll(names);
      if (names.contains(name)) {
        written.add(PaperTable.write(run, name, columns));
      }
    }
    if (written.isEmpty()) {
      throw new InputException(
          Words.format(
              "%s has no table %s; it has %s%s",
              folder,
              Text.quoted(name),
              others.isEmpty() ? "none yet" : String.join(", ", others),
              Text.didYouMean(name, others)));
    }
    return written;
  }

  private void updateTables(Path run) throws IOException {
    // A folder that was passed on without its store still has its tables.
    if (PlanFile.find(run).isEmpty()) {
      return;
    }
    StoredProgress progress = StoredProgress.read(run);
    if (!progress.tablesAreCurrent()) {
      try {
        Merge.into(run, List.of(run), catalog);
      } catch (InputException refused) {
        throw new InputException(
            run
                + ": its tables do not show the rows that are stored now, and cannot be written anew: "
                + refused.getMessage(),
            refused);
      }
    }
    sayIfUnfinished(run, progress.total());
  }

  private void sayIfUnfinished(Path run, StoredProgress.Counts rows) {
    if (rows.left() > 0) {
      listener.message(
          Words.format(
              "%s: this run is unfinished, with %,d of %s missing; vnlab run goes on with it",
              run, rows.left(), Words.count(rows.done() + rows.failed() + rows.left(), "row")));
    }
  }

  /** Writes the tables and the page that compare the solver variants of these runs. */
  public Comparison compare(List<Path> runs, Path target, Optional<String> baseline)
      throws IOException {
    for (Path run : runs) {
      updateTables(run);
    }
    Comparison comparison = Comparison.of(runs, baseline);
    if (comparison.standings().rows().size() < 2) {
      throw new InputException(
          "there is only one solver variant to compare; give another run's folder too");
    }
    OutputFolder.requireEmptyOrMarked(target, COMPARISON_MARK);
    AtomicFile.write(target.resolve(COMPARISON_MARK), "");
    comparison.write(target);
    Report.writeComparison(target, comparison, runs).forEach(listener::message);
    return comparison;
  }
}
