package org.vnlab.runner.analyse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.vnlab.api.Status;
import org.vnlab.api.Text;
import org.vnlab.runner.io.Table;
import org.vnlab.runner.plan.Plan;
import org.vnlab.runner.plan.PlannedRow;
import org.vnlab.runner.plan.Point;
import org.vnlab.runner.plan.Variant;
import org.vnlab.runner.store.Solve;
import org.vnlab.runner.theory.TheoryColumns;

/** Means, standard errors and counts for each point and solver variant, beside the theory. */
final class Summary {
  private static final class Series {
    final Mean units = new Mean();
    final Map<String, Long> statuses = new HashMap<>();
    final Map<String, Mean> means = new HashMap<>();
    final Map<String, Proportion> shares = new HashMap<>();
  }

  private final Plan plan;
  private final Map<Integer, Series> series = new HashMap<>();

  Summary(Plan plan) {
    this.plan = plan;
  }

  private Series series(Point point, Variant variant) {
    return series.computeIfAbsent(
        point.index() * plan.variants().size() + variant.index(), key -> new Series());
  }

  void add(PlannedRow slot, int unit, Solve solve) {
    Series own = series(slot.point(), slot.variant());
    own.units.add(slot.sample(), 1);
    own.statuses.merge(solve.status(), 1L, Long::sum);
    if (!Double.isNaN(solve.rho())) {
      add(slot, unit, "rho", solve.rho());
      add(slot, unit, "upper", solve.upper());
      add(slot, unit, "seconds", solve.seconds());
      add(slot, unit, "steps", (double) solve.steps());
    }
  }

  void add(PlannedRow slot, int unit, String column, double value) {
    series(slot.point(), slot.variant())
        .means
        .computeIfAbsent(column, key -> new Mean())
        .add(unit, value);
  }

  /** Counts a truth value too, since its standard error vanishes where all rows agree. */
  void addTruth(PlannedRow slot, int unit, String column, double value) {
    series(slot.point(), slot.variant())
        .shares
        .computeIfAbsent(column, key -> new Proportion())
        .add(unit, Double.isNaN(value) ? 0 : value, Double.isNaN(value) ? 0 : 1);
  }

  /** Returns the table, with the theories' columns. */
  Table table(SeriesCells start, List<String> measured, TheoryColumns theories) {
    boolean theoryAlone = plan.rows() == 0;
    List<String> columns =
        Stream.concat(
                plan.experiment().solvers().isEmpty()
                    ? Stream.empty()
                    : Stream.of("rho", "upper", "seconds", "steps"),
                measured.stream())
            .toList();
    List<Table.Row> rows = new ArrayList<>();
    for (Point point : plan.points()) {
      for (Variant variant : plan.variants()) {
        Map<String, String> cells = start.of(point, variant);
        if (theoryAlone) {
          theories.writeAll(cells, point);
        } else {
          writeMeans(cells, point, series(point, variant), columns, theories);
        }
        theories.writeMessages(cells, point);
        rows.add(new Table.Row(cells));
      }
    }
    return Table.of(rows);
  }

  private static void writeMeans(
      Map<String, String> cells,
      Point point,
      Series own,
      List<String> columns,
      TheoryColumns theories) {
    cells.put("samples", Long.toString(own.units.count()));
    for (Status status : Status.values()) {
      cells.put(status.label(), own.statuses.getOrDefault(status.label(), 0L).toString());
    }
    for (String column : columns) {
      Mean mean = own.means.getOrDefault(column, new Mean());
      cells.put(column + "_mean", Text.number(mean.value()));
      cells.put(column + "_se", Text.number(mean.standardError()));
      cells.put(column + "_sd", Text.number(mean.standardDeviation()));
      Proportion share = own.shares.get(column);
      if (share != null) {
        cells.put(column + "_low", Text.number(share.bound(-1)));
        cells.put(column + "_high", Text.number(share.bound(1)));
      }
      cells.put(column + "_count", Long.toString(mean.count()));
      theories.writeBeside(cells, point, column, mean.value(), mean.standardError());
    }
  }
}
