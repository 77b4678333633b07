package org.vnlab.toolkit.cone;

import java.util.stream.IntStream;
import org.vnlab.toolkit.convex.SparseVector;

/**
 * Directions that, run together at some positive rates, leave a deficit of just the species {@code
 * needs} and a surplus of {@code makes}. If some solution has all it needs in excess, a little of
 * the pathway can be added to that solution.
 */
record Pathway(int[] directions, int[] needs, int[] makes) {
  /** Returns the pathway of one direction alone. */
  static Pathway of(int direction, SparseVector column) {
    return new Pathway(new int[] {direction}, withSign(column, -1), withSign(column, 1));
  }

  private static int[] withSign(SparseVector column, int sign) {
    return IntStream.range(0, column.indices().length)
        .filter(e -> sign * column.values()[e] > 0)
        .map(e -> column.indices()[e])
        .toArray();
  }
}
