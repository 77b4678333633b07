package org.vnlab.cli;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.vnlab.runner.Vnlab;

/**
 * Loads the classes of Guice and the built-in plugins on a second processor, while the first reads
 * the command line. Each of the two takes about a quarter of a short command.
 */
final class EarlyLoading {
  private static CompletableFuture<Optional<Vnlab>> loading =
      CompletableFuture.completedFuture(Optional.empty());

  private EarlyLoading() {}

  static void start() {
    loading =
        CompletableFuture.supplyAsync(
                () -> Optional.of(Vnlab.create()), EarlyLoading::onDaemonThread)
            .exceptionally(failure -> Optional.empty());
  }

  private static void onDaemonThread(Runnable work) {
    Thread thread = new Thread(work, "vnlab-loading");
    thread.setDaemon(true);
    thread.start();
  }

  /**
   * Waits for the end, since two threads that initialise the same classes can block each other. A
   * failure comes again, and is reported, when the command loads the plugins itself.
   */
  static void await() {
    loading.join();
  }

  /** Returns vnlab without any plugins of the user's. */
  static Vnlab builtIn() {
    return loading.join().orElseGet(Vnlab::create);
  }
}
