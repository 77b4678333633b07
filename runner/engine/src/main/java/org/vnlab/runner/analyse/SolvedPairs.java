package org.vnlab.runner.analyse;

import org.vnlab.runner.io.Table;

/** Tells which rows of a table of Pi rest on too few solved pairs to be taken as they stand. */
public final class SolvedPairs {
  /** What {@link #areFew} asks, for a reader. */
  public static final String RULE = "fewer than 10 pairs, or than half of them, were solved";

  /** Below this, the interval of a probability spans half its range or more. */
  private static final int FEWEST = 10;

  private SolvedPairs() {}

  /**
   * Returns whether few pairs were solved, or a minority: those are then the easy networks, and no
   * fair sample. It is false for a row that counts no pairs.
   */
  public static boolean areFew(Table.Row row) {
    double solved = row.number("pairs") - row.number("unsolved_pairs");
    return solved < FEWEST || solved < row.number("pairs") / 2;
  }

  /** Returns "28 of 36 pairs unsolved". */
  public static String unsolved(Table.Row row) {
    return row.text("unsolved_pairs") + " of " + row.text("pairs") + " pairs unsolved";
  }
}
