package org.vnlab.plugins.executors;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.vnlab.api.InputException;
import org.vnlab.api.Text;

/** The three commands of Slurm that vnlab uses. None needs the accounting database. */
final class Slurm {
  /** Runs a command, without a shell, and returns its standard output. */
  interface Commands {
    String call(List<String> command) throws IOException, InterruptedException;
  }

  private static final int QUEUE_TRIES = 5;
  private static final int DEFAULT_ARRAY_SIZE = 1001;
  private static final Pattern ARRAY_LIMIT =
      Pattern.compile("(?:MaxArraySize\\s*=\\s*|max_array_tasks=)(\\d+)");

  private final Commands commands;

  Slurm(Commands commands) {
    this.commands = commands;
  }

  static String call(List<String> command) throws IOException, InterruptedException {
    Path errors = Files.createTempFile("vnlab-slurm", ".txt");
    try {
      Process process = start(command, errors);
      process.getOutputStream().close();
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      if (process.waitFor() != 0) {
        String said = new String(Files.readAllBytes(errors), StandardCharsets.UTF_8).strip();
        throw new IOException(command.get(0) + " failed: " + said.replace("\n", "; "));
      }
      return output;
    } finally {
      Files.deleteIfExists(errors);
    }
  }

  private static Process start(List<String> command, Path errors) {
    try {
      return new ProcessBuilder(command).redirectError(errors.toFile()).start();
    } catch (IOException missing) {
      throw new InputException(
          "the executor slurm needs "
              + command.get(0)
              + " on the PATH; run it on a cluster's login node, or use --executor local",
          missing);
    }
  }

  /** Returns how many tasks an array may have; its indices stay below this too. */
  int maxArraySize() throws IOException, InterruptedException {
    int size =
        ARRAY_LIMIT
            .matcher(commands.call(List.of("scontrol", "show", "config")))
            .results()
            .mapToInt(limit -> Integer.parseInt(limit.group(1)))
            .min()
            .orElse(DEFAULT_ARRAY_SIZE);
    if (size == 0) {
      throw new IOException(
          "this cluster has job arrays turned off; submit vnlab run --shard K/N yourself");
    }
    return size;
  }

  /** Returns the job's id. */
  String submit(List<String> arguments) throws IOException, InterruptedException {
    String output =
        commands.call(
            Stream.concat(Stream.of("sbatch", "--parsable"), arguments.stream()).toList());
    return output
        .lines()
        .map(line -> line.replaceFirst(";.*", "").strip())
        .filter(line -> line.matches("\\d+"))
        .findFirst()
        .orElseThrow(() -> new IOException("sbatch gave no job id, but " + Text.quoted(output)));
  }

  /**
   * Returns whether a job of this name is waiting, running or ending. A busy controller is asked
   * again.
   */
  boolean isQueued(String name) throws IOException, InterruptedException {
    for (int tries = 1; ; tries++) {
      try {
        return !commands
            .call(List.of("squeue", "--all", "--noheader", "--format=%i", "--name=" + name))
            .isBlank();
      } catch (IOException busy) {
        if (tries == QUEUE_TRIES) {
          throw busy;
        }
        Thread.sleep(200L << tries);
      }
    }
  }
}
