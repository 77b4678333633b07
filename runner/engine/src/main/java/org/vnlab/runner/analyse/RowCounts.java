package org.vnlab.runner.analyse;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.vnlab.api.Status;
import org.vnlab.runner.io.Words;
import org.vnlab.runner.plan.ObservableVariant;
import org.vnlab.runner.plan.PlannedRow;
import org.vnlab.runner.plan.Variant;
import org.vnlab.runner.store.Measurement;
import org.vnlab.runner.store.Solve;

/** Counts the statuses, kernels and warnings of a run's rows, for {@code run.json}. */
final class RowCounts {
  private static final int MOST_WARNINGS = 100;

  final Map<String, Long> byStatus = new LinkedHashMap<>();
  final Map<String, Set<String>> kernels = new LinkedHashMap<>();
  private final Map<String, Long> warnings = new LinkedHashMap<>();
  private final Map<String, PlannedRow> firstWarned = new HashMap<>();
  boolean sharedCores;

  RowCounts() {
    Arrays.stream(Status.values()).forEach(status -> byStatus.put(status.label(), 0L));
    byStatus.put("failed_observables", 0L);
    byStatus.put("missing", 0L);
  }

  void count(String what) {
    byStatus.merge(what, 1L, Long::sum);
  }

  void add(PlannedRow slot, Solve solve) {
    Variant variant = slot.variant();
    count(solve.status());
    sharedCores |= solve.sharedCores();
    if (!solve.temporaryFault().isEmpty() && !solve.isFailed()) {
      count("temporary_faults");
      warn(slot, variant.label() + " will be tried again", solve.temporaryFault());
    }
    if (!solve.kernel().isEmpty()) {
      kernels.computeIfAbsent(variant.label(), label -> new TreeSet<>()).add(solve.kernel());
    }
    if (Double.isNaN(solve.rho()) && !solve.message().isEmpty()) {
      warn(slot, variant.label() + " " + solve.status(), solve.message());
    }
    solve.warnings().forEach(warning -> warn(slot, variant.label(), warning));
  }

  void add(PlannedRow slot, ObservableVariant observable, Measurement measurement) {
    measurement.warnings().forEach(warning -> warn(slot, observable.label(), warning));
    if (!measurement.error().isEmpty()) {
      warn(slot, observable.label() + " failed", measurement.error());
    }
  }

  void warn(PlannedRow slot, String who, String sentence) {
    String warning = who + ": " + Words.firstLine(sentence);
    String key =
        warnings.size() < MOST_WARNINGS || warnings.containsKey(warning) ? warning : "others";
    warnings.merge(key, 1L, Long::sum);
    firstWarned.putIfAbsent(key, slot);
  }

  /** Returns how often each warning came up, with the first network that had it. */
  Map<String, Long> warnings(List<String> sweptColumns) {
    Map<String, Long> placed = new LinkedHashMap<>();
    warnings.forEach(
        (warning, count) ->
            placed.put(
                warning
                    + (count > 1 ? " (first for " : " (for ")
                    + Objects.requireNonNull(firstWarned.get(warning)).network(sweptColumns)
                    + ")",
                count));
    return placed;
  }
}
