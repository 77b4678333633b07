package org.vnlab.plugins.generators;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.ArraySampler;

/**
 * Who takes part in what, by the configuration model: the reactions' sides get their sizes, the
 * species get their degrees, and the two are matched at random. The first half of the links are
 * outputs and the rest inputs; side i is reaction i's outputs, and side N + i its inputs.
 */
final class Links {
  private static final int MOST_SWAPS = 200;

  private final int reactions;
  private final int outputLinks;
  private final int[] starts;
  private final int[] species;
  private final int[] reactionOf;
  private final RandomGenerator random;

  Links(EnsembleSize shape, int links, SparseEnsemble.Options options, RandomGenerator random) {
    this.random = random;
    reactions = shape.reactions();
    outputLinks = links / 2;
    boolean regular = options.degrees() == SparseEnsemble.Degrees.REGULAR;
    starts = new int[2 * reactions + 1];
    for (int link = 0; link < links; link++) {
      int within = link < outputLinks ? link : link - outputLinks;
      // Each side's first link is certain, so that none is empty.
      int reaction = regular || within < reactions ? within % reactions : random.nextInt(reactions);
      starts[(link < outputLinks ? 0 : reactions) + reaction + 1]++;
    }
    for (int side = 0; side < 2 * reactions; side++) {
      starts[side + 1] += starts[side];
    }
    reactionOf = new int[links];
    for (int side = 0; side < 2 * reactions; side++) {
      Arrays.fill(reactionOf, starts[side], starts[side + 1], side % reactions);
    }
    species =
        regular
            ? IntStream.range(0, links).map(link -> link % shape.species()).toArray()
            : drawn(shape, links, options);
    ArraySampler.shuffle(random::nextLong, species, 0, outputLinks);
    ArraySampler.shuffle(random::nextLong, species, outputLinks, links);
    for (int link = 0; link < links; link++) {
      separate(link);
    }
  }

  /** Weights (k + 1)^(−1/(γ − 1)) give degrees with the tail γ; equal weights give Poisson's. */
  private int[] drawn(EnsembleSize shape, int links, SparseEnsemble.Options options) {
    double decay =
        options.degrees() == SparseEnsemble.Degrees.POWER_LAW ? 1 / (options.exponent() - 1) : 0;
    double[] cumulative = new double[shape.species()];
    double total = 0;
    for (int k = 0; k < cumulative.length; k++) {
      total += StrictMath.pow(k + 1.0, -decay);
      cumulative[k] = total;
    }
    int[] degrees = new int[shape.species()];
    int[] drawn = new int[links];
    for (int link = 0; link < links; link++) {
      do {
        int found = Arrays.binarySearch(cumulative, random.nextDouble() * total);
        drawn[link] = found >= 0 ? found : -found - 1;
        // A hub must leave some reactions free for the swaps that undo its repeats.
      } while (degrees[drawn[link]] >= 0.75 * reactions);
      degrees[drawn[link]]++;
    }
    return drawn;
  }

  /**
   * Swaps a repeated species away, which keeps every degree. In a tiny network a repeat may stay.
   */
  private void separate(int link) {
    for (int swap = 0;
        swap < MOST_SWAPS && occurrences(species[link], reactionOf[link]) > 1;
        swap++) {
      int other =
          link < outputLinks
              ? random.nextInt(outputLinks)
              : outputLinks + random.nextInt(species.length - outputLinks);
      if (occurrences(species[other], reactionOf[link]) == 0
          && occurrences(species[link], reactionOf[other]) == 0) {
        int moved = species[link];
        species[link] = species[other];
        species[other] = moved;
      }
    }
  }

  private int occurrences(int wanted, int reaction) {
    int count = 0;
    for (int side = reaction; side < 2 * reactions; side += reactions) {
      for (int link = starts[side]; link < starts[side + 1]; link++) {
        count += species[link] == wanted ? 1 : 0;
      }
    }
    return count;
  }

  int[] outputs(int reaction) {
    return Arrays.copyOfRange(species, starts[reaction], starts[reaction + 1]);
  }

  int[] inputs(int reaction) {
    return outputs(reactions + reaction);
  }
}
