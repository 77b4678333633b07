package org.vnlab.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.vnlab.api.Amounts;
import org.vnlab.api.Network;
import org.vnlab.api.Observation;
import org.vnlab.api.Subnetwork;
import org.vnlab.runner.Formats;

/**
 * The minimal cores: all of them if {@code complete}, and all up to {@code completeSize}.
 *
 * @param netReactions one for each core
 * @param notCounted the kinds of growth that even a complete list leaves out
 */
record CoreList(
    List<Subnetwork> found,
    List<String> netReactions,
    boolean complete,
    int completeSize,
    List<String> notCounted) {

  /** Takes what {@code autocatalytic-cores} returned and recorded. */
  static CoreList of(List<Subnetwork> found, Observation observation, boolean byReactions) {
    return new CoreList(
        found,
        observation.rows().stream()
            .map(row -> row.keys().getOrDefault("net_reaction", ""))
            .toList(),
        AutocatalysisAnswer.column(observation, "cores_complete") == 1,
        (int) AutocatalysisAnswer.column(observation, "cores_complete_size"),
        notCounted(observation, byReactions));
  }

  private static List<String> notCounted(Observation observation, boolean byReactions) {
    Network network = observation.network();
    List<String> kinds = new ArrayList<>();
    int[] netted =
        IntStream.range(0, network.reactions()).filter(i -> hasCatalyst(network, i)).toArray();
    if (netted.length > 0) {
      kinds.add(
          "growth in one step, as in A + F -> 2 A: amounts are net, so a catalyst cancels (as in "
              + network.reactionName(netted[0])
              + (netted.length > 1 ? " and " + (netted.length - 1) + " more)" : ")"));
    }
    kinds.add("growth below the threshold of rho = 1.000000001");
    long underfed = (long) AutocatalysisAnswer.column(observation, "cores_underfed");
    if (underfed > 0) {
      kinds.add(
          Formats.count(underfed, "core")
              + " with food that is not allowed, even as part of a larger cycle that makes it");
    }
    if (byReactions) {
      kinds.add(
          "a cycle that has all the reactions of another; --minimal submatrices lists it if it"
              + " lacks one of the other's species");
    }
    return kinds;
  }

  private static boolean hasCatalyst(Network network, int reaction) {
    Amounts used = network.inputs(reaction);
    return IntStream.range(0, used.entries())
        .anyMatch(e -> used.amount(e) > 0 && network.outputs(reaction).of(used.species(e)) > 0);
  }
}
