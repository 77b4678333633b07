package org.vnlab.plugins.autocatalysis;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vnlab.toolkit.convex.SparseMatrix;

/**
 * Upper bounds v on the prices of any subnetwork below one node that grows by t or more, in the
 * terms of {@link RootedRelaxation}. Let F(v)[s] be the largest gain of an allowed use of species
 * s. True prices obey t p ≤ F(p) and p ≤ c for some caps c, and F is monotone, so from v = c each
 * step v[s] ← min(v[s], F(v)[s]/t) keeps p ≤ v. The root stays at its cap.
 *
 * <p>A smallest fastest subnetwork never runs a direction and its opposite, since above 1 their
 * difference grows faster. So in the gain of a use, an output counts at the price that it has
 * without undoing that use; {@link PriceBounds} keeps both. Otherwise each a + b ⇌ c + d would seem
 * to double its species, until the search had branched on them.
 *
 * <p>A species is <em>live</em> while it may still be inside. Its price is then positive, and every
 * other price is 0.
 */
final class CappedPrices {
  /**
   * Prices stay this much above F/t, so that the strict inequalities of the check survive rounding.
   */
  static final double MARGIN = 1e-12;

  /** The least price of a live species: times any legal amount it does not round to zero. */
  static final double LEAST_PRICE = 1e-200;

  private final Stoichiometry stoichiometry;
  private final int root;
  private final BitSet paid;
  private final double[] caps;
  private final PriceBounds bounds;
  private final double[] prices;
  private final boolean mayUndo;

  /** For each direction, how many of its inputs are paid for. */
  private final int[] paidInputs;

  /** The live species but the root, those farthest from it first. */
  private final int[] others;

  /**
   * Takes over bounds that are valid for a wider node or a lower t.
   *
   * @param paid the species that are inside if they are used at all
   */
  CappedPrices(
      Stoichiometry stoichiometry, int root, BitSet paid, double[] caps, PriceBounds bounds) {
    this.stoichiometry = stoichiometry;
    this.root = root;
    this.paid = paid;
    this.caps = caps;
    this.bounds = bounds;
    prices = bounds.any;
    mayUndo = false;
    paidInputs = new int[stoichiometry.directions()];
    for (int species = paid.nextSetBit(0); species >= 0; species = paid.nextSetBit(species + 1)) {
      stoichiometry.countUsers(species, paidInputs, 1);
    }
    others =
        root == SearchNode.NONE
            ? IntStream.range(0, prices.length).filter(this::isLive).toArray()
            : connectedToRoot();
  }

  private CappedPrices(CappedPrices strict) {
    stoichiometry = strict.stoichiometry;
    root = strict.root;
    paid = strict.paid;
    caps = strict.caps;
    bounds = strict.bounds;
    prices = strict.prices;
    mayUndo = true;
    paidInputs = strict.paidInputs;
    others = strict.others;
  }

  /** Returns a view of the same prices in which a use may undo the one before. */
  CappedPrices allowingUndoing() {
    return new CappedPrices(this);
  }

  PriceBounds bounds() {
    return bounds;
  }

  /** Returns the prices themselves, not a copy. */
  double[] values() {
    return prices;
  }

  /** Returns the live species but the root; the array must not be changed. */
  int[] farthestFirst() {
    return others;
  }

  boolean isAtCap(int species) {
    return prices[species] >= caps[species];
  }

  boolean isLive(int species) {
    return prices[species] > 0;
  }

  /** Returns whether a use's direction has no other input that must be paid for. */
  boolean allows(int use) {
    int others = paidInputs[stoichiometry.direction(use)];
    return others == 0 || (others == 1 && paid.get(stoichiometry.inputs.row(use)));
  }

  /** Returns whether a use is allowed, and is not of the barred conversion. */
  boolean allows(int use, int barred) {
    return allows(use) && stoichiometry.conversion(stoichiometry.direction(use)) != barred;
  }

  /** Returns the conversion that a direction's outputs may not take, or {@link SearchNode#NONE}. */
  int barredBy(int direction) {
    return mayUndo ? SearchNode.NONE : stoichiometry.opposite(direction);
  }

  /** Returns the value of what a direction makes. */
  double value(int direction) {
    SparseMatrix outputs = stoichiometry.outputs;
    int barred = barredBy(direction);
    double value = 0;
    for (int entry = outputs.start(direction); entry < outputs.end(direction); entry++) {
      value += outputs.value(entry) * bounds.without(outputs.row(entry), barred);
    }
    return value;
  }

  double gainOfUse(int use) {
    return value(stoichiometry.direction(use)) / stoichiometry.inputs.value(use);
  }

  /**
   * Returns the allowed use with the largest gain that is not barred, or {@link SearchNode#NONE}.
   */
  int bestUse(int species, int barred) {
    int best = SearchNode.NONE;
    double most = 0;
    for (int use : stoichiometry.uses(species)) {
      double gain = allows(use, barred) ? gainOfUse(use) : 0;
      if (gain > most) {
        most = gain;
        best = use;
      }
    }
    return best;
  }

  /** Returns F(v) for one species. */
  double gain(int species) {
    int use = bestUse(species, SearchNode.NONE);
    return use == SearchNode.NONE ? 0 : gainOfUse(use);
  }

  /** Returns F(v) for all species in O(entries), however many inputs the directions have. */
  double[] gains() {
    SparseMatrix inputs = stoichiometry.inputs;
    double[] values = directionValues();
    double[] gains = new double[prices.length];
    for (int use = 0; use < inputs.entries(); use++) {
      double gain = allows(use) ? values[stoichiometry.direction(use)] / inputs.value(use) : 0;
      gains[inputs.row(use)] = Math.max(gain, gains[inputs.row(use)]);
    }
    return gains;
  }

  private double[] directionValues() {
    double[] values = new double[paidInputs.length];
    Arrays.setAll(values, direction -> paidInputs[direction] > 1 ? 0 : value(direction));
    return values;
  }

  /** Returns the root's gain over its price. Below t, it refutes the node. */
  double rootGrowth() {
    return gain(root) / prices[root];
  }

  /** Strikes the species that allowed uses do not link with the root both ways. */
  private int[] connectedToRoot() {
    SparseMatrix makers = stoichiometry.makers;
    SparseMatrix inputs = stoichiometry.inputs;
    boolean[] leadsBack = new boolean[prices.length];
    boolean[] seen = new boolean[stoichiometry.directions()];
    int[] queue = new int[prices.length];
    queue[0] = root;
    leadsBack[root] = true;
    for (int head = 0, tail = 1; head < tail; head++) {
      for (int entry = makers.start(queue[head]); entry < makers.end(queue[head]); entry++) {
        int direction = makers.row(entry);
        for (int use = inputs.start(direction);
            !seen[direction] && use < inputs.end(direction);
            use++) {
          int species = inputs.row(use);
          if (!leadsBack[species] && isLive(species) && allows(use)) {
            leadsBack[species] = true;
            queue[tail++] = species;
          }
        }
        seen[direction] = true;
      }
    }
    return reachedFromRoot(leadsBack, queue);
  }

  private int[] reachedFromRoot(boolean[] among, int[] queue) {
    SparseMatrix outputs = stoichiometry.outputs;
    boolean[] reached = new boolean[prices.length];
    reached[root] = true;
    int tail = 1;
    for (int head = 0; head < tail; head++) {
      for (int use : stoichiometry.uses(queue[head])) {
        int direction = stoichiometry.direction(use);
        int end = allows(use) ? outputs.end(direction) : 0;
        for (int entry = outputs.start(direction); entry < end; entry++) {
          int species = outputs.row(entry);
          if (among[species] && !reached[species]) {
            reached[species] = true;
            queue[tail++] = species;
          }
        }
      }
    }
    for (int species = 0; species < prices.length; species++) {
      prices[species] = reached[species] ? prices[species] : 0;
    }
    int[] order = new int[tail - 1];
    for (int k = 0; k < order.length; k++) {
      order[k] = queue[tail - 1 - k];
    }
    return order;
  }

  /** Lowers each price in turn, so that one pass carries a change all the way to the root. */
  void lowerInTurn(double t) {
    for (int species : others) {
      lower(species, null, t);
    }
  }

  /** Lowers all prices at once, which is cheaper where no root gives them an order. */
  void lowerTogether(double t) {
    double[] values = directionValues();
    for (int species : others) {
      lower(species, values, t);
    }
  }

  private void lower(int species, double @Nullable [] values, double t) {
    int bestConversion = Integer.MAX_VALUE;
    double best = 0;
    double next = 0;
    for (int use : stoichiometry.uses(species)) {
      if (allows(use)) {
        int direction = stoichiometry.direction(use);
        int conversion = stoichiometry.conversion(direction);
        double gain =
            (values == null ? value(direction) : values[direction])
                / stoichiometry.inputs.value(use);
        if (gain > best) {
          next = best;
          best = gain;
          bestConversion = conversion;
        } else if (gain > next && conversion != bestConversion) {
          next = gain;
        }
      }
    }
    bounds.lower(species, bestConversion, bound(best, t), bound(next, t));
  }

  /** Returns the bound on a price that follows from a gain. */
  static double bound(double gain, double t) {
    double bound = gain * ((1 + MARGIN) / t);
    return bound > LEAST_PRICE ? bound : LEAST_PRICE;
  }

  /**
   * Checks that the prices are upper bounds, whatever made them: every allowed use of a live
   * species must earn less than t times each bound that covers it, unless that bound is at the cap.
   *
   * <p>Suppose that true prices p exceeded the bounds that apply to them, by a factor λ &gt; 1 at
   * most, at species s. That bound v[s] is below its cap, so t p[s] ≤ F(p)[s] ≤ λ F(v)[s] &lt; λ t
   * v[s] = t p[s], which is absurd.
   */
  boolean areBounds(double t) {
    double[] values = directionValues();
    for (int species : others) {
      for (int use : stoichiometry.uses(species)) {
        int direction = stoichiometry.direction(use);
        double bound =
            bounds.isBest(species, stoichiometry.conversion(direction))
                ? prices[species]
                : bounds.second(species);
        if (allows(use)
            && bound < caps[species]
            && !(values[direction] / stoichiometry.inputs.value(use) < t * bound)) {
          return false;
        }
      }
    }
    return true;
  }
}
