package org.vnlab.runner.compare;

import com.google.common.base.Enums;
import java.util.List;
import java.util.Locale;
import org.vnlab.api.InputException;
import org.vnlab.api.Text;

/** What a race ranks variants by: their gap, or their cost of reaching a target. Less is better. */
public enum RaceMeasure {
  GAP,
  STEPS,
  SECONDS;

  /** Above the logarithm of any cost. */
  private static final double UNREACHED = 100;

  /** Returns the measure of this name. */
  public static RaceMeasure named(String name) {
    return Enums.getIfPresent(RaceMeasure.class, name.toUpperCase(Locale.ROOT))
        .toJavaUtil()
        .orElseThrow(
            () ->
                new InputException(
                    "--on: expected gap, steps or seconds, got " + Text.quoted(name)));
  }

  private CostUnit unit() {
    return this == STEPS ? CostUnit.STEPS : CostUnit.SECONDS;
  }

  /** Returns a variant's mean gap, or its expected cost. */
  double value(List<Instance> instances, String variant, double target) {
    return this == GAP
        ? instances.stream()
            .mapToDouble(instance -> instance.gapOrFailure(variant))
            .average()
            .orElseThrow()
        : ExpectedCost.of(instances, variant, target, unit()).expected();
  }

  /** Returns the same with a 95% interval. */
  MeanInterval estimate(List<Instance> instances, String variant, double target) {
    if (this != GAP) {
      return ExpectedCost.of(instances, variant, target, unit()).interval();
    }
    MeanInterval gap =
        MeanInterval.of(
            instances.stream().mapToDouble(instance -> instance.gapOrFailure(variant)).toArray());
    return new MeanInterval(gap.mean(), Math.max(0, gap.low()), gap.high());
  }

  /** Returns how much worse the second variant does on each network, with ties as zeros. */
  double[] leads(
      List<Instance> instances, String first, String second, double target, double tolerance) {
    double tie = this == GAP ? tolerance : this == SECONDS ? Math.log(Pairs.TIME_TIE) : 0;
    return instances.stream()
        .mapToDouble(instance -> score(instance, second, target) - score(instance, first, target))
        .map(lead -> Math.abs(lead) <= tie ? 0 : lead)
        .toArray();
  }

  /** A variant that misses the target ranks below all that reach it, and there by its gap. */
  private double score(Instance instance, String variant, double target) {
    double gap = instance.gapOrFailure(variant);
    if (this == GAP) {
      return gap;
    }
    ExpectedCost cost = ExpectedCost.of(List.of(instance), variant, target, unit());
    // Reaching the target at step 0 is as good as at step 1.
    return cost.reached() > 0
        ? Math.log(this == STEPS && !(cost.expected() > 1) ? 1 : cost.expected())
        : UNREACHED + Math.log(gap);
  }

  /** Returns the column of {@link #value}. */
  String column() {
    return this == GAP ? "gap_mean" : unit().label() + "_expected";
  }

  String heading() {
    return this == GAP ? "mean gap" : "expected " + unit().label();
  }
}
