package org.vnlab.plugins.newton;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.vnlab.api.Amounts;
import org.vnlab.api.Network;
import org.vnlab.api.NetworkBuilder;

/** Kinds of random networks. */
enum Family {
  PAPER(random -> 1 + 0.1 * random.nextDouble(-1.7, 1.7)),
  FAINT_NOISE(random -> 1 + 1e-4 * random.nextDouble()),
  UNIFORM(random -> random.nextDouble(0.001, 1)),
  HEAVY_TAILED(random -> Math.exp(random.nextDouble(-4, 4))),
  SMALL_INTEGERS(random -> random.nextInt(3)),
  SPARSE(random -> random.nextInt(6) == 0 ? 1 + random.nextInt(3) : 0);

  private final ToDoubleFunction<SplittableRandom> amount;

  Family(ToDoubleFunction<SplittableRandom> amount) {
    this.amount = amount;
  }

  /** Returns whether the optimum is unique, because the amounts are positive and continuous. */
  boolean isGeneric() {
    return this != SMALL_INTEGERS && this != SPARSE;
  }

  Network draw(int reactions, int species, double phi, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    NetworkBuilder builder = Network.builder(species);
    for (int i = 0; i < reactions; i++) {
      builder.add(side(species, random), side(species, random), i < phi * reactions);
    }
    return builder.build();
  }

  private Amounts side(int species, SplittableRandom random) {
    double[] amounts = new double[species];
    Arrays.setAll(amounts, j -> amount.applyAsDouble(random));
    if (Arrays.stream(amounts).sum() == 0) {
      amounts[random.nextInt(species)] = 1;
    }
    return Amounts.dense(amounts);
  }
}
