package org.vnlab.plugins.contracting;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.vnlab.api.Network;
import org.vnlab.toolkit.convex.Scaling;

/**
 * The units and bounds of the fluxes during annealing. The network is rescaled, and each reaction
 * is then divided by its mean A + B, so that one step size suits them all.
 */
final class ReactionProfile {
  /**
   * A network is <em>flat</em> if the entries of A + B spread by no more than this. The totals (A +
   * B)|s| then hardly change with s, and seldom need computing anew.
   */
  private static final double FLAT_SPREAD = 0.35;

  final int species;
  final int reactions;

  private final Scaling scaling;
  private final double[] sizes;
  private final boolean[] reversible;
  private final boolean[] empty;
  private final double spread;

  ReactionProfile(Network original) {
    scaling = Scaling.of(original);
    Network network = scaling.network();
    species = network.species();
    reactions = network.reactions();
    sizes = new double[reactions];
    reversible = new boolean[reactions];
    empty = new boolean[reactions];
    double[] ones = new double[species];
    Arrays.fill(ones, 1);
    double[] gross = new double[species];
    double squares = 0;
    for (int i = 0; i < reactions; i++) {
      reversible[i] = network.isReversible(i);
      empty[i] = network.isEmpty(i);
      double total = network.outputs(i).valueAt(ones) + network.inputs(i).valueAt(ones);
      sizes[i] = empty[i] ? 1 : total / species;
      column(i, 1, gross);
      squares += empty[i] ? 0 : variance(gross, 1);
    }
    spread = Math.sqrt(squares / reactions);
  }

  static double variance(double[] values, double mean) {
    double sum = 0;
    for (double value : values) {
      sum += (value - mean) * (value - mean);
    }
    return sum / values.length;
  }

  /** Writes a reaction's A + B if the sign is 1, and its A − B if it is −1. */
  void column(int reaction, int sign, double[] column) {
    Arrays.fill(column, 0);
    scaling.network().outputs(reaction).addTo(column, 1 / sizes[reaction]);
    scaling.network().inputs(reaction).addTo(column, sign / sizes[reaction]);
  }

  /** Returns the standard deviation of the entries of A + B, whose mean is 1. */
  double spread() {
    return spread;
  }

  /** Returns whether all amounts are of about one size, as in the fully connected ensemble. */
  boolean isFlat() {
    return spread < FLAT_SPREAD;
  }

  boolean isReversible(int reaction) {
    return reversible[reaction];
  }

  /** Returns legal fluxes, drawn from a normal distribution. */
  float[] randomFluxes(RandomGenerator random) {
    float[] fluxes = new float[reactions];
    for (int i = 0; i < reactions; i++) {
      fluxes[i] = (float) random.nextGaussian();
    }
    confine(fluxes);
    return fluxes;
  }

  /** Reflects the irreversible fluxes at 0, stops the empty reactions, and scales to Σ|s| = N. */
  void confine(float[] fluxes) {
    float total = Float.MIN_NORMAL * fluxes.length;
    for (int i = 0; i < fluxes.length; i++) {
      float size = empty[i] ? 0 : Math.abs(fluxes[i]);
      fluxes[i] = reversible[i] && !empty[i] ? fluxes[i] : size;
      total += size;
    }
    FloatLoops.scale(fluxes, fluxes.length / total);
  }

  /** Returns fluxes in the original network's units. */
  double[] original(float[] fluxes) {
    double[] scaled = new double[reactions];
    Arrays.setAll(scaled, i -> fluxes[i] / sizes[i]);
    return scaling.fluxes(scaled);
  }
}
