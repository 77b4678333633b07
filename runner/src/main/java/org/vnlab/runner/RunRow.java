package org.vnlab.runner;

import com.google.common.base.Suppliers;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.vnlab.api.Context;
import org.vnlab.api.InputException;
import org.vnlab.api.Network;
import org.vnlab.api.Solver;
import org.vnlab.api.Verdict;
import org.vnlab.runner.experiment.LocatedRow;
import org.vnlab.runner.plan.Variant;

/** One row of a run's {@code results.csv}, to look into or to solve again. It writes nothing. */
public final class RunRow {
  private final Vnlab lab;
  private final LocatedRow row;
  private final Network network;
  private final Supplier<Variant> variant;

  RunRow(Vnlab lab, LocatedRow row) {
    this.lab = lab;
    this.row = row;
    network = row.place().point().network(row.place().sample());
    variant = Suppliers.memoize(() -> row.variant(lab.catalog()));
  }

  /** Returns its network. */
  public Network network() {
    return network;
  }

  /** Returns a fresh context with the random numbers and the tolerance that its solver had. */
  public Context context() {
    return row.context().withThreads(lab.threads());
  }

  /** Returns its solver's seconds, or infinity; the experiment's if that solver is not loaded. */
  public double timeLimit() {
    try {
      return variant.get().timeLimit();
    } catch (InputException notLoaded) {
      return row.place().experiment().general().timeLimit().orElse(Double.POSITIVE_INFINITY);
    }
  }

  /** Returns its solver, which needs the run's plugins. */
  public Solver solver() {
    return Objects.requireNonNull(variant.get().solver());
  }

  /** Returns the growth factor that is stored, or NaN. */
  public double rho() {
    return row.stored().map(stored -> stored.solve().rho()).orElse(Double.NaN);
  }

  /** Returns the stored answer, verified again, if the run saved its fluxes or prices. */
  public Optional<Verdict> saved() {
    return row.stored()
        .map(stored -> stored.solve().saved())
        .map(saved -> Verdict.of(network, saved.restore(), context().tolerance()));
  }

  /**
   * Solves it again as the run did, which needs the run's plugins. The listener hears the solver's
   * warnings, and is told if the growth factor differs from the stored one in any bit.
   *
   * @throws InterruptedException if interrupted; the solver is then told to stop
   */
  public TimedVerdict rerun() throws InterruptedException {
    TimedVerdict answer =
        lab.solveTimed(
            network,
            solver(),
            context().withWarnings(warning -> lab.listener().message("warning: " + warning)),
            timeLimit());
    row.discrepancy(variant.get(), answer.verdict().rho()).ifPresent(lab.listener()::message);
    return answer;
  }
}
