package org.vnlab.toolkit.convex;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.vnlab.api.Context;
import org.vnlab.api.Network;
import org.vnlab.api.Prices;

/**
 * Solves an irreversible network piece by piece.
 *
 * <p>Suppose that prices p ≥ 0, p ≠ 0, have pA ≤ ρ pB for every reaction. Then fluxes that grow by
 * more than ρ use no priced species, since they would have p(A − ρB)s > 0. So these prices settle
 * every reaction with a priced input, and the other reactions make nothing priced. Those form a
 * smaller network on the unpriced species, whose prices take the next rank (see {@link Prices}).
 *
 * <p>Strongly connected components are a case of this that costs O(entries): whatever feeds a
 * component takes an earlier rank. What is left of a piece after pricing is split again. The
 * invariant is that the ranked prices so far bound every reaction that is in no pending piece. Each
 * step prices at least one species, so there are at most M.
 */
final class Decomposition {
  private final Network network;
  private final double floor;
  private final Context context;
  private final ConvexEngine engine;
  private final EngineLog log;
  private final double[] prices;
  private final int[] ranks;
  private int nextRank;
  private double[] best;
  private double lower;

  /** Solves a network in which every reaction has an input; growth up to the floor is ignored. */
  Decomposition(
      Network network, double floor, Context context, ConvexEngine engine, EngineLog log) {
    this.network = network;
    this.floor = floor;
    this.context = context;
    this.engine = engine;
    this.log = log;
    prices = new double[network.species()];
    ranks = new int[network.species()];
    best = new double[network.reactions()];
    best[Presolve.fastestReaction(network)] = 1;
    lower = network.growth(best);
    Deque<NetworkPiece> pending = new ArrayDeque<>(List.of(NetworkPiece.whole(network)));
    while (!pending.isEmpty()) {
      NetworkPiece piece = pending.pop();
      if (piece.reactions().length == 0) {
        settle(piece, CertifiedBracket.ones(piece.species().length));
        continue;
      }
      List<NetworkPiece> parts = piece.split(network);
      if (parts.size() == 1 && parts.get(0).reactions().length == piece.reactions().length) {
        parts = solve(piece);
      }
      for (int k = parts.size() - 1; k >= 0; k--) {
        pending.push(parts.get(k));
      }
    }
  }

  double[] fluxes() {
    return best;
  }

  Prices prices() {
    return Prices.ranked(prices, ranks);
  }

  /** Prices part of a strongly connected piece, and returns what is left of it. */
  private List<NetworkPiece> solve(NetworkPiece piece) {
    Network part = piece.of(network);
    // The prices of one piece leave the others unpriced, and so prove nothing yet.
    boolean whole = piece.species().length == network.species();
    Context reporting =
        context.withReports(
            (fluxes, found, steps) ->
                context.report(
                    fluxes == null ? null : spread(piece, fluxes), whole ? found : null, steps));
    CertifiedBracket bracket =
        new CertifiedBracket(part, Math.max(floor, lower), reporting.withoutProgress());
    narrow(part, bracket, reporting);
    if (bracket.growth() > lower) {
      lower = bracket.growth();
      best = spread(piece, bracket.fluxes());
      context.report(best);
    }
    settle(piece, bracket.prices());
    return unpriced(piece, part, bracket.prices());
  }

  /** Tries the methods from the cheapest on, until the bracket is closed. */
  private void narrow(Network part, CertifiedBracket bracket, Context reporting) {
    if (MaximumMeanCycle.isGraph(part)) {
      MaximumMeanCycle.solve(part, bracket);
      if (!bracket.isClosed()) {
        bracket.offerUniform();
        log.remark("the fluxes or prices of a cycle span more orders of magnitude than a double");
      }
      return;
    }
    // On a large dense network, each pass that is saved is several percent of the whole solve.
    boolean mustSolve = part == network && Density.isDense(part);
    if (!mustSolve) {
      bracket.offerUniform();
    }
    double[] limiting = Presolve.limitingSpecies(part, bracket.lower());
    if (!bracket.isClosed() && IntStream.range(0, limiting.length).anyMatch(k -> limiting[k] > 0)) {
      bracket.keepPrices(limiting);
    }
    if (!bracket.isClosed() && (mustSolve || !context.shouldStop())) {
      log.remark(new Refinement(part, bracket, engine, log, reporting).run());
    }
    if (!bracket.isClosed() && context.shouldStop()) {
      bracket.offerUniform();
      // In a dense network the sums average out, so uniform fluxes and prices are close already.
      if (!Density.isDense(part)) {
        QuickBounds.narrow(part, bracket, (double) part.reactions() / network.reactions());
      }
      log.remark(EngineLog.STOPPED);
    }
  }

  private void settle(NetworkPiece piece, double[] values) {
    for (int k = 0; k < values.length; k++) {
      if (values[k] > 0) {
        prices[piece.species()[k]] = values[k];
        ranks[piece.species()[k]] = nextRank;
      }
    }
    nextRank++;
  }

  /** Returns the species without a price, with the reactions that use only those. */
  private List<NetworkPiece> unpriced(NetworkPiece piece, Network part, double[] values) {
    int[] species =
        IntStream.range(0, values.length)
            .filter(k -> values[k] == 0)
            .map(k -> piece.species()[k])
            .toArray();
    int[] reactions =
        IntStream.range(0, species.length == 0 ? 0 : part.reactions())
            .filter(k -> !DirectionSet.any(part.inputs(k), used -> values[used] > 0))
            .map(k -> piece.reactions()[k])
            .toArray();
    // Species that no reaction is left to use need a price only if later pieces rely on it.
    boolean needless = reactions.length == 0 && piece.reactions().length == network.reactions();
    return species.length == 0 || needless
        ? List.of()
        : List.of(new NetworkPiece(species, reactions));
  }

  private double[] spread(NetworkPiece piece, double[] fluxes) {
    double[] all = new double[network.reactions()];
    for (int k = 0; k < fluxes.length; k++) {
      all[piece.reactions()[k]] = fluxes[k];
    }
    return all;
  }
}
