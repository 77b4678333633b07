package org.vnlab.runner.config;

import org.vnlab.runner.io.Words;

/** The most that a config may ask for; docs/configuration.md states these. */
public final class Limits {
  /** Bytes in the file. */
  public static final int FILE_BYTES = 1_000_000;

  /** Values in the file once aliases are expanded. */
  public static final int NODES = 200_000;

  /** Levels of nesting. */
  public static final int DEPTH = 50;

  /** Points of the network's sweep, and values in one range. */
  public static final int POINTS = 100_000;

  /** Variants of solvers, and of observables. */
  public static final int VARIANTS = 1_000;

  /** Theories in one experiment. */
  public static final int THEORIES = 8;

  /** Rows of the summary: points times solver variants. */
  public static final int SERIES = 1_000_000;

  /** Rows of results. */
  public static final int ROWS = 50_000_000;

  private Limits() {}

  static String exceeded(double estimate, String what, int limit) {
    return Words.format("this makes %,.0f %s; the limit is %,d", estimate, what, limit);
  }
}
