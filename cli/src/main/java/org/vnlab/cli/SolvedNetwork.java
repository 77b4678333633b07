package org.vnlab.cli;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.vnlab.api.Context;
import org.vnlab.api.LocalPrices;
import org.vnlab.api.Network;
import org.vnlab.api.Observation;
import org.vnlab.api.Solver;
import org.vnlab.api.Status;
import org.vnlab.api.Verdict;
import org.vnlab.runner.Formats;
import org.vnlab.runner.TimedVerdict;
import org.vnlab.runner.Vnlab;

/**
 * An answer as {@code solve} and {@code rerun} print it.
 *
 * @param name what the user calls the solver
 * @param timeLimit the solver's, which also bounds the work of explaining its answer
 */
record SolvedNetwork(
    String name,
    Solver solver,
    Network network,
    Context context,
    double timeLimit,
    TimedVerdict answer) {
  /** Prints it, and returns the exit status. */
  int print(Subcommand command, Vnlab lab, boolean json, boolean sensitivity) throws IOException {
    Verdict verdict = answer.verdict();
    Optional<LocalPrices> local = localPrices(lab, verdict);
    Observation solved = Observation.of(network, context.withTimeLimit(timeLimit), solver, verdict);
    SolveCauses causes = SolveCauses.of(lab, solved, sensitivity);
    if (json) {
      SolveJson.print(command.out(), name, network, answer, local, causes);
    } else {
      SolveText.print(command.out(), name, network, answer, local, causes);
    }
    String fault = verdict.solution().temporaryFault();
    if (!fault.isEmpty()) {
      command
          .err()
          .println("vnlab: " + Formats.printable(fault) + "; try again once that is mended");
    }
    return verdict.status() == Status.FAILED || !fault.isEmpty() ? Main.WORK_FAILED : Main.DONE;
  }

  /** Only below 1, with reversible reactions, do these say more than the verdict's own prices. */
  private Optional<LocalPrices> localPrices(Vnlab lab, Verdict verdict) {
    boolean proven = verdict.status() == Status.OPTIMAL && verdict.prices().isPresent();
    if (proven || network.size().reversible() == 0 || !(verdict.rho() > 0 && verdict.rho() < 1)) {
      return Optional.empty();
    }
    Solver convex = lab.make(Solver.class, "auto-convex", List.of());
    return LocalPrices.of(network, verdict, convex, context.withTimeLimit(timeLimit / 4));
  }
}
