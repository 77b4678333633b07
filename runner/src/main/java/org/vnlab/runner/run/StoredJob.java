package org.vnlab.runner.run;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;
import org.vnlab.api.Job;
import org.vnlab.runner.execute.Engine;
import org.vnlab.runner.io.AtomicFile;
import org.vnlab.runner.io.Digest;
import org.vnlab.runner.plan.Roster;
import org.vnlab.runner.plan.Shard;
import org.vnlab.runner.store.Store;

/** A run as its executor sees it. */
final class StoredJob implements Job {
  /** The rest of a task's memory is for Java itself and the native libraries. */
  private static final double HEAP_SHARE = 0.7;

  private final Run run;
  private final Store store;
  private final List<Path> plugins;

  private final long untriedAtStart;
  private long shown = -1;

  StoredJob(Run run, Store store, List<Path> plugins) {
    this.run = run;
    this.store = store;
    this.plugins = plugins;
    untriedAtStart = store.rows(Store.State::isUntried).cardinality();
  }

  @Override
  public void runHere() throws IOException, InterruptedException {
    Engine.run(run.plan(), store, store.pending(), run.threads(), run.listener());
  }

  @Override
  public Path folder() {
    return run.folder().toAbsolutePath().normalize();
  }

  @Override
  public int networks() {
    return run.plan().roster().instances();
  }

  @Override
  public Backlog backlog() throws IOException {
    store.refresh();
    Left left = new Left(run.plan().roster(), store.rows(Store.State::isUntried), store.pending());
    if (left.untried() > 0 || shown != 0) {
      run.listener().progress(untriedAtStart - left.untried(), untriedAtStart);
      shown = left.untried();
    }
    return left;
  }

  private record Left(Roster roster, BitSet untriedRows, BitSet pendingRows) implements Backlog {
    @Override
    public long untried() {
      return untriedRows.cardinality();
    }

    @Override
    public List<Integer> shards(int count, boolean withFailed) {
      BitSet shards = new BitSet();
      (withFailed ? pendingRows : untriedRows)
          .stream().forEach(row -> shards.set(Shard.of(row, roster, count)));
      return shards.stream().boxed().toList();
    }
  }

  @Override
  public List<String> shardCommand(int threads, OptionalLong bytes) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(flag -> !flag.matches("-(agent|javaagent|Dvnlab\\.terminal).*"))
        .forEach(command::add);
    command.add("-XX:ActiveProcessorCount=" + threads);
    bytes.ifPresent(most -> command.add("-Xmx" + (long) (HEAP_SHARE * most / (1 << 20)) + "m"));
    Collections.addAll(
        command,
        "-cp",
        System.getProperty("java.class.path"),
        ShardMain.class.getName(),
        folder().toString());
    for (Path plugin : plugins) {
      command.add(carried(plugin).toString());
    }
    return command;
  }

  /**
   * A source file is copied, so that its author can go on editing while tasks wait in the queue.
   */
  private Path carried(Path plugin) throws IOException {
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
  public void tell(String sentence) {
    run.listener().message(sentence);
  }
}
