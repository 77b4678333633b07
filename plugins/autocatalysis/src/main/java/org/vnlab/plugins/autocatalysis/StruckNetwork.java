package org.vnlab.plugins.autocatalysis;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.vnlab.api.Amounts;
import org.vnlab.api.Context;
import org.vnlab.api.Network;
import org.vnlab.api.NetworkBuilder;
import org.vnlab.api.Solver;
import org.vnlab.api.Subnetwork;
import org.vnlab.api.Verdict;
import org.vnlab.toolkit.convex.Direction;

/** Solves what is left of a network once species are struck from it, with an ordinary solver. */
record StruckNetwork(Solver solver) {
  /** The fastest subnetwork if it grows, and a bound that prices prove, or else infinity. */
  record Optimum(Optional<Subnetwork> best, double upper) {}

  /** The solver's bracket must fit between the two numbers of a threshold. */
  private static final double SHARE_OF_TOLERANCE = 1.0 / 16;

  /** Returns one side of a reaction with only some of its species. */
  static Amounts only(Amounts side, IntPredicate kept) {
    int[] species = IntStream.range(0, side.entries()).map(side::species).filter(kept).toArray();
    return Amounts.sparse(
        side.length(), species, Arrays.stream(species).mapToDouble(side::of).toArray());
  }

  /** Returns the verified optimum of an irreversible network. */
  Verdict solve(Network irreversible, Context context) {
    Context tight =
        context
            .withoutProgress()
            .withThreads(1)
            .withTolerance(context.tolerance() * SHARE_OF_TOLERANCE);
    return Verdict.of(irreversible, solver.maximise(irreversible, tight), tight.tolerance());
  }

  /** Returns the fastest subnetwork with all of a scope's species inside, if it grows. */
  Optional<Subnetwork> fastest(Scope scope, Context context) {
    return optimum(scope, context).best();
  }

  /** Returns that, with a bound on all the subnetworks that have no other food. */
  Optimum optimum(Scope scope, Context context) {
    Network network = scope.network();
    NetworkBuilder builder = Network.builder(network.species());
    for (Direction direction : scope.directions().list()) {
      builder.add(
          only(direction.outputs(network), scope.species()::get),
          only(direction.inputs(network), scope.species()::get),
          false);
    }
    Verdict verdict = solve(builder.build(), context);
    return new Optimum(
        verdict.hasFluxes() && verdict.rho() > 1 + Verdict.ROUNDING
            ? Optional.of(scope.subnetwork(scope.species().stream().toArray(), verdict.fluxes()))
            : Optional.empty(),
        verdict.upper().orElse(Double.POSITIVE_INFINITY));
  }
}
