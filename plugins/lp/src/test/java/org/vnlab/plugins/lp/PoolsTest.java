package org.vnlab.plugins.lp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;
import org.vnlab.api.Context;
import org.vnlab.api.Network;
import org.vnlab.api.Observation;
import org.vnlab.api.Parameters;
import org.vnlab.api.TableRow;
import org.vnlab.fixtures.Reactions;

/** producible and conserved-pools. */
class PoolsTest {
  /** A and B are a carrier's two forms. Charging it makes C, and nothing makes E. */
  private static final Network CARRIER = Reactions.of("A -> B + C", "B -> A", "C -> D", "E -> 2 F");

  private final List<String> warnings = new ArrayList<>();

  private Observation producible(Network network) {
    Observation observation = Observation.of(network, Context.seeded(0));
    new Producible(Parameters.of(Producible.Options.class)).measure(observation);
    return observation;
  }

  private Observation conserved(Network network, String... settings) {
    Observation observation =
        Observation.of(network, Context.seeded(0).withWarnings(warnings::add));
    new ConservedPools(Parameters.of(ConservedPools.Options.class, settings)).measure(observation);
    return observation;
  }

  private static List<String> names(Observation observation, String table) {
    return observation.rows().stream()
        .filter(row -> row.table().equals(table))
        .map(row -> row.keys().get("name"))
        .toList();
  }

  /** Returns each pool's weights by the number of the species, from 1. */
  private static List<Map<Integer, Double>> pools(Observation observation) {
    Map<Integer, Map<Integer, Double>> pools = new TreeMap<>();
    for (TableRow row : observation.rows()) {
      if (row.table().equals("pools")) {
        pools
            .computeIfAbsent(Integer.valueOf(row.keys().get("pool")), pool -> new TreeMap<>())
            .put(
                Integer.valueOf(row.keys().get("name").substring(1)),
                row.measures().get(0).value());
      }
    }
    return List.copyOf(pools.values());
  }

  @Test
  void aCarrierIsConservedAndWhatItMakesIsProducible() {
    assertThat(names(producible(CARRIER), "producible")).containsExactly("S3", "S4");
    assertThat(producible(CARRIER).values())
        .containsEntry("producible", 2.0)
        .containsEntry("producible_share", 2.0 / 6);
    Observation conserved = conserved(CARRIER);
    assertThat(names(conserved, "conserved")).containsExactly("S1", "S2", "S5", "S6");
    assertThat(pools(conserved)).containsExactly(Map.of(1, 1.0, 2, 1.0), Map.of(5, 2.0, 6, 1.0));
    assertThat(conserved.values()).containsEntry("pools", 2.0).containsEntry("pools_complete", 1.0);
  }

  @Test
  void aChainOfCostlyLinksIsWhollyProducibleWithASourceAndOnePoolWithout() {
    List<String> chain = new ArrayList<>();
    IntStream.range(0, 40).forEach(k -> chain.add("10 X" + k + " -> X" + (k + 1)));
    Observation closed = conserved(Reactions.of(chain));
    assertThat(closed.values()).containsEntry("conserved", 41.0).containsEntry("pools", 1.0);
    assertThat(pools(closed).get(0).get(41) / 1e40).isCloseTo(1, within(1e-12));
    assertThat(producible(Reactions.of(chain)).values()).containsEntry("producible", 0.0);
    chain.add(0, "X0 -> 2 X0");
    assertThat(producible(Reactions.of(chain)).values()).containsEntry("producible", 41.0);
    assertThat(conserved(Reactions.of(chain)).values()).containsEntry("conserved", 0.0);
    assertThat(warnings).isEmpty();
  }

  @Test
  void byTuckersTheoremEachSpeciesOfAReversibleNetworkIsExactlyOneOfTheTwo() {
    Set<Integer> sizes = new HashSet<>();
    for (int seed = 0; seed < 100; seed++) {
      Network network = RandomNetworks.sparse(new SplittableRandom(seed), 12, 7, 2, 7);
      List<String> either = new ArrayList<>(names(producible(network), "producible"));
      sizes.add(either.size());
      either.addAll(names(conserved(network), "pools").stream().distinct().toList());
      assertThat(either).as("seed %d", seed).hasSize(12).doesNotHaveDuplicates();
    }
    assertThat(sizes).hasSizeGreaterThan(4);
  }

  @Test
  void thePoolsEqualThoseOfBruteForceInAnyUnits() {
    int total = 0;
    for (int seed = 0; seed < 60; seed++) {
      Network network = RandomNetworks.sparse(new SplittableRandom(seed), 9, 3 + seed % 3, 3, 1);
      List<Map<Integer, Double>> pools = pools(conserved(network));
      assertThat(pools)
          .map(pool -> pool.keySet().stream().mapToInt(k -> 1 << (k - 1)).sum())
          .as("seed %d", seed)
          .containsExactlyInAnyOrderElementsOf(
              IntStream.range(1, 1 << 9).filter(set -> isMinimal(network, set)).boxed().toList());
      for (Map<Integer, Double> pool : pools) {
        assertThat(pool.values()).allMatch(weight -> weight == Math.rint(weight));
        assertConserved(network, pool);
      }
      Network disguised = RandomNetworks.disguised(network, new SplittableRandom(seed), 3);
      assertThat(pools(conserved(disguised))).as("seed %d", seed).hasSameSizeAs(pools);
      total += pools.size();
    }
    assertThat(total).isGreaterThan(250);
    assertThat(warnings).isEmpty();
  }

  private static void assertConserved(Network network, Map<Integer, Double> pool) {
    double[] weights =
        IntStream.rangeClosed(1, network.species())
            .mapToDouble(k -> pool.getOrDefault(k, 0.0))
            .toArray();
    for (int i = 0; i < network.reactions(); i++) {
      assertThat(network.outputs(i).valueAt(weights)).isEqualTo(network.inputs(i).valueAt(weights));
    }
  }

  /** Returns whether the conserved weights on these species are one line, all of one sign. */
  private static boolean isMinimal(Network network, int set) {
    int[] species = IntStream.range(0, 9).filter(k -> (set >> k & 1) == 1).toArray();
    double[][] net = new double[9][species.length];
    for (int i = 0; i < network.reactions(); i++) {
      int row = i;
      Arrays.setAll(
          net[i], c -> network.outputs(row).of(species[c]) - network.inputs(row).of(species[c]));
    }
    var decomposition = new SingularValueDecomposition(MatrixUtils.createRealMatrix(net));
    double[] line = decomposition.getV().getColumn(species.length - 1);
    return Arrays.stream(decomposition.getSingularValues()).filter(s -> s < 1e-9).count() == 1
        && Arrays.stream(line).allMatch(weight -> weight * Math.signum(line[0]) > 1e-9);
  }

  @Test
  void weightsAreTheLeastWholeOnesWhereThereAreAny() {
    assertThat(pools(conserved(Reactions.of("0.3 A -> 0.7 B", "B -> 0.25 C"))))
        .containsExactly(Map.of(1, 7.0, 2, 3.0, 3, 12.0));
    assertThat(pools(conserved(Reactions.of("A -> " + Math.PI + " B"))))
        .containsExactly(Map.of(1, Math.PI, 2, 1.0));
  }

  /** A pool takes either species of each pair, so there are 2^pairs. */
  private static Network ladder(int pairs) {
    return Reactions.of(
        IntStream.range(1, pairs)
            .mapToObj(k -> "A%d + B%d -> A%d + B%d".formatted(k, k, k + 1, k + 1))
            .toList());
  }

  @Test
  void anExplosionIsCutShortAndSaidToBe() {
    assertThat(conserved(ladder(9), "max-pools=512").values())
        .containsEntry("pools", 512.0)
        .containsEntry("pools_complete", 1.0);
    assertThat(warnings).isEmpty();
    assertThat(conserved(ladder(9), "max-pools=511").values())
        .containsEntry("pools", 511.0)
        .containsEntry("pools_complete", 0.0);
    Network network = ladder(40);
    Observation cut = conserved(network, "max-pools=100");
    assertThat(cut.values()).containsEntry("conserved", 80.0).containsEntry("pools_complete", 0.0);
    assertThat(pools(cut))
        .hasSize(100)
        .doesNotHaveDuplicates()
        .allSatisfy(pool -> assertConserved(network, pool))
        .allMatch(pool -> pool.size() == 40);
    assertThat(warnings).hasSize(2).allMatch(warning -> warning.contains("max-pools"));
  }
}
