package org.vnlab.runner.compare;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.vnlab.api.Status;
import org.vnlab.runner.store.TracePoint;

/** One network, with every variant's runs on it. */
final class Instance {
  /** The swept columns of its point. */
  final Map<String, String> point;

  final double reactions;
  private final Map<String, List<Trial>> trials = new HashMap<>();
  private double best = Double.NEGATIVE_INFINITY;
  private boolean proven;

  Instance(Map<String, String> point, double reactions) {
    this.point = point;
    this.reactions = reactions;
  }

  /** Returns the runs of one variant on all these instances. */
  static List<Trial> trials(List<Instance> instances, String variant) {
    return instances.stream().flatMap(instance -> instance.trials(variant).stream()).toList();
  }

  /** Returns whether a variant counts its steps. */
  static boolean countsSteps(List<Instance> instances, String variant) {
    return instances.stream()
        .flatMap(instance -> instance.trials(variant).stream())
        .anyMatch(trial -> trial.spent(CostUnit.STEPS) > 0);
  }

  void add(String variant, Trial trial) {
    trials.computeIfAbsent(variant, first -> new ArrayList<>(1)).add(trial);
    best = trial.rho() > best ? trial.rho() : best;
    proven |= trial.is(Status.OPTIMAL) || trial.is(Status.UNBOUNDED);
  }

  /** Gives a variant's run the trace that has been read for it. */
  void setTrace(String variant, int run, List<TracePoint> trace) {
    trials(variant).set(run, trials(variant).get(run).withTrace(trace));
  }

  List<Trial> trials(String variant) {
    return trials.getOrDefault(variant, List.of());
  }

  /** Returns the best verified growth factor of any variant. */
  double best() {
    return best;
  }

  /** Returns whether some variant proved the best to be the optimum. */
  boolean isProven() {
    return proven;
  }

  /** Returns how far a growth factor lies below the best, relative to it; NaN for NaN. */
  double gap(double rho) {
    return Targets.gap(rho, best);
  }

  /** Returns a variant's mean gap here, to rank it by: no answer is worse than any. */
  double gapOrFailure(String variant) {
    return trials(variant).stream()
        .mapToDouble(trial -> trial.isSolved() ? gap(trial.rho()) : Trial.GAP_OF_FAILURE)
        .average()
        .orElse(Trial.GAP_OF_FAILURE);
  }
}
