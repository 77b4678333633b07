package org.vnlab.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.Context;
import org.vnlab.api.InputException;
import org.vnlab.api.LocalPrices;
import org.vnlab.api.Network;
import org.vnlab.api.Observation;
import org.vnlab.api.Solver;
import org.vnlab.api.Status;
import org.vnlab.api.Verdict;
import org.vnlab.runner.TimedVerdict;
import org.vnlab.runner.Vnlab;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "solve",
    description = "Finds the largest growth factor of one network, and verifies it.")
final class SolveCommand extends Subcommand {
  @Mixin private NetworkOptions source = new NetworkOptions();

  @Option(names = "--solver", paramLabel = "ID", description = "The solver; by default auto.")
  private String solver = "auto";

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "Sets a parameter of the solver; see vnlab plugins ID.")
  private List<String> settings = new ArrayList<>();

  @Option(
      names = "--start-from",
      paramLabel = "ID|FILE",
      description =
          "A warm start: the answer of this other solver, or a file that solve --json wrote.")
  private @Nullable String start;

  @Option(
      names = "--sensitivity",
      description = "Lists the coefficients that rho* depends on most, as elasticities.")
  private boolean sensitivity;

  @Mixin private SolveLimits limits = new SolveLimits();
  @Mixin private PluginOptions plugins = new PluginOptions();

  @Option(names = "--json", description = "Prints one JSON object, with all fluxes and prices.")
  private boolean json;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Context context = limits.context(err());
    Vnlab lab = plugins.lab();
    Solver chosen = lab.make(Solver.class, solver, settings);
    if (start != null) {
      chosen = warmStarted(lab, chosen, start);
    }
    Network network = source.read(lab);
    TimedVerdict answer = lab.solveTimed(network, chosen, context, limits.timeLimit());
    Optional<LocalPrices> local = localPrices(lab, network, answer.verdict(), context);
    Observation solved =
        Observation.of(
            network, context.withTimeLimit(limits.timeLimit()), chosen, answer.verdict());
    SolveCauses causes = SolveCauses.of(lab, solved, sensitivity);
    if (json) {
      SolveJson.print(out(), solver, network, answer, local, causes);
    } else {
      SolveText.print(out(), solver, network, answer, local, causes);
    }
    String fault = answer.verdict().solution().temporaryFault();
    if (!fault.isEmpty()) {
      err().println("vnlab: " + TextTable.printable(fault) + "; try again once that is mended");
    }
    return answer.verdict().status() == Status.FAILED || !fault.isEmpty()
        ? Main.WORK_FAILED
        : Main.DONE;
  }

  /** Only below 1, with reversible reactions, do these say more than the verdict's own prices. */
  private Optional<LocalPrices> localPrices(
      Vnlab lab, Network network, Verdict verdict, Context context) {
    boolean proven = verdict.status() == Status.OPTIMAL && verdict.prices().isPresent();
    if (proven || network.size().reversible() == 0 || !(verdict.rho() > 0 && verdict.rho() < 1)) {
      return Optional.empty();
    }
    Solver convex = lab.make(Solver.class, "auto-convex", List.of());
    return LocalPrices.of(network, verdict, convex, context.withTimeLimit(limits.timeLimit() / 4));
  }

  private Solver warmStarted(Vnlab lab, Solver chosen, String from) {
    try {
      boolean isId =
          lab.plugins().ids(Solver.class).contains(from)
              || (!from.contains(".") && !Files.exists(Path.of(from)));
      return Vnlab.startingFrom(
          chosen, isId ? lab.make(Solver.class, from, List.of()) : SavedFluxes.read(Path.of(from)));
    } catch (InputException wrong) {
      throw new InputException("--start-from: " + wrong.getMessage(), wrong);
    }
  }
}
