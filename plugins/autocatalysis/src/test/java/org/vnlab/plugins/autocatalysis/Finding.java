package org.vnlab.plugins.autocatalysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.vnlab.api.Amounts;
import org.vnlab.api.Context;
import org.vnlab.api.Network;
import org.vnlab.api.NetworkBuilder;
import org.vnlab.api.Observable;
import org.vnlab.api.Observation;
import org.vnlab.api.Subnetwork;
import org.vnlab.api.SubnetworkSearch;
import org.vnlab.api.TableRow;
import org.vnlab.runner.Vnlab;

/** What one of the two observables found, and the networks that the tests give them. */
record Finding(
    List<Subnetwork> found,
    Map<String, Double> columns,
    List<TableRow> rows,
    List<String> warnings) {
  static final Vnlab LAB = Vnlab.create();

  /** {@code -Deffort=10} holds ten times as many networks against brute force. */
  static final int EFFORT = Integer.getInteger("effort", 1);

  static Finding of(String id, Network network, Context context, String... settings) {
    List<String> warnings = new ArrayList<>();
    Observation observation = Observation.of(network, context.withWarnings(warnings::add));
    var search = (SubnetworkSearch) LAB.plugins().create(Observable.class, id, settings);
    return new Finding(
        search.find(observation), observation.values(), observation.rows(), warnings);
  }

  static Finding fastest(Network network, String... settings) {
    return of("autocatalysis", network, Context.seeded(0), settings);
  }

  static Finding cores(Network network, String... settings) {
    return of("autocatalytic-cores", network, Context.seeded(0), settings);
  }

  double rho() {
    return columns.get("subnetwork_rho");
  }

  double upper() {
    return columns.get("subnetwork_upper");
  }

  boolean proven() {
    return columns.get("subnetwork_proven") == 1;
  }

  static int mask(int[] members) {
    return Arrays.stream(members).map(k -> 1 << k).sum();
  }

  /** Returns the default names of these species, as a setting wants them. */
  static String names(int mask) {
    return Arrays.stream(BruteForce.members(mask))
        .mapToObj(k -> "S" + (k + 1))
        .collect(Collectors.joining(","));
  }

  /** Each side has up to three molecules, which may repeat or stand on both sides. */
  static Network random(long seed, int species, int reactions) {
    SplittableRandom random = new SplittableRandom(seed);
    NetworkBuilder builder = Network.builder(species);
    for (int i = 0; i < reactions; i++) {
      builder.add(side(random, species), side(random, species), random.nextInt(4) == 0);
    }
    return builder.build();
  }

  private static Amounts side(SplittableRandom random, int species) {
    int count = random.nextInt(30) == 0 ? 0 : 1 + random.nextInt(5) / 2;
    double[] ones = new double[count];
    Arrays.fill(ones, 1);
    return Amounts.sparse(species, random.ints(count, 0, species).toArray(), ones);
  }

  /** A ring that doubles once round, with every other reaction reversible if asked. */
  static Network ring(int length, boolean reversible) {
    NetworkBuilder ring = Network.builder(length);
    for (int k = 0; k < length; k++) {
      ring.add(
          Amounts.sparse(length, new int[] {(k + 1) % length}, new double[] {k == 7 ? 2 : 1}),
          Amounts.sparse(length, new int[] {k}, new double[] {1}),
          reversible && k % 2 == 0);
    }
    return ring.build();
  }

  /** Polymers of length 1 to L, with every reaction between two groups of one or two of them. */
  static Network polymers(int longest) {
    NetworkBuilder builder = Network.builder(longest);
    for (int total = 2; total <= 2 * longest; total++) {
      List<Amounts> groups = new ArrayList<>();
      for (int shorter = Math.max(0, total - longest); 2 * shorter <= total; shorter++) {
        int[] both = {Math.max(0, shorter - 1), total - shorter - 1};
        Amounts group = Amounts.sparse(longest, both, new double[] {Math.min(1, shorter), 1});
        groups.forEach(other -> builder.add(group, other, true));
        groups.add(group);
      }
    }
    return builder.build();
  }
}
