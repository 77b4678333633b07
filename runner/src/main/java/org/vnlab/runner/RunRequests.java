package org.vnlab.runner;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.Context;
import org.vnlab.api.InputException;
import org.vnlab.api.Verdict;
import org.vnlab.runner.config.ConfigSource;
import org.vnlab.runner.plan.Planner;
import org.vnlab.runner.python.AnswerMessage;
import org.vnlab.runner.python.Message;
import org.vnlab.runner.python.Reply;
import org.vnlab.runner.python.Wire;

/** Answers what a client of {@link PipeServer} asks about experiments. */
final class RunRequests {
  /** Names an experiment that has no file, unless it has a name of its own. */
  private static final String UNNAMED = "experiment";

  private static final int MOST_THREADS = 4096;

  /** The request {@code run}. The config is a file, or else a text. */
  private record RunRequest(
      @Nullable String file,
      String text,
      @Nullable String out,
      List<String> overrides,
      List<String> plugins,
      @Nullable Integer threads) {}

  private record Note(String message) {}

  private record Started(String folder) {}

  private record Progress(long finished, long total) {}

  /** The run is not gathered if it was left to go on elsewhere. */
  private record Finished(String folder, boolean gathered, boolean complete) {}

  /** The request {@code row}: the cells that name it, and whether its answer is wanted. */
  private record RowRequest(
      String folder, String instance, String solver, int repeat, boolean answer) {}

  private record Conditions(long seed, double tolerance, double timeLimit) {}

  private RunRequests() {}

  /** Runs an experiment, and tells the client meanwhile how it goes. */
  static Reply run(Message message, Wire wire) throws IOException, InterruptedException {
    RunRequest request = message.as(RunRequest.class);
    Relay relay = new Relay(wire);
    Vnlab lab = Vnlab.create(request.plugins().stream().map(Path::of).toList(), relay);
    if (request.threads() != null) {
      if (request.threads() < 1 || request.threads() > MOST_THREADS) {
        throw new InputException("threads: expected a whole number from 1 to " + MOST_THREADS);
      }
      lab = lab.withThreads(request.threads());
    }
    RunPlan plan = plan(lab, request);
    Results results =
        plan.run(request.out() == null ? plan.defaultFolder() : Path.of(request.out()));
    return Reply.of(
        "finished",
        new Finished(results.folder().toString(), relay.gathered, results.isComplete()));
  }

  private static RunPlan plan(Vnlab lab, RunRequest request) throws IOException {
    if (request.file() != null) {
      return lab.plan(Path.of(request.file()), request.overrides().toArray(String[]::new));
    }
    String folder = Path.of("").toAbsolutePath().toString();
    ConfigSource source = new ConfigSource(UNNAMED, folder, request.text(), request.overrides());
    // Any path serves that is no folder of configs.
    return new RunPlan(
        lab, Path.of(UNNAMED + ".json"), List.of(Planner.plan(source, lab.catalog())));
  }

  /** Returns a row's network with its seed and limits, or else its answer. */
  static Reply row(Message message, Vnlab lab) throws IOException, InterruptedException {
    RowRequest request = message.as(RowRequest.class);
    RunRow row =
        lab.row(Path.of(request.folder()), request.instance(), request.solver(), request.repeat());
    if (!request.answer()) {
      Context context = row.context();
      Conditions conditions = new Conditions(context.seed(), context.tolerance(), row.timeLimit());
      return new Reply("row", conditions, Map.of(), row.network());
    }
    Verdict saved = row.saved().orElse(null);
    TimedVerdict timed = saved != null ? new TimedVerdict(saved, Double.NaN) : row.rerun();
    return AnswerMessage.reply(row.network(), timed.verdict(), timed.seconds());
  }

  private static final class Relay implements ProgressListener {
    private final Wire wire;
    private volatile boolean gathered;

    Relay(Wire wire) {
      this.wire = wire;
    }

    @Override
    public void message(String sentence) {
      send("note", new Note(sentence));
    }

    @Override
    public void started(Path folder) {
      send("started", new Started(folder.toString()));
    }

    @Override
    public void progress(long finished, long total) {
      send("progress", new Progress(finished, total));
    }

    @Override
    public void finished(Results results) {
      gathered = true;
    }

    private void send(String type, Record fields) {
      try {
        wire.send(type, fields, Map.of());
      } catch (IOException clientHasGone) {
        // The end of the input follows, and stops the run.
      }
    }
  }
}
