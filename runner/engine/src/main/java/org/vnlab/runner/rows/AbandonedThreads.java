package org.vnlab.runner.rows;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.vnlab.runner.plan.Variant;

/**
 * The threads of solvers that were given up. Java 17 can stop them. Later versions cannot, so once
 * several of one variant are still running, its other rows are put off rather than starve the run.
 */
final class AbandonedThreads {
  private static final int MOST_ALIVE = 8;

  private final Map<Integer, List<Thread>> threads = new ConcurrentHashMap<>();

  void add(Variant variant, Thread thread) {
    try {
      Thread.class.getMethod("stop").invoke(thread);
    } catch (ReflectiveOperationException unsupported) {
      threads.computeIfAbsent(variant.index(), first -> new CopyOnWriteArrayList<>()).add(thread);
    }
  }

  /** Returns why a variant should not run now, if it should not. */
  Optional<String> refusal(Variant variant) {
    List<Thread> own = threads.get(variant.index());
    return own == null || own.stream().filter(Thread::isAlive).count() < MOST_ALIVE
        ? Optional.empty()
        : Optional.of(
            "not tried: "
                + MOST_ALIVE
                + " earlier solves ignore their time limit and are still running");
  }
}
