package org.vnlab.plugins.generators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vnlab.api.Context;
import org.vnlab.api.Network;
import org.vnlab.api.Parameters;

class SparseEnsembleTest {
  private static Network network(long seed, String... settings) {
    return new SparseEnsemble(Parameters.of(SparseEnsemble.Options.class, settings))
        .generate(Context.seeded(seed));
  }

  /** Counts the reactions of each species; one on both sides counts once. */
  private static int[] degrees(Network network) {
    int[] degrees = new int[network.species()];
    for (int i = 0; i < network.reactions(); i++) {
      Stream.of(network.outputs(i), network.inputs(i))
          .flatMapToInt(side -> IntStream.range(0, side.entries()).map(side::species))
          .distinct()
          .forEach(species -> degrees[species]++);
    }
    return degrees;
  }

  @ParameterizedTest
  @ValueSource(strings = {"poisson", "regular", "power-law"})
  void theMeanDegreeIsExactAndNoSideIsEmpty(String kind) {
    for (int seed = 0; seed < 10; seed++) {
      Network network =
          network(
              seed,
              "reactions=200",
              "n=2",
              "phi=0.25",
              "mean-degree=" + (4 + seed),
              "degrees=" + kind);
      assertThat(Arrays.stream(degrees(network)).sum()).isEqualTo(100 * (4 + seed));
      assertThat(IntStream.range(0, 200))
          .noneMatch(i -> network.inputs(i).isEmpty() || network.outputs(i).isEmpty());
      assertThat(network.size().reversible()).isEqualTo(50);
    }
  }

  @Test
  void regularDegreesAreAllEqual() {
    assertThat(degrees(network(1, "reactions=300", "n=1.5", "mean-degree=7", "degrees=regular")))
        .containsOnly(7);
  }

  @Test
  void poissonDegreesVaryAsMuchAsTheirMean() {
    int[] degrees = degrees(network(1, "reactions=10000", "n=1", "mean-degree=6"));
    assertThat(Arrays.stream(degrees).mapToDouble(k -> (k - 6.0) * (k - 6)).average().orElseThrow())
        .isCloseTo(6, within(0.35));
  }

  @ParameterizedTest
  @ValueSource(doubles = {2.5, 3})
  void powerLawDegreesHaveTheirTail(double exponent) {
    int[] degrees =
        degrees(
            network(
                1,
                "reactions=20000",
                "n=1",
                "mean-degree=12",
                "degrees=power-law",
                "exponent=" + exponent));
    double[] tail =
        Arrays.stream(degrees).filter(k -> k >= 50).mapToDouble(k -> Math.log(k / 49.5)).toArray();
    assertThat(1 + tail.length / Arrays.stream(tail).sum())
        .as("Hill's estimate")
        .isCloseTo(exponent, within(0.25));
  }

  @Test
  void tinyNetworksAreMadeAndImpossibleOnesRefused() {
    for (int seed = 0; seed < 50; seed++) {
      assertThat(
              network(seed, "reactions=4", "species=4", "mean-degree=2", "degrees=power-law")
                  .reactions())
          .isEqualTo(4);
    }
    assertThatThrownBy(() -> network(0, "reactions=100", "n=2", "mean-degree=3"))
        .hasMessageContaining("from 4.000");
    assertThatThrownBy(() -> network(0, "reactions=100", "n=2", "mean-degree=51"))
        .hasMessageContaining("to 50.00");
  }

  @Test
  void aSeedGivesTheSameNetworkInEveryRelease() {
    assertThat(
            Arrays.hashCode(
                degrees(network(7, "reactions=50", "n=1", "mean-degree=5", "degrees=power-law"))))
        .isEqualTo(-1435127839);
  }
}
