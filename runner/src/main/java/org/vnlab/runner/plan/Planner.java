package org.vnlab.runner.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.vnlab.api.Generator;
import org.vnlab.api.NetworkSize;
import org.vnlab.api.Observable;
import org.vnlab.api.Solver;
import org.vnlab.api.Text;
import org.vnlab.runner.catalog.Catalog;
import org.vnlab.runner.config.Choice;
import org.vnlab.runner.config.ConfigReader;
import org.vnlab.runner.config.ConfigSource;
import org.vnlab.runner.config.Experiment;
import org.vnlab.runner.config.General;
import org.vnlab.runner.config.Place;
import org.vnlab.runner.config.Problems;
import org.vnlab.runner.io.Digest;
import org.vnlab.runner.io.Words;

/** Makes the plugins of an experiment, and refuses what cannot run, before any work starts. */
public final class Planner {
  private static final String NO_SOLVER = "none";

  private final Experiment experiment;
  private final Catalog catalog;
  private final Problems problems = new Problems();

  private Planner(Experiment experiment, Catalog catalog) {
    this.experiment = experiment;
    this.catalog = catalog;
  }

  /** Reads and plans a config. */
  public static Plan plan(ConfigSource source, Catalog catalog) {
    Experiment experiment = ConfigReader.read(source, catalog);
    Planner planner = new Planner(experiment, catalog);
    List<Variant> variants = planner.variants();
    List<Point> points = planner.points(variants);
    planner.problems.throwIfAny();
    return FigureCheck.checked(new Plan(experiment, catalog, points, variants, planner.probes()));
  }

  private List<Point> points(List<Variant> variants) {
    boolean mixed = experiment.networks().stream().map(Choice::plugin).distinct().count() > 1;
    String seed = Long.toString(experiment.general().seed());
    List<Point> points = new ArrayList<>();
    Set<Place> tooLarge = new HashSet<>();
    for (Choice choice : experiment.networks()) {
      try {
        Generator generator = choice.create(Generator.class, catalog);
        NetworkSize size = generator.size();
        variants.stream()
            .filter(variant -> experiment.samples() > 0)
            .flatMap(variant -> Memory.refusal(size, variant.solver(), variant.label()).stream())
            .findFirst()
            .filter(refusal -> tooLarge.add(choice.place()))
            .ifPresent(refusal -> problems.add(choice.place(), refusal));
        points.add(
            new Point(
                points.size(),
                choice,
                generator,
                size,
                Columns.ofPoint(choice, generator, size, mixed),
                asLong(Digest.of(seed, choice.canonical())),
                Digest.of(seed, choice.digest(catalog))));
      } catch (RuntimeException | OutOfMemoryError failure) {
        problems.add(choice.place(), Words.cause(failure));
      }
    }
    return points;
  }

  private static long asLong(String digest) {
    return HexFormat.fromHexDigitsToLong(digest, 0, Long.BYTES * 2);
  }

  private List<Variant> variants() {
    General general = experiment.general();
    if (experiment.solvers().isEmpty()) {
      return List.of(
          new Variant(
              0,
              NO_SOLVER,
              NO_SOLVER,
              null,
              Double.POSITIVE_INFINITY,
              general.repeats(),
              Map.of(),
              NO_SOLVER));
    }
    List<Variant> variants = new ArrayList<>();
    Map<String, Integer> labels = new HashMap<>();
    Map<String, Integer> twins = new HashMap<>();
    for (Experiment.SolverChoice solver : experiment.solvers()) {
      String id = solver.choice().plugin().id();
      Map<String, String> own =
          differences(solver, other -> other.choice().plugin().id().equals(id));
      String label =
          solver
              .use()
              .label()
              .map(
                  given ->
                      given + Columns.suffix(differences(solver, other -> sameName(solver, other))))
              .orElseGet(
                  () -> id + Columns.suffix(differences(solver, other -> sameName(solver, other))));
      int namesakes = labels.merge(label, 1, Integer::sum);
      Map<String, String> columns = new LinkedHashMap<>();
      own.forEach((key, text) -> columns.put("solver_" + key.replace('-', '_'), text));
      double timeLimit = timeLimit(solver);
      String identity =
          Digest.of(
              solver.choice().digest(catalog),
              Double.toHexString(timeLimit),
              Double.toHexString(general.tolerance()));
      variants.add(
          new Variant(
              variants.size(),
              id,
              namesakes > 1 ? label + "#" + namesakes : label,
              solver.choice().create(Solver.class, catalog),
              timeLimit,
              solver.use().repeats().orElse(general.repeats()),
              columns,
              // A solver listed twice runs twice, as a control in comparisons.
              Digest.of(identity, twins.merge(identity, 1, Integer::sum).toString())));
    }
    return variants;
  }

  private double timeLimit(Experiment.SolverChoice solver) {
    return solver
        .use()
        .timeLimit()
        .or(experiment.general()::timeLimit)
        .orElse(Double.POSITIVE_INFINITY);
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
    texts.put(
        "time-limit", Double.isFinite(timeLimit(solver)) ? Text.number(timeLimit(solver)) : "");
    return texts;
  }

  private List<Probe> probes() {
    List<Probe> probes = new ArrayList<>();
    for (Choice choice : experiment.observables()) {
      List<Map<String, String>> peers =
          experiment.observables().stream()
              .filter(other -> other.plugin().equals(choice.plugin()))
              .map(other -> other.settings().texts())
              .toList();
      probes.add(
          new Probe(
              choice.plugin().id(),
              Columns.suffix(Columns.distinguishing(choice.settings().texts(), peers)),
              choice.create(Observable.class, catalog),
              asLong(Digest.of(choice.canonical())),
              choice.digest(catalog)));
    }
    return probes;
  }
}
