package org.vnlab.plugins.sampler;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.vnlab.toolkit.dense.Workers;

/**
 * How well chains have mixed, for one coordinate or for the worst of several, as Stan and ArviZ
 * measure it: A. Vehtari, A. Gelman, D. Simpson, B. Carpenter and P.-C. Bürkner,
 * "Rank-normalization, folding, and localization", Bayesian Analysis 16 (2021).
 *
 * <p>{@link SplitChains} compares the means of half chains. That alone misses chains that differ in
 * width, and fails on heavy tails. So it is given, in place of the S draws themselves:
 *
 * <ul>
 *   <li>their <em>normal scores</em> Φ⁻¹((r − 3/8)/(S + 1/4)), where r is a draw's rank among all;
 *   <li>the normal scores of their distances from the median, which is called <em>folding</em>;
 *   <li>1 or 0 for whether a draw is at most the 5% quantile, and likewise for the 95% quantile.
 * </ul>
 *
 * <p>It costs O(S log S) for each coordinate.
 *
 * @param rHat the larger R-hat of the first two; NaN if nothing varies
 * @param bulkEss the effective sample size of the first, which tells how well the centre is known
 * @param tailEss the lesser effective sample size of the last two, which tells that of the tails
 */
record Mixing(double rHat, double bulkEss, double tailEss) {
  /** Draws whose range is this far below their size differ by rounding alone. */
  private static final double CONSTANT = 1e-10;

  static final double TAIL = 0.05;

  static final Mixing MOTIONLESS = new Mixing(Double.NaN, Double.NaN, Double.NaN);

  /** That of a flux that could move and never did. */
  static final Mixing STUCK = new Mixing(Double.POSITIVE_INFINITY, 0, 0);

  /**
   * Returns the diagnostics of each coordinate of {@code draws[chain][draw][coordinate]}. The
   * chains are equally long, with at least four draws each; of an odd number the middle one is left
   * out.
   */
  static List<Mixing> ofEach(double[][][] draws, int threads) {
    int length = draws[0].length / 2;
    double[] scores = normalScores(2 * draws.length * length);
    try (Workers workers = new Workers(threads)) {
      return workers.map(
          IntStream.range(0, draws[0][0].length).boxed().toList(),
          coordinate -> ofCoordinate(halves(draws, coordinate), length, scores));
    }
  }

  private static double[] halves(double[][][] draws, int coordinate) {
    int length = draws[0].length / 2;
    double[] values = new double[2 * draws.length * length];
    for (int half = 0; half < 2 * draws.length; half++) {
      double[][] chain = draws[half / 2];
      int first = half % 2 * (chain.length - length);
      for (int draw = 0; draw < length; draw++) {
        values[half * length + draw] = chain[first + draw][coordinate];
      }
    }
    return values;
  }

  /** Returns the largest R-hat and the least effective sizes among the coordinates that move. */
  static Mixing worst(List<Mixing> each) {
    return each.stream().filter(Mixing::moves).reduce(Mixing::worse).orElse(MOTIONLESS);
  }

  private Mixing worse(Mixing other) {
    return new Mixing(
        Math.max(rHat, other.rHat),
        Math.min(bulkEss, other.bulkEss),
        Math.min(tailEss, other.tailEss));
  }

  /** Returns whether any coordinate varies, within or between the chains. */
  boolean moves() {
    return !Double.isNaN(rHat);
  }

  /** Returns the lesser of the two effective sample sizes. */
  double ess() {
    return Math.min(bulkEss, tailEss);
  }

  /** Takes the half chains one after another, each of this length. */
  private static Mixing ofCoordinate(double[] values, int length, double[] scores) {
    int count = values.length;
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    if (sorted[count - 1] - sorted[0] <= CONSTANT * Math.abs(sorted[0])) {
      return MOTIONLESS;
    }
    int[] places = new int[count];
    Arrays.setAll(places, k -> Arrays.binarySearch(sorted, values[k]));
    double[] plain = scoresOf(sorted, scores);
    double[] folded = foldedScoresOf(sorted, scores);
    double low = sorted[(int) (TAIL * (count - 1))];
    double high = sorted[(int) ((1 - TAIL) * (count - 1))];
    SplitChains bulk = new SplitChains(count, length, k -> plain[places[k]]);
    return new Mixing(
        Math.max(bulk.rHat(), new SplitChains(count, length, k -> folded[places[k]]).rHat()),
        bulk.ess(),
        Math.min(
            new SplitChains(count, length, k -> values[k] <= low ? 1 : 0).ess(),
            new SplitChains(count, length, k -> values[k] <= high ? 1 : 0).ess()));
  }

  /**
   * Returns the scores of the ranks 1, 1.5, 2 and so on, since tied values share their mean rank.
   */
  private static double[] normalScores(int count) {
    double[] scores = new double[2 * count - 1];
    Arrays.setAll(
        scores, k -> Math.sqrt(2) * Erf.erfInv(2 * (1 + k / 2.0 - 0.375) / (count + 0.25) - 1));
    return scores;
  }

  private static double[] scoresOf(double[] sorted, double[] scores) {
    double[] result = new double[sorted.length];
    for (int first = 0, last = 0; first < sorted.length; first = ++last) {
      while (last + 1 < sorted.length && sorted[last + 1] == sorted[first]) {
        last++;
      }
      Arrays.fill(result, first, last + 1, scores[first + last]);
    }
    return result;
  }

  /** The farthest value from the median is always at one end, so no second sort is needed. */
  private static double[] foldedScoresOf(double[] sorted, double[] scores) {
    int count = sorted.length;
    double median = (sorted[count / 2 - 1] + sorted[count / 2]) / 2;
    double[] distances = new double[count];
    int[] ranks = new int[count];
    for (int rank = count - 1, low = 0, high = count - 1; rank >= 0; rank--) {
      int farthest = median - sorted[low] > sorted[high] - median ? low++ : high--;
      distances[rank] = Math.abs(sorted[farthest] - median);
      ranks[farthest] = rank;
    }
    double[] byRank = scoresOf(distances, scores);
    return Arrays.stream(ranks).mapToDouble(rank -> byRank[rank]).toArray();
  }
}
