package org.vnlab.plugins.readers.tables;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.vnlab.plugins.readers.tables.LabelledTable.TableLabel;

/** One species or reaction of a block: its amounts that are not zero, and their places across. */
final class AmountLine {
  final TableLabel label;

  /** How many more of its cells hold words than numbers. */
  int surplusOfWords;

  int size;
  int[] places = new int[2];
  double[] amounts = new double[2];

  AmountLine(TableLabel label) {
    this.label = label;
  }

  void add(int place, double amount) {
    if (size == amounts.length) {
      places = Arrays.copyOf(places, 2 * size);
      amounts = Arrays.copyOf(amounts, 2 * size);
    }
    places[size] = place;
    amounts[size++] = amount;
  }

  DoubleStream values() {
    return Arrays.stream(amounts, 0, size);
  }

  double at(int place) {
    return IntStream.range(0, size)
        .filter(k -> places[k] == place)
        .mapToDouble(k -> amounts[k])
        .sum();
  }

  long negatives() {
    return values().filter(amount -> amount < 0).count();
  }

  /** Returns whether the amounts are rising whole numbers, as those of numbered lines are. */
  boolean rises() {
    return IntStream.range(0, size)
        .allMatch(k -> amounts[k] % 1 == 0 && amounts[k] > (k == 0 ? 0 : amounts[k - 1]));
  }
}
