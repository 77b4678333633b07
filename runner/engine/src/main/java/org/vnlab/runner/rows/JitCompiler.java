package org.vnlab.runner.rows;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.management.JMException;
import javax.management.JMRuntimeException;
import javax.management.ObjectName;

/** What Java's just-in-time compiler has done, and has yet to do. */
final class JitCompiler {
  private static final long LOOK_NANOS = 5_000_000;

  /** A line of the queue: the task's number, its flags and tier, and the method. */
  private static final Pattern TASK =
      Pattern.compile("(?m)\\s(\\d+)\\s[%sbn! ]*\\s\\d\\s+([\\w.$/]+)::");

  /** Code that keeps the compiler busy while vnlab starts, and that no solver waits for. */
  private static final Pattern BYSTANDERS =
      Pattern.compile(
          "(java|javax|sun|com\\.sun|jdk\\.internal|com\\.fasterxml|com\\.google\\.(common|inject)|org\\.vnlab\\.runner)\\..*");

  private JitCompiler() {}

  /** Returns the seconds spent on the compilations that have ended, on all threads. */
  static double seconds() {
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    return compiler != null && compiler.isCompilationTimeMonitoringSupported()
        ? compiler.getTotalCompilationTime() / 1e3
        : 0;
  }

  /**
   * Waits for the methods that are queued now. On a busy machine they may take seconds, during
   * which slow code runs at a pace that looks settled.
   */
  static void awaitQueued(BooleanSupplier giveUp) {
    Set<String> awaited = new HashSet<>(queued());
    while (!awaited.isEmpty() && !giveUp.getAsBoolean()) {
      LockSupport.parkNanos(LOOK_NANOS);
      awaited.retainAll(queued());
    }
  }

  private static Set<String> queued() {
    try {
      return tasksIn(
          String.valueOf(
              ManagementFactory.getPlatformMBeanServer()
                  .invoke(
                      new ObjectName("com.sun.management:type=DiagnosticCommand"),
                      "compilerQueue",
                      null,
                      null)));
    } catch (JMException | JMRuntimeException notHotSpot) {
      return Set.of();
    }
  }

  /** Returns the numbers of the tasks that matter in what {@code jcmd Compiler.queue} prints. */
  static Set<String> tasksIn(String queue) {
    return TASK.matcher(queue)
        .results()
        .filter(task -> !BYSTANDERS.matcher(task.group(2)).matches())
        .map(task -> task.group(1))
        .collect(Collectors.toSet());
  }
}
