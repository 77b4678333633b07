package org.vnlab.runner.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;

/** The computer that a run was made on. */
public record Machine(
    String os, String architecture, String processor, int cores, int threads, long maxHeapBytes) {
  static Machine here(int threads) {
    Runtime runtime = Runtime.getRuntime();
    return new Machine(
        System.getProperty("os.name") + " " + System.getProperty("os.version"),
        System.getProperty("os.arch"),
        processorName(),
        runtime.availableProcessors(),
        threads,
        runtime.maxMemory());
  }

  private static String processorName() {
    try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
      return lines
          .filter(line -> line.startsWith("model name"))
          .findFirst()
          .map(line -> line.replaceFirst(".*?:\\s*", ""))
          .orElse("");
    } catch (IOException notLinux) {
      return Objects.requireNonNullElse(System.getenv("PROCESSOR_IDENTIFIER"), "");
    }
  }
}
