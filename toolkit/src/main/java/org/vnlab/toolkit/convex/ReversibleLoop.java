package org.vnlab.toolkit.convex;

import java.util.Optional;
import java.util.stream.IntStream;
import org.vnlab.api.Context;
import org.vnlab.api.Network;

/**
 * Finds reversible reactions whose net effects cancel, by Gaussian elimination with partial
 * pivoting on their columns of A − B. Any M + 1 columns hold such a loop, so it costs O(M³) at
 * most. It is meant for dense networks, where sparse elimination would fill in at once.
 */
final class ReversibleLoop {
  /** What elimination leaves of a dependent column, relative to its size: 1e5 roundings. */
  private static final double NEGLIGIBLE = 1e-11;

  /** 400 MB of doubles, which is allowed even if the network itself is smaller. */
  private static final long LARGEST_MATRIX = 50_000_000;

  private ReversibleLoop() {}

  static Optional<double[]> find(Network network, Context context) {
    int species = network.species();
    int[] reactions =
        IntStream.range(0, network.reactions())
            .filter(i -> network.isReversible(i) && !network.isEmpty(i))
            .limit(species + 1L)
            .toArray();
    if ((long) reactions.length * species > Math.max(LARGEST_MATRIX, network.size().entries())) {
      return Optional.empty();
    }
    // Each column holds a net effect, then the combination of reactions that has this effect.
    double[][] columns = new double[reactions.length][];
    int[] pivots = new int[reactions.length];
    for (int k = 0; k < reactions.length && !context.shouldStop(); k++) {
      double[] column = new double[species + k + 1];
      network.outputs(reactions[k]).addTo(column, 1);
      network.inputs(reactions[k]).addTo(column, -1);
      column[species + k] = 1;
      double size = Math.abs(column[largest(column, 0, species)]);
      for (int earlier = 0; earlier < k; earlier++) {
        subtract(column, columns[earlier], pivots[earlier]);
      }
      pivots[k] = largest(column, 0, species);
      if (Math.abs(column[pivots[k]]) <= NEGLIGIBLE * size) {
        double noise = NEGLIGIBLE * Math.abs(column[largest(column, species, column.length)]);
        double[] fluxes = new double[network.reactions()];
        for (int j = 0; j <= k; j++) {
          fluxes[reactions[j]] = Math.abs(column[species + j]) > noise ? column[species + j] : 0;
        }
        return Optional.of(fluxes);
      }
      columns[k] = column;
    }
    return Optional.empty();
  }

  private static void subtract(double[] column, double[] earlier, int pivot) {
    double factor = column[pivot] / earlier[pivot];
    if (factor != 0) {
      for (int row = 0; row < earlier.length; row++) {
        column[row] -= factor * earlier[row];
      }
      column[pivot] = 0;
    }
  }

  private static int largest(double[] values, int from, int to) {
    int best = from;
    for (int k = from; k < to; k++) {
      best = Math.abs(values[k]) > Math.abs(values[best]) ? k : best;
    }
    return best;
  }
}
