package org.vnlab.plugins.newton;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.vnlab.api.Context;
import org.vnlab.api.Declarations;
import org.vnlab.api.Network;
import org.vnlab.api.NetworkSize;
import org.vnlab.api.Plugin;
import org.vnlab.api.Solution;
import org.vnlab.api.Solver;
import org.vnlab.toolkit.convex.Reduction;
import org.vnlab.toolkit.dense.DenseKernel;

/** The stages of {@link NewtonStages} as a solver for any network. */
@Plugin(
    id = "newton",
    doc =
        "A first-order start, then Newton's method with rho as an unknown, finished exactly on the support:"
            + " the fastest certified solver for dense networks and for large random sparse ones."
            + " Below rho = 1 with reversible reactions it gives a local optimum, as lp does.")
public final class Newton implements Solver {
  private static final AtomicBoolean WARNED = new AtomicBoolean();

  @Override
  public Solution maximise(Network network, Context context) {
    return Reduction.maximise(network, context, engineFor(network, context));
  }

  /** A start gives a growth to beat, and the directions for a local search below ρ = 1. */
  @Override
  public Solution maximiseFrom(Network network, Solution start, Context context) {
    return start
        .fluxes()
        .map(
            fluxes -> Reduction.maximiseFrom(network, fluxes, context, engineFor(network, context)))
        .orElseGet(() -> maximise(network, context));
  }

  private static NewtonEngine engineFor(Network network, Context context) {
    DenseKernel kernel = context.untimed(() -> kernelFor(network.size()));
    DenseKernel.loadFailure()
        .filter(cause -> !WARNED.getAndSet(true))
        .ifPresent(
            cause ->
                context.warn(
                    "OpenBLAS could not be loaded, so newton runs on slower plain Java kernels: "
                        + cause));
    // Scaling a dense network would add a tenth to its time.
    return new NewtonEngine(kernel, !NewtonStages.hasWorkingSet(network));
  }

  @Override
  public void prepare(NetworkSize size) {
    kernelFor(size);
  }

  private static DenseKernel kernelFor(NetworkSize size) {
    return DenseKernel.forSize(size.species(), size.reactions());
  }

  @Override
  public long workingBytes(NetworkSize size) {
    return NewtonEngine.workingBytes(size);
  }

  @Override
  public Optional<Declarations> declaredOutput() {
    return Declarations.ofColumns();
  }
}
