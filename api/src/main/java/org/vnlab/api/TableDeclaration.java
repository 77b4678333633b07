package org.vnlab.api;

import java.util.List;
import java.util.stream.Stream;

/**
 * What an observable's table means. Start from {@link #of}; each further method returns a copy.
 *
 * @param help one line
 * @param columns its keys and measures
 * @param pooled whether rows with equal keys are pooled over samples; see {@link #keptApart}
 * @param distribution see {@link #withDistribution}; empty for none
 */
public record TableDeclaration(
    String name,
    Kind kind,
    String help,
    List<ColumnDeclaration> columns,
    boolean pooled,
    List<Weakness> weaknesses,
    String distribution) {
  /** How a table is shown. */
  public enum Kind {
    /** Measures against a key that is a number. */
    CURVE,
    /**
     * Bins, with the keys {@code low}, {@code high} and {@code centre} and the measure {@code
     * density}. With a key {@code part}, only rows of the part "bin" are bins, and the {@code
     * probability} of the part "atom" is that of exactly zero.
     */
    HISTOGRAM,
    /** A row for each name. Its leading columns are drawn; without any, the names are listed. */
    LIST,
    /**
     * Reactions, drawn as a graph for each value of the key {@code subnetwork}. A row is one term:
     * {@code reaction_name}, {@code side} ("input" or "output"), {@code species_name}, {@code role}
     * ("inside", "food" or "waste"), {@code amount}, {@code flux} and the growth {@code rho}.
     */
    SUBNETWORKS
  }

  /**
   * When a row must not be taken as it stands. Figures draw it open, and give the reason.
   *
   * @param condition an expression in the row's columns after pooling, such as {@code "r_hat >
   *     1.05"}; it does not hold where one of them is empty
   * @param label a word or two for a legend, such as "unmixed"
   * @param reason a clause, such as "the chains did not mix"
   */
  public record Weakness(String condition, String label, String reason) {}

  /** Checks the name, and copies the lists. */
  public TableDeclaration {
    TableRow.checkedName(name);
    columns = List.copyOf(columns);
    weaknesses = List.copyOf(weaknesses);
  }

  /** Declares a pooled table, with one line of help. */
  public static TableDeclaration of(String name, Kind kind, String help) {
    return new TableDeclaration(name, kind, help, List.of(), true, List.of(), "");
  }

  /** Adds columns. One that it has already is replaced. */
  public TableDeclaration with(ColumnDeclaration... more) {
    List<String> names = Stream.of(more).map(ColumnDeclaration::name).toList();
    List<ColumnDeclaration> all =
        Stream.concat(columns.stream().filter(old -> !names.contains(old.name())), Stream.of(more))
            .toList();
    return new TableDeclaration(name, kind, help, all, pooled, weaknesses, distribution);
  }

  /** Adds a column that needs no more than its help. */
  public TableDeclaration with(String column, String columnHelp) {
    return with(ColumnDeclaration.of(column, columnHelp));
  }

  /** Keeps each sample's rows apart, under the further keys {@code sample} and {@code repeat}. */
  public TableDeclaration keptApart() {
    return new TableDeclaration(name, kind, help, columns, false, weaknesses, distribution);
  }

  /** Adds a {@link Weakness} whose reason is short enough for a legend. */
  public TableDeclaration weakWhen(String condition, String reason) {
    return weakWhen(condition, reason, reason);
  }

  /** Adds a {@link Weakness}. */
  public TableDeclaration weakWhen(String condition, String label, String reason) {
    List<Weakness> all =
        Stream.concat(weaknesses.stream(), Stream.of(new Weakness(condition, label, reason)))
            .toList();
    return new TableDeclaration(name, kind, help, columns, pooled, all, distribution);
  }

  /**
   * Names the {@link Prediction#distributions distribution} that theories predict for a histogram.
   * A key in braces, as in {@code "flux_{reactions_kind}"}, stands for its cell and gets a panel
   * for each value.
   */
  public TableDeclaration withDistribution(String predicted) {
    return new TableDeclaration(name, kind, help, columns, pooled, weaknesses, predicted);
  }
}
