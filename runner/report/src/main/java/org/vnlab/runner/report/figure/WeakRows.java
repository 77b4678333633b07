package org.vnlab.runner.report.figure;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.vnlab.api.TableDeclaration;
import org.vnlab.runner.config.Expression;
import org.vnlab.runner.io.Table;
import org.vnlab.runner.io.Words;

/** Tells which rows of a table are weak, by the rules that its observable declares. */
public final class WeakRows {
  private final Map<Expression, TableDeclaration.Weakness> rules = new LinkedHashMap<>();

  /** Reads a table's rules. */
  public WeakRows(TableDeclaration table) {
    table.weaknesses().forEach(rule -> rules.put(new Expression(rule.condition()), rule));
  }

  /** Returns the first rule that a row meets. */
  public Optional<TableDeclaration.Weakness> of(Table.Row row) {
    return rules.entrySet().stream()
        .filter(rule -> Expression.holds(rule.getKey().value(row::number)))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  /** Returns the cells that the rules ask about, such as "r_hat 1.4". */
  String evidence(Table.Row row) {
    return rules.keySet().stream()
        .filter(rule -> Expression.holds(rule.value(row::number)))
        .flatMap(rule -> rule.columns().stream())
        .filter(column -> !row.text(column).isEmpty())
        .map(column -> column + " " + Words.significant(row.number(column), 4))
        .collect(Collectors.joining(", "));
  }

  /** Returns a sentence for each reason, with the number of rows that have it. */
  public List<String> sentences(String name, Table table) {
    Map<String, Long> counts = new LinkedHashMap<>();
    table
        .rows()
        .forEach(row -> of(row).ifPresent(rule -> counts.merge(rule.reason(), 1L, Long::sum)));
    return counts.entrySet().stream()
        .map(
            count ->
                Words.format(
                    "At %,d of the %s of %s.csv, %s.",
                    count.getValue(),
                    Words.count(table.rows().size(), "point"),
                    name,
                    count.getKey()))
        .toList();
  }
}
