package org.vnlab.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class VerdictTest {
  /** X → 2Y and Y → X: ρ* = √2 at s = (1, √2), with prices (√2, 1). */
  private static final Network LOOP =
      Network.of(new double[][] {{0, 1}, {2, 0}}, new double[][] {{1, 0}, {0, 1}});

  private static final double ROOT = Math.sqrt(2);

  private static Verdict check(Solution solution) {
    return Verdict.of(LOOP, solution, 1e-8);
  }

  /** S1 → S2 → ... with nothing that makes S1. */
  private static Network chain(int length) {
    NetworkBuilder builder = Network.builder(length + 1);
    for (int i = 0; i < length; i++) {
      builder.add(
          Amounts.sparse(length + 1, new int[] {i + 1}, new double[] {1}),
          Amounts.sparse(length + 1, new int[] {i}, new double[] {1}),
          false);
    }
    return builder.build();
  }

  private static Verdict chainWithRankedPrices(int length) {
    double[] ones = DoubleStream.generate(() -> 1).limit(length + 1).toArray();
    Prices prices = Prices.ranked(ones, IntStream.rangeClosed(0, length).toArray());
    return Verdict.of(
        chain(length), Solution.of(Arrays.copyOf(ones, length)).withPrices(prices), 1e-8);
  }

  @Test
  void fluxesAndPricesThatMeetAreOptimal() {
    Verdict verdict = check(Solution.of(10, 10 * ROOT).withPrices(Prices.of(ROOT, 1)));
    assertThat(verdict.status()).isEqualTo(Status.OPTIMAL);
    assertThat(verdict.rho()).isCloseTo(ROOT, within(1e-15));
    assertThat(Arrays.stream(verdict.fluxes()).sum()).isCloseTo(2, within(1e-15));
    assertThat(verdict.isUpperFromSearch()).isFalse();
  }

  @Test
  void anOpenBracketIsOnlyFeasible() {
    Verdict verdict = check(Solution.of(1, 1).withPrices(Prices.of(1, 1)));
    assertThat(verdict.status()).isEqualTo(Status.FEASIBLE);
    assertThat(verdict.rho()).isEqualTo(1);
    assertThat(verdict.upper()).hasValue(2);
  }

  @Test
  void pricesThatLeaveADirectionUnpricedProveNothing() {
    assertThat(check(Solution.of(1, 1).withPrices(Prices.of(1, 0))).upper()).isEmpty();
    assertThat(check(Solution.of(1, 1).withPrices(Prices.of(0, 0))).upper()).isEmpty();
  }

  @Test
  void pricesMustCoverTheBackwardDirection() {
    Network halves = Network.of(new double[][] {{1}}, new double[][] {{2}}, true);
    assertThat(Prices.of(1).upperBound(halves)).isEqualTo(2);
  }

  @Test
  void illegalOrFalseAnswersFailWithTheReason() {
    Map.of(
            Solution.of(1, Double.NaN), "the flux of R2 is NaN",
            Solution.of(1, -1), "R2 is irreversible",
            Solution.of(0, 0), "every flux is zero",
            Solution.of(1), "expected 2 fluxes",
            Solution.of(1, 1).withClaim(1.2), "claimed rho = 1.2",
            Solution.of(1, 1).withClaim(Double.NaN), "claimed rho = NaN",
            Solution.of(1, 1).withSearchBound(0.9), "at most 0.9",
            Solution.of(1, 1).withPrices(Prices.of(1, -1)), "the price of S2 is -1")
        .forEach(
            (solution, reason) -> {
              Verdict verdict = check(solution);
              assertThat(verdict.status()).isEqualTo(Status.FAILED);
              assertThat(verdict.message()).contains(reason);
              assertThat(verdict.hasFluxes()).isFalse();
            });
  }

  @Test
  void aSearchBoundIsMarkedUnlessPricesSuffice() {
    Solution best = Solution.of(1, ROOT).withSearchBound(ROOT);
    assertThat(check(best).status()).isEqualTo(Status.OPTIMAL);
    assertThat(check(best).isUpperFromSearch()).isTrue();
    assertThat(check(best.withPrices(Prices.of(ROOT, 1))).isUpperFromSearch()).isFalse();
  }

  @Test
  void somethingFromNothingIsUnboundedButAnEmptyReactionIsNot() {
    Network network = Network.of(new double[][] {{1, 0}}, new double[][] {{0, 0}});
    assertThat(Verdict.of(network, Solution.of(1, 0), 1e-8).status()).isEqualTo(Status.UNBOUNDED);
    assertThat(Verdict.of(network, Solution.of(0, 1), 1e-8).status()).isEqualTo(Status.FAILED);
  }

  @Test
  void aFluxWhoseInputUnderflowsProvesNoGrowth() {
    // R1 makes S2 from a trace of S1, which nothing makes; R2 turns a trace of S2 into S3.
    Network network =
        Network.of(
            new double[][] {{0, 0}, {1e100, 0}, {0, 1}},
            new double[][] {{1e-100, 0}, {0, 1e-100}, {0, 0}});
    assertThat(Verdict.of(network, Solution.of(1e-250, 1), 1e-8).rho()).isZero();
  }

  @Test
  void rankedPricesBecomePlainOnesThatProveTheBound() {
    Verdict verdict = chainWithRankedPrices(40);
    assertThat(verdict.status()).isEqualTo(Status.OPTIMAL);
    double[] plain = verdict.prices().orElseThrow().values();
    assertThat(verdict.prices().orElseThrow().isRanked()).isFalse();
    for (int k = 0; k < 40; k++) {
      assertThat(plain[k + 1] / plain[k])
          .isLessThanOrEqualTo(verdict.upper().orElseThrow())
          .isLessThan(1e-8);
    }
  }

  @Test
  void rankedPricesStayWhereDoublesCannotSpanThem() {
    Verdict verdict = chainWithRankedPrices(500);
    assertThat(verdict.upper()).hasValue(0);
    assertThat(verdict.prices().orElseThrow().isRanked()).isTrue();
  }

  @Test
  void aSolutionAtAGivenRhoMustReachIt() {
    assertThat(Verdict.at(LOOP, Solution.of(1, 1), 1).hasFluxes()).isTrue();
    assertThat(Verdict.at(LOOP, Solution.of(1, 1), 1.001).status()).isEqualTo(Status.FAILED);
  }
}
