package org.vnlab.plugins.executors;

import com.google.common.hash.Hashing;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vnlab.api.Job;

/** The job arrays of one output folder, with their scripts and logs in its folder {@code slurm}. */
final class Submission {
  /** Slurm refuses a very long list of indices. */
  private static final int MOST_RANGES = 500;

  private final Job job;
  private final SlurmExecutor.Options options;
  private final Slurm slurm;
  private final Path folder;

  /** Exists from a submission until its results are gathered. */
  private final Path mark;

  Submission(Job job, SlurmExecutor.Options options, Slurm slurm) {
    this.job = job;
    this.options = options;
    this.slurm = slurm;
    folder = job.folder().resolve("slurm");
    mark = folder.resolve("open");
  }

  /**
   * Returns the jobs' name. It follows from the folder, so a later process finds them in the queue.
   */
  String name() throws IOException {
    return "vnlab-"
        + Hashing.sha256()
            .hashString(job.folder().toRealPath().toString(), StandardCharsets.UTF_8)
            .toString()
            .substring(0, 12);
  }

  boolean isOpen() {
    return Files.exists(mark);
  }

  void end() throws IOException {
    Files.deleteIfExists(mark);
  }

  /** Submits these shards of {@code count}, in as many arrays as MaxArraySize makes necessary. */
  void submit(List<Integer> shards, int count) throws IOException, InterruptedException {
    Files.createDirectories(folder);
    Path script = Files.writeString(folder.resolve("task.sh"), script(count));
    int size = slurm.maxArraySize();
    List<String> ids = new ArrayList<>();
    for (int next = 0; next < shards.size(); ) {
      int first = shards.get(next);
      List<String> ranges = new ArrayList<>();
      while (next < shards.size()
          && shards.get(next) - first < size
          && ranges.size() < MOST_RANGES) {
        int from = shards.get(next++) - first;
        int to = from;
        for (;
            next < shards.size() && shards.get(next) - first == to + 1 && to + 1 < size;
            next++) {
          to++;
        }
        ranges.add(from == to ? Integer.toString(from) : from + "-" + to);
      }
      List<String> arguments = flags(String.join(",", ranges));
      if (options.concurrency().isPresent() && !ids.isEmpty()) {
        // The limit holds for each array, so they run one after another.
        arguments.add("--dependency=afterany:" + ids.get(ids.size() - 1));
      }
      Collections.addAll(arguments, script.toString(), Integer.toString(first));
      ids.add(slurm.submit(arguments));
      Files.writeString(mark, String.join("\n", ids) + "\n");
    }
    job.tell(
        "Submitted "
            + shards.size()
            + " of "
            + count
            + " tasks as job "
            + String.join(", ", ids)
            + "; to stop them: scancel --name "
            + name());
  }

  private List<String> flags(String indices) throws IOException {
    List<String> flags =
        new ArrayList<>(
            List.of(
                "--job-name=" + name(),
                "--array=" + indices + options.concurrency().map(most -> "%" + most).orElse(""),
                "--ntasks=1",
                "--cpus-per-task=" + options.cpus(),
                "--output=" + logPattern()));
    options.partition().ifPresent(value -> flags.add("--partition=" + value));
    options.account().ifPresent(value -> flags.add("--account=" + value));
    options.qos().ifPresent(value -> flags.add("--qos=" + value));
    options.time().ifPresent(value -> flags.add("--time=" + value));
    bytes().ifPresent(bytes -> flags.add("--mem=" + (bytes >> 20) + "M"));
    return flags;
  }

  /** Slurm expands % anywhere in the path, and has no way to write a backslash in it. */
  private String logPattern() {
    return folder.toString().contains("\\")
        ? "/dev/null"
        : folder.toString().replace("%", "%%") + "/%A_%a.log";
  }

  private OptionalLong bytes() {
    return options.memory().stream()
        .map(text -> text.toUpperCase(Locale.ROOT))
        .mapToLong(
            text ->
                Long.parseLong(text.replaceAll("\\D", ""))
                    << (text.contains("T") ? 40 : text.contains("G") ? 30 : 20))
        .findFirst();
  }

  private String script(int count) throws IOException {
    String command =
        job.shardCommand(options.cpus(), bytes()).stream()
            .map(Submission::quoted)
            .collect(Collectors.joining(" "));
    return "#!/bin/sh\n"
        + "cd "
        + quoted(Path.of("").toAbsolutePath().toString())
        + " || exit 1\n"
        + "# The argument is the shard of the array's task 0.\n"
        + "exec "
        + command
        + " \"$(($1 + SLURM_ARRAY_TASK_ID))/"
        + count
        + "\"\n";
  }

  static String quoted(String word) {
    return "'" + word.replace("'", "'\\''") + "'";
  }

  /** Returns the last line of the newest log that has any, with its place. */
  String lastWords() throws IOException {
    try (Stream<Path> listing = Files.list(folder)) {
      Optional<File> log =
          listing
              .map(Path::toFile)
              .filter(file -> file.getName().endsWith(".log") && file.length() > 0)
              .max(Comparator.comparingLong(File::lastModified));
      if (log.isEmpty()) {
        return "They left no log in " + folder + "; can the nodes write there?";
      }
      String text =
          new String(Files.readAllBytes(log.get().toPath()), StandardCharsets.UTF_8).strip();
      return log.get() + " ends: " + text.substring(text.lastIndexOf('\n') + 1);
    }
  }
}
