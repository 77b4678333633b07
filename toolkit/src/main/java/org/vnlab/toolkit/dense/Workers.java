package org.vnlab.toolkit.dense;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Shares independent tasks between the calling thread and helpers, which start on first need. For
 * results that do not depend on the number of threads, cut the work by its size alone, let each
 * task write to a place of its own, and add the parts up in order. Close it to end the helpers.
 */
public final class Workers implements AutoCloseable {
  private final int threads;
  private @Nullable ExecutorService helpers;

  /** Makes workers that keep at most this many threads busy, the caller's included. */
  public Workers(int threads) {
    this.threads = Math.max(1, threads);
  }

  /** Runs the tasks 0 to {@code count} − 1. None is still running when it returns or throws. */
  public void run(int count, IntConsumer task) {
    if (threads == 1 || count <= 1) {
      for (int k = 0; k < count; k++) {
        task.accept(k);
      }
      return;
    }
    if (helpers == null) {
      helpers = Executors.newFixedThreadPool(threads - 1);
    }
    AtomicInteger next = new AtomicInteger();
    Runnable drain =
        () -> {
          for (int k = next.getAndIncrement(); k < count; k = next.getAndIncrement()) {
            task.accept(k);
          }
        };
    CompletableFuture<?>[] shares = new CompletableFuture<?>[Math.min(threads, count) - 1];
    for (int k = 0; k < shares.length; k++) {
      shares[k] = CompletableFuture.runAsync(drain, helpers);
    }
    try {
      drain.run();
    } finally {
      // Waits through interrupts too: the caller may free the memory that the tasks write to.
      await(CompletableFuture.allOf(shares));
    }
  }

  /** Throws what a task threw, so that a failure looks the same on any number of threads. */
  private static void await(CompletableFuture<?> tasks) {
    try {
      tasks.join();
    } catch (CompletionException wrapped) {
      if (wrapped.getCause() instanceof Error error) {
        throw error;
      }
      throw wrapped.getCause() instanceof RuntimeException cause ? cause : wrapped;
    }
  }

  /** Runs a task for each item, and returns the results in the order of the items. */
  public <T, R> List<R> map(List<T> items, Function<T, R> task) {
    List<R> results = new ArrayList<>(Collections.nCopies(items.size(), null));
    run(items.size(), k -> results.set(k, task.apply(items.get(k))));
    return results;
  }

  @Override
  public void close() {
    if (helpers != null) {
      helpers.shutdown();
    }
  }
}
