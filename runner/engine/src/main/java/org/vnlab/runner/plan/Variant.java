package org.vnlab.runner.plan;

import java.util.Collection;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.Solver;
import org.vnlab.api.Text;
import org.vnlab.runner.io.Words;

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
  private static final int MOST_LISTED = 30;

  /** Returns what to say of a name that is none of these labels. */
  public static String unknown(String name, Collection<String> labels) {
    return "there is no solver variant "
        + Text.quoted(name)
        + "; expected one of"
        + labels.stream()
            .limit(MOST_LISTED)
            .map(label -> "\n  " + Words.printable(label))
            .collect(Collectors.joining())
        + (labels.size() > MOST_LISTED ? "\n  and " + (labels.size() - MOST_LISTED) + " more" : "");
  }

  Variant knownAs(String stored) {
    return new Variant(index, id, label, solver, timeLimit, repeats, columns, stored);
  }
}
