package org.vnlab.plugins.autocatalysis;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.vnlab.api.Network;
import org.vnlab.toolkit.convex.SparseMatrix;
import org.vnlab.toolkit.convex.SparseVector;

/**
 * The matrices of an irreversible network, indexed for the searches. A <em>use</em> is an entry of
 * B: one input of one direction. Immutable.
 */
final class Stoichiometry {
  /** A, with a column for each direction. */
  final SparseMatrix outputs;

  /** B, whose entries number the uses. */
  final SparseMatrix inputs;

  /** The transpose of A: for each species, the directions that make it. */
  final SparseMatrix makers;

  private final int[] conversions;
  private final int[] opposites;
  private final int[] directionOfUse;
  private final int[][] usesOfSpecies;

  Stoichiometry(Network irreversible) {
    outputs = SparseMatrix.outputs(irreversible);
    inputs = SparseMatrix.inputs(irreversible);
    makers = outputs.transposed();
    directionOfUse = new int[inputs.entries()];
    for (int direction = 0; direction < directions(); direction++) {
      Arrays.fill(directionOfUse, inputs.start(direction), inputs.end(direction), direction);
    }
    Map<List<List<?>>, Integer> first = new HashMap<>();
    conversions =
        IntStream.range(0, directions())
            .map(d -> first.computeIfAbsent(sides(inputs, outputs, d), key -> d))
            .toArray();
    opposites =
        IntStream.range(0, directions())
            .map(d -> first.getOrDefault(sides(outputs, inputs, d), SearchNode.NONE))
            .toArray();
    int[] counts = new int[species()];
    for (int use = 0; use < inputs.entries(); use++) {
      counts[inputs.row(use)]++;
    }
    usesOfSpecies = new int[species()][];
    Arrays.setAll(usesOfSpecies, species -> new int[counts[species]]);
    for (int use = inputs.entries() - 1; use >= 0; use--) {
      usesOfSpecies[inputs.row(use)][--counts[inputs.row(use)]] = use;
    }
  }

  /** Returns the entries of a direction's two sides, as a key that is equal if they are. */
  private static List<List<?>> sides(SparseMatrix used, SparseMatrix made, int direction) {
    SparseVector left = SparseVector.of(used, direction, entry -> true);
    SparseVector right = SparseVector.of(made, direction, entry -> true);
    return List.of(
        Ints.asList(left.indices()),
        Doubles.asList(left.values()),
        Ints.asList(right.indices()),
        Doubles.asList(right.values()));
  }

  /** Returns a direction's <em>conversion</em>: the first direction with the same two sides. */
  int conversion(int direction) {
    return conversions[direction];
  }

  /** Returns the conversion that undoes a direction, or {@link SearchNode#NONE}. */
  int opposite(int direction) {
    return opposites[direction];
  }

  int species() {
    return inputs.rows();
  }

  int directions() {
    return inputs.columns();
  }

  /** Returns a species' uses; the array must not be changed. */
  int[] uses(int species) {
    return usesOfSpecies[species];
  }

  boolean hasInput(int direction, int species) {
    for (int use = inputs.start(direction); use < inputs.end(direction); use++) {
      if (inputs.row(use) == species) {
        return true;
      }
    }
    return false;
  }

  int direction(int use) {
    return directionOfUse[use];
  }

  /**
   * Returns the value of what a use's direction makes, for each unit that it takes of the input.
   */
  double gain(int use, double[] prices) {
    return outputs.dot(directionOfUse[use], prices) / inputs.value(use);
  }

  /** Adds {@code change} to the count of each direction that uses a species. */
  void countUsers(int species, int[] counts, int change) {
    for (int use : usesOfSpecies[species]) {
      counts[directionOfUse[use]] += change;
    }
  }

  /** Adds {@code change} to the count of each input of a use's direction. */
  void countInputs(int use, int[] counts, int change) {
    int direction = directionOfUse[use];
    for (int entry = inputs.start(direction); entry < inputs.end(direction); entry++) {
      counts[inputs.row(entry)] += change;
    }
  }
}
