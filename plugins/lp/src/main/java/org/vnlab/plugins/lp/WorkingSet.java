package org.vnlab.plugins.lp;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.vnlab.api.Context;
import org.vnlab.api.Network;
import org.vnlab.api.Solution;
import org.vnlab.toolkit.convex.CertifiedBracket;
import org.vnlab.toolkit.convex.ConvexEngine;
import org.vnlab.toolkit.convex.DirectionSet;
import org.vnlab.toolkit.convex.Reduction;
import org.vnlab.toolkit.convex.SparseMatrix;
import org.vnlab.toolkit.lp.LinearProgram;
import org.vnlab.toolkit.lp.LpBackend;

/**
 * Solves a large sparse irreversible network in which few reactions matter, by column generation. A
 * database of reactions with some unbalanced ones is the typical case.
 *
 * <p>Start with all prices at 1 and an empty set W of reactions. In each round:
 *
 * <ol>
 *   <li>The reactions with the largest pA/pB above the lower end ρ join W. If there is none, the
 *       prices prove ρ.
 *   <li>W is solved as a network of its own. Its fluxes are fluxes of the whole, and may raise ρ.
 *   <li>The prices move as little as they can so that W holds: with p = 1 + u − v, minimise Σ d(u +
 *       v) subject to p(ρB − A) ≥ 0 on W, u ≥ 0 and 0 ≤ v ≤ 1. Here d counts the reactions of a
 *       species, so water and the like stay put and few other reactions are upset.
 * </ol>
 *
 * <p>W grows in every round, so the method ends. It gives up when W is no longer small.
 */
final class WorkingSet {
  /** Below this many reactions, programs for the whole network take about a second. */
  static final int LEAST_REACTIONS = 5000;

  /** The set may hold one in so many reactions; beyond that it saves too little. */
  private static final int SMALL_SHARE = 4;

  /** A program with this many rows takes milliseconds. Later rounds add up to half of the set. */
  private static final int LEAST_BATCH = 500;

  /** The share of the tolerance by which the programs' ρ lies above the lower end, for rounding. */
  private static final double AIM = 0.01;

  /** The share of the tolerance by which a reaction must miss to join; well above {@link #AIM}. */
  private static final double MISS = 0.1;

  private final Network network;
  private final CertifiedBracket bracket;
  private final Context context;
  private final BitSet members = new BitSet();
  private long steps;

  WorkingSet(Network network, CertifiedBracket bracket, Context context) {
    this.network = network;
    this.bracket = bracket;
    this.context = context;
  }

  /** Narrows the bracket, and returns the number of programs solved. */
  long narrow(ConvexEngine engine, LpBackend backend) {
    double[] prices = new double[network.species()];
    Arrays.fill(prices, 1);
    while (!context.shouldStop() && admit(prices)) {
      solveMembers(engine);
      Optional<double[]> moved = nearestPrices(backend);
      if (moved.isEmpty()) {
        break;
      }
      prices = moved.get();
      bracket.offerPrices(prices, 0);
      context.reportSteps(steps);
    }
    bracket.offerPrices(prices, bracket.lower());
    return steps;
  }

  /** Adds the most profitable reactions, and returns whether another round is worth it. */
  private boolean admit(double[] prices) {
    double[] ratios = new double[network.reactions()];
    Arrays.setAll(
        ratios, i -> network.outputs(i).valueAt(prices) / network.inputs(i).valueAt(prices));
    double limit = bracket.lower() * (1 + MISS * context.tolerance());
    int before = members.cardinality();
    IntStream.range(0, ratios.length)
        .filter(i -> ratios[i] > limit && !members.get(i))
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -ratios[i]))
        .limit(Math.max(LEAST_BATCH, before / 2))
        .forEach(members::set);
    return members.cardinality() > before && members.cardinality() <= ratios.length / SMALL_SHARE;
  }

  private void solveMembers(ConvexEngine engine) {
    DirectionSet part = DirectionSet.all(network).where(d -> members.get(d.reaction()));
    Solution solution = Reduction.maximise(part.irreversible(), context.withoutProgress(), engine);
    steps += solution.steps();
    solution.fluxes().ifPresent(sizes -> bracket.offerFluxes(part.signed(sizes), 0));
  }

  private Optional<double[]> nearestPrices(LpBackend backend) {
    steps++;
    SparseMatrix surplus =
        SparseMatrix.surplus(network, bracket.lower() * (1 + AIM * context.tolerance()));
    SparseMatrix bySpecies = surplus.transposed();
    // A species' u is this variable and its v the next; only those that W touches get any.
    int[] raise = new int[network.species()];
    Arrays.fill(raise, -1);
    try (LinearProgram program = backend.newOneOffProgram()) {
      for (int i = members.nextSetBit(0); i >= 0; i = members.nextSetBit(i + 1)) {
        int row = program.addRow(0);
        double profitAtOne = 0;
        for (int entry = surplus.start(i); entry < surplus.end(i); entry++) {
          int k = surplus.row(entry);
          if (raise[k] < 0) {
            int degree = bySpecies.end(k) - bySpecies.start(k);
            raise[k] = program.addVariable(0, Double.POSITIVE_INFINITY);
            program.setObjective(raise[k], -degree);
            program.setObjective(program.addVariable(0, 1), -degree);
          }
          program.setCoefficient(row, raise[k], -surplus.value(entry));
          program.setCoefficient(row, raise[k] + 1, surplus.value(entry));
          profitAtOne += surplus.value(entry);
        }
        program.setLimit(row, profitAtOne);
      }
      return program.maximise(context).map(optimum -> prices(raise, optimum.values()));
    }
  }

  private static double[] prices(int[] raise, double[] values) {
    return Arrays.stream(raise)
        .mapToDouble(u -> u < 0 ? 1 : Math.max(0, 1 + values[u] - values[u + 1]))
        .toArray();
  }
}
