package org.vnlab.runner.serve;

import com.fasterxml.jackson.annotation.JsonAlias;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.Context;
import org.vnlab.api.InputException;
import org.vnlab.api.Network;
import org.vnlab.api.Param;
import org.vnlab.api.Parameters;
import org.vnlab.api.PluginKind;
import org.vnlab.api.Solver;
import org.vnlab.runner.catalog.PluginEntry;
import org.vnlab.runner.config.Choice;
import org.vnlab.runner.config.ConfigReader;
import org.vnlab.runner.config.ExperimentOptions;
import org.vnlab.runner.io.Words;
import org.vnlab.runner.python.Requests.Caller;

/**
 * The fields that requests share. Each list holds NAME=VALUE, with the value in YAML.
 *
 * @param plugin the id of the plugin to call
 * @param settings its parameters
 * @param limits a config's seed, tolerance and time limit
 * @param at the growth factor to solve at, as {@code rho} or {@code g-scaled}
 */
record PluginRequest(
    @JsonAlias("solver") String plugin,
    List<String> settings,
    List<String> limits,
    @Nullable List<String> at) {

  private record Level(
      @Param(doc = "rho", positive = true) Optional<Double> rho,
      @Param(doc = "g_scaled") Optional<Double> gScaled) {}

  private ExperimentOptions general() {
    return Parameters.of(ExperimentOptions.class, limits.toArray(String[]::new));
  }

  /** Returns a context with the request's seed and tolerance, and all else from the caller. */
  Context context(Caller caller) {
    ExperimentOptions general = general();
    return Context.seeded(general.seed())
        .withTolerance(general.tolerance())
        .withThreads(caller.context().threads())
        .withCancellation(caller.context()::shouldStop)
        .withWarnings(caller.context()::warn);
  }

  double timeLimit() {
    return general().timeLimit().orElse(Double.POSITIVE_INFINITY);
  }

  /** Returns the growth factor to solve at, if one is given. */
  Optional<Double> rho(Network network) {
    List<String> given = Objects.requireNonNullElse(at, List.of());
    Level level = Parameters.of(Level.class, given.toArray(String[]::new));
    if (level.gScaled().isEmpty()) {
      return level.rho();
    }
    if (network.ensemble().isEmpty()) {
      throw new InputException("g_scaled needs a network with an ensemble; give rho instead");
    }
    double rho = network.ensemble().get().rhoAtGScaled(level.gScaled().get());
    if (rho <= 0) {
      throw new InputException("g_scaled is so low that rho is not positive on this network");
    }
    return Optional.of(rho);
  }

  Solver solver(Caller caller) {
    Solver given = caller.solvers().get(plugin);
    if (given != null && !settings.isEmpty()) {
      throw new InputException("a solver that a plugin was given has its parameters already");
    }
    return given != null ? given : make(PluginKind.SOLVER, Solver.class, caller);
  }

  <T> T make(PluginKind kind, Class<T> type, Caller caller) {
    Choice choice;
    try {
      choice = ConfigReader.choice(caller.catalog(), kind, plugin, settings);
    } catch (InputException wrong) {
      // The caller has typed no command line.
      String message = Words.cause(wrong).replace("command line: ", "");
      for (String setting : settings) {
        message = message.replace("--set " + setting + ": ", "");
      }
      throw new InputException(message, wrong);
    }
    Optional<PluginEntry> foreign = choice.plugins().filter(caller.mayName().negate()).findFirst();
    if (foreign.isPresent()) {
      throw new InputException(
          "by id, a plugin reaches only those of vnlab and of its own file, and "
              + foreign.get().id()
              + " is from "
              + foreign.get().origin()
              + ". Take a solver as a parameter, so that vnlab notices when it is edited:"
              + " solver: vnlab.Solver = \"...\"");
    }
    return choice.create(type, caller.catalog());
  }
}
