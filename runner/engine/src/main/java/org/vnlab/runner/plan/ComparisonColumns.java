package org.vnlab.runner.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The columns that a comparison will write, for checking figures before the run. */
public final class ComparisonColumns {
  private static final String STANDING =
      "instances proven_instances runs optimal failed skipped successes success_rate gap_mean gap_median gap_max"
          + " seconds_mean seconds_median steps_median disturbed disturbed_by_compilation disturbed_by_load vnlab_versions";

  private static final Map<String, String> BY_TABLE =
      Map.of(
          "comparison",
          STANDING
              + " time_exponent time_exponent_se steps_exponent steps_exponent_se exponent_target",
          "comparison_points",
          STANDING,
          "comparison_pairs",
          "metric first second pairs unpaired first_wins ties second_wins effect effect_low effect_high p p_holm verdict p_holm_untied against",
          "comparison_curves",
          "point seconds gap_median bracket_median",
          "comparison_steps",
          "point steps gap_median bracket_median",
          "comparison_targets",
          "target runs reached steps_expected steps_expected_se seconds_expected seconds_expected_se",
          "comparison_runtimes",
          "point target unit cost reached",
          "comparison_profiles",
          "gap factor share");

  private ComparisonColumns() {}

  /** Returns the columns of each table. */
  public static Map<String, List<String>> of(Plan plan) {
    Map<String, List<String>> tables = new TreeMap<>();
    BY_TABLE.forEach(
        (table, own) -> {
          List<String> columns = new ArrayList<>(List.of(own.split(" ")));
          columns.addAll(plan.solverColumns());
          if (table.equals("comparison_pairs")) {
            plan.solverColumns().forEach(column -> columns.add("first_" + column));
          } else {
            columns.add("solver");
          }
          if (table.equals("comparison_points") || table.equals("comparison_targets")) {
            columns.addAll(plan.sweptColumns());
          }
          tables.put(table, columns);
        });
    return tables;
  }
}
