package org.vnlab.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A price for each species, which proves an upper bound on ρ*: the largest (pA)/(pB) over the
 * allowed directions of all reactions.
 *
 * <p>A reducible network needs prices of vastly different sizes, more than a double can span. So a
 * price may have a rank r, and then stands for price × εʳ as ε goes to 0: a direction is judged by
 * its priced inputs of the lowest rank, and may make nothing priced of a still lower rank.
 */
public final class Prices {
  private static final double WIDEST_LOG_RANGE = Math.log(1e190) * 2;

  private final double[] values;
  private final int @Nullable [] ranks;

  private Prices(double[] values, int @Nullable [] ranks) {
    this.values = values;
    this.ranks = ranks;
  }

  /** Returns plain prices, copied. */
  public static Prices of(double... values) {
    return new Prices(values.clone(), null);
  }

  /** Returns prices with a rank for each species, 0 for the dearest; both are copied. */
  public static Prices ranked(double[] values, int[] ranks) {
    if (ranks.length != values.length || Arrays.stream(ranks).anyMatch(rank -> rank < 0)) {
      throw new IllegalArgumentException("expected a rank of 0 or more for each price");
    }
    boolean plain = Arrays.stream(ranks).allMatch(rank -> rank == 0);
    return new Prices(values.clone(), plain ? null : ranks.clone());
  }

  /** Returns a copy of the prices. */
  public double[] values() {
    return values.clone();
  }

  /** Returns whether any species has a rank above 0. */
  public boolean isRanked() {
    return ranks != null;
  }

  /** Returns a species' rank. */
  public int rank(int species) {
    return ranks == null ? 0 : ranks[species];
  }

  /**
   * Returns each species' share of the value of all that some fluxes use. Only the dearest rank
   * among the species that they use has any. All shares are 0 if they use nothing that has a price.
   */
  public double[] shares(Balance balance) {
    int[] valued =
        IntStream.range(0, values.length).filter(k -> values[k] * balance.used(k) > 0).toArray();
    int dearest = Arrays.stream(valued).map(this::rank).min().orElse(0);
    double[] shares = new double[values.length];
    Arrays.stream(valued)
        .filter(k -> rank(k) == dearest)
        .forEach(k -> shares[k] = values[k] * balance.used(k));
    double total = Arrays.stream(shares).sum();
    return total > 0 ? Arrays.stream(shares).map(value -> value / total).toArray() : shares;
  }

  /**
   * Returns the bound on ρ* that these prices prove, or infinity if they prove none, as when some
   * direction has no priced input.
   *
   * @throws IllegalArgumentException if there is not one finite, non-negative price per species
   */
  public double upperBound(Network network) {
    if (values.length != network.species()) {
      throw new IllegalArgumentException(
          "expected " + network.species() + " prices, got " + values.length);
    }
    for (int species = 0; species < values.length; species++) {
      if (!(values[species] >= 0) || Double.isInfinite(values[species])) {
        throw new IllegalArgumentException(
            "the price of " + network.speciesName(species) + " is " + values[species]);
      }
    }
    double bound = 0;
    for (int i = 0; i < network.reactions(); i++) {
      if (network.isEmpty(i)) {
        continue;
      }
      int madeRank = leadingRank(network.outputs(i));
      int usedRank = leadingRank(network.inputs(i));
      int rank = Math.min(madeRank, usedRank);
      double made = valueAt(network.outputs(i), rank);
      double used = valueAt(network.inputs(i), rank);
      bound = Math.max(bound, ratio(made, used));
      if (network.isReversible(i)) {
        bound = Math.max(bound, ratio(used, made));
      }
    }
    return bound;
  }

  /** A sum that overflowed, or is so small that its terms were rounded away, proves nothing. */
  private static double ratio(double made, double used) {
    boolean reliable = used > 1e-295 && used < Double.POSITIVE_INFINITY;
    return reliable ? made / used : Double.POSITIVE_INFINITY;
  }

  private int leadingRank(Amounts side) {
    if (ranks == null) {
      return 0;
    }
    int lowest = Integer.MAX_VALUE;
    for (int entry = 0; entry < side.entries(); entry++) {
      if (side.amount(entry) > 0 && values[side.species(entry)] > 0) {
        lowest = Math.min(lowest, ranks[side.species(entry)]);
      }
    }
    return lowest;
  }

  private double valueAt(Amounts side, int rank) {
    if (ranks == null) {
      return side.valueAt(values);
    }
    double sum = 0;
    for (int entry = 0; entry < side.entries(); entry++) {
      if (ranks[side.species(entry)] == rank) {
        sum += side.amount(entry) * values[side.species(entry)];
      }
    }
    return sum;
  }

  /**
   * Returns plain prices that prove {@code target}, which lies above the bound of these, by giving
   * each rank a finite scale; or nothing if doubles cannot span the scales.
   */
  Optional<Prices> flattened(Network network, double target) {
    SortedMap<Integer, List<ScaleLimit>> limits = new TreeMap<>();
    for (int species = 0; species < values.length; species++) {
      limits.putIfAbsent(rank(species), new ArrayList<>());
    }
    for (int i = 0; i < network.reactions(); i++) {
      collectLimits(network.outputs(i), network.inputs(i), target, limits);
      if (network.isReversible(i)) {
        collectLimits(network.inputs(i), network.outputs(i), target, limits);
      }
    }
    Map<Integer, Double> logScales = new HashMap<>();
    double lowest = 0;
    for (Map.Entry<Integer, List<ScaleLimit>> rank : limits.entrySet()) {
      double logScale = 0;
      for (ScaleLimit limit : rank.getValue()) {
        logScale =
            Math.min(logScale, logScales.getOrDefault(limit.leader(), 0.0) + limit.logRatio());
      }
      logScales.put(rank.getKey(), logScale);
      lowest = Math.min(lowest, logScale);
    }
    if (!(lowest > -WIDEST_LOG_RANGE)) {
      return Optional.empty();
    }
    double shift = lowest < -WIDEST_LOG_RANGE / 2 ? -lowest / 2 : 0;
    double[] plain = new double[values.length];
    Arrays.setAll(plain, k -> values[k] * Math.exp(logScales.getOrDefault(rank(k), 0.0) + shift));
    boolean proves =
        Arrays.stream(plain).allMatch(Double::isFinite) && of(plain).upperBound(network) <= target;
    return proves ? Optional.of(of(plain)) : Optional.empty();
  }

  /** Each cheaper output of a direction may take an equal part of that direction's slack. */
  private void collectLimits(
      Amounts made, Amounts used, double target, SortedMap<Integer, List<ScaleLimit>> limits) {
    int leader = leadingRank(used);
    double slack = target * valueAt(used, leader) - valueAt(made, leader);
    int[] cheaper =
        IntStream.range(0, made.entries())
            .filter(
                k -> rank(made.species(k)) > leader && made.amount(k) * values[made.species(k)] > 0)
            .toArray();
    for (int entry : cheaper) {
      double value = made.amount(entry) * values[made.species(entry)];
      limits
          .computeIfAbsent(rank(made.species(entry)), rank -> new ArrayList<>())
          .add(new ScaleLimit(leader, Math.log(0.9 * slack / cheaper.length / value)));
    }
  }

  /** A rank's scale may be at most exp(logRatio) times that of the rank {@code leader}. */
  private record ScaleLimit(int leader, double logRatio) {}
}
