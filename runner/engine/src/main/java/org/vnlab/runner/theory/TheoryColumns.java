package org.vnlab.runner.theory;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.vnlab.api.Text;
import org.vnlab.runner.io.Table;
import org.vnlab.runner.plan.Plan;
import org.vnlab.runner.plan.Point;

/**
 * The theories' columns of the summary: X_theory, X_deviation and theory_message, and theory_name
 * if there are several theories. Those of the second theory end in _2, and so on.
 */
public final class TheoryColumns {
  /**
   * A theory as a written summary has it.
   *
   * @param name empty if it is the only one
   * @param ending of its columns
   */
  public record Listed(String name, String ending) {
    /** Returns the column with its value of a quantity. */
    public String value(String quantity) {
      return quantity + "_theory" + ending;
    }

    /** Returns the column with a mean's distance from that value, in standard errors. */
    public String deviation(String quantity) {
      return quantity + "_deviation" + ending;
    }

    /** Returns the column with its caveat, or its reason to decline. */
    public String message() {
      return TheoryTables.MESSAGE + ending;
    }
  }

  /** What one theory says at each point, and the quantities that it predicts at any. */
  private record Answers(Listed listed, List<Table.Row> optima, Set<String> quantities) {
    double value(Point point, String quantity) {
      return optima.get(point.index()).number(quantity);
    }
  }

  private final List<Answers> theories = new ArrayList<>();

  TheoryColumns(Plan plan, List<NamedTheory> named) {
    for (NamedTheory theory : named) {
      List<Table.Row> optima = plan.points().stream().map(theory::optimum).toList();
      Set<String> quantities = new LinkedHashSet<>();
      optima.forEach(prediction -> quantities.addAll(prediction.cells().keySet()));
      quantities.remove(TheoryTables.MESSAGE);
      quantities.removeAll(plan.networkColumns());
      theories.add(
          new Answers(new Listed(theory.name, ending(theories.size())), optima, quantities));
    }
  }

  private static String ending(int index) {
    return index == 0 ? "" : "_" + (index + 1);
  }

  /** Returns the theories of a summary, in the config's order. */
  public static List<Listed> in(Table summary) {
    List<Listed> listed = new ArrayList<>();
    while (!summary.rows().isEmpty()
        && summary.columns().contains(TheoryTables.MESSAGE + ending(listed.size()))) {
      String ending = ending(listed.size());
      listed.add(new Listed(summary.rows().get(0).text(TheoryTables.NAME + ending), ending));
    }
    return listed;
  }

  /** Writes all that is predicted at a point, for a config that measures nothing. */
  public void writeAll(Map<String, String> cells, Point point) {
    for (Answers theory : theories) {
      for (String quantity : theory.quantities) {
        cells.put(theory.listed.value(quantity), Text.number(theory.value(point, quantity)));
      }
    }
  }

  /** Writes what is predicted for a measured column, which has this mean and standard error. */
  public void writeBeside(
      Map<String, String> cells, Point point, String column, double mean, double error) {
    String quantity = column.replaceFirst("\\[.*", "");
    for (Answers theory : theories) {
      if (theory.quantities.contains(quantity)) {
        double expected = theory.value(point, quantity);
        double deviation = (mean - expected) / error;
        cells.put(theory.listed.value(column), Text.number(expected));
        cells.put(
            theory.listed.deviation(column),
            Double.isFinite(deviation) ? Text.number(deviation) : "");
      }
    }
  }

  /** Writes the theories' messages and names. */
  public void writeMessages(Map<String, String> cells, Point point) {
    for (Answers theory : theories) {
      if (!theory.listed.name.isEmpty()) {
        cells.put(TheoryTables.NAME + theory.listed.ending, theory.listed.name);
      }
      cells.put(
          theory.listed.message(), theory.optima.get(point.index()).text(TheoryTables.MESSAGE));
    }
  }
}
