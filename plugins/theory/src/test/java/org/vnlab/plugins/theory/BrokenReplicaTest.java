package org.vnlab.plugins.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.vnlab.plugins.theory.Checks.ensemble;
import static org.vnlab.plugins.theory.Checks.moment;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vnlab.api.Prediction;
import org.vnlab.api.Theory;

class BrokenReplicaTest {
  /** By the number of steps, from none. They are shared, since each remembers its route. */
  private static final List<Theory> THEORIES =
      IntStream.rangeClosed(0, 3)
          .<Theory>mapToObj(steps -> steps == 0 ? new ReplicaSymmetric() : broken(steps))
          .toList();

  private static Theory broken(int steps) {
    return new BrokenReplica(new BrokenReplica.Options(steps));
  }

  private static Map<String, Double> values(int steps, double nEf, double phi) {
    Prediction prediction = THEORIES.get(steps).optimum(ensemble(nEf, phi));
    assertThat(prediction.isDeclined()).as("%s, %s: %s", nEf, phi, prediction.message()).isFalse();
    return prediction.values();
  }

  private static void assertSeries(
      Map<String, Double> values, String name, int first, String expected, double percent) {
    String[] numbers = expected.split(" ");
    for (int j = 0; j < numbers.length; j++) {
      assertThat(values.get(name + "_" + (first + j)))
          .as("%s_%d of %s", name, first + j, values)
          .isCloseTo(Double.parseDouble(numbers[j]), withinPercentage(percent));
    }
  }

  /** Ω is so flat in y that the reference fixes y to about 0.1% only, and μ and p with it. */
  @Test
  void matchesTheReference() {
    List<Map<String, String>> rows = Checks.table("replica-broken.csv");
    assertThat(rows).hasSize(13);
    for (Map<String, String> row : rows) {
      Map<String, Double> values =
          values(
              Integer.parseInt(row.get("steps")),
              Double.parseDouble(row.get("n_ef")),
              Double.parseDouble(row.get("phi")));
      Map.of("g_scaled", 1e-6, "c0", 1e-5, "q", 1e-5, "b", 5e-5, "mu", 1e-4)
          .forEach(
              (name, error) ->
                  assertThat(values.get(name))
                      .as("%s of %s", name, row)
                      .isCloseTo(Double.parseDouble(row.get(name)), within(error)));
      assertSeries(values, "q", 0, row.get("overlaps"), 0.02);
      assertSeries(values, "p", 0, row.get("fields"), 0.2);
      assertSeries(values, "y", 1, row.get("y"), 0.2);
    }
  }

  @Test
  void matchesTheReferenceWithThreeSteps() {
    Map<String, Double> values = values(3, 0.25, 1);
    assertThat(values.get("g_scaled")).isCloseTo(-0.905804, within(1e-6));
    assertThat(values.get("c0")).isCloseTo(0.126576, within(1e-5));
    assertThat(values.get("mu")).isCloseTo(-0.13370, within(2e-4));
    assertThat(values.get("b")).isCloseTo(1.01261, within(1e-4));
    assertSeries(values, "q", 0, "0.7442 1.1192 1.1964 1.2078", 0.02);
    assertSeries(values, "p", 0, "0.00919 0.01877 0.02769 0.03305", 0.3);
    assertSeries(values, "y", 1, "13.43 24.75 83.4", 0.2);
  }

  /** The solver never looks at the densities, so their moments check it. */
  @ParameterizedTest
  @CsvSource({"1,0.05,1", "2,0.25,1", "3,0.4,0.6", "2,0.99,0.5", "1,0.1,0.001"})
  void theDensitiesHaveTheMomentsOfTheEquations(int steps, double nEf, double phi) {
    Prediction prediction = THEORIES.get(steps).optimum(ensemble(nEf, phi));
    Map<String, Double> values = prediction.values();
    Prediction.Distribution twoWay = prediction.distributions().get("flux_reversible");
    Prediction.Distribution oneWay = prediction.distributions().get("flux_irreversible");
    double gap = -values.get("mu") / values.get("b");
    double[] moments = new double[3];
    for (int power = 0; power < 3; power++) {
      moments[power] =
          phi * moment(twoWay, power, gap, 12, 2000) + (1 - phi) * moment(oneWay, power, 12, 2000);
    }
    assertThat(moments[0] + values.get("psi0")).isCloseTo(1, within(1e-5));
    assertThat(moments[1]).isCloseTo(1, within(1e-5));
    assertThat(moments[2]).isCloseTo(values.get("q"), within(1e-5));
    assertThat(twoWay.density().applyAsDouble(0.99 * gap)).isZero();
    double slack = moment(prediction.distributions().get("constraint"), 0, 14, 2000);
    assertThat(1 - slack).isCloseTo(values.get("c0"), within(1e-5));
    assertThat(1 - slack).isCloseTo(nEf / (1 + phi) * values.get("b"), within(1e-5));
    assertThat(prediction.distributions().get("flux").atom()).isEqualTo(values.get("psi0"));
  }

  @Test
  void eachStepLowersGrowthTowardsAnIsostaticOptimumAndNarrowsTheGap() {
    Random random = new Random(1);
    for (int trial = 0; trial < 16; trial++) {
      int most = trial < 3 ? 3 : 2;
      double nEf = trial < 3 ? 0.15 + 0.3 * random.nextDouble() : 0.05 + 0.9 * random.nextDouble();
      double phi = 1 - (trial < 3 ? 0.6 : 0.95) * random.nextDouble();
      for (int steps = 1; steps <= most; steps++) {
        Map<String, Double> fewer = values(steps - 1, nEf, phi);
        Map<String, Double> more = values(steps, nEf, phi);
        assertThat(more.get("g_scaled"))
            .isStrictlyBetween(more.get("g_unstable"), fewer.get("g_scaled"));
        assertThat(more.get("isostaticity")).isStrictlyBetween(1.0, fewer.get("isostaticity"));
        assertThat(more.get("y_" + steps))
            .isGreaterThan(1.2 * more.getOrDefault("y_" + (steps - 1), 0.0));
        assertThat(more.get("mu")).isGreaterThan(fewer.getOrDefault("mu", -1.0));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"0.25,0", "1,1", "1,0.3", "4,0.5"})
  void isTheSymmetricTheoryWhereTheProblemIsConvex(double nEf, double phi) {
    assertThat(values(2, nEf, phi)).isEqualTo(values(0, nEf, phi));
    assertThat(THEORIES.get(2).optimum(ensemble(nEf, phi)).message()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"0.99,1", "0.9998,1", "0.5,0.01", "0.5,0.00021"})
  void joinsTheSymmetricTheoryAtTheEdges(double nEf, double phi) {
    double weakness = phi * (1 - nEf);
    Map<String, Double> symmetric = values(0, nEf, phi);
    Map<String, Double> broken = values(2, nEf, phi);
    assertThat(broken).containsKey("y_2");
    assertThat(symmetric.get("g_scaled") - broken.get("g_scaled"))
        .isBetween(-1e-10, weakness * weakness);
    assertThat(symmetric.get("c0") - broken.get("c0")).isBetween(0.1 * weakness, 0.3 * weakness);
  }

  @Test
  void saysWhereItHasNoSolutionWithItsSteps() {
    Theory theory = THEORIES.get(2);
    Prediction faint = theory.optimum(ensemble(0.5, 1e-300));
    assertThat(faint.message()).contains("symmetric values", "too weak");
    assertThat(faint.values()).containsKey("g_scaled").doesNotContainKey("y_1");
    assertThat(theory.optimum(ensemble(0.001, 1)).isDeclined()).isTrue();
    assertThat(theory.optimum(ensemble(0.5, 1).withMeans(2, 1)).isDeclined()).isTrue();
    assertThat(theory.optimum(ensemble(0.5, Double.NaN)).isDeclined()).isTrue();
  }

  @Test
  void noAnswerDependsOnWhatWasAskedBefore() {
    values(1, 0.31, 0.7);
    assertThat(values(1, 0.3, 0.7)).isEqualTo(broken(1).optimum(ensemble(0.3, 0.7)).values());
  }
}
