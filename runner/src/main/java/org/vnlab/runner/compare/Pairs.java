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

  private enum Metric {
    GAP,
    SECONDS
  }

  /**
   * The differences, first minus second, so that a negative one is the first's win.
   *
   * @param tested with ties as zeros, and for the gap with failures as the worst losses
   * @param solved only of the units that both solved in every run
   */
  private record Differences(
      String first, String second, double[] tested, Interval solved, int unpaired) {}

  private Pairs() {}

  static Table table(Contest contest) {
    List<Table.Row> rows = new ArrayList<>();
    List<String> variants = contest.variants();
    for (Metric metric : Metric.values()) {
      List<Differences> family = new ArrayList<>();
      for (int a = 0; a < (variants.size() > MOST_FOR_ALL_PAIRS ? 1 : variants.size()); a++) {
        for (int b = a + 1; b < variants.size(); b++) {
          family.add(differences(contest, metric, variants.get(a), variants.get(b)));
        }
      }
      double[] p = family.stream().mapToDouble(pair -> Wilcoxon.p(pair.tested())).toArray();
      double[] holm = Wilcoxon.holm(p);
      for (int k = 0; k < p.length; k++) {
        rows.add(row(metric, family.get(k), p[k], holm[k], family.size()));
      }
    }
    return Table.of(rows);
  }

  private static Differences differences(
      Contest contest, Metric metric, String first, String second) {
    double tie = metric == Metric.GAP ? contest.tolerance() : Math.log(TIME_TIE);
    List<Double> tested = new ArrayList<>();
    List<Double> solved = new ArrayList<>();
    int unpaired = 0;
    for (Instance instance : contest.instances()) {
      List<List<Trial>> ofFirst = units(contest, instance.trials(first));
      List<List<Trial>> ofSecond = units(contest, instance.trials(second));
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
        if (Stream.concat(ofFirst.get(unit).stream(), ofSecond.get(unit).stream())
            .allMatch(Trial::isSolved)) {
          solved.add(metric == Metric.GAP ? counted : difference);
        }
      }
    }
    return new Differences(
        first, second, Doubles.toArray(tested), Interval.of(Doubles.toArray(solved)), unpaired);
  }

  /** Repeats on one network are not independent, and count once, unless it is the only network. */
  private static List<List<Trial>> units(Contest contest, List<Trial> trials) {
    return contest.instances().size() > 1
        ? List.of(trials)
        : trials.stream().map(List::of).toList();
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

  private static Table.Row row(Metric metric, Differences pair, double p, double holm, int tests) {
    Interval effect = metric == Metric.GAP ? pair.solved() : pair.solved().exp();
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
        .number("p", p)
        .number("p_holm", holm)
        .text("verdict", verdict(metric, pair, holm, tests))
        .row();
  }

  private static String verdict(Metric metric, Differences pair, double holm, int tests) {
    double[] tested = pair.tested();
    boolean allTies =
        tested.length > 0 && Arrays.stream(tested).allMatch(difference -> difference == 0);
    boolean beyondNoise =
        metric == Metric.GAP
            || pair.solved().low() > Math.log(TIME_TIE)
            || pair.solved().high() < -Math.log(TIME_TIE);
    if (holm < LEVEL && beyondNoise) {
      return (Wilcoxon.leansNegative(tested) ? pair.first() : pair.second())
          + (metric == Metric.GAP ? " is better" : " is faster");
    }
    if (Wilcoxon.leastP(tested.length) * tests >= LEVEL) {
      return allTies ? "no difference, but too few samples" : "too few samples";
    }
    return allTies ? "no difference" : "no difference shown";
  }
}
