package org.vnlab.plugins.autocatalysis;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.Context;
import org.vnlab.api.Subnetwork;
import org.vnlab.toolkit.dense.Workers;

/**
 * Bounds the subnetworks below a node without a linear program.
 *
 * <p><b>Problem.</b> For a set Y of species, strike all others from the outputs A and the inputs B,
 * keep the directions that still have an input, and let ρ(Y) be the growth factor of what is left.
 * Find the Y with the largest ρ(Y) &gt; 1 (V. Blanco, G. González and P. Gagrani,
 * arXiv:2412.15776).
 *
 * <p><b>A smallest optimal Y has one direction for each species, with no other input in Y.</b> Take
 * optimal fluxes x on as few directions as possible, and optimal prices p. The priced species grow
 * as fast by themselves, so all are priced, and (A − ρB)x = 0 on Y. As p(A − ρB) = 0 on the running
 * directions, that block has rank below |Y|, and the extreme ray x has at most |Y| directions. But
 * each species is the only input in Y of some running direction, or it could become food at no
 * loss. So there are exactly |Y|, one for each species. Y is also strongly connected by them.
 *
 * <p>Hence a subnetwork is a choice of one <em>use</em> for each species s, and ρ p[s] = Σ_u A[u]
 * p[u] / B[s] in that use's direction; the right side is the use's <em>gain</em>. The relaxation
 * lets each species take its best use, unless another input of it has been decided to be inside.
 *
 * <p><b>Roots.</b> That alone is weak in a large network, for false cycles abound, which count a
 * species both as food and as inside, and a node stands until all are broken, in every combination.
 * So there is a tree for each species, the root, which holds the subnetworks in which it has the
 * highest price. That price is 1, and caps all others. A false cycle then is worth at most 1 a
 * species, and a factor ρ less with each step from the root, so only those near the root must be
 * broken. {@link CappedPrices} has the bound and its check, and {@link BranchingRule} the
 * branching; {@link GreedySubnetwork} finds the subnetworks.
 *
 * <p>Where some species may never be food, the second paragraph fails, and this class finds the
 * best subnetwork of that shape only; {@link LinearRelaxation} then gives the proof.
 *
 * <p><b>Cost.</b> A node takes a few passes over the entries of A and B.
 */
final class RootedRelaxation implements SubnetworkRelaxation {
  /** Passes go on while each takes this share off what the root gains beyond the threshold. */
  private static final double USEFUL_PROGRESS = 0.1;

  /** A conflict lighter than this share of that excess is not its cause: the prices lag. */
  private static final double LIGHT_CONFLICT = 0.01;

  private final Scope scope;
  private final Stoichiometry stoichiometry;
  private final PriceCaps caps;

  /**
   * Prepares for thresholds from t up. The scope must have a direction.
   *
   * @param fitUnits whether t is near enough to the optimum for {@link PriceCaps} to fit units to
   *     it
   */
  RootedRelaxation(Scope scope, double t, boolean fitUnits) {
    this.scope = scope;
    stoichiometry = new Stoichiometry(scope.directions().irreversible());
    caps = new PriceCaps(scope, stoichiometry, t, fitUnits);
  }

  @Override
  public List<SearchNode> roots() {
    CappedPrices prices = caps.common();
    double[] gains = prices.gains();
    return scope.species().stream()
        .filter(caps::mayBeRoot)
        .mapToObj(species -> new SearchNode(null, species, true))
        .sorted(
            Comparator.comparingDouble(
                root -> -gains[root.species()] / prices.values()[root.species()]))
        .toList();
  }

  @Override
  public long strengthen(Threshold threshold, long nodes, Context context, Workers threads) {
    return caps.lower(threshold.refuted(), nodes, context, threads);
  }

  @Override
  public Step examine(
      SearchNode node, @Nullable PriceBounds start, Threshold threshold, Context context) {
    Optional<CappedPrices> prices =
        caps.mayBeRoot(node.root()) ? caps.at(node, start) : Optional.empty();
    return prices.isEmpty() ? Closed.PRUNED : examine(node, prices.get(), threshold, context);
  }

  private Step examine(SearchNode node, CappedPrices prices, Threshold threshold, Context context) {
    double t = threshold.refuted();
    double gain = lower(prices, t);
    for (boolean converged = false; gain >= t; converged = true) {
      GreedySubnetwork greedy =
          new GreedySubnetwork(
              stoichiometry, converged ? prices.allowingUndoing() : prices, node, scope);
      Optional<Subnetwork> better =
          greedy
              .usesReaching(threshold.middle())
              .map(this::subnetwork)
              .filter(found -> found.growth() > threshold.accepted());
      if (better.isPresent()) {
        return new Found(better.get());
      }
      if (greedy.conflict() != SearchNode.NONE
          && (converged || greedy.conflictWeight() > LIGHT_CONFLICT * (1 - t / gain))) {
        int species = BranchingRule.species(stoichiometry, prices, node.root());
        return new Split(
            species == SearchNode.NONE ? greedy.conflict() : species, gain, prices.bounds());
      }
      if (converged) {
        // Converged prices without a conflict belong to a subnetwork that reaches t, so only
        // rounding or the time limit leads here.
        return Closed.UNDECIDED;
      }
      PolicyIteration.converge(stoichiometry, prices, t, context);
      gain = prices.rootGrowth();
    }
    return prices.areBounds(t) ? Closed.PRUNED : Closed.UNDECIDED;
  }

  /** Lowers the prices for as long as that pays, and returns the root's gain. */
  private static double lower(CappedPrices prices, double t) {
    double gain = prices.rootGrowth();
    double before = Double.POSITIVE_INFINITY;
    while (gain >= t && before - gain > USEFUL_PROGRESS * (gain - t)) {
      before = gain;
      prices.lowerInTurn(t);
      gain = prices.rootGrowth();
    }
    return gain;
  }

  private Subnetwork subnetwork(int[] uses) {
    return scope.subnetwork(
        Arrays.stream(uses).map(stoichiometry.inputs::row).toArray(),
        GainMatrix.fluxes(stoichiometry, uses));
  }
}
