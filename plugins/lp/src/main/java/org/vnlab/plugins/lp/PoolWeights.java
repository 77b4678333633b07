package org.vnlab.plugins.lp;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.vnlab.api.Network;
import org.vnlab.api.Verdict;
import org.vnlab.toolkit.convex.SparseMatrix;
import org.vnlab.toolkit.convex.SparseVector;

/** Brings a pool's weights to whole numbers where it can, and checks them against each reaction. */
final class PoolWeights {
  /** A reaction conserves a pool if its terms cancel to this share of their sizes. */
  private static final double CANCELLED = 1e-10;

  /** The least weight is at most this. With more, any real weights would pass for whole ones. */
  private static final int LARGEST_UNIT = 10_000;

  private final List<SparseVector> reactions;
  private final SparseVector[] reactionsOfSpecies;
  private final double[] dense;

  /** Takes the columns of A − B. */
  PoolWeights(List<SparseVector> reactions, int species) {
    this.reactions = reactions;
    reactionsOfSpecies = SparseVector.transpose(reactions.toArray(SparseVector[]::new), species);
    dense = new double[species];
  }

  /** Returns a reaction's column of A − B among some species, without what is only rounding. */
  static SparseVector change(Network network, SparseMatrix net, int reaction, BitSet species) {
    return SparseVector.of(
        net,
        reaction,
        e ->
            species.get(net.row(e))
                && Math.abs(net.value(e))
                    > Verdict.ROUNDING / 10 * network.outputs(reaction).of(net.row(e)));
  }

  /**
   * Returns the pool in the least whole weights, or else with 1 as its least weight; or nothing if
   * some reaction changes it.
   */
  Optional<SparseVector> checked(SparseVector pool) {
    double least = Arrays.stream(pool.values()).min().orElseThrow();
    double[] ratios = Arrays.stream(pool.values()).map(weight -> weight / least).toArray();
    return whole(ratios)
        .map(weights -> new SparseVector(pool.indices(), weights))
        .filter(this::isConserved)
        .or(() -> Optional.of(new SparseVector(pool.indices(), ratios)).filter(this::isConserved));
  }

  private static Optional<double[]> whole(double[] ratios) {
    for (int unit = 1; unit <= LARGEST_UNIT; unit++) {
      int fitting = 0;
      while (fitting < ratios.length && isWhole(ratios[fitting] * unit)) {
        fitting++;
      }
      if (fitting == ratios.length) {
        double factor = unit;
        return Optional.of(Arrays.stream(ratios).map(x -> Math.rint(x * factor)).toArray());
      }
    }
    return Optional.empty();
  }

  private static boolean isWhole(double weight) {
    return Math.abs(weight - Math.rint(weight)) <= Verdict.ROUNDING * weight;
  }

  private boolean isConserved(SparseVector pool) {
    pool.addTo(dense, 1);
    boolean conserved =
        Arrays.stream(pool.indices())
            .flatMap(k -> Arrays.stream(reactionsOfSpecies[k].indices()))
            .distinct()
            .mapToObj(reactions::get)
            .allMatch(
                change -> Math.abs(change.dot(dense)) <= CANCELLED * change.absoluteDot(dense));
    Arrays.stream(pool.indices()).forEach(k -> dense[k] = 0);
    return conserved && Arrays.stream(pool.values()).allMatch(Double::isFinite);
  }
}
