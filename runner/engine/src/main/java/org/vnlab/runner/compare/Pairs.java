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
  private static final double LEVEL = 0.05;

  /** Times closer than this factor are a tie: so much is the machine's doing. */
  private static final double TIME_TIE = 1.1;

  /** Beyond this, each variant is tested against the first alone. */
  private static final int MOST_FOR_ALL_PAIRS = 10;

  /** A failure ranks below any answer, whose gap is at most 1. */
  private static final double GAP_OF_FAILURE = 2;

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
    List<String> variants = shared.variants();
    for (Metric metric : Metric.values()) {
      List<Differences> family = new ArrayList<>();
      for (int a = 0; a < (variants.size() > MOST_FOR_ALL_PAIRS ? 1 : variants.size()); a++) {
        for (int b = a + 1; b < variants.size(); b++) {
          family.add(differences(shared, metric, variants.get(a), variants.get(b)));
        }
      }
      double[] p = family.stream().mapToDouble(pair -> Wilcoxon.p(pair.tested())).toArray();
      double[] holm = Wilcoxon.holm(p);
      double[] untied =
          Wilcoxon.holm(family.stream().mapToDouble(pair -> Wilcoxon.p(pair.untied())).toArray());
      for (int k = 0; k < p.length; k++) {
        Test test =
            new Test(p[k], holm[k], metric == Metric.GAP ? Double.NaN : untied[k], p.length);
        rows.add(row(metric, family.get(k), test));
      }
    }
    return Table.of(rows);
  }

  private static Differences differences(
      SharedInstances shared, Metric metric, String first, String second) {
    double tie = metric == Metric.GAP ? shared.tolerance() : Math.log(TIME_TIE);
    List<Double> tested = new ArrayList<>();
    List<Double> untied = new ArrayList<>();
    List<Double> solved = new ArrayList<>();
    int unpaired = 0;
    for (Instance instance : shared.instances()) {
      List<List<Trial>> ofFirst = units(shared, instance.trials(first));
      List<List<Trial>> ofSecond = units(shared, instance.trials(second));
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
        MeanInterval.of(Doubles.toArray(solved)),
        unpaired);
  }

  /** Repeats on one network are not independent, and count once, unless it is the only network. */
  private static List<List<Trial>> units(SharedInstances shared, List<Trial> trials) {
    return shared.instances().size() > 1 ? List.of(trials) : trials.stream().map(List::of).toList();
  }

  private static double score(Metric metric, Instance instance, List<Trial> trials) {
    return trials.stream()
        .mapToDouble(
            trial ->
                switch (metric) {
                  case GAP -> trial.is(Status.FAILED) ? GAP_OF_FAILURE : instance.gap(trial.rho());
                  case SECONDS -> trial.isSolved() ? Math.log(trial.seconds()) : Double.NaN;
                })
        .average()
        .orElse(Double.NaN);
  }

  private static Table.Row row(Metric metric, Differences pair, Test test) {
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
        .number("p_holm_untied", test.holmUntied())
        .row();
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
