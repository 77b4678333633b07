package org.vnlab.runner.compare;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Pairs of variants whose tests are corrected together.
 *
 * @param against why these pairs: they are all pairs, namesakes, or each has the baseline or the
 *     leader first
 * @param possible how many tests they were chosen from
 */
record Pairings(String against, List<List<String>> pairs, int possible) {
  static final String BASELINE = "baseline";
  static final String LEADER = "leader";
  static final String NAMESAKE = "namesake";

  /** With more variants than this, all pairs would be too many to read. */
  private static final int MOST_FOR_ALL_PAIRS = 10;

  /** Returns the namesakes of a comparison, and then its other pairs. */
  static List<Pairings> of(SharedInstances shared) {
    List<String> variants = shared.variants();
    int allPairs = variants.size() * (variants.size() - 1) / 2 - shared.namesakes().size();
    Pairings others;
    if (shared.baseline().isPresent()) {
      List<List<String>> pairs = against(shared.baseline().get(), variants, shared);
      others = new Pairings(BASELINE, pairs, pairs.size());
    } else if (variants.size() > MOST_FOR_ALL_PAIRS) {
      // The data chose the leader, so any pair could have been tested, and all of them count.
      others = new Pairings(LEADER, against(leader(shared), variants, shared), allPairs);
    } else {
      List<List<String>> pairs = new ArrayList<>();
      for (int k = 0; k < variants.size(); k++) {
        pairs.addAll(against(variants.get(k), variants.subList(k, variants.size()), shared));
      }
      others = new Pairings("all", pairs, allPairs);
    }
    return List.of(new Pairings(NAMESAKE, shared.namesakes(), shared.namesakes().size()), others);
  }

  private static List<List<String>> against(
      String first, List<String> others, SharedInstances shared) {
    return others.stream()
        .filter(other -> !other.equals(first))
        .map(other -> List.of(first, other))
        .filter(
            pair ->
                !shared.namesakes().contains(pair)
                    && !shared.namesakes().contains(Lists.reverse(pair)))
        .toList();
  }

  /** Returns the variant with the least mean gap; of several, the fastest. */
  private static String leader(SharedInstances shared) {
    ToDoubleFunction<String> gap =
        variant ->
            shared.instances().stream()
                .mapToDouble(
                    instance -> Math.max(shared.tolerance(), instance.gapOrFailure(variant)))
                .sum();
    ToDoubleFunction<String> seconds =
        variant ->
            Instance.trials(shared.instances(), variant).stream()
                .mapToDouble(trial -> Math.log(trial.spent(CostUnit.SECONDS)))
                .average()
                .orElse(Double.NaN);
    return Collections.min(
        shared.variants(), Comparator.comparingDouble(gap).thenComparingDouble(seconds));
  }

  /**
   * Returns the share of intervals that may miss. Among pairs that the data chose, that is the
   * usual share times the share that was chosen, as Y. Benjamini and D. Yekutieli show (Journal of
   * the American Statistical Association 100 (2005) 71–81).
   */
  double level() {
    return Pairs.LEVEL * pairs.size() / possible;
  }
}
