package org.vnlab.runner.compare;

import org.vnlab.api.Parameter;
import org.vnlab.runner.store.TracePoint;

/** What the work of a solver is measured in. */
enum CostUnit {
  SECONDS,
  STEPS;

  double of(TracePoint point) {
    return this == SECONDS ? point.seconds() : point.steps();
  }

  /** Returns its name in tables. */
  String label() {
    return Parameter.text(this);
  }
}
