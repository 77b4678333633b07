package org.vnlab.runner.experiment;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.vnlab.api.JobExecutor;
import org.vnlab.runner.analyse.ResultTables;
import org.vnlab.runner.io.Words;
import org.vnlab.runner.plan.Plan;
import org.vnlab.runner.plan.RowIndex;
import org.vnlab.runner.plan.Shard;
import org.vnlab.runner.report.Report;
import org.vnlab.runner.rows.Listener;
import org.vnlab.runner.rows.RowExecutor;
import org.vnlab.runner.store.CodeVersion;
import org.vnlab.runner.store.EarlierRows;
import org.vnlab.runner.store.OutputFolder;
import org.vnlab.runner.store.PlanFile;
import org.vnlab.runner.store.Renaming;
import org.vnlab.runner.store.RunFile;
import org.vnlab.runner.store.Store;

/** One experiment with its output folder, from the plan to the report. */
public record Run(Plan plan, Path folder, int threads, Listener listener) {
  /** Returns where an experiment's results go unless the user says otherwise. */
  public static Path defaultFolder(String name) {
    return Path.of("results", Words.fileName(name));
  }

  /**
   * Does what is missing, then writes the tables and the report. Returns nothing if the executor
   * has left the work running elsewhere.
   *
   * @param plugins the paths from which another process can load the user's plugins
   * @param keepStored whether rows that another version of vnlab made count as done
   * @param setup shell lines for the executor to run before each task
   */
  public Optional<RunFile> execute(List<Path> plugins, boolean keepStored, List<String> setup)
      throws IOException, InterruptedException {
    RunFile starting = RunFile.starting(plan, threads);
    try (OutputFolder claim = OutputFolder.claim(folder, starting);
        Store store = Store.open(folder, plan.rowIndex())) {
      resume(store, new Shard(1, 1), keepStored);
      if (!submit(store, plan.rowIndex().selected(), plugins, setup)) {
        return Optional.empty();
      }
      FinishedMark mark = new FinishedMark(plan, folder);
      if (mark.holds()) {
        return Optional.of(RunFile.read(folder));
      }
      RunFile finished = ResultTables.gather(plan, store, folder, starting);
      List<String> undrawn = Report.write(folder, plan.catalog());
      undrawn.forEach(listener::message);
      if (undrawn.isEmpty()) {
        mark.set();
      }
      return Optional.of(finished);
    }
  }

  /** Has the executor do what these rows lack; false if it has left the work running elsewhere. */
  boolean submit(Store store, BitSet rows, List<Path> plugins, List<String> setup)
      throws IOException, InterruptedException {
    JobExecutor executor = plan.experiment().executor().create(JobExecutor.class, plan.catalog());
    boolean ended = executor.execute(new StoredJob(this, store, rows, plugins, setup));
    store.refresh();
    return ended;
  }

  /** Does what one shard lacks, beside any others, and returns how many of its rows failed. */
  public int executeShard(Shard shard, List<Path> plugins, boolean keepStored)
      throws IOException, InterruptedException {
    OutputFolder.mark(folder, RunFile.starting(plan, threads));
    try (Store store = Store.open(folder, plan.rowIndex())) {
      resume(store, shard, keepStored);
      return work(store, shard, plugins);
    }
  }

  /** Copies the rows that the experiment stored beside its folder under a former name, if any. */
  public void adoptFormerRows() throws IOException {
    Optional<Path> former = Renaming.formerFolder(plan.experiment(), folder);
    if (former.isPresent()) {
      listener.message("this experiment was renamed; its rows are copied from " + former.get());
      // The former run.json tells which code made the rows.
      RunFile.read(former.get()).with(null).write(folder);
      Store.copy(former.get(), folder);
    }
  }

  /** Says what is stored, and why any of it is done again. */
  private void resume(Store store, Shard shard, boolean keepStored) throws IOException {
    List<String> reasons = enter(store, shard, keepStored);
    int stored = plan.rows() - store.pending().cardinality();
    if (stored > 0) {
      listener.message(
          Words.format("%,d of %s are stored already", stored, Words.count(plan.rows(), "row")));
    }
    reasons.forEach(listener::message);
  }

  /** Records the plan in the folder, and returns why any stored row is done again. */
  List<String> enter(Store store, Shard shard, boolean keepStored) throws IOException {
    RowIndex index = plan.rowIndex();
    Optional<PlanFile> before = PlanFile.find(folder);
    CodeVersion.record(plan, folder);
    PlanFile.write(plan, folder);
    EarlierRows earlier = new EarlierRows(plan, folder);
    List<String> reasons =
        new ArrayList<>(earlier.review(store, shard.select(store.pending(), index), keepStored));
    boolean changed = !reasons.isEmpty() && !keepStored;
    if (!store.rows(Store.State.MISSING::equals).isEmpty()
        && before.filter(last -> earlier.lacksSettingsOf(last.rowIndex())).isPresent()) {
      reasons.add(
          "the config or one of its files has changed; rows with other settings stay stored, but do not count");
    }
    int partial = shard.select(store.rows(Store.State.PARTIAL::equals), index).cardinality();
    if (partial > 0 && !changed) {
      reasons.add(
          Words.count(partial, "stored row")
              + " will be done again for a new observable"
              + (plan.hasTargets() ? ", for the reports that targets need," : "")
              + " or for the fluxes"
              + (plan.savesSolutions()
                  ? ""
                  : "; with save: [fluxes], a new observable needs no new solve"));
    }
    int failed =
        shard
            .select(store.rows(state -> state != Store.State.DONE && !state.isUntried()), index)
            .cardinality();
    if (failed > 0) {
      reasons.add(Words.count(failed, "row") + " that failed before will be tried again");
    }
    return reasons;
  }

  int work(Shard shard, List<Path> plugins) throws IOException, InterruptedException {
    try (Store store = Store.open(folder, plan.rowIndex())) {
      return work(store, shard, plugins);
    }
  }

  private int work(Store store, Shard shard, List<Path> plugins)
      throws IOException, InterruptedException {
    work(store, shard.select(store.pending(), plan.rowIndex()), plugins);
    return shard.select(store.pending(), plan.rowIndex()).cardinality();
  }

  void work(Store store, BitSet rows, List<Path> plugins) throws IOException, InterruptedException {
    BitSet spoilt = RowExecutor.run(plan, store, rows, threads, listener);
    if (!spoilt.isEmpty()) {
      FreshProcess.redo(this, plugins, store, spoilt);
    }
  }
}
