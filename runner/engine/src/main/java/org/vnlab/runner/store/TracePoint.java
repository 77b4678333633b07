package org.vnlab.runner.store;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a solver had reached after so many seconds, as recomputed from its reports.
 *
 * @param steps NaN if the solver did not count them
 * @param upper the least bound that its prices had proven, or NaN
 */
public record TracePoint(double seconds, double rho, double steps, double upper) {
  /** Releases before 1.2.0 stored neither steps nor bounds. */
  @JsonCreator
  static TracePoint stored(
      @JsonProperty("seconds") double seconds,
      @JsonProperty("rho") double rho,
      @JsonProperty("steps") @Nullable Double steps,
      @JsonProperty("upper") @Nullable Double upper) {
    return new TracePoint(
        seconds,
        rho,
        Objects.requireNonNullElse(steps, Double.NaN),
        Objects.requireNonNullElse(upper, Double.NaN));
  }
}
