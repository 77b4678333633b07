package org.vnlab.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The exact statements of the model, on seeded random networks. */
class ModelPropertiesTest {
  private static final int M = 5;
  private static final int N = 7;

  private static double[][] matrix(SplittableRandom random) {
    return Stream.generate(() -> random.doubles(N, 0.1, 2).toArray())
        .limit(M)
        .toArray(double[][]::new);
  }

  private static Network reversible(double[][] outputs, double[][] inputs) {
    boolean[] all = new boolean[N];
    Arrays.fill(all, true);
    return Network.of(outputs, inputs, all);
  }

  private static double negativePart(double flux) {
    return Math.max(-flux, 0);
  }

  @Property(tries = 200, seed = "1")
  void constraintsOfAMixtureFollowTheConvexityIdentity(@ForAll long seed) {
    var random = new SplittableRandom(seed);
    double[][] a = matrix(random);
    double[][] b = matrix(random);
    Network network = reversible(a, b);
    double[] s = random.doubles(N, -1, 1).toArray();
    double[] t = random.doubles(N, -1, 1).toArray();
    double lambda = random.nextDouble();
    double mu = random.nextDouble();
    double rho = random.nextDouble(0, 2);
    double[] mixture = IntStream.range(0, N).mapToDouble(i -> lambda * s[i] + mu * t[i]).toArray();
    for (int species = 0; species < M; species++) {
      double cancelled = 0;
      for (int i = 0; i < N; i++) {
        cancelled +=
            (a[species][i] + b[species][i])
                * (negativePart(mixture[i])
                    - lambda * negativePart(s[i])
                    - mu * negativePart(t[i]));
      }
      double linear =
          lambda * network.balance(s).surplus(species, rho)
              + mu * network.balance(t).surplus(species, rho);
      assertThat(network.balance(mixture).surplus(species, rho))
          .isCloseTo(linear + (1 - rho) * cancelled, within(1e-12));
    }
  }

  @Property(tries = 200, seed = "2")
  void reversedFluxesGrowExactlyAsTheReversalBoundAllows(@ForAll long seed) {
    var random = new SplittableRandom(seed);
    Network network = reversible(matrix(random), matrix(random));
    double[] s = random.doubles(N, -1, 1).toArray();
    Balance balance = network.balance(s);
    double rho = balance.growth() * random.nextDouble(0.5, 1);
    double bound =
        IntStream.range(0, M)
                .mapToDouble(k -> 1 - balance.surplus(k, rho) / balance.made(k))
                .min()
                .orElseThrow()
            / rho;
    double reversed = network.growth(Arrays.stream(s).map(flux -> -flux).toArray());
    assertThat(reversed).isCloseTo(bound, within(1e-12)).isLessThanOrEqualTo(1 / rho);
  }

  @Property(tries = 200, seed = "3")
  void boundsSurviveRescalingAndPermuting(@ForAll long seed) {
    var random = new SplittableRandom(seed);
    double[][] a = matrix(random);
    double[][] b = matrix(random);
    double[] s = random.doubles(N, -1, 1).toArray();
    double[] p = random.doubles(M).toArray();
    double[] speciesUnit = random.doubles(M, -20, 20).map(Math::exp).toArray();
    double[] reactionUnit = random.doubles(N, -20, 20).map(Math::exp).toArray();
    double[][] movedA = new double[M][N];
    double[][] movedB = new double[M][N];
    double[] movedS = new double[N];
    double[] movedP = new double[M];
    for (int k = 0; k < M; k++) {
      for (int i = 0; i < N; i++) {
        int row = (2 * k + 1) % M;
        int column = (3 * i + 2) % N;
        movedA[row][column] = a[k][i] * speciesUnit[k] * reactionUnit[i];
        movedB[row][column] = b[k][i] * speciesUnit[k] * reactionUnit[i];
        movedS[column] = s[i] / reactionUnit[i];
        movedP[row] = p[k] / speciesUnit[k];
      }
    }
    Verdict plain = Verdict.of(reversible(a, b), Solution.of(s).withPrices(Prices.of(p)), 1e-8);
    Verdict moved =
        Verdict.of(
            reversible(movedA, movedB), Solution.of(movedS).withPrices(Prices.of(movedP)), 1e-8);
    assertThat(moved.rho()).isCloseTo(plain.rho(), within(1e-12));
    assertThat(moved.upper().orElseThrow()).isCloseTo(plain.upper().orElseThrow(), within(1e-12));
  }

  @Property(tries = 500, seed = "4")
  void noFluxesBeatAnyRankedPricesOnSparseNetworks(@ForAll long seed) {
    var random = new SplittableRandom(seed);
    NetworkBuilder builder = Network.builder(3);
    for (int i = 0; i < 3; i++) {
      builder.add(
          Amounts.sparse(
              3, random.ints(2, 0, 3).toArray(), random.ints(2, 0, 3).asDoubleStream().toArray()),
          Amounts.sparse(
              3, random.ints(2, 0, 3).toArray(), random.ints(2, 1, 3).asDoubleStream().toArray()),
          i == 0 && random.nextBoolean());
    }
    Network network = builder.build();
    double upper =
        Prices.ranked(
                random.ints(3, 0, 4).asDoubleStream().toArray(), random.ints(3, 0, 3).toArray())
            .upperBound(network);
    for (int trial = 0; trial < 30; trial++) {
      double[] s = random.ints(3, 0, 4).asDoubleStream().toArray();
      s[0] *= network.isReversible(0) && random.nextBoolean() ? -1 : 1;
      assertThat(network.growth(s) > upper * (1 + 1e-14)).isFalse();
    }
  }
}
