package org.vnlab.plugins.sampler;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.vnlab.api.Context;
import org.vnlab.api.Network;

/**
 * Holds chains that agree with each other against populations. R-hat cannot see a piece of a
 * non-convex set that no chain started in, nor a neck that none crossed. Populations enter every
 * piece from below.
 *
 * <p>The two samples must agree, within their effective sizes, on each flux's mean and on how often
 * it runs backwards, and on the frequency of each common choice of directions.
 *
 * @param wrong the reactions on which they disagree
 * @param fault why the chains cannot be trusted; empty if they can
 */
record PieceCheck(BitSet wrong, String fault, long moves) {
  /** Sound chains exceed so many standard errors once in 16,000 comparisons. */
  private static final double MOST_ERRORS = 4;

  /** So many draws find every choice of directions that is common enough to matter. */
  private static final int SURVEYED = 1000;

  private static final int LEAST_SEEN = 5;

  /** With fewer effective draws than this, the populations could not tell. */
  private static final double LEAST_ESS = 100;

  private record Budget(int populations, long maxSteps) implements AscentBudget {}

  static PieceCheck of(Network network, double rho, Round round, double ess, Context context) {
    Budget budget =
        new Budget(
            Integer.parseInt(AscentBudget.POPULATIONS), Long.parseLong(AscentBudget.MAX_STEPS));
    PopulationSample sample =
        PopulationSample.of(
            network, rho, Math.max(LEAST_ESS, ess), budget, context.withoutProgress());
    if (!sample.fault().isEmpty()) {
      return new PieceCheck(
          new BitSet(),
          "they agree, but may have missed a piece of the solutions. The populations that check this "
              + (sample.draws().isEmpty() ? "found none: " + sample.fault() : "did not mix"),
          sample.moves());
    }
    Comparison comparison =
        new Comparison(
            Arrays.stream(round.draws()).flatMap(Arrays::stream).toList(),
            sample.draws().orElseThrow(),
            1 / round.mixing().ess() + 1 / Mixing.worst(sample.byFlux()).ess());
    BitSet wrong = comparison.wrongFluxes(network.reactions());
    if (wrong.isEmpty() && comparison.differsInDirections(context.seed())) {
      for (int i = 0; i < network.reactions(); i++) {
        wrong.set(i, network.isReversible(i));
      }
    }
    String fault =
        "they agree, but have missed a part of the solutions, as populations find other fluxes of "
            + ShortList.of(wrong, network::reactionName)
            + ". Use the solver population";
    return new PieceCheck(wrong, wrong.isEmpty() ? "" : fault, sample.moves());
  }

  /**
   * The two samples.
   *
   * @param noise the variance of a difference of their means, over that of one draw
   */
  private record Comparison(List<double[]> chains, WeightedDraws populations, double noise) {
    BitSet wrongFluxes(int reactions) {
      BitSet wrong = new BitSet();
      for (int reaction = 0; reaction < reactions; reaction++) {
        int i = reaction;
        wrong.set(i, differs(s -> s[i]) || differs(s -> s[i] < 0 ? 1 : 0));
      }
      return wrong;
    }

    boolean differsInDirections(long seed) {
      Map<BitSet, Long> seen =
          populations.pick(SURVEYED, seed).stream()
              .map(Comparison::backwards)
              .collect(Collectors.groupingBy(Function.identity(), Collectors.counting()));
      return seen.entrySet().stream()
          .filter(choice -> choice.getValue() >= LEAST_SEEN)
          .anyMatch(choice -> differs(s -> runs(s, choice.getKey()) ? 1 : 0));
    }

    private static BitSet backwards(double[] fluxes) {
      BitSet backwards = new BitSet();
      for (int i = 0; i < fluxes.length; i++) {
        backwards.set(i, fluxes[i] < 0);
      }
      return backwards;
    }

    private static boolean runs(double[] fluxes, BitSet backwards) {
      int i = 0;
      while (i < fluxes.length && (fluxes[i] < 0) == backwards.get(i)) {
        i++;
      }
      return i == fluxes.length;
    }

    private boolean differs(ToDoubleFunction<double[]> value) {
      double first = chains.stream().mapToDouble(value).average().orElseThrow();
      double second = populations.mean(value);
      ToDoubleFunction<double[]> square =
          s -> Math.pow(value.applyAsDouble(s) - (first + second) / 2, 2);
      double variance =
          (chains.stream().mapToDouble(square).average().orElseThrow() + populations.mean(square))
              / 2;
      return Math.abs(first - second) > MOST_ERRORS * Math.sqrt(variance * noise);
    }
  }
}
