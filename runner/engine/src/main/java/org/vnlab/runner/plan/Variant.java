package org.vnlab.runner.plan;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.Solver;

/**
 * A solver with one value for each parameter.
 *
 * @param id the plugin's id
 * @param solver null in an experiment that only measures networks
 * @param timeLimit seconds, or infinity
 * @param columns the parameters that tell it from other variants, as cells
 * @param digest names its results in the store
 */
public record Variant(
    int index,
    String id,
    String label,
    @Nullable Solver solver,
    double timeLimit,
    int repeats,
    Map<String, String> columns,
    String digest) {
  Variant knownAs(String stored) {
    return new Variant(index, id, label, solver, timeLimit, repeats, columns, stored);
  }
}
