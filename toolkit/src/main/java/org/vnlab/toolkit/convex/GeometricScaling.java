package org.vnlab.toolkit.convex;

import java.util.Arrays;
import org.vnlab.api.Amounts;
import org.vnlab.api.Network;

/**
 * Chooses units from the amounts alone. It moves the mean binary exponent of each reaction's
 * amounts to 0, then that of each species', and repeats: coordinate descent on about the sum of the
 * squared exponents, which is the measure of A. R. Curtis and J. K. Reid, "On the automatic scaling
 * of matrices for Gaussian elimination", Journal of the Institute of Mathematics and its
 * Applications 10 (1972) 118–124. A pass costs O(entries).
 */
final class GeometricScaling {
  /**
   * Each pass carries a change of units one reaction further. {@link Refinement} mends what lies
   * farther apart than this.
   */
  private static final int PASSES = 40;

  /** A move of this many bits is lost when the exponents are rounded. */
  private static final double SETTLED = 0.05;

  /** Being off by a factor of up to 32 troubles no engine, and is not worth a copy. */
  private static final double HARMLESS_EXPONENT = 5;

  /** 2^330 is the largest amount, 1e100. */
  private static final double LARGEST_EXPONENT = 330;

  private final Network original;
  private final double[] speciesExponents;
  private final double[] reactionExponents;
  private double outputExponent;

  private GeometricScaling(Network network) {
    original = network;
    speciesExponents = new double[network.species()];
    reactionExponents = new double[network.reactions()];
  }

  /** With {@code scaleGrowth}, the outputs as a whole are brought to the size of the inputs. */
  static Scaling.Exponents of(Network network, boolean scaleGrowth) {
    GeometricScaling scaling = new GeometricScaling(network);
    if (scaling.balance(scaleGrowth) <= HARMLESS_EXPONENT) {
      return Scaling.Exponents.zero(network);
    }
    int passes = 1;
    while (passes < PASSES && scaling.balance(scaleGrowth) > SETTLED) {
      passes++;
    }
    return new Scaling.Exponents(
        Arrays.stream(scaling.speciesExponents).mapToInt(GeometricScaling::whole).toArray(),
        Arrays.stream(scaling.reactionExponents).mapToInt(GeometricScaling::whole).toArray(),
        Math.abs(scaling.outputExponent) > HARMLESS_EXPONENT ? whole(scaling.outputExponent) : 0);
  }

  private static int whole(double exponent) {
    return (int) Math.rint(Math.max(-LARGEST_EXPONENT, Math.min(LARGEST_EXPONENT, exponent)));
  }

  /** Moves the mean exponent of each reaction and species to 0, and returns the largest move. */
  private double balance(boolean scaleGrowth) {
    double[] sums = new double[speciesExponents.length];
    int[] counts = new int[sums.length];
    double largest = 0;
    double excess = 0;
    for (int i = 0; i < reactionExponents.length; i++) {
      Amounts outputs = original.outputs(i);
      Amounts inputs = original.inputs(i);
      double made = meanExponent(outputs) + outputExponent;
      double used = meanExponent(inputs);
      double mean = outputs.isEmpty() ? used : inputs.isEmpty() ? made : (made + used) / 2;
      excess += outputs.isEmpty() || inputs.isEmpty() ? 0 : made - used;
      largest = Math.max(largest, Math.abs(mean + reactionExponents[i]));
      reactionExponents[i] = -mean;
      addExponents(outputs, outputExponent - mean, sums, counts);
      addExponents(inputs, -mean, sums, counts);
    }
    for (int k = 0; k < sums.length; k++) {
      double mean = sums[k] / Math.max(1, counts[k]);
      largest = Math.max(largest, Math.abs(mean + speciesExponents[k]));
      speciesExponents[k] = -mean;
    }
    double move = scaleGrowth ? excess / reactionExponents.length : 0;
    outputExponent -= move;
    return Math.max(largest, Math.abs(move));
  }

  private double meanExponent(Amounts side) {
    double sum = 0;
    int count = 0;
    for (int entry = 0; entry < side.entries(); entry++) {
      if (side.amount(entry) > 0) {
        sum += Math.getExponent(side.amount(entry)) + speciesExponents[side.species(entry)];
        count++;
      }
    }
    return sum / Math.max(1, count);
  }

  private static void addExponents(Amounts side, double shift, double[] sums, int[] counts) {
    for (int entry = 0; entry < side.entries(); entry++) {
      if (side.amount(entry) > 0) {
        sums[side.species(entry)] += Math.getExponent(side.amount(entry)) + shift;
        counts[side.species(entry)]++;
      }
    }
  }
}
