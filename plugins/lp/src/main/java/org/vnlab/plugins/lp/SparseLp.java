package org.vnlab.plugins.lp;

import jakarta.inject.Named;
import java.util.Optional;
import java.util.stream.IntStream;
import org.vnlab.api.Amounts;
import org.vnlab.api.Context;
import org.vnlab.api.Declarations;
import org.vnlab.api.Network;
import org.vnlab.api.NetworkSize;
import org.vnlab.api.Plugin;
import org.vnlab.api.Prices;
import org.vnlab.api.Solution;
import org.vnlab.api.Solver;
import org.vnlab.toolkit.convex.Density;
import org.vnlab.toolkit.convex.DirectionSet;
import org.vnlab.toolkit.convex.SteadyState;
import org.vnlab.toolkit.lp.LpBackend;

/** The path for real networks. */
@Plugin(
    id = "sparse-lp",
    doc =
        "For large sparse networks. It first looks for conserved masses and a loop by sparse elimination, which"
            + " settles a balanced closed network at rho = 1, and otherwise goes on as lp does.")
public final class SparseLp implements Solver {
  private final Solver lp;

  /** Makes the solver on top of lp. */
  public SparseLp(@Named("lp") Solver lp) {
    this.lp = lp;
  }

  @Override
  public Solution maximise(Network network, Context context) {
    return balanced(network, context).orElseGet(() -> lp.maximise(network, context));
  }

  @Override
  public Solution maximiseFrom(Network network, Solution start, Context context) {
    return balanced(network, context).orElseGet(() -> lp.maximiseFrom(network, start, context));
  }

  /** Chains and cycles have only such reactions, and presolve settles them without a program. */
  private static boolean isOneToOne(Network network, int reaction) {
    return positive(network.inputs(reaction)) <= 1 && positive(network.outputs(reaction)) <= 1;
  }

  private static long positive(Amounts side) {
    return IntStream.range(0, side.entries()).filter(entry -> side.amount(entry) > 0).count();
  }

  private static Optional<Solution> balanced(Network network, Context context) {
    if (Density.isDense(network)) {
      return Optional.empty();
    }
    MassBalance balance = new MassBalance(network);
    Optional<double[]> masses = balance.masses();
    double slack = context.tolerance() / 4;
    if (masses.isEmpty() || !(Prices.of(masses.get()).upperBound(network) <= 1 + slack)) {
      return Optional.empty();
    }
    Optional<double[]> steady = balance.loop();
    if (steady.isEmpty()
        && !IntStream.range(0, network.reactions()).allMatch(i -> isOneToOne(network, i))
        && !DirectionSet.viable(network).isEmpty()) {
      steady = SteadyState.find(network, LpBackend.fastest(context), context);
    }
    return steady.isPresent() && network.growth(steady.get()) >= 1 - slack
        ? Optional.of(
            Solution.of(steady.get())
                .withPrices(Prices.of(masses.get()))
                .withMethod("mass-balance")
                .withKernel("elimination"))
        : Optional.empty();
  }

  @Override
  public long workingBytes(NetworkSize size) {
    return lp.workingBytes(size);
  }

  @Override
  public Optional<Declarations> declaredOutput() {
    return Declarations.ofColumns();
  }
}
