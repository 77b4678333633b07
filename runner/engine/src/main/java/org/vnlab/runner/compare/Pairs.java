package org.vnlab.runner.compare;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.vnlab.api.Parameter;
import org.vnlab.api.Status;
import org.vnlab.runner.io.Table;

/** Paired tests between variants, on the quality of their answers and on their time. */
final class Pairs {
  static final double LEVEL = 0.05;

  /** Times closer than this factor are a tie: so much is the machine's doing. */
  static final double TIME_TIE = 1.1;

  /** Ends the verdicts that rest on the test without a tie band. */
  static final String WITHIN_THE_BAND = "by under 10%";

  private static final String BETTER = " is better";
  private static final String FASTER = " is faster";
  private static final String LEADS = " leads " + WITHIN_THE_BAND;
  private static final String MAYBE_LEADS = " leads, maybe " + WITHIN_THE_BAND;

  /** What can follow the winner's label in a verdict. */
  static final List<String> ENDINGS = List.of(BETTER, FASTER, LEADS, MAYBE_LEADS);

  private enum Metric {
    GAP,
    SECONDS
  }

  /**
   * The differences, first minus second, so that a negative one is the first's win.
   *
   * @param tested with ties as zeros, and for the gap with failures as the worst losses
   * @param untied for times, those of {@code tested} before ties became zeros; none for the gap
   * @param solved only of the units that both solved in every run
   */
  private record Differences(
      String first,
      String second,
      double[] tested,
      double[] untied,
      MeanInterval solved,
      int unpaired) {}

  /**
   * A test's p, Holm's correction of it and of the test without a tie band, and its family's size.
   */
  private record Test(double p, double holm, double holmUntied, int family) {}

  private Pairs() {}

  static Table table(SharedInstances shared) {
    List<Table.Row> rows = new ArrayList<>();
    List<Pairings> families = Pairings.of(shared);
    for (Metric metric : Metric.values()) {
      families.forEach(family -> rows.addAll(tests(shared, metric, family)));
    }
    return Table.of(rows);
  }

  private static List<Table.Row> tests(SharedInstances shared, Metric metric, Pairings family) {
    List<Differences> pairs =
        family.pairs().stream()
            .map(pair -> differences(shared, metric, pair.get(0), pair.get(1), family.level()))
            .toList();
    double[] p = pairs.stream().mapToDouble(pair -> Wilcoxon.p(pair.tested())).toArray();
    double[] holm = Wilcoxon.holm(p, family.possible());
    double[] untied =
        Wilcoxon.holm(
            pairs.stream().mapToDouble(pair -> Wilcoxon.p(pair.untied())).toArray(),
            family.possible());
    List<Table.Row> rows = new ArrayList<>();
    for (int k = 0; k < p.length; k++) {
      Differences pair = pairs.get(k);
      Test test =
          new Test(p[k], holm[k], metric == Metric.GAP ? Double.NaN : untied[k], family.possible());
      Cells cells = cells(metric, pair, test).text("against", family.against());
      shared
          .parametersOf(pair.first())
          .forEach((column, cell) -> cells.text("first_" + column, cell));
      shared.parametersOf(pair.second()).forEach(cells::text);
      rows.add(cells.row());
    }
    return rows;
  }

  private static Differences differences(
      SharedInstances shared, Metric metric, String first, String second, double level) {
    double tie = metric == Metric.GAP ? shared.tolerance() : Math.log(TIME_TIE);
    List<Double> tested = new ArrayList<>();
    List<Double> untied = new ArrayList<>();
    List<Double> solved = new ArrayList<>();
    int unpaired = 0;
    for (Instance instance : shared.instances()) {
      List<List<Trial>> ofFirst = units(shared.instances(), instance.trials(first));
      List<List<Trial>> ofSecond = units(shared.instances(), instance.trials(second));
      int both = Math.min(ofFirst.size(), ofSecond.size());
      unpaired += Math.max(ofFirst.size(), ofSecond.size()) - both;
      for (int unit = 0; unit < both; unit++) {
        double difference =
            score(metric, instance, ofFirst.get(unit))
                - score(metric, instance, ofSecond.get(unit));
        if (Double.isNaN(difference)) {
          unpaired++;
          continue;
        }
        double counted = Math.abs(difference) <= tie ? 0 : difference;
        tested.add(counted);
        if (metric == Metric.SECONDS) {
          untied.add(difference);
        }
        if (Stream.concat(ofFirst.get(unit).stream(), ofSecond.get(unit).stream())
            .allMatch(Trial::isSolved)) {
          solved.add(metric == Metric.GAP ? counted : difference);
        }
      }
    }
    return new Differences(
        first,
        second,
        Doubles.toArray(tested),
        Doubles.toArray(untied),
        MeanInterval.of(Doubles.toArray(solved), level),
        unpaired);
  }

  /** Repeats on one network are not independent, and count once, unless it is the only network. */
  static List<List<Trial>> units(List<Instance> instances, List<Trial> trials) {
    return instances.size() > 1 && !trials.isEmpty()
        ? List.of(trials)
        : trials.stream().map(List::of).toList();
  }

  private static double score(Metric metric, Instance instance, List<Trial> trials) {
    return trials.stream()
        .mapToDouble(
            trial ->
                switch (metric) {
                  case GAP ->
                      trial.is(Status.FAILED) ? Trial.GAP_OF_FAILURE : instance.gap(trial.rho());
                  case SECONDS -> trial.isSolved() ? Math.log(trial.seconds()) : Double.NaN;
                })
        .average()
        .orElse(Double.NaN);
  }

  private static Cells cells(Metric metric, Differences pair, Test test) {
    MeanInterval effect = metric == Metric.GAP ? pair.solved() : pair.solved().exp();
    return new Cells(Map.of())
        .text("metric", Parameter.text(metric))
        .text("first", pair.first())
        .text("second", pair.second())
        .count("pairs", pair.tested().length)
        .count("unpaired", pair.unpaired())
        .count(
            "first_wins", Arrays.stream(pair.tested()).filter(difference -> difference < 0).count())
        .count("ties", Arrays.stream(pair.tested()).filter(difference -> difference == 0).count())
        .count(
            "second_wins",
            Arrays.stream(pair.tested()).filter(difference -> difference > 0).count())
        .number("effect", effect.mean())
        .number("effect_low", effect.low())
        .number("effect_high", effect.high())
        .number("p", test.p())
        .number("p_holm", test.holm())
        .text("verdict", verdict(metric, pair, test))
        .number("p_holm_untied", test.holmUntied());
  }

  private static String verdict(Metric metric, Differences pair, Test test) {
    double[] tested = pair.tested();
    boolean allTies =
        tested.length > 0 && Arrays.stream(tested).allMatch(difference -> difference == 0);
    boolean beyondNoise =
        metric == Metric.GAP
            || pair.solved().low() > Math.log(TIME_TIE)
            || pair.solved().high() < -Math.log(TIME_TIE);
    if (test.holm() < LEVEL && beyondNoise) {
      return (Wilcoxon.leansNegative(tested) ? pair.first() : pair.second())
          + (metric == Metric.GAP ? BETTER : FASTER);
    }
    if (test.holmUntied() < LEVEL) {
      boolean withinBand =
          Math.max(-pair.solved().low(), pair.solved().high()) <= Math.log(TIME_TIE);
      return (Wilcoxon.leansNegative(pair.untied()) ? pair.first() : pair.second())
          + (withinBand ? LEADS : MAYBE_LEADS);
    }
    if (Wilcoxon.leastP(tested.length) * test.family() >= LEVEL) {
      return allTies ? "no difference, but too few samples" : "too few samples";
    }
    return allTies ? "no difference" : "no difference shown";
  }
}
