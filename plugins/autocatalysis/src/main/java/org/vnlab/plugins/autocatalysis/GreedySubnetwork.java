package org.vnlab.plugins.autocatalysis;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.vnlab.toolkit.convex.SparseMatrix;

/**
 * The subnetwork that a node's prices suggest, and whether the node needs to be split.
 *
 * <p>Starting from the root, each species takes its best use and passes its weight on to that use's
 * outputs, in proportion to their value. So a weight is the share of the root's gain that comes
 * through a species, and the heaviest species goes next. A <em>conflict</em> is a species that is
 * wanted both inside and as food; the earlier choice then stands.
 */
final class GreedySubnetwork {
  /** Once there is a conflict to branch on, lighter species cannot matter at any tolerance. */
  private static final double LIGHTEST = 1e-12;

  /** Passes that dismiss most of these subnetworks, at less cost than an elimination. */
  private static final int SCREENING_PASSES = 4;

  private record Wanted(int species, double weight, int barred) implements Comparable<Wanted> {
    @Override
    public int compareTo(Wanted other) {
      int byWeight = Double.compare(other.weight, weight);
      return byWeight != 0 ? byWeight : Integer.compare(species, other.species);
    }
  }

  private final Stoichiometry stoichiometry;
  private final CappedPrices prices;
  private final BitSet taken = new BitSet();
  private final int[] takenInputs;
  private final int[] uses;

  /** For each excluded set, how many of its species are not taken. */
  private final int[] lacking;

  private int size;
  private int conflict = SearchNode.NONE;
  private double conflictWeight;

  GreedySubnetwork(Stoichiometry stoichiometry, CappedPrices prices, SearchNode node, Scope scope) {
    int root = node.root();
    BitSet inside = node.decided(true);
    List<BitSet> excluded = scope.excluded();
    this.stoichiometry = stoichiometry;
    this.prices = prices;
    takenInputs = new int[stoichiometry.directions()];
    uses = new int[stoichiometry.species()];
    lacking = excluded.stream().mapToInt(BitSet::cardinality).toArray();
    int[] eaten = new int[stoichiometry.species()];
    boolean[] visited = new boolean[stoichiometry.species()];
    PriorityQueue<Wanted> queue =
        new PriorityQueue<>(List.of(new Wanted(root, 1, SearchNode.NONE)));
    while (!queue.isEmpty()
        && (conflict == SearchNode.NONE || queue.element().weight() > LIGHTEST)) {
      Wanted next = queue.remove();
      if (visited[next.species()]) {
        continue;
      }
      visited[next.species()] = true;
      int blocker = eaten[next.species()] > 0 ? next.species() : completed(next, inside, excluded);
      note(blocker, next.weight());
      int use = blocker == SearchNode.NONE ? compatibleUse(next) : SearchNode.NONE;
      if (use != SearchNode.NONE) {
        uses[size++] = use;
        taken.set(next.species());
        Arrays.setAll(lacking, k -> lacking[k] - (excluded.get(k).get(next.species()) ? 1 : 0));
        stoichiometry.countUsers(next.species(), takenInputs, 1);
        stoichiometry.countInputs(use, eaten, 1);
        passOn(next.weight(), stoichiometry.direction(use), visited, queue);
      }
    }
  }

  /** Returns an undecided member of an excluded set that this species would complete, if any. */
  private int completed(Wanted next, BitSet inside, List<BitSet> excluded) {
    for (int place = 0; place < lacking.length; place++) {
      BitSet set = excluded.get(place);
      if (lacking[place] == 1 && set.get(next.species())) {
        return Arrays.stream(uses, 0, size)
            .map(stoichiometry.inputs::row)
            .filter(k -> set.get(k) && !inside.get(k))
            .findFirst()
            .orElse(next.species());
      }
    }
    return SearchNode.NONE;
  }

  private void note(int species, double weight) {
    if (conflict == SearchNode.NONE && species != SearchNode.NONE) {
      conflict = species;
      conflictWeight = weight;
    }
  }

  /** Returns the best use that has no input taken so far, and notes it if a better one has. */
  private int compatibleUse(Wanted next) {
    int best = prices.bestUse(next.species(), next.barred());
    if (best == SearchNode.NONE || takenInputs[stoichiometry.direction(best)] == 0) {
      return best;
    }
    SparseMatrix inputs = stoichiometry.inputs;
    int entry = inputs.start(stoichiometry.direction(best));
    while (!taken.get(inputs.row(entry))) {
      entry++;
    }
    note(inputs.row(entry), next.weight());
    int second = SearchNode.NONE;
    double most = 0;
    for (int use : stoichiometry.uses(next.species())) {
      boolean fits =
          takenInputs[stoichiometry.direction(use)] == 0 && prices.allows(use, next.barred());
      double gain = fits ? prices.gainOfUse(use) : 0;
      if (gain > most) {
        most = gain;
        second = use;
      }
    }
    return second;
  }

  private void passOn(
      double weight, int direction, boolean[] visited, PriorityQueue<Wanted> queue) {
    SparseMatrix outputs = stoichiometry.outputs;
    double total = prices.value(direction);
    int barred = prices.barredBy(direction);
    for (int entry = outputs.start(direction); entry < outputs.end(direction); entry++) {
      int species = outputs.row(entry);
      if (prices.isLive(species) && !visited[species]) {
        double share = outputs.value(entry) * prices.bounds().without(species, barred) / total;
        queue.add(new Wanted(species, weight * share, barred));
      }
    }
  }

  /** Returns the heaviest conflict, which is an undecided species, or {@link SearchNode#NONE}. */
  int conflict() {
    return conflict;
  }

  double conflictWeight() {
    return conflictWeight;
  }

  /**
   * Returns the uses of a strongly connected part that grows by t, if the root's gain needs one.
   */
  Optional<int[]> usesReaching(double t) {
    double[] bounds = new double[stoichiometry.species()];
    for (int k = 0; k < size; k++) {
      bounds[species(k)] = prices.values()[species(k)];
    }
    for (int pass = 0; pass < SCREENING_PASSES; pass++) {
      for (int k = size - 1; k > 0; k--) {
        bounds[species(k)] = Math.min(bounds[species(k)], stoichiometry.gain(uses[k], bounds) / t);
      }
      if (size == 0 || stoichiometry.gain(uses[0], bounds) < t * bounds[species(0)]) {
        return Optional.empty();
      }
    }
    return strongPieces().stream()
        .filter(piece -> GainMatrix.of(stoichiometry, piece).reaches(t))
        .findFirst();
  }

  /** Returns the uses by strongly connected component, the lightest first in each. */
  private List<int[]> strongPieces() {
    int[] lightestFirst = IntStream.range(0, size).map(k -> uses[size - 1 - k]).toArray();
    int[] pieceOf = GainMatrix.of(stoichiometry, lightestFirst).strongComponents();
    Map<Integer, List<Integer>> pieces =
        IntStream.range(0, size)
            .boxed()
            .collect(Collectors.groupingBy(k -> -pieceOf[k], TreeMap::new, Collectors.toList()));
    return pieces.values().stream()
        .map(places -> places.stream().mapToInt(k -> lightestFirst[k]).toArray())
        .toList();
  }

  private int species(int place) {
    return stoichiometry.inputs.row(uses[place]);
  }
}
