package org.vnlab.toolkit.convex;

import org.vnlab.api.Amounts;
import org.vnlab.api.Network;
import org.vnlab.api.NetworkSize;

/** What counts as a dense network: at least a fifth of the amounts in A and B are positive. */
public final class Density {
  /** At this share a sparse factorisation fills in almost at once, so dense kernels win. */
  private static final double DENSE = 0.2;

  /** Enough columns to tell the two kinds apart, at a cost that does not grow with N. */
  private static final int SAMPLED_REACTIONS = 64;

  private Density() {}

  /** Returns whether a network is dense. Zeros that it stores do not count. */
  public static boolean isDense(Network network) {
    return isDense(network.size()) && of(network) >= DENSE;
  }

  /** Returns whether a network of this size is dense, if it stores no zeros. */
  public static boolean isDense(NetworkSize size) {
    return size.density() >= DENSE;
  }

  /** Returns the share of positive amounts, estimated from up to 64 evenly spaced reactions. */
  public static double of(Network network) {
    int count = Math.min(SAMPLED_REACTIONS, network.reactions());
    long positive = 0;
    for (int k = 0; k < count; k++) {
      int i = (int) ((long) k * network.reactions() / count);
      positive += (long) positive(network.outputs(i)) + positive(network.inputs(i));
    }
    return positive / (2.0 * count * network.species());
  }

  /** Returns the number of species on a side. */
  static int positive(Amounts side) {
    int positive = 0;
    for (int entry = 0; entry < side.entries(); entry++) {
      positive += side.amount(entry) > 0 ? 1 : 0;
    }
    return positive;
  }
}
