package org.vnlab.plugins.auto;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.Context;
import org.vnlab.api.Declarations;
import org.vnlab.api.Network;
import org.vnlab.api.NetworkSize;
import org.vnlab.api.Param;
import org.vnlab.api.Plugin;
import org.vnlab.api.Plugins;
import org.vnlab.api.Solution;
import org.vnlab.api.Solver;

/** Picks among the loaded solvers, and goes on to the next while the bracket is open. */
@Plugin(
    id = "auto",
    doc =
        "Picks the best method for the network: newton if it is dense, tiny, or large and random,"
            + " else sparse-lp, the other kind where the first cannot certify, and anneal and exact below rho = 1 with reversible reactions.")
public final class Auto implements Solver {
  /** The parameters. */
  public record Options(
      @Param(
              doc =
                  "Whether to search over directions below rho = 1; if not, the result there is a local optimum, as lp's is.",
              orElse = "true")
          boolean global,
      @Param(
              doc = "The max-steps of anneal, which runs where exact would take too long.",
              orElse = "5000",
              min = 1)
          long annealSteps) {}

  /**
   * exact runs while the choices of directions times the cells of a tableau stay below this, which
   * keeps it to a few seconds.
   */
  private static final double MOST_EXACT_WORK = 2e9;

  private final AutoConvex convex;
  private final @Nullable Solver exact;
  private final @Nullable Solver anneal;

  /** Makes the solver from whichever others are loaded. */
  public Auto(Options options, Plugins plugins) {
    convex = new AutoConvex(plugins);
    List<String> searches = options.global() ? plugins.ids(Solver.class) : List.of();
    exact = searches.contains("exact") ? plugins.create(Solver.class, "exact") : null;
    anneal =
        searches.contains("anneal")
            ? plugins.create(Solver.class, "anneal", "max-steps=" + options.annealSteps())
            : null;
  }

  @Override
  public void prepare() {
    Stream.of(convex, exact, anneal).filter(Objects::nonNull).forEach(Solver::prepare);
  }

  @Override
  public void prepare(NetworkSize size) {
    convex.prepare(size);
  }

  @Override
  public Solution maximise(Network network, Context context) {
    CombinedAnswer answer = convex.solve(network, context);
    if (answer.isContracting()) {
      if (exactWork(network.size()) <= MOST_EXACT_WORK) {
        answer.run("exact", exact);
      }
      answer.improve("anneal", anneal);
    }
    return answer.solution();
  }

  private static double exactWork(NetworkSize size) {
    // A node takes more pivots the more reactions there are.
    return Math.scalb((double) size.species() * size.reactions(), size.reversible())
        * Math.max(1, size.reactions() / 20.0);
  }

  @Override
  public long workingBytes(NetworkSize size) {
    long searching = size.reversible() == 0 || anneal == null ? 0 : anneal.workingBytes(size);
    return Math.max(convex.workingBytes(size), searching);
  }

  @Override
  public Optional<Declarations> declaredOutput() {
    return Declarations.ofColumns();
  }
}
