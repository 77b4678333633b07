package org.vnlab.plugins.readers.tables;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.vnlab.plugins.readers.draft.DraftReaction;

/** A row or a column of a table: its label and, once the block is read, its amounts. */
final class TableLine {
  /** Such as a code and a name, or a region and a sector; none in a bare matrix. */
  final List<String> levels;

  /** All levels, a blank one taken from the label before, as under a merged cell. */
  final String joined;

  /** Such as "line 3"; its row or column in the grid; and how many of the table's come before. */
  final String place;

  final int position;
  final int ordinal;

  /** What is wrong with a row that is longer or shorter than the others. */
  String flaw = "";

  /** Its number among the species or the reactions, if it is one. */
  int index = -1;

  /** How many more of its cells hold words than numbers. */
  int surplusOfWords;

  int size;
  int[] places = new int[2];
  double[] amounts = new double[2];

  TableLine(List<String> levels, String joined, String place, int position, int ordinal) {
    this.levels = levels;
    this.joined = joined;
    this.place = place;
    this.position = position;
    this.ordinal = ordinal;
  }

  /** Returns what {@code drop} knows it by. */
  String name() {
    return joined.isEmpty() ? place : joined;
  }

  boolean isCalled(String name) {
    return name().equals(name) || levels.contains(name);
  }

  boolean matches(Pattern words) {
    return levels.stream().anyMatch(words.asMatchPredicate());
  }

  void add(int across, double amount) {
    if (size == amounts.length) {
      places = Arrays.copyOf(places, 2 * size);
      amounts = Arrays.copyOf(amounts, 2 * size);
    }
    places[size] = across;
    amounts[size++] = amount;
  }

  DoubleStream values() {
    return Arrays.stream(amounts, 0, size);
  }

  /** Returns its number in each of so many lines across, or {@code blank} where it has none. */
  double[] spread(int count, double blank) {
    double[] all = new double[count];
    Arrays.fill(all, blank);
    IntStream.range(0, size).forEach(k -> all[places[k]] = amounts[k]);
    return all;
  }

  void divide(double divisor) {
    Arrays.setAll(amounts, k -> amounts[k] / divisor);
  }

  /** Makes the amounts one side of a reaction; {@code species} has the name of each place. */
  void addTo(DraftReaction reaction, boolean isOutput, List<String> species) {
    IntStream.range(0, size)
        .forEach(k -> reaction.add(isOutput, species.get(places[k]), amounts[k]));
  }

  boolean hasNumbersOf(TableLine other) {
    return Arrays.equals(amounts, other.amounts) && Arrays.equals(places, other.places);
  }

  long negatives() {
    return values().filter(amount -> amount < 0).count();
  }
}
