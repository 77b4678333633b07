package org.vnlab.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/** What a {@link Theory} says: numbers and distributions, or why it has none. Immutable. */
public final class Prediction {
  /**
   * A probability distribution with an atom at zero.
   *
   * @param atom the probability of exactly zero
   * @param density the density elsewhere, which integrates to 1 − atom
   */
  public record Distribution(double atom, DoubleUnaryOperator density) {}

  private final Map<String, Double> values;
  private final Map<String, Distribution> distributions;
  private final String message;

  private Prediction(
      Map<String, Double> values, Map<String, Distribution> distributions, String message) {
    this.values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
    this.distributions = Collections.unmodifiableMap(new LinkedHashMap<>(distributions));
    this.message = message;
  }

  /** Returns a prediction of these numbers, named as the observables' columns are. */
  public static Prediction of(Map<String, Double> values) {
    return new Prediction(values, Map.of(), "");
  }

  /** Returns no prediction, with the reason. */
  public static Prediction declined(String reason) {
    return new Prediction(Map.of(), Map.of(), reason);
  }

  /**
   * Returns a copy with a distribution, which is drawn over any histogram that {@link
   * TableDeclaration#withDistribution names it}. The built-in ones name {@code flux_reversible} and
   * {@code flux_irreversible} at E|s| = 1, and {@code constraint} for c_scaled.
   */
  public Prediction withDistribution(String name, Distribution distribution) {
    Map<String, Distribution> more = new LinkedHashMap<>(distributions);
    more.put(name, distribution);
    return new Prediction(values, more, message);
  }

  /**
   * Returns a copy with a caveat, such as that the theory is only an approximation here. Figures
   * dash such points; see {@link ColumnDeclaration#asLimit} for their label.
   */
  public Prediction withMessage(String caveat) {
    return new Prediction(values, distributions, caveat);
  }

  /** Returns whether the theory declined. */
  public boolean isDeclined() {
    return values.isEmpty() && distributions.isEmpty();
  }

  /** Returns the numbers by column name. */
  public Map<String, Double> values() {
    return values;
  }

  /** Returns the distributions by name. */
  public Map<String, Distribution> distributions() {
    return distributions;
  }

  /** Returns the reason or the caveat, or an empty string. */
  public String message() {
    return message;
  }
}
