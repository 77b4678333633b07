package org.vnlab.runner;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.vnlab.api.InputException;
import org.vnlab.runner.compare.RaceMeasure;
import org.vnlab.runner.experiment.ConfigFolder;
import org.vnlab.runner.experiment.Run;
import org.vnlab.runner.experiment.TuningRun;
import org.vnlab.runner.io.Words;
import org.vnlab.runner.plan.Plan;
import org.vnlab.runner.plan.Shard;
import org.vnlab.runner.report.Report;
import org.vnlab.runner.store.OutputFolder;
import org.vnlab.runner.store.RunFile;

/** An experiment, or a folder of them, that has been checked and can be run. Immutable. */
public final class RunPlan {
  private static final int MOST_NOTES = 40;

  private final Vnlab lab;
  private final Path config;
  private final List<Plan> plans;
  private final boolean keepStored;
  private final List<String> setup;

  RunPlan(Vnlab lab, Path config, List<Plan> plans) {
    this(lab, config, plans, false, List.of());
  }

  private RunPlan(
      Vnlab lab, Path config, List<Plan> plans, boolean keepStored, List<String> setup) {
    this.setup = setup;
    this.lab = lab;
    this.config = config;
    this.plans = plans;
    this.keepStored = keepStored;
  }

  /**
   * Returns a copy that goes on from rows which another version of vnlab stored, rather than do
   * them again. The column {@code vnlab_version} tells them apart.
   */
  public RunPlan keepingStored() {
    return new RunPlan(lab, config, plans, true, setup);
  }

  /**
   * Returns a copy whose tasks on a cluster first run these shell lines, such as {@code module load
   * python}.
   */
  public RunPlan withSetup(List<String> lines) {
    return new RunPlan(lab, config, plans, keepStored, List.copyOf(lines));
  }

  /** Returns the number of rows that the experiments have together. */
  public long rows() {
    return plans.stream().mapToLong(Plan::rows).sum();
  }

  /** Returns each experiment's size in words, by the name of its file. */
  public Map<String, String> sizes() {
    Map<String, String> sizes = new LinkedHashMap<>();
    plans.forEach(plan -> sizes.put(plan.experiment().source().name(), size(plan)));
    return sizes;
  }

  private static String size(Plan plan) {
    String points = Words.count(plan.points().size(), "point");
    if (plan.rows() == 0) {
      return "theory at " + points;
    }
    int solvers = plan.experiment().solvers().size();
    return points
        + ", "
        + Words.count(plan.experiment().samples(), "sample")
        + " each"
        + (solvers == 0 ? "" : ", " + Words.count(solvers, "solver variant"))
        + ": "
        + Words.count(plan.rows(), "row");
  }

  /** Returns what the user should know before a run, such as how network files were read. */
  public List<String> notes() {
    return plans.stream().flatMap(RunPlan::notes).distinct().toList();
  }

  private static Stream<String> notes(Plan plan) {
    List<String> notes =
        plan.points().stream()
            .flatMap(point -> point.generator().notes().stream())
            .distinct()
            .toList();
    // The warnings of a late point must not be lost among the notes of the first.
    return Stream.concat(
        notes.stream().limit(MOST_NOTES),
        notes.stream()
            .skip(MOST_NOTES)
            .filter(note -> note.startsWith("Warning"))
            .limit(MOST_NOTES));
  }

  /** Returns {@code results/NAME}, with the name of the experiment or of the folder. */
  public Path defaultFolder() {
    return Run.defaultFolder(
        Files.isDirectory(config)
            ? String.valueOf(config.toAbsolutePath().normalize().getFileName())
            : plans.get(0).experiment().name());
  }

  /**
   * Does what is missing in an output folder, and writes the tables and the report. A folder of
   * configs gets a subfolder for each.
   *
   * @throws IOException if the output folder cannot be written
   * @throws InterruptedException if interrupted; finished rows are kept
   */
  public Results run(Path folder) throws IOException, InterruptedException {
    List<Path> folders = folders(folder);
    boolean gathered = true;
    boolean complete = true;
    for (int k = 0; k < plans.size(); k++) {
      Optional<RunFile.Contents> tables =
          start(plans.get(k), folders.get(k))
              .execute(lab.pluginPaths(), keepStored, setup)
              .map(RunFile::contents);
      boolean whole = tables.filter(contents -> contents.unfinished() == 0).isPresent();
      gathered &= tables.isPresent();
      complete &= whole;
      if (tables.isPresent()) {
        lab.listener().finished(Results.ofRun(folders.get(k), whole, true));
      }
    }
    if (gathered && Files.isDirectory(config)) {
      Report.writeIndex(folder, folders);
    }
    return Results.ofRun(folder, complete, gathered);
  }

  /**
   * Does one part of what is missing, in this process and beside any others, and returns how many
   * of its rows failed. {@link Vnlab#merge} then writes the tables.
   *
   * @param shard K/N for part K of N, counted from 1
   * @throws IOException if the output folder cannot be written
   * @throws InterruptedException if interrupted; finished rows are kept
   */
  public long runShard(Path folder, String shard) throws IOException, InterruptedException {
    Shard part = Shard.parse(shard);
    List<Path> folders = folders(folder);
    long failed = 0;
    for (int k = 0; k < plans.size(); k++) {
      failed +=
          start(plans.get(k), folders.get(k)).executeShard(part, lab.pluginPaths(), keepStored);
    }
    return failed;
  }

  /**
   * Races the experiment's solver variants as {@code vnlab tune} does, and measures the best on
   * networks that took no part in choosing it. Rows that the folder has are not done again.
   *
   * @param measure {@code gap}, {@code steps} or {@code seconds}; by default the cost of the
   *     config's tightest target, or the gap if it has none
   * @throws IOException if the output folder cannot be written
   * @throws InterruptedException if interrupted; finished rows are kept
   */
  public Tuning tune(Path folder, Optional<String> measure)
      throws IOException, InterruptedException {
    if (Files.isDirectory(config)) {
      throw new InputException(config + ": tune takes one config, not a folder");
    }
    Optional<RaceMeasure> known = measure.map(RaceMeasure::named);
    return new Tuning(
        TuningRun.execute(start(plans.get(0), folder), known, lab.pluginPaths(), keepStored, setup),
        folder);
  }

  private List<Path> folders(Path folder) throws IOException {
    return Files.isDirectory(config) ? ConfigFolder.claim(folder, plans) : List.of(folder);
  }

  private Run start(Plan plan, Path folder) throws IOException {
    OutputFolder.check(folder, plan.experiment().name(), plan.experiment().resolved());
    lab.listener().message(plan.experiment().name() + ": " + size(plan));
    notes(plan).forEach(lab.listener()::message);
    Run run = new Run(plan, folder, lab.threads(), lab.log());
    // A folder that the user chose is never filled from another.
    if (Files.isDirectory(config) || folder.equals(defaultFolder())) {
      run.adoptFormerRows();
    }
    lab.listener().started(folder);
    return run;
  }
}
