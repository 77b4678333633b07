package org.vnlab.plugins.contracting;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.vnlab.api.Context;
import org.vnlab.api.InputException;
import org.vnlab.api.Network;
import org.vnlab.api.Text;
import org.vnlab.toolkit.convex.DirectionSet;

/**
 * The choices of directions that hold a solution at one ρ, and how they hang together. The
 * solutions within a choice are convex. Two choices touch if they share a solution, and then so do
 * all choices between them; so it is enough to join neighbours that have a solution with their one
 * differing reaction idle.
 *
 * <p>A {@link DepthFirstSearch} lists the choices that it cannot refute, and each is confirmed by
 * fluxes. It meets a choice after its neighbours with one backward reaction less, and the pieces
 * are kept as disjoint sets (union–find). For P reversible reactions that is at most 2^P choices,
 * each with up to P faces to test at a few pivots apiece.
 */
final class FeasibleOrthants implements DepthFirstSearch.Visitor {
  private final Network network;
  private final double rho;
  private final ConvexSubproblems convex;
  private final Context context;
  private final SplitRelaxation relaxation;
  private final DualSimplexTableau face;

  /** Each feasible choice leads to an earlier one of its piece, or to itself. */
  private final Map<Long, Long> parents = new LinkedHashMap<>();

  private final boolean whole;

  FeasibleOrthants(Network network, double rho, ConvexSubproblems convex, Context context) {
    this.network = network;
    this.rho = rho;
    this.convex = convex;
    this.context = context;
    relaxation = SplitRelaxation.of(network, DirectionSet.all(network), rho);
    DualSimplexTableau root =
        relaxation.feasibility(
            ShareCut.nested(
                relaxation, relaxation.pairs().size(), NodeBudget.unlimited(), context));
    face = root.fresh();
    whole =
        new DepthFirstSearch(root, relaxation.pairs(), NodeBudget.unlimited(), context).run(this);
  }

  @Override
  public double cutoff() {
    return SplitRelaxation.CUTOFF;
  }

  @Override
  public boolean visit(DualSimplexTableau leaf, long backwards) {
    if (!holdsSolution(leaf)) {
      return true;
    }
    parents.put(backwards, backwards);
    for (int k = 0; k < relaxation.pairs().size(); k++) {
      long neighbour = backwards ^ 1L << k;
      if (parents.containsKey(neighbour) && root(neighbour) != root(backwards)) {
        face.copy(leaf);
        face.forbid(relaxation.pairs().get(k).backwards());
        face.solve(SplitRelaxation.CUTOFF, context);
        if (!face.exceeds(SplitRelaxation.CUTOFF) && holdsSolution(face)) {
          long one = root(neighbour);
          long other = root(backwards);
          parents.put(Math.max(one, other), Math.min(one, other));
        }
      }
    }
    return true;
  }

  /**
   * Returns true if fluxes prove a solution, and false if prices refute it. With neither proof, it
   * throws rather than guess.
   */
  private boolean holdsSolution(DualSimplexTableau program) {
    double least = rho * (1 - context.tolerance());
    if (network.growth(relaxation.fluxes(program)) >= least) {
      return true;
    }
    DirectionSet directions = relaxation.allowedBy(program);
    if (directions.isEmpty()) {
      return false;
    }
    ConvexSubproblems.Bounded within = convex.within(network, directions, context);
    if (within.best().rho() < least && !(within.upper() < rho)) {
      throw new InputException(
          "components cannot tell whether a choice of directions has a solution at rho = "
              + Text.number(rho)
              + (context.shouldStop()
                  ? ": it was stopped, or its time ran out"
                  : ": neither fluxes nor prices could be proven"));
    }
    return within.best().rho() >= least;
  }

  private long root(long choice) {
    long root = choice;
    while (parents.getOrDefault(root, root) != root) {
      root = parents.getOrDefault(root, root);
    }
    parents.put(choice, root);
    return root;
  }

  /** Returns whether every choice was looked at before the context stopped. */
  boolean isWhole() {
    return whole;
  }

  /**
   * Returns the pieces, largest first; bit k of a choice is set if reversible reaction k runs
   * backwards.
   */
  List<List<Long>> pieces() {
    Map<Long, List<Long>> pieces = new LinkedHashMap<>();
    for (long choice : List.copyOf(parents.keySet())) {
      pieces.computeIfAbsent(root(choice), root -> new ArrayList<>()).add(choice);
    }
    return pieces.values().stream()
        .sorted(Comparator.comparingInt(piece -> -piece.size()))
        .toList();
  }

  /** Returns a choice with F or B for each reversible reaction that is not empty, in order. */
  String label(long choice) {
    return IntStream.range(0, relaxation.pairs().size())
        .mapToObj(k -> (choice >> k & 1) == 0 ? "F" : "B")
        .collect(Collectors.joining());
  }
}
