package org.vnlab.runner.plan;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.vnlab.api.ColumnDeclaration;
import org.vnlab.api.Declarations;
import org.vnlab.api.Declaring;
import org.vnlab.api.PluginKind;
import org.vnlab.api.Status;
import org.vnlab.api.TableDeclaration;
import org.vnlab.api.Text;
import org.vnlab.runner.catalog.PluginEntry;
import org.vnlab.runner.config.Choice;
import org.vnlab.runner.config.ComputedColumn;
import org.vnlab.runner.config.Experiment;
import org.vnlab.runner.config.ExperimentOptions;
import org.vnlab.runner.config.Expression;
import org.vnlab.runner.config.FigureSpec;
import org.vnlab.runner.config.Problems;
import org.vnlab.runner.io.Words;

/**
 * The tables and columns that a run can have, from its plugins' declarations. A plugin that
 * declares nothing may write anything, so with one of those no name is refused that it could write.
 */
final class PossibleColumns {
  private static final String ENDINGS = "_(mean|se|sd|count|low|high)$|_(theory|deviation)(_\\d)?$";

  private final Plan plan;
  private final Set<String> settings = new LinkedHashSet<>();
  private final Map<String, Set<String>> tables = new LinkedHashMap<>();

  /** What a column's name may start with once it has given way to another. */
  private final Set<String> prefixes =
      new HashSet<>(Set.of("solver", "observed", "comparison", "saved"));

  private boolean complete = true;

  /** Reads the declarations, and notes the mistakes in them. */
  PossibleColumns(Plan plan, Problems problems) {
    this.plan = plan;
    Experiment experiment = plan.experiment();
    settings.addAll(plan.networkColumns());
    settings.addAll(plan.solverColumns());
    settings.add("solver");
    Set<String> measured = new LinkedHashSet<>();
    Set<String> predicted = new LinkedHashSet<>();
    Set<String> diagnostics = new LinkedHashSet<>();
    for (Choice choice : choices(experiment)) {
      if (Declaring.class.isAssignableFrom(choice.plugin().type())) {
        Set<String> columns =
            switch (choice.plugin().kind()) {
              case THEORY -> predicted;
              case SOLVER -> diagnostics;
              default -> measured;
            };
        try {
          read(choice, columns);
        } catch (RuntimeException wrong) {
          problems.add(
              choice.place(),
              "the declarations of " + choice.plugin().id() + ": " + Words.cause(wrong));
        }
      }
    }
    tables.values().forEach(columns -> columns.addAll(diagnostics));
    measured.addAll(diagnostics);
    if (plan.compares()) {
      measured.add("gap");
    }
    if (!experiment.solvers().isEmpty()) {
      measured.addAll(List.of("rho", "upper", "seconds", "steps"));
    }
    add("results", measured, Columns.TRAILING, List.of("sample", "status", Columns.DISTURBED_BY));
    for (ComputedColumn column : experiment.columns()) {
      faultsOf(column)
          .forEach(
              fault -> problems.add(column.place(), "columns: " + column.name() + ": " + fault));
      measured.add(column.name());
      add("results", measured);
    }
    add(
        FigureSpec.SUMMARY,
        plan.rows() == 0 ? predicted : measured,
        List.of("samples"),
        Stream.of(Status.values()).map(Status::label).toList());
    if (plan.compares()) {
      ComparisonColumns.of(plan)
          .forEach((table, columns) -> tables.put(table, new LinkedHashSet<>(columns)));
    }
    if (plan.keepsTraces()) {
      add("traces", List.of("sample", "repeat", "instance", "seconds", "rho", "steps", "upper"));
    }
    if (plan.saves(ExperimentOptions.Saved.PRICES)) {
      add("prices", List.of("sample", "repeat", "instance", "name", "price", "rank"));
    }
    if (plan.saves(ExperimentOptions.Saved.FLUXES)) {
      add("fluxes", List.of("sample", "repeat", "instance", "reaction", "flux"));
    }
    if (!experiment.theories().isEmpty()) {
      add("theory", predicted, List.of("along", "phi", "n", "n_ef"));
      add("theory_volume", predicted, List.of("g_scaled", "rho"));
      add("theory_densities", List.of("distribution", "value", "density", "atom"));
    }
  }

  private List<String> faultsOf(ComputedColumn column) {
    List<String> faults = new ArrayList<>();
    Set<String> known = tables.getOrDefault("results", Set.of());
    if (known.contains(column.name()) || Columns.isReserved(column.name())) {
      faults.add("results.csv already has a column of this name");
    }
    for (String name : column.expression().columns()) {
      if (Columns.isReserved(name)
          && !List.of("sample", "repeat", "rho", "upper", "seconds", "steps").contains(name)) {
        faults.add(name + " holds text, and an expression takes numbers");
      } else if (complete && !has(known, name.replaceFirst("\\[.*", ""))) {
        faults.add("results.csv will have no column " + Text.quoted(name) + remedy(name, known));
      }
    }
    return faults;
  }

  private static List<Choice> choices(Experiment experiment) {
    List<Choice> choices = new ArrayList<>(experiment.observables());
    experiment.solvers().forEach(solver -> choices.add(solver.choice()));
    choices.addAll(experiment.theories());
    for (int k = 0; k < choices.size(); k++) {
      choices.get(k).settings().nested().forEach(choices::add);
    }
    return choices;
  }

  private void read(Choice choice, Set<String> columns) {
    Optional<Declarations> declared =
        choice.create(Declaring.class, plan.catalog()).declaredOutput();
    complete &= declared.isPresent();
    prefixes.add(choice.plugin().id().replace('-', '_'));
    declared.ifPresent(own -> columns.addAll(names(own.columns())));
    for (TableDeclaration table : declared.map(Declarations::tables).orElse(List.of())) {
      prefixes.add(table.name());
      add(
          table.name(),
          names(table.columns()),
          List.of("observable", "samples"),
          table.pooled() ? List.of() : List.of("sample", "repeat"));
      table.weaknesses().forEach(weakness -> new Expression(weakness.condition()).columns());
    }
  }

  private static List<String> names(List<ColumnDeclaration> columns) {
    return columns.stream().map(ColumnDeclaration::name).toList();
  }

  @SafeVarargs
  private void add(String table, Collection<String>... columns) {
    for (Collection<String> some : columns) {
      tables.computeIfAbsent(table, first -> new LinkedHashSet<>(settings)).addAll(some);
    }
  }

  /** Returns why there will be no such table, if that is sure. */
  Optional<String> faultOfTable(String table) {
    if (table.startsWith("theory") && plan.experiment().theories().isEmpty()) {
      return Optional.of(table + " needs a theory in the experiment");
    }
    if (table.startsWith("comparison") && !plan.compares()) {
      return Optional.of(table + " needs several solver variants, or targets");
    }
    return (!complete && !table.startsWith("comparison")) || has(tables.keySet(), table)
        ? Optional.empty()
        : Optional.of("there will be no " + Text.quoted(table) + remedy(table, tables.keySet()));
  }

  /** Does the same for a column, which must be a setting if it {@code groups} the summary. */
  Optional<String> faultOfColumn(String table, String column, boolean groups) {
    Set<String> known = groups ? settings : tables.get(table);
    String stem = column.replaceFirst("\\[.*", "");
    if (known == null
        || (groups ? Columns.isReserved(column) : !complete && !table.startsWith("comparison"))
        || has(known, stem)
        || has(known, stem.replaceFirst(ENDINGS, ""))
        || column.matches("theory_(message|name)(_\\d)?")) {
      return Optional.empty();
    }
    return Optional.of(
        table
            + ".csv will have no column "
            + Text.quoted(column)
            + (groups
                ? "; expected one of " + String.join(", ", known) + Text.didYouMean(column, known)
                : remedy(stem.replaceFirst(ENDINGS, ""), known)));
  }

  private boolean has(Set<String> known, String name) {
    return known.contains(name)
        || prefixes.stream()
            .anyMatch(
                prefix ->
                    name.startsWith(prefix + "_")
                        && has(known, name.substring(prefix.length() + 1)));
  }

  private String remedy(String name, Set<String> known) {
    for (PluginEntry entry : plan.catalog().entries()) {
      Optional<Declarations> declared =
          entry.kind() == PluginKind.OBSERVABLE && !plan.experiment().plugins().contains(entry)
              ? plan.catalog().declarations(entry)
              : Optional.empty();
      if (declared.isPresent()
          && (names(declared.get().columns()).contains(name)
              || declared.get().tables().stream().anyMatch(table -> table.name().equals(name)))) {
        return "; add " + entry.id() + " to observables";
      }
    }
    String slip = Text.didYouMean(name, known);
    return slip.isEmpty() ? "; expected one of " + String.join(", ", known) : slip;
  }
}
