package org.vnlab.runner.theory;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;
import org.vnlab.api.Ensemble;
import org.vnlab.api.Text;
import org.vnlab.runner.io.Table;
import org.vnlab.runner.plan.Plan;
import org.vnlab.runner.plan.Point;

/** Follows a theory between the points of each sweep, so that its curves are smooth. */
final class Sweeps {
  private static final List<String> SHAPE = List.of("n_ef", "n", "phi", "species", "reactions");

  /** Enough for a line across a page to show no corners. */
  private static final int STEPS_PER_CURVE = 100;

  /** For curves that no figure is likely to show; a point of a theory can take 50 ms. */
  private static final int STEPS_PER_SIDE_CURVE = 12;

  /** For each theory. */
  private static final int MOST_ROWS = 10_000;

  /** A point with the ratios that the user asked for, which do not jump as M is rounded. */
  private record Knot(Table.Row cells, Ensemble ensemble, boolean fixedNEf) {
    double phi() {
      return Double.isNaN(cells.number("phi")) ? ensemble.phi() : cells.number("phi");
    }

    /** Returns n_ef or n. */
    double ratio(boolean effective) {
      double given = cells.number(effective ? "n_ef" : "n");
      return Double.isNaN(given) ? effective ? ensemble.nEf() : ensemble.n() : given;
    }
  }

  private Sweeps() {}

  static List<Table.Row> rows(Plan plan, NamedTheory theory) {
    if (plan.points().size() > MOST_ROWS / 2) {
      return List.of();
    }
    List<String> swept = plan.sweptColumns();
    List<Knot> knots = plan.points().stream().flatMap(point -> knot(point).stream()).toList();
    List<String> columns = plan.networkColumns();
    List<String> shapes = SHAPE.stream().filter(swept::contains).toList();
    List<Table.Row> rows = new ArrayList<>();
    for (String along : shapes) {
      Map<List<String>, List<Knot>> curves = new LinkedHashMap<>();
      for (Knot knot : knots) {
        List<String> others =
            swept.stream().filter(column -> !column.equals(along)).map(knot.cells::text).toList();
        if (knot.cells.number(along) >= 0) {
          curves.computeIfAbsent(others, first -> new ArrayList<>()).add(knot);
        }
      }
      curves.values().removeIf(curve -> curve.size() < 2 || isConstant(curve));
      int wanted = isLikelyAxis(along, plan, knots) ? STEPS_PER_CURVE : STEPS_PER_SIDE_CURVE;
      for (List<Knot> curve : curves.values()) {
        curve.sort(Comparator.comparingDouble(knot -> knot.cells.number(along)));
        int budget = Math.min(wanted, MOST_ROWS / shapes.size() / curves.size());
        int steps = Math.max(1, budget / (curve.size() - 1));
        for (int k = 0; k + 1 < curve.size(); k++) {
          for (int step = k == 0 ? 0 : 1; step <= steps; step++) {
            rows.add(
                between(
                    curve.get(k), curve.get(k + 1), (double) step / steps, along, columns, theory));
          }
        }
      }
    }
    return rows;
  }

  /** Whether a figure has this column as x, or no other has more values, as default figures ask. */
  private static boolean isLikelyAxis(String column, Plan plan, List<Knot> knots) {
    ToLongFunction<String> values =
        each -> knots.stream().map(knot -> knot.cells.text(each)).distinct().count();
    return plan.experiment().figures().stream().anyMatch(figure -> figure.spec().x().equals(column))
        || SHAPE.stream()
            .filter(plan.sweptColumns()::contains)
            .allMatch(other -> values.applyAsLong(other) <= values.applyAsLong(column));
  }

  private static Optional<Knot> knot(Point point) {
    boolean fixedNEf = !point.choice().settings().texts().getOrDefault("n-ef", "").isEmpty();
    return point
        .generator()
        .ensemble()
        .map(ensemble -> new Knot(new Table.Row(point.columns()), ensemble, fixedNEf));
  }

  private static boolean isConstant(List<Knot> curve) {
    return curve.stream()
            .map(knot -> List.of(knot.phi(), knot.ratio(knot.fixedNEf)))
            .distinct()
            .count()
        == 1;
  }

  private static Table.Row between(
      Knot from, Knot to, double t, String along, List<String> columns, NamedTheory theory) {
    double phi = t == 1 ? to.phi() : from.phi() + t * (to.phi() - from.phi());
    double ratio = geometric(from.ratio(from.fixedNEf), to.ratio(from.fixedNEf), t);
    double n = from.fixedNEf ? ratio / (1 + phi) : ratio;
    Ensemble start = from.ensemble;
    Ensemble ensemble =
        Ensemble.of(
                (int) Math.round(geometric(start.reactions(), to.ensemble.reactions(), t)), n, phi)
            .withMeans(start.meanOutput(), start.meanInput())
            .withNoise(geometric(start.sigma(), to.ensemble.sigma(), t), start.k());
    Map<String, String> cells = new LinkedHashMap<>();
    for (String column : columns) {
      String same = from.cells.text(column);
      cells.put(
          column,
          same.equals(to.cells.text(column))
              ? same
              : Text.number(geometric(from.cells.number(column), to.cells.number(column), t)));
    }
    cells.put("phi", Text.number(phi));
    cells.put("n", Text.number(n));
    cells.put("n_ef", Text.number(from.fixedNEf ? ratio : n * (1 + phi)));
    cells.put(TheoryTables.ALONG, along);
    return theory.signed(cells, theory.optimum(ensemble));
  }

  private static double geometric(double from, double to, double t) {
    return t == 1 ? to : from * Math.pow(to / from, t);
  }
}
