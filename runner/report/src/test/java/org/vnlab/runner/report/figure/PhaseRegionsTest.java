package org.vnlab.runner.report.figure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.vnlab.api.ColumnDeclaration;
import org.vnlab.runner.io.Table;
import org.vnlab.runner.report.draw.Chart;

class PhaseRegionsTest {
  private static final double FAR = Double.POSITIVE_INFINITY;

  private static Table.Row optimum(String nEf, String phi, String best, String unstable) {
    return new Table.Row(Map.of("n_ef", nEf, "phi", phi, "g_scaled", best, "g_unstable", unstable));
  }

  /** Returns each phase's lower and upper edge at one n_ef. */
  private static Map<String, List<Double>> at(double nEf, Table.Row... optima) {
    return PhaseRegions.diagram(
            List.of(optima),
            row -> row.number("n_ef"),
            ColumnDeclaration.of("g_unstable", "").asLimit("unstable"))
        .stream()
        .collect(
            Collectors.toMap(
                PhaseRegions.Region::label,
                region ->
                    region.area().marks().stream()
                        .filter(corner -> corner.x() == nEf)
                        .map(Chart.Mark::y)
                        .toList()));
  }

  @Test
  void reversibleNetworksAreConvexOnlyWhereTheyExpand() {
    Table.Row[] optima = {optimum("0.25", "1", "-0.9", "-1.2"), optimum("2", "1", "0.6", "")};
    assertThat(at(0.25, optima))
        .containsEntry("non-convex", List.of(-FAR, -1.2))
        .containsEntry("non-convex, unstable", List.of(-1.2, -0.9))
        .containsEntry("convex", List.of(-0.9, -0.9))
        .containsEntry("no solutions", List.of(-0.9, FAR));
    assertThat(at(2, optima))
        .containsEntry("non-convex", List.of(-FAR, 0.0))
        .containsEntry("non-convex, unstable", List.of(0.0, 0.0))
        .containsEntry("convex", List.of(0.0, 0.6));
  }

  @Test
  void irreversibleNetworksAreConvexThroughout() {
    assertThat(at(0.25, optimum("0.25", "0", "-1.1", "")))
        .isEqualTo(Map.of("convex", List.of(-FAR, -1.1), "no solutions", List.of(-1.1, FAR)));
  }
}
