package org.vnlab.runner.plan;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.Amounts;
import org.vnlab.api.Context;
import org.vnlab.api.Ensemble;
import org.vnlab.api.Network;
import org.vnlab.api.Observable;
import org.vnlab.api.Observation;
import org.vnlab.api.Prediction;
import org.vnlab.api.Solution;
import org.vnlab.api.Solver;
import org.vnlab.api.TableRow;
import org.vnlab.api.Text;
import org.vnlab.api.Theory;
import org.vnlab.api.Verdict;
import org.vnlab.runner.config.Choice;
import org.vnlab.runner.config.Experiment;
import org.vnlab.runner.config.FigureSpec;
import org.vnlab.runner.config.Problems;
import org.vnlab.runner.io.Latex;

/**
 * Catches a figure's wrong tables and columns before any work. The network's columns are known. An
 * observable's are learnt by trying it on a tiny network; since it may record more on others, only
 * a near miss, or the name of an observable that is not listed, is refused.
 */
final class FigureCheck {
  private static final double SECONDS_PER_TRIAL = 0.05;
  private static final List<String> OF_THE_RUNNER =
      List.of("summary", "results", "traces", "fluxes");
  private static final String ENDINGS =
      "_(mean|se|count|theory|deviation|low|high)$|_(theory|deviation)_\\d$";

  private final Plan plan;
  private final Problems problems = new Problems();
  private final Set<String> settings = new LinkedHashSet<>();
  private final Set<String> measured = new LinkedHashSet<>();
  private final Map<String, Set<String>> tables = new LinkedHashMap<>();

  /** Whether every observable got through its trial; null until they are tried. */
  private @Nullable Boolean complete;

  private FigureCheck(Plan plan) {
    this.plan = plan;
    settings.addAll(plan.networkColumns());
    settings.addAll(plan.solverColumns());
    settings.add("solver");
  }

  /** Returns the plan, or fails with the mistakes of its figures. */
  static Plan checked(Plan plan) {
    FigureCheck check = new FigureCheck(plan);
    Set<String> names = new HashSet<>();
    for (Experiment.Figure figure : plan.experiment().figures()) {
      figure
          .spec()
          .name()
          .filter(name -> !names.add(name.toLowerCase(Locale.ROOT)))
          .ifPresent(
              name ->
                  check.problems.add(figure.place(), "two figures are named " + Text.quoted(name)));
      figure
          .spec()
          .labels()
          .forEach(
              (key, label) ->
                  Latex.fault(label)
                      .ifPresent(
                          fault ->
                              check.problems.add(
                                  figure.place(), "the figure's " + key + ": " + fault)));
      check.check(
          figure.spec(), message -> check.problems.add(figure.place(), "the figure's " + message));
    }
    check.problems.throwIfAny();
    return plan;
  }

  private void check(FigureSpec spec, Consumer<String> mistake) {
    String table = spec.table();
    if (table.startsWith("theory") && plan.experiment().theories().isEmpty()) {
      mistake.accept("table: " + table + " needs a theory in the experiment");
    }
    if (table.matches("(theory|comparison|observed_).*|traces|fluxes")) {
      return;
    }
    boolean sure = tryObservables();
    if (!OF_THE_RUNNER.contains(table) && !tables.containsKey(table)) {
      List<String> known = Stream.concat(OF_THE_RUNNER.stream(), tables.keySet().stream()).toList();
      doubt(table, known, sure)
          .ifPresent(
              hint -> mistake.accept("table: there will be no " + Text.quoted(table) + hint));
      return;
    }
    Set<String> known = new LinkedHashSet<>(settings);
    known.addAll(tables.getOrDefault(table, measured));
    if (OF_THE_RUNNER.contains(table)) {
      known.addAll(Columns.LEADING);
    }
    spec.columns()
        .forEach(
            (key, columns) -> {
              for (String column : columns) {
                String stem = column.replaceFirst("\\[.*", "").replaceFirst(ENDINGS, "");
                if (known.contains(column)
                    || known.contains(stem)
                    || Columns.isReserved(stem)
                    || column.matches("theory_(message|name)(_\\d)?")) {
                  continue;
                }
                boolean groups =
                    table.equals(FigureSpec.SUMMARY) && List.of("series", "panels").contains(key);
                (groups
                        ? Optional.of(
                            "; expected one of "
                                + String.join(", ", settings)
                                + Text.didYouMean(column, settings))
                        : doubt(stem, known, sure).filter(hint -> !mayBeDiagnostic(stem)))
                    .ifPresent(
                        hint ->
                            mistake.accept(
                                key
                                    + ": "
                                    + table
                                    + ".csv will have no column "
                                    + Text.quoted(column)
                                    + hint));
              }
            });
  }

  /** Returns the remedy for an unknown name, if it is surely a mistake. */
  private Optional<String> doubt(String name, Collection<String> known, boolean sure) {
    String dashed = name.replace('_', '-') + "-";
    Optional<String> unlisted =
        plan.catalog().ids(Observable.class).stream()
            .filter(id -> dashed.startsWith(id + "-"))
            .max(Comparator.comparingInt(String::length))
            .filter(
                id ->
                    plan.observables().stream()
                        .noneMatch(observable -> observable.id().equals(id)));
    return !sure
        ? Optional.empty()
        : unlisted
            .map(id -> "; add " + id + " to observables")
            .or(() -> Optional.of(Text.didYouMean(name, known)).filter(hint -> !hint.isEmpty()));
  }

  private boolean tryObservables() {
    if (complete == null) {
      complete = true;
      try {
        if (plan.rows() == 0) {
          tryTheory();
        } else {
          plan.observables().forEach(this::tryObservable);
        }
      } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError unsuited) {
        complete = false;
      }
    }
    return complete;
  }

  /** Solvers are tried only on a name that would be refused, since they may be slow to start. */
  private boolean mayBeDiagnostic(String column) {
    for (Variant variant : plan.variants()) {
      Solver solver = variant.solver();
      try {
        if (solver != null) {
          Network network = tinyNetwork();
          solver.prepare(network.size());
          Set<String> names = solver.maximise(network, briefContext()).diagnostics().keySet();
          if (names.contains(column) || names.contains(column.replaceFirst("^solver_", ""))) {
            return true;
          }
        }
      } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError unsuited) {
        return true;
      }
    }
    return false;
  }

  private static Context briefContext() {
    return Context.seeded(0).withTimeLimit(SECONDS_PER_TRIAL);
  }

  /**
   * What a theory predicts can differ between the phases of a sweep, so several points are tried.
   */
  private void tryTheory() {
    int last = plan.points().size() - 1;
    for (Choice choice : plan.experiment().theories()) {
      Theory theory = choice.create(Theory.class, plan.catalog());
      for (int k : IntStream.rangeClosed(0, 4).map(part -> part * last / 4).distinct().toArray()) {
        Prediction prediction =
            theory.optimum(plan.points().get(k).generator().ensemble().orElseThrow());
        if (prediction.isDeclined()) {
          complete = false;
        }
        measured.addAll(prediction.values().keySet());
      }
    }
  }

  private Network tinyNetwork() {
    return Network.builder(2)
        .ensemble(Ensemble.of(plan.points().get(0).size().reactions(), 1, 0.5))
        .add(Amounts.dense(new double[] {2, 3}), Amounts.dense(new double[] {1, 1}), true)
        .add(Amounts.dense(new double[] {3, 2}), Amounts.dense(new double[] {1, 1}), false)
        .build();
  }

  private void tryObservable(ObservableVariant observable) {
    Network network = tinyNetwork();
    Context context = briefContext();
    Solver solver = plan.variants().get(0).solver();
    Observation observation =
        solver == null
            ? Observation.of(network, context)
            : Observation.of(
                network,
                context,
                solver,
                Verdict.of(network, Solution.of(1, 1), context.tolerance()));
    observable.plugin().measure(observation);
    for (String column : observation.values().keySet()) {
      boolean taken =
          Columns.isReserved(column)
              || settings.contains(column)
              || (observable.suffix().isEmpty() && measured.contains(column));
      measured.add(taken ? observable.id().replace('-', '_') + "_" + column : column);
    }
    for (TableRow row : observation.rows()) {
      Set<String> columns = tables.computeIfAbsent(row.table(), first -> new LinkedHashSet<>());
      Stream.concat(
              row.keys().keySet().stream(), row.measures().stream().map(TableRow.Measure::column))
          .forEach(
              column ->
                  columns.add(settings.contains(column) ? row.table() + "_" + column : column));
    }
  }
}
