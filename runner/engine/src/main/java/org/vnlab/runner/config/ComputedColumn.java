package org.vnlab.runner.config;

import java.util.ArrayList;
import java.util.List;
import org.vnlab.api.ColumnDeclaration;
import org.vnlab.api.InputException;
import org.vnlab.api.Text;

/** An entry of a config's {@code columns}: a column that is computed from a row's others. */
public record ComputedColumn(String name, Expression expression, Place place) {
  private static final int MOST = 100;

  /** Reads the section, and notes its mistakes. */
  static List<ComputedColumn> read(Node section, Problems problems) {
    if (!(section instanceof Node.Mapping mapping) || mapping.entries().size() > MOST) {
      problems.add(
          section.place(),
          "columns: expected a mapping such as {grows: rho >= 1}, with at most "
              + MOST
              + " entries, got "
              + section.shown());
      return List.of();
    }
    List<ComputedColumn> columns = new ArrayList<>();
    mapping
        .entries()
        .forEach(
            (key, entry) -> {
              try {
                if (!(entry.value() instanceof Node.Scalar text) || text.absent()) {
                  throw new InputException(
                      "expected an expression, got "
                          + entry.value().shown()
                          + "; between { and }, one with a comma needs quotes");
                }
                String name = ColumnDeclaration.of(FigureSpec.column(key), "").name();
                columns.add(new ComputedColumn(name, new Expression(text.text()), entry.place()));
              } catch (InputException | IllegalArgumentException wrong) {
                problems.add(
                    entry.place(), "columns: " + Text.quoted(key) + ": " + wrong.getMessage());
              }
            });
    return columns;
  }
}
