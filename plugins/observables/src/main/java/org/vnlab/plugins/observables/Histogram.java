package org.vnlab.plugins.observables;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.vnlab.api.ColumnDeclaration;
import org.vnlab.api.ParameterException;
import org.vnlab.api.TableDeclaration;
import org.vnlab.api.TableRow;
import org.vnlab.api.Text;

/** Equal bins with an atom at zero and both tails apart, so that the probabilities add up to 1. */
final class Histogram {
  static final String BINS_DOC = "The number of equal bins from low to high.";
  static final String SOLUTIONS_DOC = "The attempts at each value of the grid, for each sample.";

  /** Each bin is a stored row for every sample, and no figure can show more. */
  static final int MOST_BINS = 10_000;

  private final double low;
  private final double high;
  private final long[] bins;
  private long atom;
  private long below;
  private long above;
  private long total;

  Histogram(double low, double high, int bins) {
    this.low = low;
    this.high = high;
    this.bins = new long[bins];
  }

  static void checkRange(double low, double high) {
    if (!(low < high) || Double.isInfinite(high - low)) {
      throw new ParameterException(
          "high",
          "expected high above low, at a finite distance; got low "
              + Text.number(low)
              + " and high "
              + Text.number(high));
    }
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
                ColumnDeclaration.of("centre", "The middle of the bin.")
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

  /** Counts a value. A bin includes its lower edge, and the last one its upper edge too. */
  void add(double value) {
    total++;
    if (value < low) {
      below++;
    } else if (value > high) {
      above++;
    } else {
      bins[Math.min(bins.length - 1, (int) ((value - low) * bins.length / (high - low)))]++;
    }
  }

  /**
   * Returns the rows, each an extension of {@code start}; with nothing counted their cells are
   * empty.
   */
  List<TableRow> rows(TableRow start) {
    List<TableRow> rows = new ArrayList<>();
    rows.add(row(start, "atom", 0, 0, atom));
    rows.add(row(start, "below", Double.NaN, low, below));
    for (int bin = 0; bin < bins.length; bin++) {
      rows.add(row(start, "bin", edge(bin), edge(bin + 1), bins[bin]));
    }
    rows.add(row(start, "above", high, Double.NaN, above));
    return rows;
  }

  private double edge(int index) {
    return low * ((double) (bins.length - index) / bins.length)
        + high * ((double) index / bins.length);
  }

  private TableRow row(TableRow start, String part, double from, double to, long count) {
    double probability = (double) count / total;
    return start
        .key("part", part)
        .key("low", tidy(from))
        .key("high", tidy(to))
        .key("centre", tidy((from + to) / 2))
        .mean("probability", probability)
        .mean("density", to > from ? probability / (to - from) : Double.NaN);
  }

  /** Rounds to a billionth of a bin, so that an edge reads 0.3 and not 0.30000000000000004. */
  private double tidy(double edge) {
    if (Double.isNaN(edge)) {
      return edge;
    }
    int decimals = 9 - (int) Math.floor(Math.log10(high - low) - Math.log10(bins.length));
    return BigDecimal.valueOf(edge).setScale(decimals, RoundingMode.HALF_EVEN).doubleValue();
  }
}
