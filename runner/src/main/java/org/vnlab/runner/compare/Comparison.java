package org.vnlab.runner.compare;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.vnlab.runner.io.Table;

/**
 * The comparison of solver variants, as tables; docs/comparing.md gives their columns.
 *
 * @param tolerance the relative gap that counts as none
 * @param notes what a reader should know, such as how times were taken
 */
public record Comparison(
    Table standings,
    Table points,
    Table pairs,
    Table curves,
    Table profiles,
    double tolerance,
    List<String> notes) {

  /** Compares the variants of these finished runs on the instances that all of them have. */
  public static Comparison of(List<Path> folders) throws IOException {
    Contest contest = Contest.read(folders);
    return new Comparison(
        Standings.overall(contest),
        Standings.byPoint(contest),
        Pairs.table(contest),
        Curves.qualityOverTime(contest),
        Curves.profiles(contest),
        contest.tolerance(),
        contest.notes());
  }

  /** Returns the tables that have rows, by file name. */
  public Map<String, Table> files() {
    Map<String, Table> files = new LinkedHashMap<>();
    files.put("comparison.csv", standings);
    files.put("comparison_points.csv", points);
    files.put("comparison_pairs.csv", pairs);
    files.put("comparison_curves.csv", curves);
    files.put("comparison_profiles.csv", profiles);
    files.values().removeIf(table -> table.rows().isEmpty());
    return files;
  }
}
