package org.vnlab.runner.plan;

import java.util.Map;
import org.vnlab.api.Context;
import org.vnlab.api.Generator;
import org.vnlab.api.Network;
import org.vnlab.api.NetworkSize;
import org.vnlab.runner.config.Choice;

/**
 * One combination of the network's parameters.
 *
 * @param columns its cells in every table
 * @param seed hashed from the experiment's seed and the parameters, and from nothing else
 * @param digest names its networks in the store
 */
public record Point(
    int index,
    Choice choice,
    Generator generator,
    NetworkSize size,
    Map<String, String> columns,
    long seed,
    String digest) {

  /** Returns the seed of a sample's network, which also names the instance across runs. */
  public long instanceSeed(int sample) {
    return Context.seeded(seed).fork(sample).seed();
  }

  Point knownAs(String stored) {
    return new Point(index, choice, generator, size, columns, seed, stored);
  }

  /** Makes a sample's network. */
  public Network network(int sample) {
    return generator.generate(Context.seeded(instanceSeed(sample)));
  }
}
