package org.vnlab.api;

/** Predicts observables for an ensemble, without solving any network. */
@FunctionalInterface
public interface Theory extends Declaring {
  /** Predicts the state of optimal growth, or declines an ensemble that it does not describe. */
  Prediction optimum(Ensemble ensemble);

  /**
   * Predicts the typical solution at g/√k below the optimum, or declines, as it does by default.
   */
  default Prediction at(Ensemble ensemble, double gScaled) {
    return Prediction.declined("this theory describes the optimum only");
  }
}
