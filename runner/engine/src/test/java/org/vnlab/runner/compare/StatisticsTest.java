package org.vnlab.runner.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vnlab.runner.io.Table;
import org.vnlab.runner.store.TracePoint;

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
    assertThat(Wilcoxon.holm(new double[] {0.04, 0.01, 0.03, 0.5}, 4))
        .containsExactly(new double[] {0.09, 0.04, 0.09, 0.5}, within(1e-15));
  }

  private static Trial trial(
      String status, double rho, double seconds, double steps, List<TracePoint> trace) {
    return new Trial(status, rho, seconds, steps, trace, "", "1.1.0");
  }

  private static SharedInstances shared(List<String> variants, List<Instance> instances) {
    return SharedInstances.of(variants, instances, 1e-8, Targets.of(List.of(), 1e-8));
  }

  @Test
  void theIntervalOfSymmetricValuesIsStudents() {
    // SciPy: t.interval(0.95, 4, 3, sem([1, 2, 3, 4, 5]))
    MeanInterval interval = MeanInterval.of(new double[] {1, 2, 3, 4, 5});
    assertThat(interval.low()).isCloseTo(1.036756838522439, within(1e-7));
    assertThat(interval.high()).isCloseTo(4.9632431614775605, within(1e-7));
  }

  @Test
  void theIntervalDoesNotDependOnTheUnit() {
    double[] skewed = {1, 1, 2, 3, 9};
    assertThat(MeanInterval.of(Arrays.stream(skewed).map(value -> value * 1e-12).toArray()).high())
        .isCloseTo(MeanInterval.of(skewed).high() * 1e-12, within(1e-20));
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 10, 40})
  void intervalsCoverTheTrueMean(int pairs) {
    var random = new SplittableRandom(pairs);
    Map<String, DoubleSupplier> centredLaws =
        new TreeMap<>(
            Map.of(
                "normal", random::nextGaussian,
                "uniform", () -> random.nextDouble() - 0.5,
                "exponential", () -> random.nextExponential() - 1));
    centredLaws.forEach(
        (name, law) -> {
          long covering =
              Stream.generate(
                      () -> MeanInterval.of(DoubleStream.generate(law).limit(pairs).toArray()))
                  .limit(6000)
                  .filter(interval -> interval.low() < 0 && 0 < interval.high())
                  .count();
          assertThat(covering / 6000.0).as(name).isBetween(0.93, 0.985);
        });
  }

  @Test
  void profilesAndCurvesUseIntermediateResults() {
    Instance instance = new Instance(Map.of(), 5);
    instance.add(
        "early",
        trial(
            "feasible",
            1.999,
            8,
            0,
            List.of(
                new TracePoint(0.5, 1, 10, 3),
                new TracePoint(1, 1.999, 40, 2),
                new TracePoint(8, 1.999, 90, 2))));
    instance.add("exact", trial("optimal", 2, 4, 0, List.of()));
    SharedInstances shared = shared(List.of("early", "exact"), List.of(instance));
    List<Table.Row> profile = Curves.profiles(shared).rows();
    assertThat(profile)
        .filteredOn(row -> row.number("gap") == 1e-8 && row.text("solver").equals("early"))
        .allMatch(row -> row.number("share") == 0);
    assertThat(profile)
        .filteredOn(row -> row.number("gap") == 1e-2 && row.text("solver").equals("exact"))
        .isNotEmpty()
        .allMatch(row -> row.number("share") == (row.number("factor") >= 4 ? 1 : 0));
    assertThat(Curves.convergence(shared, CostUnit.SECONDS).rows())
        .filteredOn(row -> row.text("solver").equals("early"))
        .isNotEmpty()
        .allMatch(
            row -> row.number("gap_median") == (row.number("seconds") < 1 ? 0.5 : 1 - 1.999 / 2));
    assertThat(Curves.convergence(shared, CostUnit.STEPS).rows())
        .isNotEmpty()
        .allMatch(row -> row.text("solver").equals("early"), "exact counts no steps")
        .allMatch(
            row ->
                row.number("bracket_median")
                    == (row.number("steps") < 40 ? 2 : (2 - 1.999) / 1.999));
    assertThat(Curves.runTimes(shared).rows())
        .filteredOn(row -> row.number("target") == 1e-2 && row.text("unit").equals("steps"))
        .isNotEmpty()
        .allMatch(row -> row.number("reached") == (row.number("cost") < 40 ? 0 : 1));
  }

  /** Returns the tests on the gap of fourteen variants, of which the last is ahead by this much. */
  private static List<Table.Row> testsOfFourteen(SplittableRandom random, double lead) {
    List<String> variants = IntStream.range(0, 14).mapToObj(k -> "v" + k).toList();
    List<Instance> instances = new ArrayList<>();
    for (int k = 0; k < 16; k++) {
      Instance instance = new Instance(Map.of(), 5);
      for (String variant : variants) {
        double noise = random.nextGaussian() + (variant.equals("v13") ? lead : 0);
        instance.add(variant, trial("feasible", 1 + 1e-3 * noise, 1, 0, List.of()));
      }
      instances.add(instance);
    }
    return Pairs.table(shared(variants, instances)).rows().subList(0, 13);
  }

  @Test
  void aLeaderThatIsOnlyLuckyIsSeldomCalledBetter() {
    var random = new SplittableRandom(1);
    int misled = 0;
    int missed = 0;
    for (int experiment = 0; experiment < 300; experiment++) {
      List<Table.Row> tests = testsOfFourteen(random, 0);
      misled += tests.stream().anyMatch(row -> row.text("verdict").endsWith("is better")) ? 1 : 0;
      missed += tests.stream().filter(row -> row.number("effect_high") < 0).count();
    }
    assertThat(misled / 300.0).isLessThan(0.05);
    assertThat(missed / (300 * 13.0)).isLessThan(0.05);
    assertThat(testsOfFourteen(random, 5))
        .allMatch(
            row ->
                row.text("verdict").equals("v13 is better")
                    && row.text("against").equals("leader"));
  }

  @Test
  void aSmallLeadHasWordsOfItsOwn() {
    var random = new SplittableRandom(2);
    List<Instance> instances = new ArrayList<>();
    for (int k = 0; k < 200; k++) {
      Instance instance = new Instance(Map.of(), 5);
      Map.of("a", 1.0, "b", 1.06, "c", 2.0)
          .forEach(
              (name, time) ->
                  instance.add(
                      name,
                      trial(
                          "optimal",
                          1,
                          time * (name.equals("a") ? random.nextDouble(0.9, 1.1) : 1),
                          0,
                          List.of())));
      instances.add(instance);
    }
    assertThat(Pairs.table(shared(List.of("a", "b", "c"), instances)).rows())
        .extracting(row -> row.text("verdict"))
        .containsExactly(
            "no difference",
            "no difference",
            "no difference",
            "a leads by under 10%",
            "a is faster",
            "b is faster");
  }

  @Test
  void disturbedTimesAreNamedBesideTheVerdicts() {
    List<Instance> instances = new ArrayList<>();
    for (int k = 0; k < 10; k++) {
      Instance instance = new Instance(Map.of(), 5);
      instance.add(
          "a", new Trial("optimal", 1, 1, 0, List.of(), k == 0 ? "compilation" : "", "1.0.0"));
      instance.add("a label that is long", trial("optimal", 1, 3 + 0.01 * k, 0, List.of()));
      instances.add(instance);
    }
    ComparisonText text =
        new ComparisonText(Comparison.of(shared(List.of("a", "a label that is long"), instances)));
    Table times = text.verdicts().get(1);
    assertThat(times.rows().get(0).text(times.columns().get(0))).isEqualTo("#1 is faster*");
    assertThat(text.caveats())
        .containsExactly(
            "* 1 of 10 times of #1 were disturbed: 1 by compilation, 0 by a busy machine.",
            "The rows were made by different versions of vnlab: 1.0.0, 1.1.0.");
  }
}
