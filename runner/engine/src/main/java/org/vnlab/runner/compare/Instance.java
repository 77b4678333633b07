package org.vnlab.runner.compare;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.vnlab.api.Status;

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

  void add(String variant, Trial trial) {
    trials.computeIfAbsent(variant, first -> new ArrayList<>(1)).add(trial);
    best = trial.rho() > best ? trial.rho() : best;
    proven |= trial.is(Status.OPTIMAL) || trial.is(Status.UNBOUNDED);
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
    return rho >= best ? 0 : 1 - rho / best;
  }
}
