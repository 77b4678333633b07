package org.vnlab.runner.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.vnlab.runner.io.Table;
import org.vnlab.runner.store.Solve;

/** The expected values of the signed-rank test are from SciPy's {@code stats.wilcoxon}. */
class StatisticsTest {
  @Test
  void exactTestDropsZerosAndSharesRanks() {
    assertThat(Wilcoxon.p(new double[] {1.5, -0.5, 2.5, 3, -1, 4, 5, 0.2, 6, 0}))
        .isCloseTo(0.0390625, within(1e-15));
    assertThat(Wilcoxon.p(new double[] {1, 1, -1, 2, 2, 3, -2, 3, 3, 4}))
        .isCloseTo(0.0390625, within(1e-15));
    assertThat(Wilcoxon.p(new double[20])).isEqualTo(1);
  }

  @Test
  void largeSamplesUseTheNormalApproximation() {
    double[] differences = IntStream.range(0, 150).mapToDouble(k -> k * 37 % 41 - 17).toArray();
    assertThat(Wilcoxon.p(differences)).isCloseTo(0.002133966403866853, within(1e-12));
  }

  @Test
  void holmStepsDownAndNeverReorders() {
    assertThat(Wilcoxon.holm(new double[] {0.04, 0.01, 0.03, 0.5}))
        .containsExactly(new double[] {0.09, 0.04, 0.09, 0.5}, within(1e-15));
  }

  @Test
  void bootstrapIntervalsCoverTheTrueMeanAboutAsOftenAsTheySay() {
    var random = new SplittableRandom(1);
    long covering =
        Stream.generate(() -> Interval.of(random.doubles(40).toArray()))
            .limit(300)
            .filter(interval -> interval.low() < 0.5 && 0.5 < interval.high())
            .count();
    assertThat(covering).isBetween(270L, 295L);
  }

  @Test
  void theExponentIgnoresWhatElseIsSwept() {
    List<Instance> instances = new ArrayList<>();
    for (int reactions : List.of(10, 20, 40, 80)) {
      String phi = reactions > 20 ? "1" : "0";
      Instance instance = new Instance(Map.of("reactions", "" + reactions, "phi", phi), reactions);
      instance.add(
          "a",
          new Trial(
              "optimal", 1, Math.pow(reactions, 2.5) * (reactions > 20 ? 100 : 1), 0, List.of()));
      instances.add(instance);
    }
    assertThat(Scaling.of(new Contest(List.of("a"), instances, 1e-8, List.of()), "a").exponent())
        .isCloseTo(2.5, within(1e-12));
  }

  @Test
  void profilesAndCurvesUseIntermediateResults() {
    Instance instance = new Instance(Map.of(), 5);
    instance.add(
        "early",
        new Trial(
            "feasible",
            1.999,
            8,
            0,
            List.of(new Solve.TracePoint(0.5, 1), new Solve.TracePoint(1, 1.999))));
    instance.add("exact", new Trial("optimal", 2, 4, 0, List.of()));
    Contest contest = new Contest(List.of("early", "exact"), List.of(instance), 1e-8, List.of());
    List<Table.Row> profile = Curves.profiles(contest).rows();
    assertThat(profile)
        .filteredOn(row -> row.number("gap") == 1e-8 && row.text("solver").equals("early"))
        .allMatch(row -> row.number("share") == 0);
    assertThat(profile)
        .filteredOn(row -> row.number("gap") == 1e-2 && row.text("solver").equals("exact"))
        .isNotEmpty()
        .allMatch(row -> row.number("share") == (row.number("factor") >= 4 ? 1 : 0));
    assertThat(Curves.qualityOverTime(contest).rows())
        .filteredOn(row -> row.text("solver").equals("early"))
        .isNotEmpty()
        .allMatch(
            row -> row.number("gap_median") == (row.number("seconds") < 1 ? 0.5 : 1 - 1.999 / 2));
  }

  @Test
  void timesWithinTheNoiseAreNoDifferenceAndBeyondItAre() {
    var random = new SplittableRandom(2);
    List<Instance> instances = new ArrayList<>();
    for (int k = 0; k < 200; k++) {
      Instance instance = new Instance(Map.of(), 5);
      Map.of("a", 1.0, "b", 1.06, "c", 2.0)
          .forEach(
              (name, time) ->
                  instance.add(
                      name,
                      new Trial(
                          "optimal",
                          1,
                          time * (name.equals("a") ? random.nextDouble(0.9, 1.1) : 1),
                          0,
                          List.of())));
      instances.add(instance);
    }
    assertThat(Pairs.table(new Contest(List.of("a", "b", "c"), instances, 1e-8, List.of())).rows())
        .extracting(row -> row.text("verdict"))
        .containsExactly(
            "no difference",
            "no difference",
            "no difference",
            "no difference shown",
            "a is faster",
            "b is faster");
  }
}
