package org.vnlab.runner.analyse;

import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.vnlab.runner.plan.Columns;
import org.vnlab.runner.plan.ObservableVariant;

/**
 * The columns of the observables, in the config's order, and of the solvers' diagnostics. No two
 * columns share a name.
 */
final class MeasuredColumns {
  /** A solver that numbers its diagnostics must not make a table of any width. */
  static final int MOST_DIAGNOSTICS = 100;

  private final Set<String> diagnostics = new LinkedHashSet<>();
  private final Set<String> taken;
  private final Map<ObservableVariant, Map<String, String>> names = new IdentityHashMap<>();
  private final List<ObservableVariant> observables;

  MeasuredColumns(List<ObservableVariant> observables, SeriesCells series) {
    this.observables = observables;
    taken = new HashSet<>(series.networkColumns());
    taken.addAll(series.solverColumns());
  }

  /** Returns the column for something that an observable recorded. */
  String of(ObservableVariant observable, String recorded) {
    return names
        .computeIfAbsent(observable, first -> new LinkedHashMap<>())
        .computeIfAbsent(
            recorded,
            first -> {
              String name = recorded + observable.suffix();
              return !Columns.isReserved(name) && taken.add(name)
                  ? name
                  : observable.id().replace('-', '_') + "_" + name;
            });
  }

  /** Gives a diagnostic a column, and returns whether there was room for one. */
  boolean addDiagnostic(String name) {
    return diagnostics.contains(name)
        || (diagnostics.size() < MOST_DIAGNOSTICS && diagnostics.add(name));
  }

  /**
   * Returns the column of each diagnostic. It gives way to an observable's, whichever came first.
   */
  Map<String, String> diagnosticColumns() {
    Map<String, String> columns = new LinkedHashMap<>();
    for (String name : diagnostics) {
      String column = name;
      while (Columns.isReserved(column)
          || taken.contains(column)
          || columns.containsValue(column)) {
        column = "solver_" + column;
      }
      columns.put(name, column);
    }
    return columns;
  }

  List<String> all() {
    return Stream.concat(
            observables.stream()
                .flatMap(observable -> names.getOrDefault(observable, Map.of()).values().stream()),
            diagnosticColumns().values().stream())
        .toList();
  }
}
