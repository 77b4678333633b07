package org.vnlab.runner.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Predicate;
import org.vnlab.api.Generator;
import org.vnlab.api.InputException;
import org.vnlab.api.JobExecutor;
import org.vnlab.api.NetworkSize;
import org.vnlab.api.Observable;
import org.vnlab.api.Solver;
import org.vnlab.api.Text;
import org.vnlab.runner.catalog.Abortable;
import org.vnlab.runner.catalog.Catalog;
import org.vnlab.runner.config.Choice;
import org.vnlab.runner.config.ConfigReader;
import org.vnlab.runner.config.ConfigSource;
import org.vnlab.runner.config.Experiment;
import org.vnlab.runner.config.ExperimentOptions;
import org.vnlab.runner.config.Place;
import org.vnlab.runner.config.Problems;
import org.vnlab.runner.config.SolverUse;
import org.vnlab.runner.io.Digest;
import org.vnlab.runner.io.Words;

/** Makes the plugins of an experiment, and refuses what cannot run, before any work starts. */
public final class Planner {
  private final Experiment experiment;
  private final Catalog catalog;
  private final RowDigests digests;
  private final Problems problems = new Problems();

  private Planner(Experiment experiment, Catalog catalog) {
    this.experiment = experiment;
    this.catalog = catalog;
    digests = new RowDigests(experiment, catalog::codeDigest);
  }

  /** Reads and plans a config that is to be run. */
  public static Plan plan(ConfigSource source, Catalog catalog) {
    Experiment experiment = ConfigReader.read(source, catalog);
    return checked(
        experiment,
        catalog,
        experiment.executor().create(JobExecutor.class, catalog).workerBytes());
  }

  /** Does the same in a process that does the work itself, whatever the config's executor. */
  public static Plan forWorker(ConfigSource source, Catalog catalog) {
    return checked(ConfigReader.read(source, catalog), catalog, OptionalLong.empty());
  }

  private static Plan checked(Experiment experiment, Catalog catalog, OptionalLong workerBytes) {
    Planner planner = new Planner(experiment, catalog);
    Plan plan = planner.assemble();
    planner.checkMemory(plan, workerBytes);
    planner.checkBaseline(plan);
    if (plan.rows() > 0) {
      SolveAtCheck.check(plan, planner.problems);
    }
    planner.problems.throwIfAny();
    FigureCheck.check(plan, new PossibleColumns(plan, planner.problems), planner.problems);
    planner.problems.throwIfAny();
    return plan;
  }

  /**
   * Plans an experiment in order to read its rows or networks, whether or not it could run here.
   */
  public static Plan forReading(Experiment experiment, Catalog catalog) {
    Planner planner = new Planner(experiment, catalog);
    Plan plan = planner.assemble();
    planner.problems.throwIfAny();
    return plan;
  }

  private Plan assemble() {
    return new Plan(experiment, catalog, points(), variants(), observables(), List.of());
  }

  private void checkBaseline(Plan plan) {
    List<String> labels = plan.variants().stream().map(Variant::label).toList();
    experiment
        .general()
        .baseline()
        .filter(baseline -> !labels.contains(baseline))
        .ifPresent(
            baseline ->
                problems.add(
                    experiment.baselinePlace(), "baseline: " + Variant.unknown(baseline, labels)));
  }

  private void checkMemory(Plan plan, OptionalLong workerBytes) {
    Set<Place> tooLarge = new HashSet<>();
    for (Point point : plan.rows() > 0 ? plan.points() : List.<Point>of()) {
      plan.variants().stream()
          .flatMap(
              variant ->
                  Memory.refusal(point.size(), variant.solver(), variant.label(), workerBytes)
                      .stream())
          .findFirst()
          .filter(refusal -> tooLarge.add(point.choice().place()))
          .ifPresent(refusal -> problems.add(point.choice().place(), refusal));
    }
  }

  private List<Point> points() {
    boolean mixed = experiment.networks().stream().map(Choice::plugin).distinct().count() > 1;
    String seed = Long.toString(experiment.general().seed());
    Iterator<String> names = digests.points().iterator();
    List<Point> points = new ArrayList<>();
    for (Choice choice : experiment.networks()) {
      String digest = names.next();
      try {
        Generator generator = limited(choice.create(Generator.class, catalog));
        NetworkSize size = generator.size();
        points.add(
            new Point(
                points.size(),
                choice,
                generator,
                size,
                Columns.ofPoint(choice, generator, size, mixed),
                asLong(Digest.of(seed, choice.canonical())),
                digest));
      } catch (RuntimeException | OutOfMemoryError failure) {
        problems.add(choice.place(), Words.cause(failure));
      }
    }
    return points;
  }

  private <T> T limited(T plugin) {
    if (plugin instanceof Abortable abortable) {
      experiment.general().timeLimit().ifPresent(abortable::limitCallsTo);
    }
    return plugin;
  }

  private static long asLong(String digest) {
    return HexFormat.fromHexDigitsToLong(digest, 0, Long.BYTES * 2);
  }

  private List<Variant> variants() {
    ExperimentOptions general = experiment.general();
    if (experiment.solvers().isEmpty()) {
      return List.of(
          new Variant(
              0,
              RowDigests.NO_SOLVER,
              RowDigests.NO_SOLVER,
              null,
              Double.POSITIVE_INFINITY,
              general.repeats(),
              Map.of(),
              RowDigests.NO_SOLVER));
    }
    List<Variant> variants = new ArrayList<>();
    Map<String, Integer> labels = new HashMap<>();
    List<String> names = digests.variants();
    for (Experiment.SolverChoice solver : experiment.solvers()) {
      String id = solver.choice().plugin().id();
      Map<String, String> own =
          differences(solver, other -> other.choice().plugin().id().equals(id));
      String label =
          solver.use().label().orElse(id)
              + Columns.suffix(differences(solver, other -> sameName(solver, other)));
      int namesakes = labels.merge(label, 1, Integer::sum);
      Map<String, String> columns = new LinkedHashMap<>();
      own.forEach((key, text) -> columns.put(Columns.ofSolver(key), text));
      variants.add(
          new Variant(
              variants.size(),
              id,
              namesakes > 1 ? label + "#" + namesakes : label,
              solver(solver),
              experiment.timeLimit(solver),
              solver.use().repeats().orElse(general.repeats()),
              columns,
              names.get(variants.size())));
    }
    return variants;
  }

  private Solver solver(Experiment.SolverChoice entry) {
    Solver solver = entry.choice().create(Solver.class, catalog);
    try {
      return entry
          .use()
          .startFrom()
          .<Solver>map(start -> new WarmStartedSolver(solver, start))
          .orElse(solver);
    } catch (InputException refused) {
      problems.add(
          entry.choice().place(),
          entry.choice().plugin().id() + ": " + SolverUse.START_FROM + ": " + refused.getMessage());
      return solver;
    }
  }

  private static boolean sameName(Experiment.SolverChoice one, Experiment.SolverChoice other) {
    return one.choice().plugin().equals(other.choice().plugin())
        && one.use().label().equals(other.use().label());
  }

  private Map<String, String> differences(
      Experiment.SolverChoice solver, Predicate<Experiment.SolverChoice> isPeer) {
    return Columns.distinguishing(
        settings(solver),
        experiment.solvers().stream().filter(isPeer).map(this::settings).toList());
  }

  private Map<String, String> settings(Experiment.SolverChoice solver) {
    Map<String, String> texts = solver.choice().settings().texts();
    double timeLimit = experiment.timeLimit(solver);
    texts.put("time-limit", Double.isFinite(timeLimit) ? Text.number(timeLimit) : "");
    solver.start().ifPresent(start -> texts.put(SolverUse.START_FROM, start.toString()));
    return texts;
  }

  private List<ObservableVariant> observables() {
    List<ObservableVariant> observables = new ArrayList<>();
    List<String> names = digests.observables();
    for (Choice choice : experiment.observables()) {
      List<Map<String, String>> peers =
          experiment.observables().stream()
              .filter(other -> other.plugin().equals(choice.plugin()))
              .map(other -> other.settings().texts())
              .toList();
      observables.add(
          new ObservableVariant(
              choice.plugin().id(),
              Columns.suffix(Columns.distinguishing(choice.settings().texts(), peers)),
              limited(choice.create(Observable.class, catalog)),
              asLong(Digest.of(choice.canonical())),
              names.get(observables.size())));
    }
    return observables;
  }
}
