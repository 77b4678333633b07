package org.vnlab.plugins.generators;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.vnlab.api.ParameterException;

/** The counts of a random network, from whichever of M, n and n_ef the user gave. */
record EnsembleSize(int reactions, int species, int reversible) {
  static EnsembleSize of(
      int reactions,
      double phi,
      Optional<Integer> species,
      Optional<Double> n,
      Optional<Double> nEf) {
    double exact =
        species
            .map(Integer::doubleValue)
            .or(() -> n.map(ratio -> reactions / ratio))
            .or(() -> nEf.map(ratio -> reactions * (1 + phi) / ratio))
            .orElseThrow(
                () -> new ParameterException("n-ef", "missing one of species, n and n-ef"));
    if (Math.round(exact) < 1 || exact > Integer.MAX_VALUE) {
      throw new ParameterException(
          n.isPresent() ? "n" : "n-ef",
          String.format(
              Locale.ROOT,
              "with %d reactions this gives %.3g species; expected 1 to 2e9",
              reactions,
              exact));
    }
    return new EnsembleSize(reactions, (int) Math.round(exact), (int) Math.round(phi * reactions));
  }

  double n() {
    return (double) reactions / species;
  }

  double phi() {
    return (double) reversible / reactions;
  }

  /** The ratios that the rounded counts really have. */
  Map<String, Double> columns() {
    return Map.of("n", n(), "n_ef", (double) (reactions + reversible) / species);
  }
}
