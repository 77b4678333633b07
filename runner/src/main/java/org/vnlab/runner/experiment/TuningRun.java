package org.vnlab.runner.experiment;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.vnlab.api.Context;
import org.vnlab.api.InputException;
import org.vnlab.api.Network;
import org.vnlab.runner.analyse.ResultTables;
import org.vnlab.runner.compare.Comparison;
import org.vnlab.runner.compare.Race;
import org.vnlab.runner.compare.RaceMeasure;
import org.vnlab.runner.compare.RaceResult;
import org.vnlab.runner.compare.Targets;
import org.vnlab.runner.config.Experiment;
import org.vnlab.runner.config.SolverYaml;
import org.vnlab.runner.io.Words;
import org.vnlab.runner.plan.Columns;
import org.vnlab.runner.plan.Plan;
import org.vnlab.runner.plan.Planner;
import org.vnlab.runner.plan.Point;
import org.vnlab.runner.plan.RowIndex;
import org.vnlab.runner.plan.Shard;
import org.vnlab.runner.plan.Variant;
import org.vnlab.runner.report.Report;
import org.vnlab.runner.rows.Listener;
import org.vnlab.runner.store.OutputFolder;
import org.vnlab.runner.store.PlanFile;
import org.vnlab.runner.store.RunFile;
import org.vnlab.runner.store.Solve;
import org.vnlab.runner.store.Store;

/**
 * Runs a {@link Race} among a config's solver variants in an output folder. It is a run of that
 * config with some more samples, of whose rows each stage selects a few.
 */
public final class TuningRun implements Race.Track {
  /** What a race found, with its winner as a config would give it. */
  public record Outcome(RaceResult race, String yaml) {}

  private final Run run;
  private final Plan plan;
  private final Store store;
  private final List<Path> plugins;
  private final List<String> setup;
  private final List<RowIndex.SampleRange> selection = new ArrayList<>();
  private final StageListener stages;

  private TuningRun(Run run, Store store, List<Path> plugins, List<String> setup) {
    this.run = run;
    this.store = store;
    this.plugins = plugins;
    this.setup = setup;
    plan = run.plan();
    stages = new StageListener(run.listener());
  }

  /**
   * Races the variants of a run, and writes the tables and the report of the rows that it took.
   *
   * @param measure by default the cost of the tightest target, or the gap if there is no target
   */
  public static Outcome execute(
      Run sweep,
      Optional<RaceMeasure> measure,
      List<Path> plugins,
      boolean keepStored,
      List<String> setup)
      throws IOException, InterruptedException {
    Race.Entry entry = entry(sweep.plan(), measure);
    Plan plan =
        Planner.plan(
            sweep
                .plan()
                .experiment()
                .source()
                .with("samples=" + (entry.samples() + entry.freshSamples())),
            sweep.plan().catalog());
    Run run = new Run(plan, sweep.folder(), sweep.threads(), sweep.listener());
    if (drawsOneNetwork(plan.points().get(0))) {
      run.listener()
          .message(
              "every sample is the same network, so the winner is measured with fresh random numbers, but on a network that chose it");
    }
    RunFile starting = RunFile.starting(plan, run.threads());
    try (OutputFolder claim = OutputFolder.claim(run.folder(), starting);
        Store store = Store.open(run.folder(), plan.rowIndex())) {
      List<String> reasons = run.enter(store, new Shard(1, 1), keepStored);
      int stored = store.rows(Store.State.DONE::equals).cardinality();
      if (stored > 0) {
        run.listener().message("going on from " + Words.count(stored, "stored row"));
      }
      reasons.forEach(run.listener()::message);
      TuningRun tuning = new TuningRun(run, store, plugins, setup);
      RaceResult result = Race.run(entry, tuning);
      tuning.writeTables(result, starting);
      Variant best = tuning.variant(result.best());
      return new Outcome(
          result,
          SolverYaml.of(
              plan.experiment(),
              plan.experiment().solvers().get(best.index()),
              key -> best.columns().containsKey(Columns.ofSolver(key))));
    }
  }

  private static Race.Entry entry(Plan plan, Optional<RaceMeasure> asked) {
    Experiment experiment = plan.experiment();
    Optional<String> baseline = experiment.general().baseline();
    // A baseline of another solver is there to find the optimum, and not to be tuned.
    List<Variant> candidates =
        plan.variants().stream()
            .filter(
                variant ->
                    !baseline.equals(Optional.of(variant.label()))
                        || plan.variants().stream()
                                .filter(other -> other.id().equals(variant.id()))
                                .count()
                            > 1)
            .toList();
    if (candidates.size() < 2) {
      throw new InputException(
          experiment.source().name()
              + ": tune needs two or more solver variants to choose from"
              + (candidates.size() < plan.variants().size() ? ", beside the baseline" : "")
              + "; give a parameter a list of values");
    }
    if (plan.rowIndex().instances() < Race.FEWEST_NETWORKS) {
      throw new InputException(
          Words.format(
              "%s: tune needs at least %d networks, and this has %d; try samples: 30",
              experiment.source().name(), Race.FEWEST_NETWORKS, plan.rowIndex().instances()));
    }
    Targets targets = Targets.of(experiment.general().targets(), experiment.general().tolerance());
    if (!targets.named() && asked.orElse(RaceMeasure.GAP) != RaceMeasure.GAP) {
      throw new InputException(
          experiment.source().name()
              + ": a race on cost needs a gap to reach, such as targets: [1e-4]");
    }
    // The steps of two solvers are not the same work.
    boolean oneSolver = candidates.stream().map(Variant::id).distinct().count() == 1;
    List<RaceMeasure> usual =
        !targets.named()
            ? List.of(RaceMeasure.GAP)
            : oneSolver
                ? List.of(RaceMeasure.STEPS, RaceMeasure.SECONDS)
                : List.of(RaceMeasure.SECONDS);
    return new Race.Entry(
        plan.variants().stream().collect(Collectors.toMap(Variant::label, Variant::repeats)),
        plan.variants().stream().collect(Collectors.toMap(Variant::label, Variant::columns)),
        candidates.stream().map(Variant::label).toList(),
        baseline,
        plan.points().size(),
        experiment.samples(),
        asked.map(List::of).orElse(usual),
        targets,
        experiment.general().tolerance());
  }

  /** Tells a network from a file, by what its reactions are worth at random prices. */
  private static boolean drawsOneNetwork(Point point) {
    try {
      return Arrays.equals(fingerprint(point.network(0)), fingerprint(point.network(1)));
    } catch (RuntimeException reportedInItsRows) {
      return false;
    }
  }

  private static double[] fingerprint(Network network) {
    double[] prices = Context.seeded(0).random().doubles(network.species()).toArray();
    return IntStream.range(0, network.reactions())
        .mapToDouble(
            i -> network.outputs(i).valueAt(prices) + Math.PI * network.inputs(i).valueAt(prices))
        .toArray();
  }

  private Variant variant(String label) {
    return plan.variants().stream()
        .filter(each -> each.label().equals(label))
        .findFirst()
        .orElseThrow();
  }

  @Override
  public List<Map<String, List<Solve>>> run(List<String> variants, int from, int to)
      throws IOException, InterruptedException {
    List<RowIndex.SampleRange> ranges =
        variants.stream()
            .map(label -> new RowIndex.SampleRange(variant(label).index(), from, to))
            .toList();
    ranges.forEach(this::select);
    BitSet rows = plan.selecting(ranges).rowIndex().selected();
    if (rows.intersects(store.pending())) {
      Plan soFar = plan.selecting(selection);
      PlanFile.write(soFar, run.folder());
      stages.begin(variants.size(), from);
      if (!new Run(soFar, run.folder(), run.threads(), stages)
          .submit(store, rows, plugins, setup)) {
        throw new InputException(
            "a stage of the race is submitted; tune goes on when it is run again, or waits by itself without gather: false");
      }
    }
    Map<Integer, Map<String, List<Solve>>> networks = new LinkedHashMap<>();
    for (int row : rows.stream().toArray()) {
      Solve solve =
          store
              .read(row)
              .orElseThrow(
                  () ->
                      new IOException(
                          "a stage of the race ended with rows missing; the same command goes on"))
              .solve();
      networks
          .computeIfAbsent(row / plan.rowsPerInstance(), first -> new LinkedHashMap<>())
          .computeIfAbsent(plan.slot(row).variant().label(), first -> new ArrayList<>())
          .add(solve);
    }
    return List.copyOf(networks.values());
  }

  /** Adds samples to the selection, joined to those that the variant has just before them. */
  private void select(RowIndex.SampleRange range) {
    Optional<RowIndex.SampleRange> before =
        selection.stream()
            .filter(other -> other.variant() == range.variant() && other.to() == range.from())
            .findFirst();
    before.ifPresent(selection::remove);
    selection.add(
        new RowIndex.SampleRange(range.variant(), before.orElse(range).from(), range.to()));
  }

  private void writeTables(RaceResult result, RunFile starting) throws IOException {
    Plan raced = plan.selecting(selection);
    Path folder = run.folder();
    PlanFile.write(raced, folder);
    try (Store selected = Store.open(folder, raced.rowIndex())) {
      RunFile finished =
          ResultTables.gather(raced, selected, folder, starting.ofRows(raced.rowIndex()));
      String file = Comparison.Part.RACE.file();
      result.table().write(folder.resolve(file));
      Objects.requireNonNull(finished.contents()).files().add(file);
      finished.write(folder);
    }
    Report.write(folder, plan.catalog()).forEach(run.listener()::message);
  }

  /** Shows the stages as one piece of work that grows, and says each thing once. */
  private static final class StageListener implements Listener {
    private final Listener listener;
    private final Set<String> said = ConcurrentHashMap.newKeySet();
    private volatile long before;
    private volatile long current;
    private int variants;

    StageListener(Listener listener) {
      this.listener = listener;
    }

    void begin(int running, int sample) {
      before += current;
      current = 0;
      if (running != variants) {
        message(Words.format("from sample %d: %s", sample, Words.count(running, "variant")));
      }
      variants = running;
    }

    @Override
    public void progress(long finished, long total) {
      current = total;
      if (finished < total) {
        listener.progress(before + finished, before + total);
      }
    }

    @Override
    public void message(String sentence) {
      if (said.add(sentence)) {
        listener.message(sentence);
      }
    }
  }
}
