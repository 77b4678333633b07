package org.vnlab.runner.store;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.Prices;
import org.vnlab.api.Solution;

/** A solution exactly as its solver gave it, so that checking it again gives the same verdict. */
public record SavedSolution(
    List<Double> fluxes, List<Double> prices, List<Integer> ranks, @Nullable Double searchBound) {

  /** Returns the stored form of a solution that has fluxes. */
  public static SavedSolution of(Solution solution) {
    double[] prices = solution.prices().map(Prices::values).orElse(new double[0]);
    return new SavedSolution(
        Arrays.stream(solution.fluxes().orElseThrow()).boxed().toList(),
        Arrays.stream(prices).boxed().toList(),
        solution
            .prices()
            .filter(Prices::isRanked)
            .map(ranked -> IntStream.range(0, prices.length).map(ranked::rank).boxed().toList())
            .orElse(List.of()),
        solution.searchBound().isPresent() ? solution.searchBound().getAsDouble() : null);
  }

  /** Returns the solution. */
  public Solution restore() {
    Solution solution = Solution.of(Doubles.toArray(fluxes));
    if (!prices.isEmpty()) {
      double[] values = Doubles.toArray(prices);
      solution =
          solution.withPrices(
              ranks.isEmpty() ? Prices.of(values) : Prices.ranked(values, Ints.toArray(ranks)));
    }
    return searchBound == null ? solution : solution.withSearchBound(searchBound);
  }
}
