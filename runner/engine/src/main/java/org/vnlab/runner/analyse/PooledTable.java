package org.vnlab.runner.analyse;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.vnlab.api.TableDeclaration;
import org.vnlab.api.TableRow;
import org.vnlab.api.Text;
import org.vnlab.runner.io.Table;
import org.vnlab.runner.plan.ObservableVariant;
import org.vnlab.runner.plan.Plan;
import org.vnlab.runner.plan.PlannedRow;
import org.vnlab.runner.store.Measurement;
import org.vnlab.runner.store.RunFile;

/** One table of an observable, pooled over the samples of each point and solver variant. */
final class PooledTable {
  private record Key(int point, int variant, String observable, Map<String, String> cells) {}

  private static final class Cell {
    final Mean mean = new Mean();
    final Proportion proportion = new Proportion();
    double total = Double.NaN;

    void add(int unit, TableRow.Measure measure) {
      double value = measure.value();
      switch (measure.pooling()) {
        case MEAN -> mean.add(unit, value);
        case PROPORTION -> proportion.add(unit, value, measure.trials());
        case SUM -> total = Double.isNaN(total) ? value : total + value;
        case MAX -> total = Double.isNaN(total) || value > total ? value : total;
      }
    }

    void writeTo(Map<String, String> cells, String column, TableRow.Pooling pooling) {
      switch (pooling) {
        case MEAN -> {
          cells.put(column, Text.number(mean.value()));
          cells.put(column + "_se", Text.number(mean.standardError()));
        }
        case PROPORTION -> {
          cells.put(column, Text.number(proportion.value()));
          cells.put(column + "_low", Text.number(proportion.bound(-1)));
          cells.put(column + "_high", Text.number(proportion.bound(1)));
        }
        case SUM, MAX -> cells.put(column, Text.number(total));
      }
    }
  }

  private static final class Pool {
    final Mean units = new Mean();
    final Map<String, Cell> cells = new HashMap<>();
  }

  /** What its observable declares of it, if anything. */
  final Optional<TableDeclaration> declared;

  private final String name;
  private final Set<String> networkColumns;
  private final Set<String> keys = new LinkedHashSet<>();
  private final Map<String, TableRow.Pooling> measures = new LinkedHashMap<>();
  private final Map<Key, Pool> pools = new LinkedHashMap<>();

  PooledTable(String name, Optional<TableDeclaration> declared, Collection<String> networkColumns) {
    this.declared = declared;
    this.name = name;
    this.networkColumns = Set.copyOf(networkColumns);
  }

  void add(PlannedRow slot, int unit, ObservableVariant observable, Measurement.Part part) {
    Map<String, String> cells = part.keys();
    if (declared.isPresent() && !declared.get().pooled()) {
      cells = new LinkedHashMap<>();
      cells.put("sample", Integer.toString(slot.sample()));
      cells.put("repeat", Integer.toString(slot.repeat()));
      cells.putAll(part.keys());
    }
    keys.addAll(cells.keySet());
    Pool pool =
        pools.computeIfAbsent(
            new Key(slot.point().index(), slot.variant().index(), observable.label(), cells),
            key -> new Pool());
    pool.units.add(unit, 1);
    for (TableRow.Measure measure : part.measures()) {
      measures.putIfAbsent(column(measure.column()), measure.pooling());
      pool.cells.computeIfAbsent(column(measure.column()), column -> new Cell()).add(unit, measure);
    }
  }

  private String column(String given) {
    boolean taken =
        networkColumns.contains(given)
            || List.of("solver", "observable", "samples").contains(given);
    return taken ? name + "_" + given : given;
  }

  RunFile.TableInfo info(String file) {
    return new RunFile.TableInfo(file, keys.stream().map(this::column).toList(), measures);
  }

  Table table(Plan plan, SeriesCells series) {
    List<Table.Row> rows = new ArrayList<>();
    pools.forEach(
        (key, pool) -> {
          Map<String, String> cells =
              series.of(plan.points().get(key.point()), plan.variants().get(key.variant()));
          cells.put("observable", key.observable());
          keys.forEach(given -> cells.put(column(given), key.cells().getOrDefault(given, "")));
          cells.put("samples", Long.toString(pool.units.count()));
          measures.forEach(
              (column, pooling) ->
                  pool.cells.getOrDefault(column, new Cell()).writeTo(cells, column, pooling));
          rows.add(new Table.Row(cells));
        });
    return Table.of(rows);
  }
}
