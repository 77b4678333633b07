package org.vnlab.toolkit.convex;

import java.util.Optional;
import java.util.SplittableRandom;
import org.vnlab.api.Context;
import org.vnlab.api.Network;
import org.vnlab.toolkit.lp.LinearProgram;
import org.vnlab.toolkit.lp.LpBackend;

/**
 * Finds net fluxes s ≠ 0 with (A − B)s ≥ 0, which prove ρ* ≥ 1, by up to two linear programs.
 *
 * <p>Each maximises c·s over such fluxes with |s| ≤ 1. If a solution has a surplus or an
 * irreversible flux, the sum of all those is a c that rewards it. Any other is a loop of reversible
 * reactions, which runs both ways, so a generic c rewards one of them.
 */
public final class SteadyState {
  /** Ten times the programs' tolerance: a smaller flux is a zero. */
  private static final double NOISE = 1e-10;

  /** The objective only has to be generic, and the answer should not depend on the row's seed. */
  private static final long FIXED_SEED = 1;

  /** Up to 32 species times 32 reactions, solving in plain Java is quicker than loading GLOP. */
  private static final int MOST_PLAIN_CELLS = 1024;

  private final Network network;
  private final LpBackend backend;
  private final Context context;

  /** Whether a program failed, or had an optimum other than 0 that was no steady state. */
  private boolean inDoubt;

  private SteadyState(Network network, LpBackend backend, Context context) {
    this.network = network;
    this.backend = backend;
    this.context = context;
  }

  /**
   * Returns fluxes that grow by 1, within the tolerance, if it finds any. The network should be
   * well scaled; see {@link Scaling}.
   */
  public static Optional<double[]> find(Network network, LpBackend backend, Context context) {
    return backend.canTake(network.species(), network.reactions())
        ? new SteadyState(network, backend, context).search()
        : Optional.empty();
  }

  /** Chooses the back end. A tiny network loads GLOP only if plain Java gives no clear answer. */
  static Optional<double[]> find(Network network, Context context) {
    if ((long) network.species() * network.reactions() <= MOST_PLAIN_CELLS) {
      SteadyState plain = new SteadyState(network, LpBackend.plainJava(), context);
      Optional<double[]> found = plain.search();
      if (found.isPresent() || !plain.inDoubt) {
        return found;
      }
    }
    return context.shouldStop()
        ? Optional.empty()
        : find(network, LpBackend.fastest(context), context);
  }

  private Optional<double[]> search() {
    SparseMatrix net = SparseMatrix.surplus(network, 1);
    double[] surplus = net.transposeTimes(CertifiedBracket.ones(network.species()));
    double[] loops = new double[network.reactions()];
    SplittableRandom generic = new SplittableRandom(FIXED_SEED);
    for (int i = 0; i < loops.length; i++) {
      loops[i] = network.isReversible(i) ? generic.nextDouble(1, 2) : 0;
      surplus[i] += network.isReversible(i) ? 0 : 1;
    }
    return solve(net, loops).or(() -> solve(net, surplus));
  }

  private Optional<double[]> solve(SparseMatrix net, double[] objective) {
    if (context.shouldStop()) {
      return Optional.empty();
    }
    try (LinearProgram program = backend.newOneOffProgram()) {
      for (int k = 0; k < network.species(); k++) {
        program.addRow(0);
      }
      for (int i = 0; i < network.reactions(); i++) {
        double limit = network.isEmpty(i) ? 0 : 1;
        program.addVariable(network.isReversible(i) ? -limit : 0, limit);
        program.setObjective(i, objective[i]);
        for (int entry = net.start(i); entry < net.end(i); entry++) {
          program.setCoefficient(net.row(entry), i, net.value(entry));
        }
      }
      Optional<LinearProgram.Optimum> optimum = program.maximise(context);
      inDoubt |= optimum.isEmpty();
      return optimum.flatMap(found -> repaired(found.values()));
    }
  }

  private Optional<double[]> repaired(double[] fluxes) {
    DirectionSet running =
        DirectionSet.all(network)
            .where(d -> (d.backwards() ? -1 : 1) * fluxes[d.reaction()] > NOISE);
    if (running.isEmpty()) {
      return Optional.empty();
    }
    inDoubt = true;
    CertifiedBracket bracket =
        new CertifiedBracket(running.irreversible(), 0, context.withoutProgress());
    bracket.offerFluxes(running.sizes(fluxes), 1);
    return bracket.lower() >= 1 - context.tolerance() / 2
        ? Optional.of(running.signed(bracket.fluxes()))
        : Optional.empty();
  }
}
