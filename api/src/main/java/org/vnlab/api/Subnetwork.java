package org.vnlab.api;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Part of a network: the species inside it, and fluxes of some reactions. Every other species is
 * free: it is food where those reactions use it, and waste where they make it. Immutable.
 */
public final class Subnetwork {
  /** What is made and used counts as balanced within this share, which a solver may leave. */
  private static final double BALANCED = 5e-10;

  private final Network network;
  private final int[] species;
  private final int[] reactions;
  private final double[] fluxes;
  private final double growth;

  private Subnetwork(Network network, int[] inside, int[] reactions, double[] fluxes) {
    this.network = network;
    this.reactions = reactions;
    this.fluxes = fluxes;
    double[] made = new double[inside.length];
    double[] used = new double[inside.length];
    for (int reaction : reactions) {
      add(outputs(reaction), Math.abs(flux(reaction)), inside, made);
      add(inputs(reaction), Math.abs(flux(reaction)), inside, used);
    }
    int[] needed = IntStream.range(0, inside.length).filter(k -> used[k] > 0).toArray();
    species = Arrays.stream(needed).map(k -> inside[k]).toArray();
    growth = Arrays.stream(needed).mapToDouble(k -> made[k] / used[k]).min().orElse(0);
  }

  /**
   * Returns the subnetwork of the reactions that have a flux, with those of the species {@code
   * inside} that they use.
   *
   * @param fluxes one for each reaction of the network; their scale does not matter
   * @throws IllegalArgumentException if the fluxes are illegal; see {@link Fluxes#normalised}
   */
  public static Subnetwork of(Network network, int[] inside, double[] fluxes) {
    double[] legal = Fluxes.normalised(network, fluxes);
    int[] running = IntStream.range(0, legal.length).filter(i -> legal[i] != 0).toArray();
    int[] sorted = Arrays.stream(inside).sorted().distinct().toArray();
    Arrays.stream(sorted).forEach(k -> Objects.checkIndex(k, network.species()));
    double scale = (double) running.length / legal.length;
    return new Subnetwork(
        network,
        sorted,
        running,
        Arrays.stream(running).mapToDouble(i -> legal[i] * scale).toArray());
  }

  private static void add(Amounts side, double flux, int[] inside, double[] totals) {
    for (int entry = 0; entry < side.entries(); entry++) {
      int place = Arrays.binarySearch(inside, side.species(entry));
      if (place >= 0) {
        totals[place] += flux * side.amount(entry);
      }
    }
  }

  /** Returns the whole network, which has the names. */
  public Network network() {
    return network;
  }

  /**
   * Returns the growth factor, computed from the fluxes: the least ratio of what is made to what is
   * used, over the species inside. Above 1 the subnetwork is autocatalytic.
   */
  public double growth() {
    return growth;
  }

  /** Returns the species inside, in rising order. */
  public int[] species() {
    return species.clone();
  }

  /** Returns the species outside that its reactions use, in rising order. */
  public int[] food() {
    return outside(this::inputs);
  }

  /** Returns the species outside that its reactions make, in rising order. Some may be food too. */
  public int[] waste() {
    return outside(this::outputs);
  }

  private int[] outside(IntFunction<Amounts> sides) {
    return totals(sides).keySet().stream()
        .mapToInt(Integer::intValue)
        .filter(k -> Arrays.binarySearch(species, k) < 0)
        .toArray();
  }

  /**
   * Returns, by species, what the fluxes make less what they use. Species that balance to nine
   * digits are left out.
   */
  public SortedMap<Integer, Double> net() {
    Map<Integer, Double> used = totals(this::inputs);
    SortedMap<Integer, Double> net = totals(this::outputs);
    used.forEach((k, amount) -> net.merge(k, -amount, Double::sum));
    net.entrySet()
        .removeIf(
            one -> Math.abs(one.getValue()) <= BALANCED * used.getOrDefault(one.getKey(), 0.0));
    return net;
  }

  private SortedMap<Integer, Double> totals(IntFunction<Amounts> sides) {
    SortedMap<Integer, Double> totals = new TreeMap<>();
    for (int reaction : reactions) {
      Amounts side = sides.apply(reaction);
      double size = Math.abs(flux(reaction));
      for (int entry = 0; entry < side.entries(); entry++) {
        if (side.amount(entry) > 0) {
          totals.merge(side.species(entry), size * side.amount(entry), Double::sum);
        }
      }
    }
    return totals;
  }

  /** Returns the {@link #food} that it uses faster than it makes. */
  public int[] netFood() {
    return outsideWithSign(-1);
  }

  /** Returns the {@link #waste} that it makes faster than it uses. */
  public int[] netWaste() {
    return outsideWithSign(1);
  }

  private int[] outsideWithSign(int sign) {
    return net().entrySet().stream()
        .filter(one -> sign * one.getValue() > 0 && Arrays.binarySearch(species, one.getKey()) < 0)
        .mapToInt(Map.Entry::getKey)
        .toArray();
  }

  /** Returns the reactions that run, in rising order. */
  public int[] reactions() {
    return reactions.clone();
  }

  /** Returns a reaction's flux, negative if it runs backwards. Those that run have mean size 1. */
  public double flux(int reaction) {
    int place = Arrays.binarySearch(reactions, reaction);
    return place < 0 ? 0 : fluxes[place];
  }

  /** Returns what a reaction uses in the direction in which it runs here. */
  public Amounts inputs(int reaction) {
    return flux(reaction) < 0 ? network.outputs(reaction) : network.inputs(reaction);
  }

  /** Returns what a reaction makes in the direction in which it runs here. */
  public Amounts outputs(int reaction) {
    return flux(reaction) < 0 ? network.inputs(reaction) : network.outputs(reaction);
  }
}
