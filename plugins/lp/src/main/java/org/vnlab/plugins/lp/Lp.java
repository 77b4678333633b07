package org.vnlab.plugins.lp;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.vnlab.api.Context;
import org.vnlab.api.Declarations;
import org.vnlab.api.Network;
import org.vnlab.api.NetworkSize;
import org.vnlab.api.Param;
import org.vnlab.api.Plugin;
import org.vnlab.api.Solution;
import org.vnlab.api.Solver;
import org.vnlab.api.Status;
import org.vnlab.api.Verdict;
import org.vnlab.toolkit.convex.Reduction;
import org.vnlab.toolkit.lp.LpBackend;

/** The baseline: a sequence of linear programs on a general solver. */
@Plugin(
    id = "lp",
    doc =
        "A sequence of linear programs, with prices and exact zeros. It is exact for irreversible"
            + " networks and whenever rho* >= 1; otherwise it gives a local optimum.")
public final class Lp implements Solver {
  /** How the next ρ is chosen. */
  public enum Search {
    DINKELBACH,
    BISECTION
  }

  /** What solves each linear program. */
  public enum Backend {
    GLOP,
    SIMPLEX
  }

  /** The parameters. */
  public record Options(
      @Param(
              doc = "How the next rho is chosen: from the last fluxes and prices, or by halving.",
              orElse = "dinkelbach")
          Search search,
      @Param(
              doc =
                  "OR-Tools' GLOP with warm starts, or the simplex of commons-math3, which takes up"
                      + " to 40,000 species times directions.",
              orElse = "glop")
          Backend backend) {}

  static final String TOO_LARGE =
      "the simplex of commons-math3 takes at most 40000 species times directions";

  /** An entry is held by the toolkit's sparse copies, OR-Tools' model, GLOP and its factors. */
  private static final long BYTES_PER_ENTRY = 150;

  private final Options options;
  private final Function<Context, LpBackend> installed;

  /** Makes the solver. */
  public Lp(Options options) {
    this(options, LpBackend::fastest);
  }

  Lp(Options options, Function<Context, LpBackend> installed) {
    this.options = options;
    this.installed = installed;
  }

  @Override
  public Solution maximise(Network network, Context context) {
    return solve(network, context, engine -> Reduction.maximise(network, context, engine));
  }

  @Override
  public Solution maximiseFrom(Network network, Solution start, Context context) {
    double[] fluxes = start.fluxes().orElseThrow();
    return solve(
        network, context, engine -> Reduction.maximiseFrom(network, fluxes, context, engine));
  }

  private Solution solve(Network network, Context context, Function<LpEngine, Solution> reduction) {
    long directions = (long) network.reactions() + network.size().reversible();
    boolean tooLarge = !LpBackend.plainJava().canTake(network.species(), directions);
    if (options.backend() == Backend.SIMPLEX) {
      return tooLarge
          ? Solution.skipped(TOO_LARGE)
          : reduction.apply(new LpEngine(any -> LpBackend.plainJava(), options.search()));
    }
    AtomicReference<LpBackend> used = new AtomicReference<>();
    Solution solution =
        reduction.apply(
            new LpEngine(
                asking ->
                    used.updateAndGet(known -> known == null ? installed.apply(asking) : known),
                options.search()));
    return used.get() == LpBackend.plainJava()
        ? withoutGlop(network, solution, tooLarge, context)
        : solution;
  }

  /** Says that GLOP was needed and missing. An answer that is proven all the same stands. */
  private static Solution withoutGlop(
      Network network, Solution solution, boolean tooLarge, Context context) {
    String cause = LpBackend.loadFailure().orElse("OR-Tools' native library is not loaded");
    boolean proven = Verdict.of(network, solution, context.tolerance()).status() == Status.OPTIMAL;
    if (proven || !tooLarge) {
      context.warn(cause + "; lp uses the slower simplex of commons-math3");
    }
    if (proven) {
      return solution;
    }
    Solution answer = tooLarge ? Solution.skipped(cause + ", and " + TOO_LARGE) : solution;
    return LpBackend.mayLoadLater() ? answer.withTemporaryFault(cause) : answer;
  }

  @Override
  public long workingBytes(NetworkSize size) {
    double split = 1 + (double) size.reversible() / size.reactions();
    return (long) (split * (BYTES_PER_ENTRY * size.entries() + 1000.0 * size.reactions()))
        + 1000L * size.species();
  }

  @Override
  public Optional<Declarations> declaredOutput() {
    return Declarations.ofColumns();
  }
}
