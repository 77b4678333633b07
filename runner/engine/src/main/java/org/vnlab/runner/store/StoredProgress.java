package org.vnlab.runner.store;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.vnlab.runner.io.Words;
import org.vnlab.runner.plan.RowIndex;

/**
 * How far the experiment is that last started in an output folder. It needs no plugin.
 *
 * @param variants the counts of each solver variant
 * @param failures how many rows failed for each reason
 * @param tablesAreCurrent whether the tables were made from just these rows
 */
public record StoredProgress(
    String name, List<Counts> variants, Map<String, Long> failures, boolean tablesAreCurrent) {
  /** Reading every failed row of a huge run would take long, and say no more. */
  private static final int MOST_READ = 10_000;

  /** Rows that are done, that failed, and that have yet to be tried. */
  public record Counts(String label, long done, long failed, long left) {}

  /** Reads a folder, also while it is being worked on. */
  public static StoredProgress read(Path folder) throws IOException {
    PlanFile plan = PlanFile.read(folder);
    RunFile run = RunFile.read(folder);
    RowIndex index = plan.rowIndex();
    try (Store store = Store.open(folder, index)) {
      long[][] counts = new long[index.variants().size()][3];
      BitSet rows = index.selected();
      for (int row = rows.nextSetBit(0); row >= 0; row = rows.nextSetBit(row + 1)) {
        Store.State state = store.state(row);
        counts[index.variantOf(row)][state == Store.State.DONE ? 0 : state.isUntried() ? 2 : 1]++;
      }
      List<Counts> variants = new ArrayList<>();
      for (long[] own : counts) {
        variants.add(
            new Counts(index.variants().get(variants.size()).label(), own[0], own[1], own[2]));
      }
      RunFile.Contents tables = run.contents();
      boolean current =
          tables != null
              && run.config().equals(plan.config())
              && (run.plan() == null || run.plan().equals(index.digest()))
              && tables.unfinished() == store.pending().cardinality()
              && tables.counts().getOrDefault("missing", 0L)
                  == store.rows(Store.State::isUntried).cardinality();
      return new StoredProgress(run.name(), variants, failures(index, store), current);
    }
  }

  private static Map<String, Long> failures(RowIndex index, Store store) throws IOException {
    Map<String, Long> reasons = new LinkedHashMap<>();
    for (int number :
        store.rows(state -> state != Store.State.DONE && !state.isUntried()).stream()
            .limit(MOST_READ)
            .toArray()) {
      StoredRow row = store.read(number).orElseThrow();
      String reason =
          row.solve().needsRetry()
              ? (row.solve().isFailed() ? row.solve().message() : row.solve().temporaryFault())
              : row.measured().values().stream()
                  .map(Measurement::error)
                  .filter(error -> !error.isEmpty())
                  .collect(Collectors.joining("; "));
      reasons.merge(
          index.variants().get(index.variantOf(number)).label() + ": " + Words.firstLine(reason),
          1L,
          Long::sum);
    }
    return reasons;
  }

  /** Returns the counts of all variants together. */
  public Counts total() {
    return new Counts(
        name,
        variants.stream().mapToLong(Counts::done).sum(),
        variants.stream().mapToLong(Counts::failed).sum(),
        variants.stream().mapToLong(Counts::left).sum());
  }
}
