package org.vnlab.testkit;

import java.util.Optional;

/** One clause of a plugin's contract. */
public final class Check {
  private static final int PATIENCE_SECONDS = 120;

  /** Returns quietly if the plugin keeps the clause. */
  interface Body {
    void run() throws Exception;
  }

  private final String name;
  private final Body body;

  Check(String name, Body body) {
    this.name = name;
    this.body = body;
  }

  /** Returns what the plugin has to do, such as "gives the same result for the same seed". */
  public String name() {
    return name;
  }

  /**
   * Runs the check, and returns how the plugin breaks it, if it does.
   *
   * @throws InterruptedException if interrupted while waiting for the plugin
   */
  public Optional<String> run() throws InterruptedException {
    try {
      Calls.within(
          PATIENCE_SECONDS,
          "it had not returned after " + PATIENCE_SECONDS + " s",
          () -> {
            body.run();
            return true;
          });
      return Optional.empty();
    } catch (Breach breach) {
      return Optional.of(String.valueOf(breach.getMessage()));
    }
  }
}
