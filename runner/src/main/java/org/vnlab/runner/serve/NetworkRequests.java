package org.vnlab.runner.serve;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.Context;
import org.vnlab.api.Generator;
import org.vnlab.api.InputException;
import org.vnlab.api.LocalPrices;
import org.vnlab.api.Network;
import org.vnlab.api.NetworkSize;
import org.vnlab.api.Observable;
import org.vnlab.api.Observation;
import org.vnlab.api.PluginKind;
import org.vnlab.api.Solution;
import org.vnlab.api.Solver;
import org.vnlab.api.TableRow;
import org.vnlab.api.Text;
import org.vnlab.api.Verdict;
import org.vnlab.runner.experiment.SingleSolve;
import org.vnlab.runner.python.AnswerMessage;
import org.vnlab.runner.python.Message;
import org.vnlab.runner.python.Reply;
import org.vnlab.runner.python.Requests;
import org.vnlab.runner.python.SolutionMessage;
import org.vnlab.runner.python.Wire.Doubles;
import org.vnlab.runner.rows.TimedSolve;

/** Makes, solves, samples and measures one network. docs/protocol.md has the messages. */
public final class NetworkRequests implements Requests {
  private record Generated(List<String> notes) {}

  private record Local(double upper, boolean matchFluxes) {}

  private record Row(String table, Map<String, String> keys, Map<String, Double> measures) {}

  private record Measured(Map<String, Double> columns, List<Row> rows) {}

  /** Makes a timed solve of a solver's attempt at one ρ. One that cannot do that maximises. */
  private record AtRho(Solver solver, double rho) implements Solver {
    @Override
    public Solution maximise(Network network, Context context) {
      return solver.canSolveAt()
          ? solver.solveAt(network, rho, context)
          : solver.maximise(network, context);
    }

    @Override
    public void prepare(NetworkSize size) {
      solver.prepare(size);
    }

    @Override
    public long workingBytes(NetworkSize size) {
      return solver.workingBytes(size);
    }
  }

  @Override
  public Reply answer(Message message, @Nullable Network network, Caller caller)
      throws IOException, InterruptedException {
    PluginRequest request = message.as(PluginRequest.class);
    if (message.type().equals("generate")) {
      return generate(request, caller);
    }
    if (network == null) {
      throw new IOException("expected a network before the request " + message.type());
    }
    return switch (message.type()) {
      case "solve" -> solve(network, request, caller);
      case "verify" ->
          checkedAt(network, verify(network, message, request, caller), Double.NaN, request);
      case "local_prices" ->
          localPrices(network, verify(network, message, request, caller), request, caller);
      case "sample" ->
          DrawsMessage.reply(network, message.fields().path("count").asLong(), request, caller);
      case "measure" -> measure(network, message.text("solved_by"), request, caller);
      default -> throw new IOException("unknown request " + Text.quoted(message.type()));
    };
  }

  private static Reply generate(PluginRequest request, Caller caller) {
    Generator generator = request.make(PluginKind.GENERATOR, Generator.class, caller);
    Network made = generator.generate(request.context(caller));
    Network network =
        made.ensemble().isPresent()
            ? made
            : generator.ensemble().map(made::withEnsemble).orElse(made);
    return new Reply("generated", new Generated(generator.notes()), Map.of(), network);
  }

  private static Reply solve(Network network, PluginRequest request, Caller caller)
      throws InterruptedException {
    Solver chosen = request.solver(caller);
    Solver solver = request.rho(network).<Solver>map(rho -> new AtRho(chosen, rho)).orElse(chosen);
    TimedSolve timed = timed(solver, network, request, caller);
    return checkedAt(network, timed.verdict(), timed.seconds(), request);
  }

  private static TimedSolve timed(
      Solver solver, Network network, PluginRequest request, Caller caller)
      throws InterruptedException {
    TimedSolve timed =
        SingleSolve.run(
            solver, request.plugin(), network, request.context(caller), request.timeLimit());
    timed.warnings().forEach(caller.context()::warn);
    return timed;
  }

  private static Verdict verify(
      Network network, Message solution, PluginRequest request, Caller caller) throws IOException {
    return Verdict.of(network, SolutionMessage.read(solution), request.context(caller).tolerance());
  }

  /** Returns the answer, as failed if it does not reach the growth factor that was asked for. */
  private static Reply checkedAt(
      Network network, Verdict verdict, double seconds, PluginRequest request) {
    Verdict checked =
        request
            .rho(network)
            .map(rho -> Verdict.at(network, verdict.solution(), rho))
            .filter(at -> !at.hasFluxes())
            .orElse(verdict);
    return AnswerMessage.reply(network, checked, seconds);
  }

  private static Reply localPrices(
      Network network, Verdict verdict, PluginRequest request, Caller caller) {
    Optional<LocalPrices> local =
        LocalPrices.of(network, verdict, request.solver(caller), request.context(caller));
    return new Reply(
        "local_prices",
        local
            .map(found -> new Local(found.upper(), found.matchFluxes()))
            .orElse(new Local(Double.POSITIVE_INFINITY, false)),
        local.map(found -> Map.of("prices", Doubles.of(found.prices().values()))).orElse(Map.of()),
        null);
  }

  private static Reply measure(
      Network network, String solvedBy, PluginRequest request, Caller caller)
      throws InterruptedException {
    Observable observable = request.make(PluginKind.OBSERVABLE, Observable.class, caller);
    PluginRequest solving = new PluginRequest(solvedBy, List.of(), request.limits(), null);
    Solver solver = solving.solver(caller);
    Verdict verdict = Verdict.of(network, Solution.skipped("it needs no solution"), 0);
    if (observable.needsSolution()) {
      verdict = timed(solver, network, solving, caller).verdict();
      if (!Double.isFinite(verdict.rho())) {
        throw new InputException(
            request.plugin()
                + " needs a solution with a finite rho, and the answer is "
                + verdict.status().label()
                + (verdict.message().isEmpty() ? "" : ": " + verdict.message()));
      }
    }
    Observation observation = Observation.of(network, request.context(caller), solver, verdict);
    if (network.reactions() > 0) {
      observable.measure(observation);
    }
    List<Row> rows = new ArrayList<>();
    for (TableRow row : observation.rows()) {
      Map<String, Double> measures = new LinkedHashMap<>();
      row.measures().forEach(cell -> measures.put(cell.column(), cell.value() / cell.trials()));
      rows.add(new Row(row.table(), row.keys(), measures));
    }
    return Reply.of("measured", new Measured(observation.values(), rows));
  }
}
