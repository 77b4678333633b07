package org.vnlab.plugins.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.vnlab.plugins.sampler.Samplers.ensemble;
import static org.vnlab.plugins.sampler.Samplers.volume;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.vnlab.api.Context;
import org.vnlab.api.Network;
import org.vnlab.fixtures.Reactions;

class VolumeTest {
  private final List<String> warnings = new ArrayList<>();
  private final Context context = Context.seeded(1).withWarnings(warnings::add);

  private static void assertShare(Map<String, Double> row, double logShare) {
    assertThat(row.get("log_share")).isCloseTo(logShare, within(3 * row.get("log_share_error")));
  }

  @Test
  void aLoopHasItsKnownShareAtEachValueInTheOrderGiven() {
    // Both fluxes have one sign, and s₁/(s₁ + s₂) is within (1 − ρ)/2(1 + ρ) of a half.
    double[] rhos = {0.99, 0.1, 0.8, 1 - 1e-9};
    List<Map<String, Double>> rows =
        volume(
            Reactions.of("X <=> Y", "Y <=> X"),
            context,
            "rho=0.99,0.1,0.8,0.999999999",
            "error=0.05");
    for (int k = 0; k < rhos.length; k++) {
      assertShare(rows.get(k), Math.log((1 - rhos[k]) / (1 + rhos[k]) / 2));
      assertThat(rows.get(k).get("v_error")).isLessThan(0.05);
      assertThat(rows.get(k).get("v"))
          .isCloseTo(1 + Math.log(2) + rows.get(k).get("log_share") / 2, within(1e-12));
    }
    assertThat(warnings).isEmpty();
  }

  @Test
  void manyLoopsMultiplyTheirSharesThoughAlmostEveryChoiceOfDirectionsStarvesOne() {
    List<String> loops = new ArrayList<>();
    for (int k = 0; k < 16; k++) {
      loops.addAll(List.of("X" + k + " <=> Y" + k, "Y" + k + " <=> X" + k));
    }
    assertShare(
        volume(Reactions.of(loops), context, "rho=0.2", "error=0.01").get(0),
        16 * Math.log(1.0 / 3));
    assertThat(warnings).isEmpty();
  }

  @Test
  void aDirectionThatCannotRunHalvesTheShareAndATieSolves() {
    // R2 must run forwards, with s₂ ≤ s₁/2 at ρ = 1 and s₂ ≤ s₁ at 3/4. C always grows by 1.
    List<Map<String, Double>> rows =
        volume(Reactions.of("2 A -> 3 A", "2 A <=> B", "C -> C"), context, "rho=0.75,1");
    assertShare(rows.get(0), Math.log(1.0 / 2 / 2));
    assertShare(rows.get(1), Math.log(1.0 / 3 / 2));
    assertThat(warnings).isEmpty();
  }

  @Test
  void aFlatSetHasNoVolumeAndSaysWhy() {
    Network pool = Reactions.of("A -> B", "B -> A", "C -> 2 C");
    List<Map<String, Double>> rows = volume(pool, context, "rho=0.5,1,1.5,3");
    assertShare(rows.get(0), Math.log(1.0 / 3));
    assertThat(rows.subList(1, 4)).allMatch(row -> row.get("v").isNaN() && row.get("flat") == 1);
    assertThat(warnings)
        .satisfiesExactly(
            one -> assertThat(one).contains("at rho=1,", "flat", "balance 'S1', 'S2'"),
            two -> assertThat(two).contains("at rho=1.5,", "flat", "none runs 'R1', 'R2'"),
            three -> assertThat(three).contains("at rho=3,", "rho* is below"));
  }

  @Test
  void aSmallBudgetMeasuresWhatItCanAndWarnsOfTheRest() {
    Network network = ensemble(1, "reactions=40", "n=0.125", "phi=1");
    List<Map<String, Double>> rows =
        volume(network, context, "g-scaled=-3,-1.25,-0.5", "max-steps=5000000");
    assertThat(rows.get(0).get("unmixed")).isZero();
    assertThat(rows.get(1).get("unmixed")).isOne();
    assertThat(rows.get(2).get("unreached")).isOne();
    assertThat(warnings)
        .satisfiesExactly(
            low -> assertThat(low).contains("at g_scaled=-1.25,", "may be too low"),
            none -> assertThat(none).contains("at g_scaled=-0.5,", "got as far as rho = 0.9"));
  }

  @Test
  void anEstimateIsDoubtedIfItRoseWithEffortOrRestsOnOnePopulation() {
    ShareEstimate even = ShareEstimate.of(new double[] {-10.1, -9.9, -10.2, -9.8});
    assertThat(even.isConfirmedBy(ShareEstimate.of(new double[] {-10.4, -9.7, -10.5, -10})))
        .isTrue();
    assertThat(even.isConfirmedBy(ShareEstimate.of(new double[] {-12.4, -11.7, -12.5, -12})))
        .isFalse();
    assertThat(ShareEstimate.of(new double[] {-10, -15, -14, -16}).isConfirmedBy(even)).isFalse();
  }

  @Test
  void threadsChangeNothing() {
    Network network = ensemble(1, "reactions=12", "n=0.25", "phi=0.5");
    assertThat(volume(network, context.withThreads(3), "g-scaled=-2,-1.5", "error=0.02"))
        .isEqualTo(volume(network, context, "g-scaled=-2,-1.5", "error=0.02"));
  }
}
