package org.vnlab.plugins.minover;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.vnlab.api.Amounts;
import org.vnlab.api.Balance;
import org.vnlab.api.Network;
import org.vnlab.api.NetworkBuilder;

/**
 * A network in units in which its coefficients are of order 1. ρ* does not depend on units, but
 * Minover does: it compares the constraints of different species, and adds coefficients to fluxes.
 *
 * <p>Species j gets the factor 2^u_j and reaction i the factor 2^v_i, where u and v minimise Σ
 * (log₂ x + u_j + v_i)² over the positive coefficients x. A pass minimises over u and then over v,
 * so the sum never rises; it costs O(coefficients). The objective is that of A. R. Curtis and J. K.
 * Reid, "On the automatic scaling of matrices for Gaussian elimination", J. Inst. Maths Applics 10
 * (1972) 118.
 *
 * @param network the network in the new units
 * @param fluxUnits what turns each of its fluxes into a flux of the original
 */
record RescaledNetwork(Network network, double[] fluxUnits) {
  /** Only the order of magnitude matters, and all but long chains settle sooner than this. */
  private static final int PASSES = 30;

  /** A pass that moves no log₂ by more than this is far below {@link #EXPONENT_STEP}. */
  private static final double SETTLED = 0.1;

  /** Legal amounts lie within 2^±333, so no larger factor is ever of use. */
  private static final double LARGEST_EXPONENT = 400;

  /**
   * The floor of the measured noise, about the square root of a rounding error. Less only means
   * that outputs and inputs are proportional.
   */
  private static final double LEAST_NOISE = 1e-7;

  /**
   * The ceiling of the measured noise. Small and sparse networks have more, but their growth is
   * still wanted to four digits.
   */
  private static final double MOST_NOISE = 0.1;

  /** Units change by powers of 2⁴, which is exact, and leaves a well-scaled network alone. */
  private static final int EXPONENT_STEP = 4;

  static RescaledNetwork asGiven(Network network) {
    double[] ones = new double[network.reactions()];
    Arrays.fill(ones, 1);
    return new RescaledNetwork(network, ones);
  }

  /** Brings the geometric mean of each species' and each reaction's coefficients near to 1. */
  static RescaledNetwork balanced(Network network) {
    double[] ofSpecies = new double[network.species()];
    double[] ofReactions = new double[network.reactions()];
    double change = 1;
    for (int pass = 0; pass < PASSES && change > SETTLED; pass++) {
      change = pass(network, ofSpecies, ofReactions);
    }
    double[] speciesFactors = Arrays.stream(ofSpecies).map(RescaledNetwork::factor).toArray();
    double[] fluxUnits = Arrays.stream(ofReactions).map(RescaledNetwork::factor).toArray();
    if (DoubleStream.concat(Arrays.stream(speciesFactors), Arrays.stream(fluxUnits))
        .allMatch(factor -> factor == 1)) {
      return asGiven(network);
    }
    NetworkBuilder builder = Network.builder(network.species());
    for (int i = 0; i < fluxUnits.length; i++) {
      Optional<Amounts> made = scaled(network.outputs(i), speciesFactors, fluxUnits[i]);
      Optional<Amounts> used = scaled(network.inputs(i), speciesFactors, fluxUnits[i]);
      if (made.isEmpty() || used.isEmpty()) {
        return asGiven(network);
      }
      builder.add(made.get(), used.get(), network.isReversible(i));
    }
    return new RescaledNetwork(builder.build(), fluxUnits);
  }

  /**
   * Centres the log₂ of each species' coefficients, then of each reaction's; returns the largest
   * move.
   */
  private static double pass(Network network, double[] ofSpecies, double[] ofReactions) {
    double[] sums = new double[ofSpecies.length];
    int[] counts = new int[ofSpecies.length];
    for (int i = 0; i < ofReactions.length; i++) {
      double shift = ofReactions[i];
      forEachLog(
          network,
          i,
          (species, log) -> {
            sums[species] += log + shift;
            counts[species]++;
          });
    }
    Arrays.setAll(ofSpecies, species -> -sums[species] / Math.max(1, counts[species]));
    double change = 0;
    for (int i = 0; i < ofReactions.length; i++) {
      DoubleSummaryStatistics logs = new DoubleSummaryStatistics();
      forEachLog(network, i, (species, log) -> logs.accept(log + ofSpecies[species]));
      change = Math.max(change, Math.abs(ofReactions[i] + logs.getAverage()));
      ofReactions[i] = -logs.getAverage();
    }
    return change;
  }

  private interface LogVisitor {
    void visit(int species, double log);
  }

  private static void forEachLog(Network network, int reaction, LogVisitor visitor) {
    for (Amounts side : List.of(network.outputs(reaction), network.inputs(reaction))) {
      for (int entry = 0; entry < side.entries(); entry++) {
        if (side.amount(entry) > 0) {
          visitor.visit(
              side.species(entry), StrictMath.log(side.amount(entry)) / StrictMath.log(2));
        }
      }
    }
  }

  private static double factor(double log) {
    return Math.scalb(
        1.0,
        EXPONENT_STEP
            * (int)
                Math.rint(
                    Math.max(-LARGEST_EXPONENT, Math.min(LARGEST_EXPONENT, log)) / EXPONENT_STEP));
  }

  private static Optional<Amounts> scaled(
      Amounts side, double[] speciesFactors, double reactionFactor) {
    int[] species = IntStream.range(0, side.entries()).map(side::species).toArray();
    double[] amounts = new double[species.length];
    for (int entry = 0; entry < amounts.length; entry++) {
      amounts[entry] = side.amount(entry) * speciesFactors[species[entry]] * reactionFactor;
      if (!Amounts.isLegal(amounts[entry]) || (amounts[entry] == 0 && side.amount(entry) > 0)) {
        return Optional.empty();
      }
    }
    return Optional.of(
        side.isDense() ? Amounts.dense(amounts) : Amounts.sparse(side.length(), species, amounts));
  }

  /**
   * Returns by what share a species' O/I typically varies among random fluxes, up to {@link
   * #MOST_NOISE}. For the fully connected ensemble this is about σ√(k/N).
   */
  double noise() {
    double[] ones = new double[network.reactions()];
    Arrays.fill(ones, 1);
    Balance totals = network.balance(ones);
    double[] squares = new double[network.species()];
    for (int i = 0; i < ones.length; i++) {
      Amounts made = network.outputs(i);
      Amounts used = network.inputs(i);
      // The square of a/O − b/I, split so that each side is read once.
      for (int entry = 0; entry < made.entries(); entry++) {
        int species = made.species(entry);
        double share = made.amount(entry) / totals.made(species);
        squares[species] += share * (share - 2 * used.of(species) / totals.used(species));
      }
      for (int entry = 0; entry < used.entries(); entry++) {
        double share = used.amount(entry) / totals.used(used.species(entry));
        squares[used.species(entry)] += share * share;
      }
    }
    double noise = Math.sqrt(Arrays.stream(squares).filter(Double::isFinite).average().orElse(0));
    return noise > LEAST_NOISE ? Math.min(noise, MOST_NOISE) : MOST_NOISE;
  }

  double[] rescaledFluxes(double[] original) {
    double[] fluxes = new double[original.length];
    Arrays.setAll(fluxes, i -> original[i] / fluxUnits[i]);
    return fluxes;
  }

  double[] originalFluxes(double[] fluxes) {
    double[] original = new double[fluxes.length];
    Arrays.setAll(original, i -> fluxes[i] * fluxUnits[i]);
    return original;
  }
}
