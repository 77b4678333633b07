package org.vnlab.plugins.sampler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The solutions that independent populations hold at one ρ. Together they are uniform if each
 * population counts by its estimate of the share, since that weighs the pieces that it is in.
 *
 * <p>Walkers of one population are relatives, so only the differences between populations show the
 * errors. Take weights w, and let m be a flux's mean in a population, m̄ = Σwm, and W the weighted
 * mean of its variances within the populations. With D = 1 − Σw², B = Σw(m − m̄)²/D estimates the
 * variance between populations, and E = Σw²(m − m̄)²/D that of m̄. The whole variance is V = W + B,
 * less the part of B that independent walkers would give. Then R-hat is √(V/W), and the effective
 * sample size is V/E.
 */
final class WeightedDraws {
  private final List<List<double[]>> populations = new ArrayList<>();
  private final double[] weights;

  WeightedDraws(AscentRounds.Measurement measurement) {
    int[] arrived =
        IntStream.range(0, measurement.populations().size())
            .filter(r -> !measurement.populations().get(r).solutions().isEmpty())
            .toArray();
    Arrays.stream(arrived)
        .forEach(r -> populations.add(measurement.populations().get(r).solutions()));
    double[] all = measurement.share().weights();
    double total = Arrays.stream(arrived).mapToDouble(r -> all[r]).sum();
    weights = Arrays.stream(arrived).mapToDouble(r -> all[r] / total).toArray();
  }

  int size() {
    return populations.stream().mapToInt(List::size).sum();
  }

  double mean(ToDoubleFunction<double[]> value) {
    double sum = 0;
    for (int r = 0; r < weights.length; r++) {
      sum += weights[r] * populations.get(r).stream().mapToDouble(value).average().orElseThrow();
    }
    return sum;
  }

  /** Returns how well the populations agree on one flux: on its mean, and on its two tails. */
  Mixing mixing(int reaction) {
    double[][] fluxes =
        populations.stream()
            .map(walkers -> walkers.stream().mapToDouble(s -> s[reaction]).toArray())
            .toArray(double[][]::new);
    double[] sorted = Arrays.stream(fluxes).flatMapToDouble(Arrays::stream).sorted().toArray();
    if (sorted.length == 0 || sorted[0] == sorted[sorted.length - 1]) {
      return Mixing.MOTIONLESS;
    }
    if (weights.length == 1) {
      return Mixing.STUCK;
    }
    double low = sorted[(int) (Mixing.TAIL * sorted.length)];
    double high = sorted[(int) ((1 - Mixing.TAIL) * sorted.length)];
    Agreement bulk = agreement(fluxes, flux -> flux);
    return new Mixing(
        bulk.rHat(),
        bulk.ess(),
        Math.min(
            agreement(fluxes, flux -> flux <= low ? 1 : 0).ess(),
            agreement(fluxes, flux -> flux >= high ? 1 : 0).ess()));
  }

  private record Agreement(double rHat, double ess) {}

  private Agreement agreement(double[][] fluxes, DoubleUnaryOperator value) {
    double[] means = new double[weights.length];
    double mean = 0;
    double within = 0;
    double spread = 0;
    for (int r = 0; r < weights.length; r++) {
      double[] values = Arrays.stream(fluxes[r]).map(value).toArray();
      means[r] = StatUtils.mean(values);
      mean += weights[r] * means[r];
      within += weights[r] * StatUtils.variance(values, means[r]);
      spread += weights[r] * StatUtils.populationVariance(values, means[r]);
    }
    double between = 0;
    double error = 0;
    for (int r = 0; r < weights.length; r++) {
      between += weights[r] * (means[r] - mean) * (means[r] - mean);
      error += weights[r] * weights[r] * (means[r] - mean) * (means[r] - mean);
    }
    double squares = StatUtils.sumSq(weights);
    double freedom = Math.max(Double.MIN_NORMAL, 1 - squares);
    double whole = spread + between / freedom;
    // A population with nearly all the weight lies at the mean, but is still only one population.
    double variance = Math.max(error, between * squares) / freedom;
    double ess = variance > 0 ? Math.min(size(), whole / variance) : size();
    return new Agreement(within > 0 ? Math.sqrt(whole / within) : Double.POSITIVE_INFINITY, ess);
  }

  /**
   * Returns {@code count} solutions. The even ones and the odd ones come from different
   * populations, so that a pair of one of each is independent.
   */
  List<double[]> pick(int count, long seed) {
    Random random = new Random(seed);
    int sides = Math.min(Math.min(2, count), weights.length);
    List<List<double[]>> bySide = new ArrayList<>();
    for (int side = 0; side < sides; side++) {
      int[] members = IntStream.iterate(side, r -> r < weights.length, r -> r + sides).toArray();
      bySide.add(evenlySpaced(members, (count - side - 1) / sides + 1, random));
    }
    return IntStream.range(0, count).mapToObj(k -> bySide.get(k % sides).get(k / sides)).toList();
  }

  /** Lays the walkers of some populations end to end by weight, and picks at equal distances. */
  private List<double[]> evenlySpaced(int[] members, int count, Random random) {
    double spacing = Arrays.stream(members).mapToDouble(r -> weights[r]).sum() / count;
    double place = random.nextDouble() * spacing;
    List<double[]> picked = new ArrayList<>();
    for (int member = 0; picked.size() < count; place += spacing) {
      while (member < members.length - 1 && place >= weights[members[member]]) {
        place -= weights[members[member++]];
      }
      List<double[]> walkers = populations.get(members[member]);
      int index = (int) (place / weights[members[member]] * walkers.size());
      picked.add(walkers.get(Math.min(index, walkers.size() - 1)));
    }
    Collections.shuffle(picked, random);
    return picked;
  }
}
