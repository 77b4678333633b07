package org.vnlab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.vnlab.runner.io.Table;

/** A scratch folder with a config, and what a run leaves in it. */
record Bench(Path folder) {
  static final String SMALL =
      "name: small\nseed: 3\nsamples: 4\nnetwork: {type: fully-connected, reactions: 8, n: [0.5, 2]}\n";

  Path config(String text) throws IOException {
    return Files.writeString(folder.resolve("config.yaml"), text);
  }

  Path moody() throws IOException {
    return plugin("Moody");
  }

  /** Writes a plugin whose source is among the test resources. */
  Path plugin(String name) throws IOException {
    try (InputStream source = Bench.class.getResourceAsStream("/" + name + ".java.txt")) {
      return Files.write(folder.resolve(name + ".java"), source.readAllBytes());
    }
  }

  Path out() {
    return folder.resolve("out");
  }

  static List<Table.Row> table(Path out, String name) throws IOException {
    return Table.read(out.resolve(name + ".csv")).rows();
  }

  /** Returns the results without their times. */
  static List<Map<String, String>> rows(Path out) throws IOException {
    List<Map<String, String>> rows = table(out, "results").stream().map(Table.Row::cells).toList();
    rows.forEach(row -> row.keySet().removeAll(List.of("seconds", "disturbed_by")));
    assertThat(rows).isNotEmpty();
    return rows;
  }

  static List<Path> logs(Path out) throws IOException {
    if (!Files.exists(out.resolve("store"))) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(out.resolve("store"))) {
      return files.filter(file -> file.toString().endsWith(".jsonl")).sorted().toList();
    }
  }

  /** Returns how many whole records have been stored, which is how often a row was worked on. */
  static long records(Path out) throws IOException {
    long lines = 0;
    for (Path log : logs(out)) {
      lines +=
          new String(Files.readAllBytes(log), StandardCharsets.ISO_8859_1)
              .chars()
              .filter(c -> c == '\n')
              .count();
    }
    return lines;
  }

  /**
   * Starts vnlab as a process of its own, after a shell's command; its output goes to {@link #log}.
   */
  Process start(String shell, List<String> flags, Object... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                "sh",
                "-c",
                shell + "; exec \"$@\"",
                "sh",
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@" + Cli.ROOT.resolve("cli/src/dist/lib/jvm.options"),
                "-XX:+UseParallelGC",
                "-XX:TieredStopAtLevel=1"));
    command.addAll(flags);
    Collections.addAll(command, "-cp", System.getProperty("java.class.path"), Main.class.getName());
    Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
    return new ProcessBuilder(command)
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("log").toFile())
        .start();
  }

  Process start(Object... arguments) throws IOException {
    return start(":", List.of(), arguments);
  }

  String log() throws IOException {
    return Files.readString(folder.resolve("log"));
  }

  void awaitRecords(long count, Process process) throws Exception {
    while (records(out()) < count) {
      assertThat(process.isAlive()).as("still running, after%n%s", log()).isTrue();
      Thread.sleep(5);
    }
  }
}
