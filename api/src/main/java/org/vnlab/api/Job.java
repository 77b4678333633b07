package org.vnlab.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;

/**
 * An experiment with its output folder, as a {@link JobExecutor} sees it. vnlab implements this.
 */
public interface Job {
  /**
   * Does all missing work in this process.
   *
   * @throws IOException if a result cannot be stored
   * @throws InterruptedException if interrupted; finished rows are kept
   */
  void runHere() throws IOException, InterruptedException;

  /**
   * Returns the output folder, as an absolute path. An executor may keep a folder of its own in it.
   */
  Path folder();

  /** Returns the number of networks, which is the most shards that are of use. */
  int networks();

  /**
   * Looks at the store again, shows the progress, and says what is left.
   *
   * @throws IOException if the store cannot be read
   */
  Backlog backlog() throws IOException;

  /**
   * Returns the command that does one shard's missing work on a machine that sees the same files.
   * Append K/N for shard K of N, counted from 1, and run it in this process's working folder.
   *
   * @param threads the processors that it may use
   * @param bytes the memory that it may use in all, if that is limited
   * @throws IOException if the user's plugins cannot be put into the output folder
   */
  List<String> shardCommand(int threads, OptionalLong bytes) throws IOException;

  /**
   * Returns the shell lines that the user gave on the command line, to run before each shard's
   * command. They never come from a config.
   */
  default List<String> setupLines() {
    return List.of();
  }

  /** Tells the user a sentence. */
  void tell(String sentence);

  /** The work that was left at one moment. */
  interface Backlog {
    /** Returns the number of rows that have yet to be tried. */
    long untried();

    /**
     * Returns those of the shards 1 to {@code count} that have untried rows, or failed ones if
     * asked.
     */
    List<Integer> shards(int count, boolean withFailed);
  }
}
