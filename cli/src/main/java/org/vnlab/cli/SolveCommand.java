package org.vnlab.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.Context;
import org.vnlab.api.InputException;
import org.vnlab.api.Network;
import org.vnlab.api.Solver;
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
    return new SolvedNetwork(solver, chosen, network, context, limits.timeLimit(), answer)
        .print(this, lab, json, sensitivity);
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
