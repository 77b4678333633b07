package org.vnlab.plugins.generators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vnlab.api.Amounts;
import org.vnlab.api.Context;
import org.vnlab.api.Generator;
import org.vnlab.api.Network;
import org.vnlab.api.Parameters;

class FullyConnectedTest {
  private static Generator generator(String... settings) {
    return new FullyConnected(Parameters.of(FullyConnected.Options.class, settings));
  }

  private static double[] entries(Network network, IntFunction<Amounts> side) {
    return IntStream.range(0, network.reactions())
        .mapToObj(side)
        .flatMapToDouble(column -> IntStream.range(0, column.length()).mapToDouble(column::of))
        .toArray();
  }

  @ParameterizedTest
  @CsvSource({"normal,3", "uniform,1.8", "two-valued,1"})
  void noiseHasItsMomentsAndTheTwoSidesAreIndependent(String noise, double fourthMoment) {
    Network network =
        generator("reactions=400", "species=250", "mean-output=3", "mean-input=2", "noise=" + noise)
            .generate(Context.seeded(1));
    double[] alpha =
        Arrays.stream(entries(network, network::outputs)).map(a -> (a / 3 - 1) * 20).toArray();
    double[] beta =
        Arrays.stream(entries(network, network::inputs)).map(b -> (b / 2 - 1) * 20).toArray();
    assertThat(Arrays.stream(alpha).average().orElseThrow()).isCloseTo(0, within(0.015));
    assertThat(Arrays.stream(beta).map(x -> x * x).average().orElseThrow())
        .isCloseTo(1, within(0.02));
    assertThat(Arrays.stream(alpha).map(x -> x * x * x * x).average().orElseThrow())
        .isCloseTo(fourthMoment, within(0.15));
    assertThat(
            IntStream.range(0, alpha.length)
                .mapToDouble(k -> Math.pow(alpha[k] - beta[k], 2))
                .average()
                .orElseThrow())
        .isCloseTo(network.ensemble().orElseThrow().k(), within(0.04));
  }

  @Test
  void negativeCoefficientsAreDrawnAgainRatherThanClipped() {
    Network network = generator("reactions=200", "n=1", "sigma=1").generate(Context.seeded(2));
    // The mean of a normal with mean 1 and deviation 1, above 0, is 1 + G(1)/Φ(1).
    assertThat(Arrays.stream(entries(network, network::outputs)).average().orElseThrow())
        .isCloseTo(1.2876, within(0.015));
  }

  @Test
  void theShapeFollowsFromNEfAndPhi() {
    Generator generator = generator("reactions=100", "phi=0.255", "n-ef=0.5");
    Network network = generator.generate(Context.seeded(0));
    assertThat(network.species()).isEqualTo(251);
    assertThat(network.size().reversible()).isEqualTo(26);
    assertThat(generator.size()).usingRecursiveComparison().isEqualTo(network.size());
    assertThat(network.ensemble().orElseThrow().g(0.986)).isCloseTo(-1.4, within(1e-12));
    assertThatThrownBy(() -> generator("reactions=10"))
        .hasMessageContaining("one of species, n and n-ef");
    assertThatThrownBy(() -> generator("reactions=10", "n=100"))
        .hasMessageContaining("0.100 species");
  }

  @Test
  void aSeedGivesTheSameNetworkInEveryRelease() {
    Network network = generator("reactions=30", "species=20").generate(Context.seeded(7));
    assertThat(Arrays.hashCode(entries(network, network::inputs))).isEqualTo(-1420394380);
  }
}
