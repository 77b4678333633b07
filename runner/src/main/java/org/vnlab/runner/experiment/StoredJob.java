package org.vnlab.runner.experiment;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalLong;
import org.vnlab.api.Job;
import org.vnlab.runner.io.AtomicFile;
import org.vnlab.runner.io.Digest;
import org.vnlab.runner.plan.Memory;
import org.vnlab.runner.plan.RowIndex;
import org.vnlab.runner.plan.Shard;
import org.vnlab.runner.python.PythonPlugins;
import org.vnlab.runner.store.Store;

/** A run as its executor sees it. */
final class StoredJob implements Job {
  private final Run run;
  private final Store store;
  private final BitSet scope;
  private final List<Path> plugins;
  private final List<String> setup;

  private final long untriedAtStart;
  private long shown = -1;

  /** Only the rows in {@code scope} are its work. */
  StoredJob(Run run, Store store, BitSet scope, List<Path> plugins, List<String> setup) {
    this.setup = setup;
    this.run = run;
    this.store = store;
    this.plugins = plugins;
    this.scope = scope;
    untriedAtStart = own(store.rows(Store.State::isUntried)).cardinality();
  }

  private BitSet own(BitSet rows) {
    rows.and(scope);
    return rows;
  }

  @Override
  public void runHere() throws IOException, InterruptedException {
    if (!setup.isEmpty()) {
      tell("set-up lines prepare a cluster's nodes, so they are not run here");
    }
    run.work(store, own(store.pending()), plugins);
  }

  @Override
  public Path folder() {
    return run.folder().toAbsolutePath().normalize();
  }

  @Override
  public int networks() {
    return run.plan().rowIndex().instances();
  }

  @Override
  public Backlog backlog() throws IOException {
    store.refresh();
    Left left =
        new Left(
            run.plan().rowIndex(), own(store.rows(Store.State::isUntried)), own(store.pending()));
    if (left.untried() > 0 || shown != 0) {
      run.listener().progress(untriedAtStart - left.untried(), untriedAtStart);
      shown = left.untried();
    }
    return left;
  }

  private record Left(RowIndex rowIndex, BitSet untriedRows, BitSet pendingRows)
      implements Backlog {
    @Override
    public long untried() {
      return untriedRows.cardinality();
    }

    @Override
    public List<Integer> shards(int count, boolean withFailed) {
      BitSet shards = new BitSet();
      (withFailed ? pendingRows : untriedRows)
          .stream().forEach(row -> shards.set(Shard.of(row, rowIndex, count)));
      return shards.stream().boxed().toList();
    }
  }

  @Override
  public List<String> shardCommand(int threads, OptionalLong bytes) throws IOException {
    OptionalLong heap =
        Memory.isHeapChosen()
            ? OptionalLong.empty()
            : bytes.stream().map(Memory::heapWithin).findFirst();
    if (bytes.isPresent() && heap.orElse(Runtime.getRuntime().maxMemory()) > bytes.getAsLong()) {
      tell(
          "The heap that you have set is larger than a task's memory, so the cluster may end the tasks.");
    }
    List<String> command = JavaCommand.of(ShardMain.class, threads, heap);
    command.add(folder().toString());
    for (Path plugin : plugins) {
      command.add(carried(plugin).toString());
    }
    return command;
  }

  /**
   * A source file is copied, so that its author can go on editing while tasks wait in the queue.
   */
  private Path carried(Path plugin) throws IOException {
    if (PythonPlugins.isPythonFile(plugin)) {
      return PythonPlugins.carry(plugin, folder().resolve("plugins"));
    }
    if (!Files.isRegularFile(plugin) || !plugin.toString().endsWith(".java")) {
      return plugin.toAbsolutePath();
    }
    Path copy =
        folder()
            .resolve("plugins")
            .resolve(Digest.ofContent(plugin))
            .resolve(String.valueOf(plugin.getFileName()));
    if (!Files.exists(copy)) {
      AtomicFile.copy(plugin, copy);
    }
    return copy;
  }

  @Override
  public List<String> setupLines() {
    return setup;
  }

  @Override
  public void tell(String sentence) {
    run.listener().message(sentence);
  }
}
