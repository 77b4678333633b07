package org.vnlab.plugins.lp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.vnlab.api.Amounts;
import org.vnlab.api.Network;
import org.vnlab.api.NetworkBuilder;

/** Seeded sparse networks with small whole amounts, which makes many of them degenerate. */
final class RandomNetworks {
  private RandomNetworks() {}

  static Network tiny(RandomGenerator random, int mostReversible) {
    return sparse(
        random,
        random.nextInt(2, 8),
        random.nextInt(2, 11),
        random.nextInt(1, 4),
        random.nextInt(mostReversible + 1));
  }

  static Network sparse(
      RandomGenerator random, int species, int reactions, int mostPerSide, int reversible) {
    NetworkBuilder builder = Network.builder(species);
    for (int i = 0; i < reactions; i++) {
      builder.add(
          side(random, species, mostPerSide), side(random, species, mostPerSide), i < reversible);
    }
    return builder.build();
  }

  private static Amounts side(RandomGenerator random, int species, int most) {
    int count = random.nextInt(1, most + 1);
    return Amounts.sparse(
        species,
        random.ints(count, 0, species).toArray(),
        random.ints(count, 0, 4).mapToDouble(draw -> draw == 0 ? 2 : 1).toArray());
  }

  /** Permutes species and reactions, and rescales each by up to this many powers of ten. */
  static Network disguised(Network network, RandomGenerator random, double decades) {
    int[] places = shuffled(network.species(), random);
    double[] units = new double[network.species()];
    Arrays.setAll(units, k -> Math.pow(10, random.nextDouble(-decades, decades)));
    NetworkBuilder builder = Network.builder(network.species());
    for (int i : shuffled(network.reactions(), random)) {
      double size = Math.pow(10, random.nextDouble(-decades, decades));
      UnaryOperator<Amounts> move =
          side -> {
            double[] amounts = new double[units.length];
            Arrays.setAll(amounts, k -> side.of(places[k]) * units[k] * size);
            return Amounts.dense(amounts);
          };
      builder.add(
          move.apply(network.outputs(i)), move.apply(network.inputs(i)), network.isReversible(i));
    }
    return builder.build();
  }

  private static int[] shuffled(int count, RandomGenerator random) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, count).boxed().toList());
    Collections.shuffle(order, new Random(random.nextLong()));
    return order.stream().mapToInt(Integer::intValue).toArray();
  }
}
