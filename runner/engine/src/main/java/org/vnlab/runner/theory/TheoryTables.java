package org.vnlab.runner.theory;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.vnlab.api.Ensemble;
import org.vnlab.api.Prediction;
import org.vnlab.api.Text;
import org.vnlab.runner.io.Table;
import org.vnlab.runner.plan.Plan;
import org.vnlab.runner.plan.Point;
import org.vnlab.runner.store.RunFile;

/** What a config's theories say, for the tables of the output folder. */
public final class TheoryTables {
  /** The optimum on a fine grid between the points of each sweep. */
  public static final String CURVES = "theory";

  /** The densities at each point's optimum. */
  public static final String DENSITIES = "theory_densities";

  /** The typical solution below each point's optimum. */
  public static final String VOLUME = "theory_volume";

  /** The column with the theory's caveat, or its reason to decline. */
  public static final String MESSAGE = "theory_message";

  /** The column that names a row's theory, if the config has several. */
  public static final String NAME = "theory_name";

  /** The column of {@link #CURVES} that names the parameter which varies along a curve. */
  public static final String ALONG = "along";

  /** The column with the g_scaled above which the symmetric theory is unstable. */
  public static final String G_UNSTABLE = "g_unstable";

  /** More points than this have more curves than anyone can look at. */
  private static final int MOST_POINTS = 48;

  /** A config of theory alone gets its densities and volumes unasked up to this size. */
  private static final int FEW_POINTS = 6;

  /** A volume's curve has this many points, from this far below min(0, g*) up to g*. */
  private static final int VOLUME_STEPS = 32;

  private static final double VOLUME_SPAN = 4;

  private TheoryTables() {}

  /** Returns what is predicted for each point's optimum. */
  public static TheoryColumns optima(Plan plan) {
    return new TheoryColumns(plan);
  }

  /** Returns further tables by name, each starting with "theory", for what was measured. */
  public static Map<String, Table> curves(Plan plan, List<RunFile.TableInfo> measured) {
    List<String> drawn =
        plan.experiment().figures().stream().map(figure -> figure.spec().table()).toList();
    boolean alone = plan.rows() == 0 && plan.points().size() <= FEW_POINTS;
    boolean densities =
        alone
            || drawn.contains(DENSITIES)
            || measured.stream().anyMatch(table -> table.measures().containsKey("density"));
    List<RunFile.TableInfo> againstG =
        measured.stream().filter(table -> table.keys().contains("g_scaled")).toList();
    boolean volume =
        alone
            || drawn.contains(VOLUME)
            || againstG.stream()
                .anyMatch(
                    table -> Stream.of("v", "q", "chi").anyMatch(table.measures()::containsKey));
    List<Table.Row> densityRows = new ArrayList<>();
    List<Table.Row> volumeRows = new ArrayList<>();
    List<Table.Row> curveRows = new ArrayList<>();
    for (NamedTheory theory : NamedTheory.of(plan)) {
      curveRows.addAll(Sweeps.rows(plan, theory));
      boolean wanted = densities || volume || !againstG.isEmpty();
      for (Point point : plan.points().stream().limit(wanted ? MOST_POINTS : 0).toList()) {
        Prediction optimum = theory.optimum(point);
        Map<String, String> cells = new LinkedHashMap<>();
        plan.networkColumns()
            .forEach(column -> cells.put(column, point.columns().getOrDefault(column, "")));
        theory.sign(cells);
        if (densities) {
          densityRows.addAll(Densities.rows(cells, optimum));
        }
        // Any figure against g shades where the volume's theory is unstable.
        boolean shaded = !againstG.isEmpty() && optimum.values().containsKey(G_UNSTABLE);
        if ((volume || shaded) && optimum.values().containsKey("g_scaled")) {
          volumeRows.addAll(volume(theory, point, cells, optimum.values().get("g_scaled")));
        }
      }
    }
    Map<String, Table> tables = new LinkedHashMap<>();
    tables.put(CURVES, Table.of(curveRows));
    tables.put(DENSITIES, Table.of(densityRows));
    tables.put(VOLUME, Table.of(volumeRows));
    tables.values().removeIf(table -> table.rows().isEmpty());
    return tables;
  }

  /** The grid is finest near the optimum, where the solution changes fastest. */
  private static List<Table.Row> volume(
      NamedTheory theory, Point point, Map<String, String> start, double best) {
    List<Table.Row> rows = new ArrayList<>();
    Ensemble ensemble = point.generator().ensemble().orElseThrow();
    double span = Math.max(best, 0) + VOLUME_SPAN;
    for (int step = VOLUME_STEPS; step > 0; step--) {
      double gScaled = best - span * Math.pow((double) step / VOLUME_STEPS, 2);
      Prediction prediction = theory.at(ensemble, gScaled);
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
