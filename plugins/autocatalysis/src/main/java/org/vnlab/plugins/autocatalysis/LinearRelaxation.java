package org.vnlab.plugins.autocatalysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.Amounts;
import org.vnlab.api.Balance;
import org.vnlab.api.Context;
import org.vnlab.api.Network;
import org.vnlab.api.NetworkBuilder;
import org.vnlab.api.Prices;
import org.vnlab.api.Subnetwork;
import org.vnlab.api.Verdict;
import org.vnlab.toolkit.convex.DirectionSet;
import org.vnlab.toolkit.convex.SparseMatrix;
import org.vnlab.toolkit.lp.LinearProgram;
import org.vnlab.toolkit.lp.LpBackend;

/**
 * Bounds the subnetworks below a node by a linear program. Unlike {@link RootedRelaxation} it lets
 * a direction have several inputs inside, as it may need to when some species are never food.
 *
 * <p>A species is <em>paid</em> if it is decided to be inside or is never food, and <em>open</em>
 * if it is neither that nor outside. A direction with a paid input pays for those inputs alone. Any
 * other becomes one copy for each open input, which pays for that input alone. Outputs outside are
 * worthless. This is again a Von Neumann network, and it grows at least as fast as any subnetwork
 * below the node, so its prices prune the node. If it does reach the threshold, the search branches
 * on the species that falls shortest once its unpaid uses are counted.
 *
 * <p>A node costs one program: maximise m with (A − tB)x ≥ m, Σx = 1 and x ≥ 0, for the threshold
 * t.
 */
final class LinearRelaxation implements SubnetworkRelaxation {
  /** Fluxes that sum to 1 are noise below this, a tenth of the program's tolerance. */
  private static final double NOISE = 1e-12;

  /** The relaxed network, and the scope's direction behind each of its reactions. */
  private record Copies(Network network, List<Integer> directions) {}

  private final Scope scope;
  private final Network directed;
  private final StruckNetwork struck;

  /** The scope must have a direction. */
  LinearRelaxation(Scope scope, StruckNetwork struck) {
    this.scope = scope;
    this.struck = struck;
    directed = scope.directions().irreversible();
  }

  @Override
  public List<SearchNode> roots() {
    return List.of(new SearchNode(null, SearchNode.NONE, true));
  }

  @Override
  public Step examine(
      SearchNode node, @Nullable PriceBounds prices, Threshold threshold, Context context) {
    BitSet inside = node.decided(true);
    if (scope.excluded().stream().anyMatch(set -> Scope.contains(inside, set))) {
      return Closed.PRUNED;
    }
    if (context.shouldStop()) {
      return Closed.UNDECIDED;
    }
    Optional<Copies> copies = copies(inside, node.decided(false));
    if (copies.isEmpty()) {
      return Closed.PRUNED;
    }
    Network relaxed = copies.get().network();
    Optional<LinearProgram.Optimum> optimum = margin(relaxed, threshold.refuted(), context);
    if (optimum.isPresent()) {
      double bound =
          Prices.of(cleaned(optimum.get().duals(), relaxed.species())).upperBound(relaxed);
      if (bound < threshold.refuted()) {
        return Closed.PRUNED;
      }
      double[] fluxes = cleaned(optimum.get().values(), relaxed.reactions());
      if (relaxed.growth(fluxes) >= threshold.middle()) {
        return follow(copies.get(), fluxes, inside, threshold, context);
      }
    }
    // A solver that is out of time still spends a while on its bounds.
    if (context.shouldStop()) {
      return Closed.UNDECIDED;
    }
    // The program was too close to call; a solver scales and repairs.
    Verdict verdict = struck.solve(relaxed, context);
    if (verdict.upper().orElse(Double.POSITIVE_INFINITY) < threshold.refuted()) {
      return Closed.PRUNED;
    }
    return verdict.hasFluxes() && verdict.rho() >= threshold.middle()
        ? follow(copies.get(), verdict.fluxes(), inside, threshold, context)
        : Closed.UNDECIDED;
  }

  private static double[] cleaned(double[] values, int count) {
    return Arrays.stream(values, 0, count).map(value -> value > NOISE ? value : 0).toArray();
  }

  /** Returns the copies whose inputs can be made and whose outputs are of use, if there are any. */
  private Optional<Copies> copies(BitSet inside, BitSet outside) {
    IntPredicate counts = k -> scope.species().get(k) && !outside.get(k);
    IntPredicate paid = k -> inside.get(k) || scope.neverFood().get(k);
    NetworkBuilder builder = Network.builder(directed.species());
    List<Integer> directions = new ArrayList<>();
    for (int direction = 0; direction < directed.reactions(); direction++) {
      Amounts used = directed.inputs(direction);
      if (Scope.any(used, paid.and(outside::get))) {
        continue;
      }
      Amounts made = StruckNetwork.only(directed.outputs(direction), counts);
      Amounts open = StruckNetwork.only(used, counts);
      List<IntPredicate> payments =
          Scope.any(used, paid)
              ? List.of(paid)
              : IntStream.range(0, open.entries())
                  .<IntPredicate>mapToObj(entry -> k -> k == open.species(entry))
                  .toList();
      for (IntPredicate payment : payments) {
        builder.add(made, StruckNetwork.only(used, payment), false);
        directions.add(direction);
      }
    }
    return Optional.of(directions)
        .filter(all -> !all.isEmpty())
        .map(all -> DirectionSet.viable(builder.build()))
        .filter(viable -> !viable.isEmpty())
        .map(
            viable ->
                new Copies(
                    viable.irreversible(),
                    viable.list().stream().map(copy -> directions.get(copy.reaction())).toList()));
  }

  private static Optional<LinearProgram.Optimum> margin(
      Network network, double t, Context context) {
    LpBackend backend = LpBackend.fastest(context);
    if (!backend.canTake(network.species(), network.reactions())) {
      return Optional.empty();
    }
    SparseMatrix surplus = SparseMatrix.surplus(network, t);
    double[] ones = new double[network.reactions()];
    Arrays.fill(ones, 1);
    double[] used = SparseMatrix.inputs(network).times(ones);
    try (LinearProgram program = backend.newProgram()) {
      Arrays.stream(used).forEach(amount -> program.addRow(0));
      int total = program.addEquation(1);
      for (int copy = 0; copy < surplus.columns(); copy++) {
        program.setCoefficient(total, program.addVariable(0, Double.POSITIVE_INFINITY), 1);
        for (int entry = surplus.start(copy); entry < surplus.end(copy); entry++) {
          if (used[surplus.row(entry)] > 0) {
            program.setCoefficient(surplus.row(entry), copy, surplus.value(entry));
          }
        }
      }
      int margin = program.addVariable(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
      program.setObjective(margin, 1);
      IntStream.range(0, used.length)
          .filter(species -> used[species] > 0)
          .forEach(species -> program.setCoefficient(species, margin, -1));
      return program.maximise(context);
    }
  }

  /** Given relaxed fluxes that reach the threshold, branches, or finds that they are real. */
  private Step follow(
      Copies copies, double[] fluxes, BitSet inside, Threshold threshold, Context context) {
    double[] sizes = new double[directed.reactions()];
    for (int copy = 0; copy < fluxes.length; copy++) {
      sizes[copies.directions().get(copy)] += fluxes[copy];
    }
    Balance relaxed = copies.network().balance(fluxes);
    Balance real = directed.balance(sizes);
    int[] paidFor =
        IntStream.range(0, directed.species()).filter(k -> relaxed.used(k) > 0).toArray();
    BitSet species = Scope.setOf(paidFor);
    Optional<Integer> branch =
        Arrays.stream(paidFor)
            .boxed()
            .filter(k -> !inside.get(k) && real.surplus(k, threshold.accepted()) <= 0)
            .min(Comparator.comparingDouble(k -> real.surplus(k, threshold.accepted())))
            .or(
                () ->
                    scope.excluded().stream()
                        .filter(set -> Scope.contains(species, set))
                        .flatMap(set -> set.stream().boxed())
                        .filter(k -> !inside.get(k))
                        .findFirst());
    if (branch.isPresent()) {
      return new Split(branch.get(), relaxed.growth(), null);
    }
    Subnetwork found = scope.subnetwork(paidFor, sizes);
    return new Found(
        struck
            .fastest(scope.within(species), context)
            .filter(polished -> polished.growth() > found.growth())
            .orElse(found));
  }
}
