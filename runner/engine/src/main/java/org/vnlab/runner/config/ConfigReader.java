package org.vnlab.runner.config;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.vnlab.api.Observable;
import org.vnlab.api.Parameter;
import org.vnlab.api.Parameters;
import org.vnlab.api.PluginKind;
import org.vnlab.api.Text;
import org.vnlab.runner.catalog.Catalog;

/** Reads a config into an {@link Experiment}, or fails with all its mistakes. */
public final class ConfigReader {
  /** The keys of an experiment beside those of {@link ExperimentOptions}. */
  public static final List<String> SECTIONS =
      List.of(
          "network",
          "solvers",
          "observables",
          "columns",
          "theory",
          "executor",
          "figures",
          "report");

  /** Theory is for N → ∞, and this N has many divisors, so M is seldom rounded. */
  private static final String REACTIONS_FOR_THEORY = "5040000";

  private final Catalog catalog;
  private final Problems problems = new Problems();
  private final Binder binder;

  private ConfigReader(Catalog catalog, Path folder) {
    this.catalog = catalog;
    binder = new Binder(catalog, folder, problems);
  }

  /** Reads an experiment. */
  public static Experiment read(ConfigSource source, Catalog catalog) {
    return new ConfigReader(catalog, Path.of(source.folder())).experiment(source);
  }

  /** Reads only what decides an experiment's networks, which needs none of its other plugins. */
  public static Experiment readNetworks(ConfigSource source, Catalog catalog) {
    ConfigReader reader = new ConfigReader(catalog, Path.of(source.folder()));
    Node.Mapping root = reader.root(source);
    Optional<ExperimentOptions> general =
        reader.binder.single(root, ExperimentOptions.class, "the experiment", SECTIONS);
    List<Choice> networks = reader.networks(root, false);
    Optional<Choice> executor = reader.one(word("local", root), PluginKind.EXECUTOR);
    reader.problems.throwIfAny();
    return new Experiment(
        source,
        general.orElseThrow(),
        general.orElseThrow().samples(),
        networks,
        List.of(),
        root.place(),
        List.of(),
        List.of(),
        List.of(),
        executor.orElseThrow(),
        List.of(),
        Optional.empty());
  }

  /** Reads one plugin from the command line: its id and {@code --set} values. */
  public static Choice choice(Catalog catalog, PluginKind kind, String id, List<String> overrides) {
    ConfigReader reader = new ConfigReader(catalog, Path.of(""));
    Place place = new Place("command line", 0);
    Node.Mapping mapping =
        (id.startsWith("{")
                ? YamlReader.flag("command line", id, reader.problems)
                : new Node.Scalar(id, false, place))
            .asPlugin();
    Optional<Choice> choice =
        reader.one(Overrides.apply(mapping, overrides, reader.problems), kind);
    reader.problems.throwIfAny();
    return choice.orElseThrow();
  }

  /** Reads a record from its settings in {@code run.json}. */
  public static <R extends Record> R record(JsonNode settings, Class<R> type, Catalog catalog) {
    ConfigReader reader = new ConfigReader(catalog, Path.of(""));
    Node node = YamlReader.flag("run.json", settings.toString(), reader.problems);
    Optional<R> record =
        reader.binder.single(node.asPlugin(), type, type.getSimpleName(), List.of());
    reader.problems.throwIfAny();
    return record.orElseThrow();
  }

  private Experiment experiment(ConfigSource source) {
    Node.Mapping root = root(source);
    Optional<ExperimentOptions> general =
        binder.single(root, ExperimentOptions.class, "the experiment", SECTIONS);
    List<Choice> theories =
        root.get("theory")
            .map(node -> all(node, PluginKind.THEORY, Limits.THEORIES))
            .orElse(List.of());
    boolean theoryAlone =
        root.get("theory").filter(node -> !node.asItems().isEmpty()).isPresent()
            && (Stream.of("samples", "solvers", "observables")
                    .allMatch(key -> root.get(key).isEmpty())
                || general.filter(given -> given.samples() == 0).isPresent());
    if (!theoryAlone && general.filter(given -> given.samples() == 0).isPresent()) {
      problems.add(
          root.placeOf("samples"),
          "samples: expected at least 1, unless the config has theory alone");
    }
    List<Choice> networks = networks(root, theoryAlone);
    List<Choice> observables =
        all(
            root.get("observables").orElse(word("growth", root)),
            PluginKind.OBSERVABLE,
            Limits.VARIANTS);
    boolean needsSolver =
        observables.isEmpty()
            || observables.stream()
                .anyMatch(choice -> choice.create(Observable.class, catalog).needsSolution());
    List<Experiment.SolverChoice> solvers =
        root.get("solvers")
            .or(
                () ->
                    needsSolver && !theoryAlone
                        ? Optional.of(word("auto", root))
                        : Optional.empty())
            .map(this::solvers)
            .orElse(List.of());
    if (needsSolver
        && !theoryAlone
        && root.get("solvers").filter(node -> node.asItems().isEmpty()).isPresent()) {
      problems.add(
          root.placeOf("solvers"), "solvers: expected at least one solver, got an empty list");
    }
    Optional<Choice> executor =
        one(root.get("executor").orElse(word("local", root)), PluginKind.EXECUTOR);
    List<Experiment.Figure> figures =
        root.get("figures").map(Node::asItems).orElse(List.of()).stream()
            .flatMap(node -> figure(node).stream())
            .toList();
    List<ComputedColumn> columns =
        root.get("columns").map(node -> ComputedColumn.read(node, problems)).orElse(List.of());
    Optional<Settings> report = root.get("report").flatMap(this::report);
    general.ifPresent(given -> checkRows(root, given, networks, solvers));
    problems.throwIfAny();
    return new Experiment(
        source,
        general.orElseThrow(),
        theoryAlone ? 0 : general.orElseThrow().samples(),
        networks,
        theoryAlone ? List.of() : solvers,
        root.placeOf("baseline"),
        observables,
        columns,
        theories,
        executor.orElseThrow(),
        figures,
        report);
  }

  private Node.Mapping root(ConfigSource source) {
    Node document = YamlReader.file(source.name(), source.text(), problems);
    if (!(document instanceof Node.Mapping written)) {
      problems.add(
          document.place(),
          "expected an experiment, with keys such as network and solvers, got " + document.shown());
      throw problems.failure();
    }
    if (written.get("outputs").isPresent() && written.get("network").isEmpty()) {
      problems.add(document.place(), "this is a network, not an experiment; try vnlab solve");
      throw problems.failure();
    }
    Set<String> known = new HashSet<>(SECTIONS);
    Parameters.declaredBy(ExperimentOptions.class).forEach(parameter -> known.add(parameter.key()));
    Map<String, Node.Entry> entries = new LinkedHashMap<>(written.entries());
    // Anchors need somewhere to be defined, and older configs may keep them under newer keys.
    known.removeAll(List.of("columns", "baseline", "targets"));
    entries
        .entrySet()
        .removeIf(
            entry ->
                !known.contains(entry.getKey())
                    && (entry.getKey().startsWith("x-")
                        || (entry.getValue().anchored()
                            && Text.didYouMean(entry.getKey(), known).isEmpty())));
    return Overrides.apply(
        new Node.Mapping(entries, written.place()), source.overrides(), problems);
  }

  private static Node word(String text, Node.Mapping root) {
    return new Node.Scalar(text, false, root.place());
  }

  private List<Choice> networks(Node.Mapping root, boolean theoryAlone) {
    List<Node> entries = root.get("network").map(Node::asItems).orElse(List.of());
    if (entries.isEmpty()) {
      problems.add(
          root.placeOf("network"),
          "the experiment needs a network, such as {type: fully-connected, reactions: 100, n: 2}");
    }
    List<Node> sized =
        entries.stream()
            .<Node>map(Node::asPlugin)
            .map(
                node ->
                    theoryAlone
                            && node.asPlugin().get("reactions").isEmpty()
                            && binder
                                .declared(node.asPlugin(), PluginKind.GENERATOR, "reactions")
                                .filter(Parameter::isRequired)
                                .isPresent()
                        ? node.asPlugin().with("reactions", word(REACTIONS_FOR_THEORY, root))
                        : node)
            .toList();
    return all(
        new Node.Sequence(sized, root.placeOf("network")), PluginKind.GENERATOR, Limits.POINTS);
  }

  private List<Choice> all(Node list, PluginKind kind, int limit) {
    Map<String, Choice> choices = new LinkedHashMap<>();
    for (Node entry : list.asItems()) {
      for (Choice choice : binder.choices(entry, kind, List.of())) {
        if (choices.putIfAbsent(choice.canonical(), choice) != null) {
          problems.add(entry.place(), "the " + kind.label() + " " + choice + " is listed twice");
        }
      }
      if (choices.size() > limit) {
        problems.add(entry.place(), Limits.exceeded(choices.size(), "combinations or more", limit));
        break;
      }
    }
    return List.copyOf(choices.values());
  }

  private Optional<Choice> one(Node node, PluginKind kind) {
    List<Choice> choices = binder.choices(node, kind, List.of());
    if (choices.size() > 1) {
      problems.add(
          node.place(), "expected one " + kind.label() + ", got a sweep of " + choices.size());
    }
    return choices.stream().findFirst();
  }

  private List<Experiment.SolverChoice> solvers(Node list) {
    List<Parameter> useParameters = Parameters.declaredBy(SolverUse.class);
    List<Experiment.SolverChoice> variants = new ArrayList<>();
    for (Node.Mapping entry :
        list.asItems().stream()
            .flatMap(
                item ->
                    binder
                        .splitTogether(
                            item.asPlugin(), PluginKind.SOLVER, useParameters, Limits.VARIANTS)
                        .stream())
            .limit(Limits.VARIANTS + 1L)
            .toList()) {
      List<String> useKeys = new ArrayList<>(useParameters.stream().map(Parameter::key).toList());
      if (binder.declared(entry, PluginKind.SOLVER, SolverUse.START_FROM).isPresent()) {
        useKeys.remove(SolverUse.START_FROM);
      }
      List<Settings> uses =
          binder.sweep(
              entry.only(useKeys::contains),
              SolverUse.class,
              "the solver",
              List.of(),
              Limits.VARIANTS);
      for (Choice choice : binder.choices(entry, PluginKind.SOLVER, useKeys)) {
        uses.forEach(
            use ->
                variants.add(
                    new Experiment.SolverChoice(
                        choice, use.toRecord(SolverUse.class, catalog), use.nested().findFirst())));
      }
      if (variants.size() > Limits.VARIANTS) {
        problems.add(
            entry.place(),
            Limits.exceeded(variants.size(), "solver variants or more", Limits.VARIANTS));
        return List.of();
      }
    }
    return variants;
  }

  /** Returns the settings of a mapping that cannot be swept, if they make a valid record. */
  private Optional<Settings> section(
      Node node, Class<? extends Record> type, String owner, String expectation) {
    if (!(node instanceof Node.Mapping mapping)) {
      problems.add(node.place(), expectation + ", got " + node.shown());
      return Optional.empty();
    }
    return binder.sweep(mapping, type, owner, List.of(), 1).stream()
        .findFirst()
        .filter(
            given ->
                binder.checked(mapping, owner, () -> given.toRecord(type, catalog)).isPresent());
  }

  private Optional<Settings> report(Node node) {
    return section(
        node, FigureOutput.class, "report", "report: expected a mapping such as {format: pdf}");
  }

  private Optional<Experiment.Figure> figure(Node node) {
    return section(node, FigureSpec.class, "the figure", "figures: expected a mapping with x and y")
        .map(
            given ->
                new Experiment.Figure(
                    given.toRecord(FigureSpec.class, catalog), given, node.place()));
  }

  private void checkRows(
      Node.Mapping root,
      ExperimentOptions general,
      List<Choice> networks,
      List<Experiment.SolverChoice> solvers) {
    double runs =
        solvers.stream()
            .mapToDouble(solver -> solver.use().repeats().orElse(general.repeats()))
            .sum();
    double rows = (double) networks.size() * general.samples() * Math.max(runs, general.repeats());
    double series = (double) networks.size() * solvers.size();
    if (rows > Limits.ROWS) {
      problems.add(root.placeOf("samples"), Limits.exceeded(rows, "rows", Limits.ROWS));
    } else if (series > Limits.SERIES) {
      problems.add(
          root.placeOf("solvers"),
          Limits.exceeded(series, "pairs of a point and a solver", Limits.SERIES));
    }
  }
}
