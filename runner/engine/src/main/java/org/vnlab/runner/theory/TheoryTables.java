package org.vnlab.runner.theory;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.vnlab.api.ColumnDeclaration;
import org.vnlab.api.Declarations;
import org.vnlab.api.Ensemble;
import org.vnlab.api.TableDeclaration;
import org.vnlab.api.Text;
import org.vnlab.runner.io.Table;
import org.vnlab.runner.plan.Plan;
import org.vnlab.runner.plan.Point;
import org.vnlab.runner.store.DeclaredOutput;
import org.vnlab.runner.store.LegacyDeclarations;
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

  /** More points than this have more curves than anyone can look at. */
  private static final int MOST_POINTS = 48;

  /** A config of theory alone gets its densities and volumes unasked up to this size. */
  private static final int FEW_POINTS = 6;

  /** A volume's curve has this many points, from this far below min(0, g*) up to g*. */
  private static final int VOLUME_STEPS = 32;

  private static final double VOLUME_SPAN = 4;

  private final Plan plan;
  private final List<NamedTheory> theories;

  /** Makes a plan's theories, with the answers that they gave in this output folder before. */
  public TheoryTables(Plan plan, Path folder) {
    this.plan = plan;
    theories =
        plan.experiment().theories().stream()
            .map(choice -> new NamedTheory(plan, choice, folder))
            .toList();
  }

  /** Returns what is predicted for each point's optimum. */
  public TheoryColumns optima() {
    return new TheoryColumns(plan, theories);
  }

  /** Adds their declarations. A theory that has none is read as release 1.1.0 read it. */
  public void declare(DeclaredOutput output) {
    for (NamedTheory named : theories) {
      named
          .theory
          .declaredOutput()
          .<Collection<ColumnDeclaration>>map(Declarations::columns)
          .orElseGet(() -> LegacyDeclarations.OUTPUT.predicted().values())
          .forEach(column -> output.predicted().putIfAbsent(column.name(), column));
    }
  }

  /** Returns further tables by name, each starting with "theory", and stores every answer. */
  public Map<String, Table> curves(List<RunFile.TableInfo> measured, DeclaredOutput declared)
      throws IOException {
    List<String> drawn =
        plan.experiment().figures().stream().map(figure -> figure.spec().table()).toList();
    boolean alone = plan.rows() == 0 && plan.points().size() <= FEW_POINTS;
    boolean densities =
        alone
            || drawn.contains(DENSITIES)
            || measured.stream()
                .anyMatch(table -> declared.table(table).kind() == TableDeclaration.Kind.HISTOGRAM);
    boolean volume =
        alone
            || drawn.contains(VOLUME)
            || measured.stream().anyMatch(table -> table.keys().contains("g_scaled"));
    List<Table.Row> densityRows = new ArrayList<>();
    List<Table.Row> volumeRows = new ArrayList<>();
    List<Table.Row> curveRows = new ArrayList<>();
    for (NamedTheory theory : theories) {
      curveRows.addAll(Sweeps.rows(plan, theory));
      for (Point point : plan.points().stream().limit(MOST_POINTS).toList()) {
        Map<String, String> cells = new LinkedHashMap<>();
        plan.networkColumns()
            .forEach(column -> cells.put(column, point.columns().getOrDefault(column, "")));
        Optional<Ensemble> ensemble = point.generator().ensemble();
        if (densities && ensemble.isPresent()) {
          theory
              .densities(ensemble.get())
              .forEach(row -> densityRows.add(theory.signed(cells, row)));
        }
        if (volume && ensemble.isPresent()) {
          volumeRows.addAll(volume(theory, ensemble.get(), cells));
        }
      }
      theory.save();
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
      NamedTheory theory, Ensemble ensemble, Map<String, String> start) {
    List<Table.Row> rows = new ArrayList<>();
    double best = theory.optimum(ensemble).number("g_scaled");
    double span = Math.max(best, 0) + VOLUME_SPAN;
    for (int step = VOLUME_STEPS; step > 0 && !Double.isNaN(best); step--) {
      double gScaled = best - span * Math.pow((double) step / VOLUME_STEPS, 2);
      Map<String, String> cells = new LinkedHashMap<>();
      cells.put("g_scaled", Text.number(gScaled));
      cells.put("rho", Text.number(ensemble.rhoAtGScaled(gScaled)));
      Table.Row answer = theory.at(ensemble, gScaled);
      // A theory that declines gives its message alone.
      if (answer.cells().size() > 1) {
        answer.cells().forEach(cells::putIfAbsent);
        rows.add(theory.signed(start, new Table.Row(cells)));
      }
    }
    return rows;
  }
}
