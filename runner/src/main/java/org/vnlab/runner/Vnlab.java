package org.vnlab.runner;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.vnlab.api.Context;
import org.vnlab.api.Generator;
import org.vnlab.api.InputException;
import org.vnlab.api.Network;
import org.vnlab.api.Parameters;
import org.vnlab.api.Plugin;
import org.vnlab.api.PluginKind;
import org.vnlab.api.Plugins;
import org.vnlab.api.Solver;
import org.vnlab.api.Verdict;
import org.vnlab.runner.catalog.Catalog;
import org.vnlab.runner.config.ConfigReader;
import org.vnlab.runner.config.FigureOutput;
import org.vnlab.runner.experiment.ConfigFolder;
import org.vnlab.runner.experiment.Instances;
import org.vnlab.runner.experiment.LocatedRow;
import org.vnlab.runner.experiment.SingleSolve;
import org.vnlab.runner.experiment.StoredRuns;
import org.vnlab.runner.io.Json;
import org.vnlab.runner.load.PluginLoader;
import org.vnlab.runner.plan.WarmStartedSolver;
import org.vnlab.runner.reference.ReferencePage;
import org.vnlab.runner.reference.Schema;
import org.vnlab.runner.rows.Listener;
import org.vnlab.runner.rows.TimedSolve;
import org.vnlab.runner.rows.Tracing;
import org.vnlab.runner.store.RunFile;

/**
 * Solves networks and runs experiments from Java, with the plugins on the class path.
 *
 * <pre>{@code
 * Vnlab lab = Vnlab.create();
 * Verdict verdict = lab.solve(lab.read(Path.of("model.xml")));
 * Results results = lab.run(Path.of("experiment.yaml"), Path.of("results"));
 * }</pre>
 *
 * <p>Bad input raises {@link org.vnlab.api.InputException}. An instance may be shared by threads.
 */
public final class Vnlab {
  private final Catalog catalog;
  private final int threads;
  private final List<Path> pluginPaths;

  private final ProgressListener listener;

  private Vnlab(Catalog catalog, List<Path> pluginPaths, int threads, ProgressListener listener) {
    this.pluginPaths = pluginPaths;
    this.catalog = catalog;
    this.threads = threads;
    this.listener = listener;
  }

  /**
   * Returns a laboratory on all processors, with these plugin files, jars or folders beside the
   * class path's.
   */
  public static Vnlab create(Path... plugins) {
    return of(PluginLoader.catalog(List.of(plugins)), List.of(plugins), new ProgressListener() {});
  }

  /** Returns the same with a listener, which hears of everything from the loading of plugins on. */
  public static Vnlab create(List<Path> plugins, ProgressListener listener) {
    return of(PluginLoader.catalog(plugins, listener::message), plugins, listener);
  }

  private static Vnlab of(Catalog catalog, List<Path> plugins, ProgressListener listener) {
    // Another process must find them from any working folder.
    List<Path> paths = plugins.stream().map(Path::toAbsolutePath).distinct().toList();
    return new Vnlab(catalog, paths, Runtime.getRuntime().availableProcessors(), listener);
  }

  /** Returns the version of vnlab, such as {@code 1.1.0}. */
  public static String version() {
    return RunFile.release();
  }

  /** Returns a copy that uses this many processors. */
  public Vnlab withThreads(int count) {
    return new Vnlab(catalog, pluginPaths, Math.max(1, count), listener);
  }

  /** Returns the plugins, to make any of them by id. */
  public Plugins plugins() {
    return catalog;
  }

  /** Returns what each loaded plugin declares, by kind and id. */
  public List<PluginInfo> pluginInfo() {
    return catalog.entries().stream().map(entry -> new PluginInfo(entry, catalog)).toList();
  }

  /**
   * Makes a plugin with settings as {@code --set} takes them. Unlike those of {@link
   * Plugins#create}, a value is YAML, and a key may reach into another plugin: {@code
   * "start.max-steps=10"}.
   */
  public <T> T make(Class<T> kind, String id, List<String> settings) {
    PluginKind known =
        PluginKind.of(kind).orElseThrow(() -> new InputException(kind + " is no kind of plugin"));
    return ConfigReader.choice(catalog, known, id, settings).create(kind, catalog);
  }

  /**
   * Returns a solver that takes another's answer as its {@link Solver#maximiseFrom warm start}, as
   * {@code start-from} does in a config.
   */
  public static Solver startingFrom(Solver solver, Solver start) {
    return new WarmStartedSolver(solver, start);
  }

  /**
   * Reads a network file, with settings of the generator {@code file} such as {@code
   * "medium=model"}.
   */
  public Network read(Path file, String... settings) {
    String[] all =
        Stream.concat(Stream.of("path=" + file), Arrays.stream(settings)).toArray(String[]::new);
    return catalog.create(Generator.class, "file", all).generate(Context.seeded(0));
  }

  /**
   * Reads a network, and tells the listener how. The settings are those of the generator {@code
   * file}, by key. Each text is one value, or one item of a list, and is not split at commas. A
   * reader is its id, or YAML such as <code>{type: mine, gain: 3}</code>.
   */
  public Network read(Map<String, List<String>> settings) {
    Generator file =
        (Generator)
            catalog.create(
                catalog.get(PluginKind.GENERATOR, "file"),
                settings,
                (kind, text) -> make(kind.type(), text, List.of()));
    file.notes().forEach(listener::message);
    return file.generate(Context.seeded(0));
  }

  /**
   * Makes again the network that a cell of the column {@code instance} names.
   *
   * @param experiment a config, or an output folder
   * @param overrides of a config, such as {@code "seed=3"}
   * @throws IOException if the folder cannot be read
   */
  public Network instance(Path experiment, String instance, String... overrides)
      throws IOException {
    return new Instances(experiment, List.of(overrides), catalog, log()).named(instance);
  }

  /**
   * Makes again a sample of a point of a sweep, both counted from 0.
   *
   * @param experiment a config, or an output folder
   * @param point may be empty if the experiment has only one
   * @throws IOException if the folder cannot be read
   */
  public Network sample(Path experiment, OptionalInt point, int sample, String... overrides)
      throws IOException {
    return new Instances(experiment, List.of(overrides), catalog, log()).at(point, sample);
  }

  /**
   * Finds a row of a run by its cells in the columns {@code instance}, {@code solver} and {@code
   * repeat} of {@code results.csv}.
   *
   * @throws IOException if the folder cannot be read
   */
  public RunRow row(Path folder, String instance, String solver, int repeat) throws IOException {
    return new RunRow(this, LocatedRow.find(folder, instance, solver, repeat, catalog, log()));
  }

  /** Solves a network with {@code auto}, and verifies the answer. */
  public Verdict solve(Network network) {
    return solve(network, "auto");
  }

  /**
   * Solves a network with this solver and settings such as {@code "max-steps=1e4"}, and verifies
   * the answer.
   */
  public Verdict solve(Network network, String solver, String... settings) {
    return solve(
        network,
        catalog.create(Solver.class, solver, settings),
        Context.seeded(0).withThreads(threads));
  }

  /** Solves a network with the seed, threads and limits of a context, and verifies the answer. */
  public Verdict solve(Network network, Solver solver, Context context) {
    TimedSolve attempt =
        TimedSolve.run(solver, network, context, Double.POSITIVE_INFINITY, Tracing.OFF);
    attempt.warnings().forEach(context::warn);
    return attempt.verdict();
  }

  /**
   * Solves a network as {@code vnlab solve} does. A solve that cannot fit in memory is refused, and
   * a solver that ignores its time limit is given up. Its warnings go to the context.
   *
   * @param timeLimit seconds from when the solver is prepared, or infinity
   * @throws InterruptedException if interrupted; the solver is then told to stop
   */
  public TimedVerdict solveTimed(Network network, Solver solver, Context context, double timeLimit)
      throws InterruptedException {
    Plugin declared = solver.getClass().getAnnotation(Plugin.class);
    TimedSolve solve =
        SingleSolve.run(
            solver, declared == null ? "this solver" : declared.id(), network, context, timeLimit);
    solve.warnings().forEach(context::warn);
    return new TimedVerdict(solve.verdict(), solve.seconds());
  }

  /**
   * Checks an experiment, or each in a folder, as {@code vnlab validate} does, with overrides such
   * as {@code "samples=3"}.
   *
   * @throws IOException if the folder cannot be read
   */
  public RunPlan plan(Path config, String... overrides) throws IOException {
    return new RunPlan(this, config, ConfigFolder.plans(config, List.of(overrides), catalog));
  }

  /**
   * Runs an experiment, or each in a folder, as {@code vnlab run} does; {@link #plan} offers more.
   *
   * @throws IOException if the output folder cannot be written
   * @throws InterruptedException if interrupted; finished rows are kept
   */
  public Results run(Path config, Path folder, String... overrides)
      throws IOException, InterruptedException {
    return plan(config, overrides).run(folder);
  }

  /**
   * Gathers the rows of shards' folders in the target, which may be one of them, and writes its
   * tables and report.
   *
   * @throws IOException if a folder cannot be read or written
   */
  public Results merge(List<Path> folders, Path target) throws IOException {
    if (folders.isEmpty()) {
      throw new InputException("expected at least one folder to merge");
    }
    new StoredRuns(catalog, log())
        .merge(
            folders,
            target,
            (run, complete) -> listener.finished(Results.ofRun(run, complete, true)));
    return Results.open(target);
  }

  /**
   * Compares the solvers of runs on the networks that they share, and writes the tables and a
   * report to the target.
   *
   * @throws IOException if a folder cannot be read or written
   */
  public Results compare(List<Path> runs, Path target) throws IOException {
    return compare(runs, target, Optional.empty());
  }

  /**
   * Does the same, and tests every variant against this baseline in place of the runs' own.
   *
   * @throws IOException if a folder cannot be read or written
   */
  public Results compare(List<Path> runs, Path target, Optional<String> baseline)
      throws IOException {
    if (runs.isEmpty()) {
      throw new InputException("expected at least one run to compare");
    }
    return Results.ofComparison(
        target, new StoredRuns(catalog, log()).compare(runs, target, baseline));
  }

  /**
   * Redraws the report and figures from the rows that are stored now, and returns what could not be
   * drawn.
   *
   * @param config a file, or a folder of them, whose figures take the place of the run's own
   * @param settings keys of a config's {@code report}, such as {@code "format=pdf"} or {@code
   *     "width=8.6cm"}
   * @throws IOException if the folder cannot be read or written
   */
  public List<String> report(Path folder, Optional<Path> config, String... settings)
      throws IOException {
    return new StoredRuns(catalog, log())
        .report(folder, config, Parameters.of(FigureOutput.class, settings));
  }

  /**
   * Writes a table of a run, of each run in a folder, or of a comparison as LaTeX with booktabs,
   * and returns the files. Their layout may change between releases.
   *
   * @param table such as {@code "summary"}
   * @param columns in order, where X stands for X with its error; none to let vnlab choose
   * @throws IOException if the folder cannot be read or written
   */
  public List<Path> writeTex(Path folder, String table, List<String> columns) throws IOException {
    return new StoredRuns(catalog, log()).writeTex(folder, table, columns);
  }

  /**
   * Returns the JSON Schema of experiment files with these plugins.
   *
   * @throws IOException if it cannot be written as JSON
   */
  public String schema() throws IOException {
    return Json.pretty(Schema.of(catalog));
  }

  /** Returns the reference of every key that an experiment file can have, in Markdown. */
  public String parameterReference() {
    return ReferencePage.of(catalog);
  }

  Catalog catalog() {
    return catalog;
  }

  List<Path> pluginPaths() {
    return pluginPaths;
  }

  int threads() {
    return threads;
  }

  ProgressListener listener() {
    return listener;
  }

  /** Returns the listener in the form that the inner packages know. */
  Listener log() {
    return new Listener() {
      @Override
      public void progress(long finished, long total) {
        listener.progress(finished, total);
      }

      @Override
      public void message(String sentence) {
        listener.message(sentence);
      }
    };
  }
}
