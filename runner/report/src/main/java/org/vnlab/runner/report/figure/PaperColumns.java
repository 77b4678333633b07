package org.vnlab.runner.report.figure;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.vnlab.api.ColumnDeclaration;
import org.vnlab.runner.store.DeclaredOutput;

/**
 * Chooses the columns of a table for a paper, where the user has not.
 *
 * @param networkColumns those that describe the network, swept or not
 */
record PaperColumns(KeyedTable source, List<String> networkColumns) {
  /** A column that says more about a quantity, such as g_se or g_theory_2. */
  static final Pattern ABOUT =
      Pattern.compile("(.+)_(se|error|low|high|sd|count|deviation|theory)(_\\d)?");

  /** The runner's columns that tell how a row was made, and not what was found. */
  private static final Pattern BOOKKEEPING =
      Pattern.compile(
          "instance|upper|upper_source|vnlab_versions?|disturbed_by.*|solver_.*|theory_message.*");

  /** Returns the columns to show. Those of the network that are not swept follow from the swept. */
  List<String> shown() {
    return wanted()
        .filter(column -> !isStatedOnce(column))
        .filter(column -> source.settings().contains(column) || !networkColumns.contains(column))
        .toList();
  }

  /** Returns the settings, counts and words that are the same in every row. */
  List<String> statedOnce() {
    return wanted().filter(this::isStatedOnce).toList();
  }

  private Stream<String> wanted() {
    return source.table().columns().stream()
        .filter(column -> !source.table().distinct(column).equals(List.of("")))
        .filter(column -> isSetting(column) || source.keys().contains(column) || !isDetail(column));
  }

  private boolean isSetting(String column) {
    return networkColumns.contains(column) || source.settings().contains(column);
  }

  private boolean isStatedOnce(String column) {
    List<String> cells = source.table().distinct(column);
    boolean measured = column.matches("rho|.*_mean") || cells.get(0).matches("-?\\d+[.e][-e\\d]+");
    // In a table of one row, everything is the same in every row.
    boolean alone = source.table().rows().size() == 1 && !cells.get(0).equals("0");
    return cells.size() == 1 && (isSetting(column) || !(measured || alone));
  }

  /** Returns whether a column is shown as part of another, or is left to the CSV file. */
  private boolean isDetail(String column) {
    Matcher about = ABOUT.matcher(column);
    boolean predicted = about.matches() && about.group(2).equals("theory");
    if (about.matches()
        && !predicted
        && (source.has(about.group(1)) || source.has(about.group(1) + "_mean"))) {
      return true;
    }
    String name = predicted ? about.group(1) : column.replaceFirst("_mean$", "");
    return BOOKKEEPING.matcher(name).matches()
        || DeclaredOutput.prominence(declared(name)) == ColumnDeclaration.Prominence.MINOR;
  }

  /** Returns what the plugin that wrote a column declares of it. */
  Optional<ColumnDeclaration> declared(String name) {
    return source.isSummary() || source.isRaw()
        ? source.declared().column(name)
        : source.declared(name);
  }
}
