package org.vnlab.runner.report.figure;

import java.util.ArrayList;
import java.util.List;
import org.vnlab.runner.io.Table;
import org.vnlab.runner.theory.TheoryColumns;

/**
 * What an axis shows: a column, with those that hold its error and its predicted value.
 *
 * @param column where the values are; X stands for X_mean, or with theory alone for X_theory
 * @param ofSolution whether it describes a solver's solution, and is in doubt if that is
 */
record Quantity(String name, String column, boolean ofSolution) {
  static Quantity of(KeyedTable source, String key, String name) {
    List<String> candidates = new ArrayList<>(List.of(name, name + "_mean", name + "_theory"));
    TheoryColumns.in(source.table()).forEach(theory -> candidates.add(theory.value(name)));
    for (String column : candidates) {
      if (source.has(column)) {
        String own = source.isSummary() ? name.replaceFirst("_mean$", "") : name;
        return new Quantity(
            own,
            column,
            !List.of("seconds", "steps", "upper").contains(own)
                && !source.declared().withoutSolution().contains(own));
      }
    }
    throw source.unknown(key, name);
  }

  /** Returns whether nothing was measured, and the column is the theory's. */
  boolean isPredicted() {
    return column.startsWith(name + "_theory");
  }

  /** Returns the name that a theory knows it by, without the settings of its observable. */
  String plainName() {
    return name.replaceFirst("\\[.*", "");
  }

  double value(Table.Row row) {
    return row.number(column);
  }

  /** Returns the standard error, or that of a normal law with the same 95% interval, or NaN. */
  double error(Table.Row row) {
    // With one sample there is no spread, but an estimate may have its own error.
    String own = name + (row.text(name + "_se").isEmpty() ? "_error" : "_se");
    return hasInterval(row) ? (high(row) - low(row)) / (2 * 1.96) : row.number(own);
  }

  boolean hasInterval(Table.Row row) {
    return !row.text(name + "_low").isEmpty();
  }

  double low(Table.Row row) {
    return hasInterval(row) ? row.number(name + "_low") : value(row) - error(row);
  }

  double high(Table.Row row) {
    return hasInterval(row) ? row.number(name + "_high") : value(row) + error(row);
  }

  /** Returns whether the value comes from a solution that is not proven to be optimal. */
  boolean isUnproven(Table.Row row) {
    return (column.equals(name + "_mean") && row.number("feasible") > 0
            || row.text("status").equals("feasible"))
        && ofSolution;
  }
}
