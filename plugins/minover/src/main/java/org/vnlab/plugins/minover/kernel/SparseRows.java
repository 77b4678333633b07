package org.vnlab.plugins.minover.kernel;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.vnlab.api.Amounts;
import org.vnlab.api.Network;
import org.vnlab.toolkit.convex.SparseVector;

/**
 * A and B by species and by reaction. An output and the input beside it have the same indices, so
 * one loop serves both.
 */
final class SparseRows {
  /** For each species, the reactions that make or use it. */
  final SparseVector[] outputs;

  final SparseVector[] inputs;

  /** For each reaction, the species that it makes or uses. */
  final SparseVector[] made;

  final SparseVector[] used;

  SparseRows(Network network) {
    made = new SparseVector[network.reactions()];
    used = new SparseVector[made.length];
    for (int i = 0; i < made.length; i++) {
      int[] species =
          IntStream.concat(present(network.outputs(i)), present(network.inputs(i)))
              .distinct()
              .toArray();
      made[i] =
          new SparseVector(
              species, Arrays.stream(species).mapToDouble(network.outputs(i)::of).toArray());
      used[i] =
          new SparseVector(
              species, Arrays.stream(species).mapToDouble(network.inputs(i)::of).toArray());
    }
    outputs = SparseVector.transpose(made, network.species());
    inputs = SparseVector.transpose(used, network.species());
  }

  private static IntStream present(Amounts side) {
    return IntStream.range(0, side.entries())
        .filter(entry -> side.amount(entry) > 0)
        .map(side::species);
  }
}
