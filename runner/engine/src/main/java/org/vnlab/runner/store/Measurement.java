package org.vnlab.runner.store;

import java.util.List;
import java.util.Map;
import org.vnlab.api.Observation;
import org.vnlab.api.TableRow;

/**
 * What one observable recorded for one row.
 *
 * @param error why it failed, or empty
 */
public record Measurement(
    Map<String, Double> values, List<Part> rows, List<String> warnings, String error) {
  /** The stored form of a {@link TableRow}. */
  public record Part(String table, Map<String, String> keys, List<TableRow.Measure> measures) {}

  /** Returns what was recorded on an observation. */
  public static Measurement of(Observation observation, List<String> warnings) {
    List<Part> parts =
        observation.rows().stream()
            .map(row -> new Part(row.table(), row.keys(), row.measures()))
            .toList();
    return new Measurement(observation.values(), parts, warnings, "");
  }

  /** Returns a measurement that failed. */
  public static Measurement failed(String error) {
    return new Measurement(Map.of(), List.of(), List.of(), error);
  }
}
