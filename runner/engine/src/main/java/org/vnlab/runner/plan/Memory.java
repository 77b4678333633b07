package org.vnlab.runner.plan;

import java.lang.management.ManagementFactory;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.NetworkSize;
import org.vnlab.api.Solver;
import org.vnlab.runner.io.Words;

/** What rows need of memory, and what there is. */
public final class Memory {
  private static final double USABLE_SHARE = 0.85;

  private static final double HEAP_SHARE = 0.7;

  /** Compiled code, classes, threads and native libraries take about 150 MB, whatever the heap. */
  private static final long OUTSIDE_THE_HEAP = 200L << 20;

  /** With less, Java would not even get to say what is wrong. */
  private static final long LEAST_HEAP = 48L << 20;

  private Memory() {}

  /** Returns the bytes that running rows may take together. */
  public static long budget() {
    return (long) (Runtime.getRuntime().maxMemory() * USABLE_SHARE);
  }

  /** Returns about how many bytes a network and its solve take. */
  public static double needed(NetworkSize size, @Nullable Solver solver) {
    return (double) size.bytes() + (solver == null ? 0 : solver.workingBytes(size));
  }

  /** Returns the heap of a process that may take this much in all; the rest is Java's own. */
  public static long heapWithin(long bytes) {
    return Math.max(
        LEAST_HEAP, Math.min((long) (HEAP_SHARE * (double) bytes), bytes - OUTSIDE_THE_HEAP));
  }

  /** Returns whether the user has set the size of the heap, which then holds for workers too. */
  public static boolean isHeapChosen() {
    return ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .anyMatch(flag -> flag.matches("-Xmx.*|-XX:MaxHeapSize=.*"));
  }

  /** Returns why this solve cannot run here, if it cannot. */
  public static Optional<String> refusal(NetworkSize size, @Nullable Solver solver, String label) {
    return refusal(size, solver, label, OptionalLong.empty());
  }

  /** Returns the same for a worker with this much memory in all, or for this process. */
  static Optional<String> refusal(
      NetworkSize size, @Nullable Solver solver, String label, OptionalLong worker) {
    boolean here = worker.isEmpty() || isHeapChosen();
    double usable =
        here ? (double) budget() : USABLE_SHARE * (double) heapWithin(worker.getAsLong());
    double needed = needed(size, solver);
    return needed <= usable
        ? Optional.empty()
        : Optional.of(
            Words.format(
                "%,d reactions and %,d species need about %s%s, but only %s can be used%s;"
                    + " make the network smaller, or %s",
                size.reactions(),
                size.species(),
                Words.bytes(needed),
                solver == null ? "" : " with " + label,
                Words.bytes(usable),
                here ? "" : " in a task",
                here
                    ? "give Java more with VNLAB_OPTS=-Xmx..."
                    : "raise the executor's memory to " + gibibytesFor(needed) + "G"));
  }

  private static long gibibytesFor(double needed) {
    return (long) Math.ceil(needed / USABLE_SHARE / HEAP_SHARE / (1 << 30));
  }
}
