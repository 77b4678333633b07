package org.vnlab.runner.plan;

import java.util.List;
import java.util.stream.Collectors;
import org.vnlab.api.Context;

/** One row of {@code results.csv}: a solver's run on one sample of one point. */
public record PlannedRow(int index, Point point, int sample, Variant variant, int repeat) {
  /** Returns the random numbers of this run. Variants share them, which pairs their results. */
  public Context context() {
    return context(point, sample, repeat);
  }

  /** Returns the random numbers of any variant's run. */
  public static Context context(Point point, int sample, int repeat) {
    return Context.seeded(point.instanceSeed(sample)).fork(repeat);
  }

  /** Returns the cell of the {@code instance} column. */
  public String instance() {
    return point.instance(sample);
  }

  /** Returns how a message names its network, such as "reactions=6 sample=3". */
  public String network(List<String> sweptColumns) {
    return sweptColumns.stream()
            .map(column -> column + "=" + point.columns().getOrDefault(column, "") + " ")
            .collect(Collectors.joining())
        + "sample="
        + sample;
  }
}
