package org.vnlab.runner.compare;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.stat.ranking.NaturalRanking;

/**
 * The two-sided signed-rank test. The library's own counts zeros as differences, and so finds two
 * identical samples different; here they are dropped, and equal sizes share a rank.
 */
final class Wilcoxon {
  private static final int MOST_EXACT = 100;

  private Wilcoxon() {}

  /** Returns the ranks of the non-zero differences by size, each with its difference's sign. */
  private static double[] signedRanks(double[] differences) {
    double[] signed = Arrays.stream(differences).filter(difference -> difference != 0).toArray();
    if (signed.length == 0) {
      return signed;
    }
    double[] ranks = new NaturalRanking().rank(Arrays.stream(signed).map(Math::abs).toArray());
    return IntStream.range(0, ranks.length)
        .mapToDouble(k -> Math.copySign(ranks[k], signed[k]))
        .toArray();
  }

  static boolean leansNegative(double[] differences) {
    return Arrays.stream(signedRanks(differences)).sum() < 0;
  }

  static double p(double[] differences) {
    double[] signed = signedRanks(differences);
    double[] ranks = Arrays.stream(signed).map(Math::abs).toArray();
    double total = Arrays.stream(ranks).sum();
    double smaller = (total - Math.abs(Arrays.stream(signed).sum())) / 2;
    if (signed.length <= MOST_EXACT) {
      return Math.min(1, 2 * exactTail(ranks, smaller));
    }
    double variance = Arrays.stream(ranks).map(rank -> rank * rank).sum() / 4;
    return Erf.erfc((total / 2 - smaller) / Math.sqrt(2 * variance));
  }

  /** The chance that a random half of the ranks sums to at most this; doubled, ranks are whole. */
  private static double exactTail(double[] ranks, double limit) {
    double[] chance = new double[(int) Math.round(2 * limit) + 1];
    chance[0] = 1;
    for (double rank : ranks) {
      int doubled = (int) Math.round(2 * rank);
      for (int sum = chance.length - 1; sum >= 0; sum--) {
        chance[sum] = (chance[sum] + (sum >= doubled ? chance[sum - doubled] : 0)) / 2;
      }
    }
    return Arrays.stream(chance).sum();
  }

  /** Returns the least p that this many pairs can give. */
  static double leastP(int pairs) {
    return Math.min(1, Math.pow(2, 1 - pairs));
  }

  /** Returns Holm's adjusted values for some of a family of tests; the others count as p = 1. */
  static double[] holm(double[] p, int family) {
    List<Integer> rising =
        IntStream.range(0, p.length).boxed().sorted(Comparator.comparingDouble(k -> p[k])).toList();
    double[] adjusted = new double[p.length];
    double highest = 0;
    for (int position = 0; position < p.length; position++) {
      highest = Math.max(highest, Math.min(1, (family - position) * p[rising.get(position)]));
      adjusted[rising.get(position)] = highest;
    }
    return adjusted;
  }
}
