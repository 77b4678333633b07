package org.vnlab.plugins.observables;

import java.util.ArrayList;
import java.util.List;
import org.vnlab.api.ColumnDeclaration;
import org.vnlab.api.TableDeclaration;
import org.vnlab.api.TableRow;

/**
 * Counts in bins, with an atom at zero and both tails apart, so that the probabilities add up to 1.
 */
final class Histogram {
  static final String SOLUTIONS_DOC = "The attempts at each value of the grid, for each sample.";

  private final Bins bins;
  private final long[] counts;
  private long atom;
  private long below;
  private long above;
  private long total;

  Histogram(Bins bins) {
    this.bins = bins;
    counts = new long[bins.count()];
  }

  /** Declares a table of {@link SolutionSample#record}, for a quantity with this symbol. */
  static TableDeclaration declare(String table, String symbol, String help) {
    return GridAttempts.sampled(
        TableDeclaration.of(table, TableDeclaration.Kind.HISTOGRAM, help)
            .with("at", "The growth asked for, or optimum.")
            .with("part", "bin; atom for exactly zero; below or above for a tail.")
            .with("low", "The lower edge.")
            .with("high", "The upper edge.")
            .with(
                ColumnDeclaration.of(
                        "centre", "The middle of the bin; on a log scale the geometric one.")
                    .withSymbol("$" + symbol + "$"))
            .with("probability", "The share of values in this part.")
            .with(
                ColumnDeclaration.of("density", "The probability over the width.")
                    .withSymbol("$p(" + symbol + ")$"))
            .with("solutions", "The solutions counted."));
  }

  void addZero() {
    atom++;
    total++;
  }

  /** Counts a value. A bin includes its lower edge. */
  void add(double value) {
    total++;
    if (value < bins.low()) {
      below++;
    } else if (value > bins.high()) {
      above++;
    } else {
      counts[bins.indexOf(value)]++;
    }
  }

  /**
   * Returns the rows, each an extension of {@code start}; with nothing counted their cells are
   * empty.
   */
  List<TableRow> rows(TableRow start) {
    List<TableRow> rows = new ArrayList<>();
    rows.add(row(start, "atom", 0, 0, atom));
    rows.add(row(start, "below", Double.NaN, bins.low(), below));
    for (int bin = 0; bin < counts.length; bin++) {
      rows.add(row(start, "bin", bins.edge(bin), bins.edge(bin + 1), counts[bin]));
    }
    rows.add(row(start, "above", bins.high(), Double.NaN, above));
    return rows;
  }

  private TableRow row(TableRow start, String part, double from, double to, long count) {
    double probability = (double) count / total;
    return start
        .key("part", part)
        .key("low", bins.tidy(from))
        .key("high", bins.tidy(to))
        .key("centre", bins.tidy(bins.centre(from, to)))
        .mean("probability", probability)
        .mean("density", to > from ? probability / (to - from) : Double.NaN);
  }
}
