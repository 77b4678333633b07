package org.vnlab.runner.rows;

import com.sun.management.OperatingSystemMXBean;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.util.function.BooleanSupplier;

/**
 * What may have slowed a call.
 *
 * @param compilation whether Java's compiler worked during a good part of it
 * @param load whether it had to wait for a processor
 */
record Disturbance(boolean compilation, boolean load) {
  static final Disturbance NONE = new Disturbance(false, false);

  /** Times on an idle machine vary by about this share anyway. */
  private static final double NOTABLE_SHARE = 0.1;

  /** Returns the cell of the column {@code disturbed_by}. */
  String label() {
    return ((compilation ? "compilation" : "") + (load ? " load" : "")).strip();
  }

  /**
   * Counters of the calling thread and its process, in seconds.
   *
   * @param waiting for a processor; NaN where the system does not tell
   */
  record Counters(double wall, double compiling, double running, double waiting) {
    static Counters now() {
      double compiling = JitCompiler.seconds();
      double running = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
      // On Linux, the second field has the nanoseconds spent in the queue for a processor.
      try (InputStream file = new FileInputStream("/proc/thread-self/schedstat")) {
        String[] fields = new String(file.readAllBytes(), StandardCharsets.US_ASCII).split(" ", 3);
        return new Counters(
            System.nanoTime() / 1e9, compiling, running, Long.parseLong(fields[1]) / 1e9);
      } catch (IOException | NumberFormatException | IndexOutOfBoundsException notLinux) {
        return new Counters(System.nanoTime() / 1e9, compiling, running, Double.NaN);
      }
    }

    /** Returns what disturbed the time between these counters and later ones. */
    Disturbance until(Counters end, BooleanSupplier overloaded) {
      double seconds = end.wall - wall;
      // A thread that sleeps while other threads or a process work does not see them wait.
      boolean workedItself = end.running - running + end.waiting - waiting > seconds / 2;
      return new Disturbance(
          end.compiling - compiling > NOTABLE_SHARE * seconds,
          end.waiting - waiting > NOTABLE_SHARE * seconds
              || (!workedItself && overloaded.getAsBoolean()));
    }
  }

  /**
   * Returns whether every processor that this process may use has lately been busy. The load
   * average alone would not do, since it counts the whole of a cluster's node against one task's
   * processors.
   */
  static boolean isOverloaded() {
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    return system.getSystemLoadAverage() > Runtime.getRuntime().availableProcessors()
        && system.getCpuLoad() > 1 - NOTABLE_SHARE;
  }
}
