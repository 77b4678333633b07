package org.vnlab.cli;

import org.vnlab.api.InputException;
import picocli.CommandLine.Option;

/** The flag that limits the processors used. */
final class ThreadOptions {
  private static final int MOST = 4096;

  @Option(names = "--threads", paramLabel = "N", description = "Processors to use; by default all.")
  private int threads = Runtime.getRuntime().availableProcessors();

  int threads() {
    if (threads < 1 || threads > MOST) {
      throw new InputException(
          "--threads: expected a whole number from 1 to " + MOST + ", got " + threads);
    }
    return threads;
  }
}
