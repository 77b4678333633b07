package org.vnlab.runner.theory;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.vnlab.api.Ensemble;
import org.vnlab.api.Prediction;
import org.vnlab.api.Text;
import org.vnlab.api.Theory;
import org.vnlab.runner.io.Table;
import org.vnlab.runner.io.Words;
import org.vnlab.runner.plan.Plan;
import org.vnlab.runner.plan.Point;
import org.vnlab.runner.store.RunFile;

/** What a config's theory says, for the tables of the output folder. */
public final class TheoryTables {
  /** The optimum on a fine grid between the points of each sweep. */
  public static final String CURVES = "theory";

  /** The densities at each point's optimum. */
  public static final String DENSITIES = "theory_densities";

  /** The typical solution below each point's optimum. */
  public static final String VOLUME = "theory_volume";

  /** The column with the theory's caveat, or its reason to decline. */
  public static final String MESSAGE = "theory_message";

  /** The column of {@link #CURVES} that names the parameter which varies along a curve. */
  public static final String ALONG = "along";

  /** More points than this have more curves than anyone can look at. */
  private static final int MOST_POINTS = 48;

  private static final int FEW_POINTS = 6;
  private static final int VOLUME_STEPS = 32;
  private static final double VOLUME_SPAN = 4;

  private TheoryTables() {}

  /** Returns the prediction for each point's optimum, or nothing if the config has no theory. */
  public static List<Prediction> optima(Plan plan) {
    return theory(plan)
        .map(theory -> plan.points().stream().map(point -> optimum(theory, point)).toList())
        .orElse(List.of());
  }

  private static Optional<Theory> theory(Plan plan) {
    return plan.experiment().theory().map(choice -> choice.create(Theory.class, plan.catalog()));
  }

  private static Prediction optimum(Theory theory, Point point) {
    return guarded(
        () ->
            point
                .generator()
                .ensemble()
                .map(theory::optimum)
                .orElse(
                    Prediction.declined("these networks are not of the fully connected ensemble")));
  }

  /** A theory that fails must not cost a run its tables. */
  static Prediction guarded(Supplier<Prediction> question) {
    try {
      return Objects.requireNonNull(question.get(), "it returned null");
    } catch (RuntimeException failure) {
      return Prediction.declined("the theory failed: " + Words.cause(failure));
    }
  }

  /** Returns further tables by name, each starting with "theory", for what was measured. */
  public static Map<String, Table> curves(Plan plan, List<RunFile.TableInfo> measured) {
    Optional<Theory> theory = theory(plan);
    if (theory.isEmpty()) {
      return Map.of();
    }
    List<String> drawn =
        plan.experiment().figures().stream().map(figure -> figure.spec().table()).toList();
    boolean alone = plan.rows() == 0 && plan.points().size() <= FEW_POINTS;
    boolean densities =
        alone
            || drawn.contains(DENSITIES)
            || measured.stream().anyMatch(table -> table.measures().containsKey("density"));
    boolean volume =
        alone
            || drawn.contains(VOLUME)
            || measured.stream()
                .filter(table -> table.keys().contains("g_scaled"))
                .anyMatch(
                    table -> Stream.of("v", "q", "chi").anyMatch(table.measures()::containsKey));
    List<Table.Row> densityRows = new ArrayList<>();
    List<Table.Row> volumeRows = new ArrayList<>();
    for (Point point :
        plan.points().stream().limit(densities || volume ? MOST_POINTS : 0).toList()) {
      Prediction optimum = optimum(theory.get(), point);
      Map<String, String> cells = new LinkedHashMap<>();
      plan.networkColumns()
          .forEach(column -> cells.put(column, point.columns().getOrDefault(column, "")));
      if (densities) {
        densityRows.addAll(Densities.rows(cells, optimum));
      }
      if (volume && optimum.values().containsKey("g_scaled")) {
        volumeRows.addAll(volume(theory.get(), point, cells, optimum.values().get("g_scaled")));
      }
    }
    Map<String, Table> tables = new LinkedHashMap<>();
    tables.put(CURVES, Table.of(Sweeps.rows(plan, theory.get())));
    tables.put(DENSITIES, Table.of(densityRows));
    tables.put(VOLUME, Table.of(volumeRows));
    tables.values().removeIf(table -> table.rows().isEmpty());
    return tables;
  }

  /** The grid is finest near the optimum, where the solution changes fastest. */
  private static List<Table.Row> volume(
      Theory theory, Point point, Map<String, String> start, double best) {
    List<Table.Row> rows = new ArrayList<>();
    Ensemble ensemble = point.generator().ensemble().orElseThrow();
    double span = Math.max(best, 0) + VOLUME_SPAN;
    for (int step = VOLUME_STEPS; step > 0; step--) {
      double gScaled = best - span * Math.pow((double) step / VOLUME_STEPS, 2);
      Prediction prediction = guarded(() -> theory.at(ensemble, gScaled));
      if (!prediction.isDeclined()) {
        Map<String, String> cells = new LinkedHashMap<>(start);
        cells.put("g_scaled", Text.number(gScaled));
        cells.put("rho", Text.number(ensemble.rhoAtGScaled(gScaled)));
        rows.add(row(cells, prediction));
      }
    }
    return rows;
  }

  /** Completes a row with a prediction's numbers and its message. */
  static Table.Row row(Map<String, String> cells, Prediction prediction) {
    prediction.values().forEach((column, value) -> cells.putIfAbsent(column, Text.number(value)));
    cells.put(MESSAGE, prediction.message());
    return new Table.Row(cells);
  }
}
