package org.vnlab.plugins.executors;

import com.google.common.hash.Hashing;
import com.google.common.io.MoreFiles;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vnlab.api.Job;

/** The job arrays of one output folder, with their scripts and logs in its folder {@code slurm}. */
final class Submission {
  /** Slurm refuses a very long list of indices. */
  private static final int MOST_RANGES = 500;

  /** Each task of an array counts as a job towards this limit. */
  private static final Pattern SUBMIT_LIMIT = Pattern.compile("SubmitJob|job submit limit");

  private final Job job;
  private final SlurmExecutor.Options options;
  private final SlurmController controller;
  private final List<String> setup;
  private final Path folder;

  /** Lists the jobs, from a submission until its results are gathered. */
  private final Path mark;

  /** The most tasks in one array; it falls when the cluster refuses that many. */
  private int mostTasks = Integer.MAX_VALUE;

  Submission(
      Job job,
      SlurmExecutor.Options options,
      SlurmCommands commands,
      Map<String, String> environment)
      throws IOException {
    this.job = job;
    this.options = options;
    folder = job.folder().resolve("slurm");
    mark = folder.resolve("open");
    setup = TaskScript.setup(environment, job.setupLines());
    controller =
        new SlurmController(commands, options.patience(), job::tell, clusters(environment));
  }

  /**
   * Returns the clusters that sbatch is told to use, and those of the jobs submitted before. As in
   * sbatch, a flag goes before SLURM_CLUSTERS, and that before SBATCH_CLUSTERS.
   */
  private List<String> clusters(Map<String, String> environment) throws IOException {
    String chosen =
        options.sbatch().stream()
            .filter(flag -> flag.startsWith("--clusters="))
            .map(flag -> flag.substring(flag.indexOf('=') + 1))
            .findFirst()
            .orElse(
                environment.getOrDefault(
                    "SLURM_CLUSTERS", environment.getOrDefault("SBATCH_CLUSTERS", "")));
    List<String> earlier = isOpen() ? Files.readAllLines(mark) : List.of();
    return Stream.concat(
            Stream.of(chosen.split(",")),
            earlier.stream().flatMap(id -> SlurmController.JobId.parse(id).cluster().stream()))
        .filter(cluster -> !cluster.isEmpty())
        .distinct()
        .toList();
  }

  /**
   * Returns the jobs' name. It follows from the folder, so a later process finds them in the queue.
   */
  private String name() throws IOException {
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

  boolean isQueued() throws IOException, InterruptedException {
    return controller.isQueued(name());
  }

  /**
   * Submits these shards of {@code count}, in as many arrays as MaxArraySize makes necessary, and
   * returns those that must wait for the next wave because the user may queue no more jobs.
   */
  List<Integer> submit(List<Integer> shards, int count) throws IOException, InterruptedException {
    Files.createDirectories(folder);
    TaskScript script =
        new TaskScript(setup, job.shardCommand(options.cpus(), options.bytes()), count);
    int size = controller.maxArraySize();
    List<SlurmController.JobId> ids = new ArrayList<>();
    List<Integer> left = shards;
    while (!left.isEmpty()) {
      List<Integer> array = nextArray(left, size);
      try {
        ids.add(submitArray(array, script, ids));
      } catch (IOException refused) {
        if (!SUBMIT_LIMIT.matcher(String.valueOf(refused.getMessage())).find()) {
          throw refused;
        }
        if (!ids.isEmpty()) {
          break;
        }
        if (array.size() == 1) {
          throw new IOException(
              refused.getMessage()
                  + ". Not even one task is accepted: wait for your other jobs, or lower the executor's time, cpus or memory",
              refused);
        }
        mostTasks = array.size() / 2;
        continue;
      }
      Files.write(mark, ids.stream().map(String::valueOf).toList());
      left = left.subList(array.size(), left.size());
    }
    job.tell(
        "Submitted "
            + (shards.size() - left.size())
            + " of "
            + count
            + " tasks as job "
            + ids.stream().map(SlurmController.JobId::number).collect(Collectors.joining(", "))
            + "; to stop them: "
            + controller.cancelCommand(name()));
    if (!left.isEmpty()) {
      job.tell(
          "The cluster limits the jobs that you may queue (MaxSubmitJobs), so the other "
              + left.size()
              + (options.gather()
                  ? " follow in waves"
                  : " are submitted when you run this command again")
              + ". With a lower value of the executor's tasks, all go at once.");
    }
    return left;
  }

  /** Returns the first shards, as many as one array can hold. */
  private List<Integer> nextArray(List<Integer> shards, int size) {
    int end = 1;
    int ranges = 1;
    while (end < Math.min(shards.size(), mostTasks) && shards.get(end) - shards.get(0) < size) {
      ranges += shards.get(end) - shards.get(end - 1) > 1 ? 1 : 0;
      if (ranges > MOST_RANGES) {
        break;
      }
      end++;
    }
    return shards.subList(0, end);
  }

  private SlurmController.JobId submitArray(
      List<Integer> shards, TaskScript script, List<SlurmController.JobId> before)
      throws IOException, InterruptedException {
    int first = shards.get(0);
    List<String> ranges = new ArrayList<>();
    for (int next = 0; next < shards.size(); next++) {
      int from = shards.get(next) - first;
      while (next + 1 < shards.size() && shards.get(next + 1) - shards.get(next) == 1) {
        next++;
      }
      int to = shards.get(next) - first;
      ranges.add(from == to ? Integer.toString(from) : from + "-" + to);
    }
    List<String> flags = flags(String.join(",", ranges));
    if (options.concurrency().isPresent() && !before.isEmpty()) {
      // The limit holds for each array, so they run one after another, on one cluster.
      SlurmController.JobId last = before.get(before.size() - 1);
      flags.add("--dependency=afterany:" + last.number());
      last.cluster().ifPresent(cluster -> flags.add("--clusters=" + cluster));
    }
    String stem = "array-" + UUID.randomUUID();
    Path file =
        Files.writeString(
            folder.resolve(stem + ".sh"), script.text(first, folder.resolve(stem + ".job")));
    return controller.submit(name(), flags, file);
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
    options.bytes().ifPresent(bytes -> flags.add("--mem=" + (bytes >> 20) + "M"));
    flags.addAll(options.sbatch());
    return flags;
  }

  /** Slurm expands % anywhere in the path, and has no way to write a backslash in it. */
  private String logPattern() {
    return folder.toString().contains("\\")
        ? "/dev/null"
        : folder.toString().replace("%", "%%") + "/%A_%a.log";
  }

  /** Returns the last line of the newest log that has any, with its place. */
  String lastWords() throws IOException {
    Optional<File> log =
        MoreFiles.listFiles(folder).stream()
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
