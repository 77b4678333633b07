package org.vnlab.runner.plan;

import java.util.HexFormat;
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

  /** Returns the name of a sample's network, as in the column {@code instance}. */
  public String instance(int sample) {
    // The letter keeps a spreadsheet from reading 12e4... as a number.
    return "i" + HexFormat.of().toHexDigits(instanceSeed(sample));
  }

  Point knownAs(String stored) {
    return new Point(index, choice, generator, size, columns, seed, stored);
  }

  /** Makes a sample's network, with the generator's ensemble unless it names one itself. */
  public Network network(int sample) {
    Network network = generator.generate(Context.seeded(instanceSeed(sample)));
    return network.ensemble().isPresent()
        ? network
        : generator.ensemble().map(network::withEnsemble).orElse(network);
  }
}
