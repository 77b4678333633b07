package org.vnlab.plugins.kernels.minover;

import java.util.Arrays;

/**
 * What an update towards a species adds to all constraints through the settled fluxes: in effect a
 * row of their Gram matrix. A row remembers the directions that it was made for, and when it is
 * next used only the reactions that have since come, gone or turned are corrected.
 */
final class Responses {
  private static final long MOST_BYTES = 64L << 20;

  /** A row whose corrections have this many times the terms of a new one is made anew. */
  private static final int MOST_WEAR = 3;

  private final DenseRows rows;
  private final UpdateRule rule;
  private final Combination combination;
  private final Row[] cache;
  private final int[] slotOf;
  private final int[] changed;
  private int nextSlot;

  private static final class Row {
    final double[] values;
    final byte[] directions;
    int species = Walk.NONE;
    int terms;
    double error;

    Row(int length, int reactions) {
      values = new double[length];
      directions = new byte[reactions];
    }

    void clear() {
      Arrays.fill(values, 0);
      Arrays.fill(directions, (byte) 0);
      terms = 0;
      error = 0;
    }
  }

  Responses(DenseRows rows, UpdateRule rule, Combination combination, int length) {
    this.rows = rows;
    this.rule = rule;
    this.combination = combination;
    cache = new Row[slots(rows.reactions(), rows.species())];
    Arrays.setAll(cache, slot -> new Row(length, rows.reactions()));
    slotOf = new int[rows.species()];
    changed = new int[rows.reactions()];
  }

  /** A walk keeps returning to the nearly tight species, and those are not many more than N. */
  private static int slots(int reactions, int species) {
    long wanted = Math.min(species, 3L * reactions);
    return (int) Math.max(1, Math.min(wanted, MOST_BYTES / (8L * species + reactions)));
  }

  static long bytes(int reactions, int species) {
    return slots(reactions, species) * (8L * species + reactions);
  }

  /**
   * Adds a species' row to {@code constraints}, and returns a bound on the error that this brings.
   *
   * @param directions the sign of each settled flux, and 0 for the others
   * @param settled how many are not 0
   */
  double addTo(double[] constraints, int species, byte[] directions, int settled) {
    Row row = rowOf(species);
    int count = findChanges(row, directions);
    if (count > settled
        || row.terms + count > MOST_WEAR * settled
        || row.error == Double.POSITIVE_INFINITY) {
      row.clear();
      count = findChanges(row, directions);
    }
    double[] a = rows.outputs[species];
    double[] b = rows.inputs[species];
    for (int k = 0; k < count; k++) {
      int i = changed[k];
      boolean reversible = rows.reversible[i] > 0;
      if (row.directions[i] != 0) {
        combination.add(
            i, row.directions[i], -rule.gain(row.directions[i], a[i], b[i], reversible));
      }
      if (directions[i] != 0) {
        combination.add(i, directions[i], rule.gain(directions[i], a[i], b[i], reversible));
      }
      row.directions[i] = directions[i];
    }
    row.terms += count;
    row.error += combination.flush(row.values, row.values);
    for (int k = 0; k < constraints.length; k++) {
      constraints[k] += row.values[k];
    }
    return row.error;
  }

  private Row rowOf(int species) {
    if (cache[slotOf[species]].species != species) {
      slotOf[species] = nextSlot;
      cache[nextSlot].species = species;
      cache[nextSlot].clear();
      nextSlot = (nextSlot + 1) % cache.length;
    }
    return cache[slotOf[species]];
  }

  private int findChanges(Row row, byte[] directions) {
    return VectorLoops.differences(row.directions, directions, changed);
  }
}
