package org.vnlab.plugins.executors;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.vnlab.api.Job;
import org.vnlab.api.JobExecutor;
import org.vnlab.api.Param;
import org.vnlab.api.ParameterException;
import org.vnlab.api.Plugin;
import org.vnlab.api.Text;

/** Runs an experiment's shards as the tasks of Slurm job arrays. */
@Plugin(
    id = "slurm",
    doc =
        "Submits job arrays, waits, and submits again what is missing. vnlab, Java and the output folder must"
            + " be on a file system that the nodes share.")
public final class SlurmExecutor implements JobExecutor {
  /** The parameters. */
  public record Options(
      @Param(doc = "The partition; by default the cluster's.") Optional<String> partition,
      @Param(doc = "The account to charge.") Optional<String> account,
      @Param(doc = "The quality of service.") Optional<String> qos,
      @Param(doc = "The time limit of a task as sbatch reads it: minutes, 2:30:00 or 1-12.")
          Optional<String> time,
      @Param(doc = "The memory of a task, such as 800M or 4G.") Optional<String> memory,
      @Param(doc = "The processors of a task.", orElse = "1", min = 1, max = 4096) int cpus,
      @Param(
              doc = "The tasks that share the work; never more than there are networks.",
              orElse = "32",
              min = 1,
              max = 1_000_000)
          int tasks,
      @Param(doc = "The most tasks that run at once.", min = 1) Optional<Integer> concurrency,
      @Param(
              doc =
                  "Whether to wait for the tasks and gather their results; --detach turns this off.",
              orElse = "true")
          boolean gather,
      @Param(
              doc = "How often to submit again when a whole submission has finished no row.",
              orElse = "1",
              min = 0)
          int retries,
      @Param(doc = "Further options of sbatch, such as constraint=avx512 or exclusive.")
          List<String> sbatch,
      @Param(
              doc = "The seconds to wait for a controller that does not answer.",
              orElse = "600",
              min = 0)
          double patience,
      @Param(doc = "Refused here, since set-up lines are code: give them with vnlab run --setup.")
          List<String> setup) {
    /** Checks the forms that sbatch takes. */
    public Options {
      require("time", time, "(\\d+-)?\\d+(:\\d+){0,2}", "minutes, 2:30:00 or 1-12");
      require("memory", memory, "(?i)[1-9]\\d{0,6}[MGT]?B?", "a size such as 800M or 4G");
      sbatch = sbatch.stream().map(SbatchOptions::flag).toList();
      if (!setup.isEmpty()) {
        throw new ParameterException(
            "setup",
            "setup: an experiment never holds code; give the lines with vnlab run --setup 'LINE',"
                + " or keep them in ~/.config/vnlab/slurm-setup.sh");
      }
    }

    OptionalLong bytes() {
      return memory.stream()
          .map(text -> text.toUpperCase(Locale.ROOT))
          .mapToLong(
              text ->
                  Long.parseLong(text.replaceAll("\\D", ""))
                      << (text.contains("T") ? 40 : text.contains("G") ? 30 : 20))
          .findFirst();
    }

    private static void require(String key, Optional<String> given, String form, String expected) {
      if (given.isPresent() && !given.get().matches(form)) {
        throw new ParameterException(
            key, key + ": expected " + expected + ", got " + Text.quoted(given.get()));
      }
    }
  }

  private static final String HOW_TO_GATHER =
      "vnlab status shows how far they are; the same command, or vnlab merge, gathers them.";
  private static final double SHORTEST_PAUSE_SECONDS = 0.5;
  private static final double LONGEST_PAUSE_SECONDS = 30;

  private final Options options;
  private final SlurmCommands commands;
  private final Map<String, String> environment;

  /** Makes the executor. */
  public SlurmExecutor(Options options) {
    this(options, SlurmCommands::run, System.getenv());
  }

  SlurmExecutor(Options options, SlurmCommands commands, Map<String, String> environment) {
    this.options = options;
    this.commands = commands;
    this.environment = environment;
  }

  @Override
  public OptionalLong workerBytes() {
    return OptionalLong.of(options.bytes().orElse(Long.MAX_VALUE));
  }

  @Override
  public boolean execute(Job job) throws IOException, InterruptedException {
    Submission submission = new Submission(job, options, commands, environment);
    try {
      if (submitUntilDone(job, submission)) {
        return true;
      }
    } catch (SlurmController.AwayException away) {
      throw new IOException(
          away.getMessage()
              + ". Tasks that were submitted still run and keep their rows. "
              + HOW_TO_GATHER,
          away);
    }
    job.tell("The tasks are with Slurm. " + HOW_TO_GATHER);
    return false;
  }

  /** Returns false if tasks are left in the queue. */
  private boolean submitUntilDone(Job job, Submission submission)
      throws IOException, InterruptedException {
    int count = Math.max(1, Math.min(options.tasks(), job.networks()));
    long untriedBefore = -1;
    int fruitless = 0;
    List<Integer> waiting = List.of();
    while (awaitQueue(job, submission)) {
      if (waiting.isEmpty()) {
        Job.Backlog backlog = job.backlog();
        // Failures are tried again once for each gathering, not for ever.
        waiting = backlog.shards(count, !submission.isOpen());
        fruitless = backlog.untried() == untriedBefore ? fruitless + 1 : 0;
        if (waiting.isEmpty() || fruitless > options.retries()) {
          if (!waiting.isEmpty()) {
            job.tell("The tasks finish no more rows. " + submission.lastWords());
          }
          submission.end();
          return true;
        }
        untriedBefore = backlog.untried();
      }
      waiting = submission.submit(waiting, count);
      if (!options.gather()) {
        break;
      }
    }
    return false;
  }

  /**
   * Returns true once none of this folder's tasks is in the queue, or false if it is not to wait.
   */
  private boolean awaitQueue(Job job, Submission submission)
      throws IOException, InterruptedException {
    long start = System.nanoTime();
    while (submission.isQueued()) {
      if (!options.gather()) {
        return false;
      }
      job.backlog();
      // The controller serves everyone, so a long run asks it seldom.
      double pause =
          Math.min(
              LONGEST_PAUSE_SECONDS,
              SHORTEST_PAUSE_SECONDS + (System.nanoTime() - start) / 1e9 / 20);
      Thread.sleep((long) (pause * 1000));
    }
    return true;
  }
}
