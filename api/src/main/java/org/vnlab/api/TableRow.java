package org.vnlab.api;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * One sample's part in a row of a tidy table, such as {@code pi.csv}. Rows with equal keys are
 * pooled over the samples of a point and solver, each measure in its own way. Immutable; each
 * method that adds a cell returns a copy.
 */
public final class TableRow {
  private static final Pattern NAME = Pattern.compile("[a-z][a-z0-9_]{0,63}");

  /** How a measure is pooled over samples. */
  public enum Pooling {
    /** The mean, with its standard error in {@code NAME_se}; NaN is left out. */
    MEAN,
    /** The sum. */
    SUM,
    /** The largest value; NaN is left out. */
    MAX,
    /**
     * All successes over all trials, with a 95% interval in {@code NAME_low} and {@code NAME_high}.
     */
    PROPORTION
  }

  /**
   * A measured cell.
   *
   * @param column the column's name
   * @param pooling how samples combine
   * @param value the number, or the successes of a proportion
   * @param trials the trials of a proportion, else 1
   */
  public record Measure(String column, Pooling pooling, double value, long trials) {}

  private final String table;
  private final Map<String, String> keys;
  private final List<Measure> measures;

  private TableRow(String table, Map<String, String> keys, List<Measure> measures) {
    this.table = table;
    this.keys = keys;
    this.measures = measures;
  }

  /** Starts a row of {@code TABLE.csv}. Names are lower-case letters, digits and underscores. */
  public static TableRow of(String table) {
    return new TableRow(checkedName(table), Map.of(), List.of());
  }

  static String checkedName(String name) {
    if (!NAME.matcher(name).matches()) {
      throw new IllegalArgumentException(
          "'" + name + "' cannot name a column or table; use lower-case letters, digits and _");
    }
    return name;
  }

  /** Adds a key with text. */
  public TableRow key(String column, String text) {
    Map<String, String> more = new LinkedHashMap<>(keys);
    more.put(checkedName(column), text);
    return new TableRow(table, Collections.unmodifiableMap(more), measures);
  }

  /** Adds a key with a number, which must be the same in every sample; NaN leaves it empty. */
  public TableRow key(String column, double number) {
    return key(column, Text.number(number));
  }

  /** Adds a measure that is averaged over samples. */
  public TableRow mean(String column, double value) {
    return with(column, Pooling.MEAN, value, 1);
  }

  /** Adds a measure that is added up over samples. */
  public TableRow sum(String column, double value) {
    return with(column, Pooling.SUM, value, 1);
  }

  /** Adds a measure of which the largest over samples is kept. */
  public TableRow max(String column, double value) {
    return with(column, Pooling.MAX, value, 1);
  }

  /** Adds a probability, estimated from counts. */
  public TableRow proportion(String column, long successes, long trials) {
    if (successes < 0 || successes > trials) {
      throw new IllegalArgumentException(successes + " successes in " + trials + " trials");
    }
    return with(column, Pooling.PROPORTION, (double) successes, trials);
  }

  private TableRow with(String column, Pooling pooling, double value, long trials) {
    List<Measure> more = new ArrayList<>(measures);
    more.add(new Measure(checkedName(column), pooling, value, trials));
    return new TableRow(table, keys, List.copyOf(more));
  }

  /** Returns the table's name. */
  public String table() {
    return table;
  }

  /** Returns the keys by column, in the order added. */
  public Map<String, String> keys() {
    return keys;
  }

  /** Returns the measures, in the order added. */
  public List<Measure> measures() {
    return measures;
  }
}
