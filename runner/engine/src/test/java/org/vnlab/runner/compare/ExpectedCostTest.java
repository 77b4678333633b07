package org.vnlab.runner.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vnlab.runner.io.Table;
import org.vnlab.runner.store.TracePoint;

class ExpectedCostTest {
  private static final double TARGET = 0.01;

  /** The variant "a" reaches the target at this step if its budget lasts; a step takes a second. */
  private static Instance instance(
      Map<String, String> point, int reactions, double needed, double budget) {
    Instance instance = new Instance(point, reactions);
    instance.add("exact", new Trial("optimal", 1, 1, 0, List.of(), "", ""));
    double rho = needed <= budget ? 0.995 : 0.9;
    double at = Math.min(needed, budget);
    List<TracePoint> trace =
        List.of(
            new TracePoint(at, rho, at, Double.NaN),
            new TracePoint(budget, rho, budget, Double.NaN));
    instance.add("a", new Trial("feasible", rho, budget, budget, trace, "", ""));
    return instance;
  }

  private static SharedInstances shared(List<Instance> instances, Double... targets) {
    return SharedInstances.of(List.of("a"), instances, 1e-8, Targets.of(List.of(targets), 1e-8));
  }

  @Test
  void allThatWasSpentIsDividedAmongTheSuccesses() {
    List<Instance> instances =
        new ArrayList<>(
            DoubleStream.of(10, 30, 500)
                .mapToObj(needed -> instance(Map.of(), 5, needed, 100))
                .toList());
    Instance crashed = new Instance(Map.of(), 5);
    crashed.add("a", new Trial("failed", Double.NaN, 4, 0, List.of(), "", ""));
    instances.add(crashed);
    List<Table.Row> rows = ExpectedCost.table(shared(instances, 1e-4, TARGET)).rows();
    assertThat(rows.get(0).cells())
        .containsAllEntriesOf(
            Map.of(
                "target",
                "0.01",
                "reached",
                "0.5",
                "steps_expected",
                "70",
                "seconds_expected",
                "72"));
    assertThat(rows.get(1).cells())
        .containsAllEntriesOf(Map.of("reached", "0", "steps_expected", "inf"));
    assertThat(ExpectedCost.of(instances, "exact", TARGET, CostUnit.STEPS).expected()).isNaN();
  }

  /** With an exponential law, the expected cost is its mean whatever the budget. */
  @ParameterizedTest
  @CsvSource({"10, 1000", "20, 1", "40, 0.5"})
  void itsIntervalCovers(int networks, double budget) {
    var random = new SplittableRandom(networks);
    long covering =
        Stream.generate(
                () ->
                    Stream.generate(() -> instance(Map.of(), 5, random.nextExponential(), budget))
                        .limit(networks)
                        .toList())
            .limit(2000)
            .map(instances -> ExpectedCost.of(instances, "a", TARGET, CostUnit.STEPS).interval())
            .filter(interval -> interval.low() < 1 && 1 < interval.high())
            .count();
    assertThat(covering / 2000.0).isBetween(0.93, 0.995);
  }

  @Test
  void theExponentIsOfTheTargetAndIgnoresTheBudgetAndWhatElseIsSwept() {
    List<Instance> instances = new ArrayList<>();
    for (int reactions : List.of(10, 20, 40, 80)) {
      Map<String, String> point =
          Map.of("reactions", "" + reactions, "phi", reactions > 20 ? "1" : "0");
      instances.add(
          instance(point, reactions, Math.pow(reactions, 2.5) * (reactions > 20 ? 100 : 1), 1e9));
    }
    Table.Row standing = Standings.overall(shared(instances, 0.5, TARGET, 1e-4)).rows().get(0);
    assertThat(standing.number("exponent_target")).isEqualTo(TARGET);
    assertThat(standing.number("time_exponent")).isCloseTo(2.5, within(1e-12));
    assertThat(standing.number("steps_exponent")).isCloseTo(2.5, within(1e-12));
  }

  @Test
  void twoErrorsOfTheExponentCover() {
    var random = new SplittableRandom(3);
    int covering = 0;
    for (int experiment = 0; experiment < 1000; experiment++) {
      List<Instance> instances = new ArrayList<>();
      for (int k = 0; k < 30; k++) {
        int reactions = 10 << (k / 10);
        double needed = reactions * reactions * random.nextExponential();
        instances.add(instance(Map.of("reactions", "" + reactions), reactions, needed, 3000));
      }
      CostExponent fit = CostExponent.of(shared(instances, TARGET), "a", TARGET, CostUnit.STEPS);
      covering += Math.abs(fit.exponent() - 2) <= 2 * fit.standardError() ? 1 : 0;
    }
    assertThat(covering / 1000.0).isBetween(0.93, 0.99);
  }
}
