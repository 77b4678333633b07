package org.vnlab.cli;

import java.util.List;
import java.util.Optional;
import org.vnlab.api.Observation;
import org.vnlab.api.Subnetwork;

/**
 * What {@code vnlab autocatalysis} found.
 *
 * @param best the subnetworks, fastest first
 * @param upper no subnetwork grows faster
 * @param proven whether the first is the fastest, or else that none grows
 * @param message if none grows, on which terms
 */
record AutocatalysisAnswer(
    List<Subnetwork> best,
    double upper,
    boolean proven,
    long nodes,
    Optional<CoreList> cores,
    double seconds,
    String message) {

  static AutocatalysisAnswer of(
      List<Subnetwork> best, Observation observation, Optional<CoreList> cores, double seconds) {
    return new AutocatalysisAnswer(
        best,
        column(observation, "subnetwork_upper"),
        column(observation, "subnetwork_proven") == 1,
        (long) column(observation, "subnetwork_nodes"),
        cores,
        seconds,
        "");
  }

  AutocatalysisAnswer withMessage(String sentences) {
    return new AutocatalysisAnswer(best, upper, proven, nodes, cores, seconds, sentences);
  }

  static double column(Observation observation, String name) {
    return observation.values().getOrDefault(name, Double.NaN);
  }

  /** Returns a flux with the sign that it has in the file's way of writing the reaction. */
  static double flux(Subnetwork subnetwork, int reaction) {
    return subnetwork.flux(reaction) * (subnetwork.network().isTurnedRound(reaction) ? -1 : 1);
  }

  /** Only a proof says {@code none}; a search that stopped is {@code feasible}, with a bound. */
  String status() {
    return !proven ? "feasible" : best.isEmpty() ? "none" : "optimal";
  }
}
