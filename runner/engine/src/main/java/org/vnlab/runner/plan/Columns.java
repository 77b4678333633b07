package org.vnlab.runner.plan;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.vnlab.api.Generator;
import org.vnlab.api.NetworkSize;
import org.vnlab.api.Text;
import org.vnlab.runner.config.Choice;
import org.vnlab.runner.config.NetworkUse;

/** Names the columns and labels that come from parameters. */
public final class Columns {
  /** The columns of {@code results.csv} between the network's and the observables'. */
  public static final List<String> LEADING =
      List.of("sample", "solver", "status", "rho", "upper", "seconds", "steps");

  /** The columns of {@code results.csv} after the observables'. */
  public static final List<String> TRAILING =
      List.of("repeat", "upper_source", "method", "instance", "message", "vnlab_version");

  /** The last column of {@code results.csv}, in a run whose times are compared. */
  public static final String DISTURBED_BY = "disturbed_by";

  private static final List<String> OF_SUMMARIES =
      List.of(
          "network",
          "samples",
          "observable",
          DISTURBED_BY,
          "optimal",
          "feasible",
          "unbounded",
          "skipped",
          "failed");

  private Columns() {}

  /** Returns whether the runner itself has a column of this name. */
  public static boolean isReserved(String column) {
    return LEADING.contains(column) || TRAILING.contains(column) || OF_SUMMARIES.contains(column);
  }

  /** Returns the column of a solver's parameter. */
  public static String ofSolver(String key) {
    return "solver_" + key.replace('-', '_');
  }

  /** Returns a point's cells: its parameters, with the gaps filled by what follows from them. */
  static Map<String, String> ofPoint(
      Choice choice, Generator generator, NetworkSize size, boolean withType) {
    Map<String, String> cells = new LinkedHashMap<>();
    if (withType) {
      cells.put("network", choice.plugin().id());
    }
    if (!choice.label().isEmpty()) {
      cells.put(NetworkUse.LABEL, choice.label());
    }
    cells.put("reactions", "");
    cells.put("species", "");
    choice.settings().texts().forEach((key, text) -> cells.put(unreserved(key), text));
    Map<String, Double> derived = new TreeMap<>(generator.derivedColumns());
    derived.putIfAbsent("reactions", (double) size.reactions());
    derived.putIfAbsent("species", (double) size.species());
    derived.forEach(
        (key, value) ->
            cells.merge(
                unreserved(key),
                Text.number(value),
                (given, other) -> given.isEmpty() ? other : given));
    return cells;
  }

  private static String unreserved(String key) {
    String column = key.replace('-', '_');
    return isReserved(column) ? "network_" + column : column;
  }

  /** Returns the settings in which one entry differs from any of its peers. */
  static Map<String, String> distinguishing(
      Map<String, String> own, List<Map<String, String>> peers) {
    Map<String, String> different = new LinkedHashMap<>(own);
    different
        .entrySet()
        .removeIf(
            entry ->
                entry.getValue().isEmpty()
                    || peers.stream()
                        .allMatch(peer -> entry.getValue().equals(peer.get(entry.getKey()))));
    return different;
  }

  /** Returns "[max-steps=1000 step=0.5]", or nothing without settings. */
  public static String suffix(Map<String, String> settings) {
    return settings.isEmpty()
        ? ""
        : settings.entrySet().stream()
            .map(Object::toString)
            .collect(Collectors.joining(" ", "[", "]"));
  }
}
