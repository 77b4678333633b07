package org.vnlab.plugins.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.vnlab.plugins.theory.Checks.ensemble;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.vnlab.api.Ensemble;
import org.vnlab.api.Prediction;
import org.vnlab.api.Theory;

class BrokenVolumeTest {
  private static final Theory SYMMETRIC = new ReplicaSymmetric();
  private static final Theory BROKEN = new BrokenReplica(new BrokenReplica.Options(1));
  private static final Ensemble PAPER = ensemble(0.25, 1);

  private static double value(Theory theory, Ensemble ensemble, double g, String name) {
    return theory.at(ensemble, g).values().get(name);
  }

  @Test
  void matchesTheReference() {
    List<Map<String, String>> rows = Checks.table("replica-broken-volume.csv");
    assertThat(rows).hasSize(4);
    for (Map<String, String> row : rows) {
      Prediction prediction = BROKEN.at(PAPER, Double.parseDouble(row.get("g_scaled")));
      Map<String, Double> values = prediction.values();
      assertThat(prediction.message()).isEmpty();
      assertThat(values.get("v")).isCloseTo(Double.parseDouble(row.get("v")), within(5e-6));
      assertThat(values.get("x_1")).isCloseTo(Double.parseDouble(row.get("x")), within(2e-3));
      Map.of("chi_1", "chi", "q_0", "q0", "q_1", "q1")
          .forEach(
              (name, column) ->
                  assertThat(values.get(name))
                      .isCloseTo(Double.parseDouble(row.get(column)), within(2e-4)));
      double x = values.get("x_1");
      assertThat(values.get("q"))
          .isCloseTo(x * values.get("q_0") + (1 - x) * values.get("q_1"), within(1e-12));
      assertThat(values.get("q") + values.get("chi"))
          .isCloseTo(values.get("q_1") + values.get("chi_1"), within(1e-12));
    }
  }

  @Test
  void itLeavesTheSymmetricTheorySmoothlyAtTheInstability() {
    Ensemble mixed = ensemble(0.25, 0.5);
    assertThat(BROKEN.at(mixed, -1.25).values()).isEqualTo(SYMMETRIC.at(mixed, -1.25).values());
    assertThat(value(BROKEN, mixed, -1.242, "v")).isEqualTo(value(SYMMETRIC, mixed, -1.242, "v"));
    assertThat(BROKEN.at(mixed, -1.242).message()).isEmpty();
    assertThat(value(SYMMETRIC, mixed, -1.23, "v") - value(BROKEN, mixed, -1.23, "v"))
        .isBetween(1e-8, 1e-5);
    for (String name : List.of("q", "chi")) {
      assertThat(value(BROKEN, mixed, -1.23, name))
          .isCloseTo(value(SYMMETRIC, mixed, -1.23, name), within(1e-4));
    }
    assertThat(value(BROKEN, mixed, -1.23, "q_1"))
        .isGreaterThan(value(BROKEN, mixed, -1.23, "q_0"));
  }

  @Test
  void atSmallNTheSymmetryBreaksSuddenlyWhileItIsStillStable() {
    Ensemble sparse = ensemble(0.01, 1);
    assertThat(value(SYMMETRIC, sparse, -2.55, "stability_product")).isLessThan(1);
    assertThat(value(BROKEN, sparse, -2.55, "v")).isLessThan(value(SYMMETRIC, sparse, -2.55, "v"));
    assertThat(value(BROKEN, sparse, -2.55, "x_1")).isBetween(0.5, 1.0);
    for (double g : new double[] {-2.62, -3}) {
      assertThat(BROKEN.at(sparse, g).values()).isEqualTo(SYMMETRIC.at(sparse, g).values());
    }
  }

  @Test
  void itEndsAtTheOptimumWithOneStep() {
    Map<String, Double> optimum = BROKEN.optimum(PAPER).values();
    Map<String, Double> near = BROKEN.at(PAPER, optimum.get("g_scaled") - 2e-4).values();
    assertThat(near.get("q")).isCloseTo(optimum.get("q"), within(2e-3));
    assertThat(near.get("x_1") / near.get("chi_1")).isCloseTo(optimum.get("y_1"), within(0.2));
    assertThat(BROKEN.at(PAPER, optimum.get("g_scaled")).message()).contains("shrunk");
    Prediction beyond = BROKEN.at(PAPER, -0.9);
    assertThat(beyond.isDeclined()).isTrue();
    assertThat(beyond.message()).contains("no solutions", "-0.90460");
  }

  @Test
  void moreStepsGetOneAndAreToldSo() {
    Prediction prediction = new BrokenReplica(new BrokenReplica.Options(3)).at(PAPER, -1.1);
    assertThat(prediction.values()).isEqualTo(BROKEN.at(PAPER, -1.1).values());
    assertThat(prediction.message()).contains("only one step", "not the 3");
  }
}
