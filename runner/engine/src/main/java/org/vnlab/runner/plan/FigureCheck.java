package org.vnlab.runner.plan;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.vnlab.api.Text;
import org.vnlab.runner.config.Experiment;
import org.vnlab.runner.config.FigureSpec;
import org.vnlab.runner.config.Problems;
import org.vnlab.runner.io.Latex;

/** Catches a figure's wrong labels, tables and columns before any work. */
final class FigureCheck {
  private FigureCheck() {}

  static void check(Plan plan, PossibleColumns possible, Problems problems) {
    Set<String> names = new HashSet<>();
    for (Experiment.Figure figure : plan.experiment().figures()) {
      FigureSpec spec = figure.spec();
      Consumer<String> mistake = message -> problems.add(figure.place(), "the figure's " + message);
      spec.name()
          .filter(name -> !names.add(name.toLowerCase(Locale.ROOT)))
          .ifPresent(
              name -> problems.add(figure.place(), "two figures are named " + Text.quoted(name)));
      spec.labels()
          .forEach(
              (key, label) ->
                  Latex.fault(label).ifPresent(fault -> mistake.accept(key + ": " + fault)));
      Optional<String> absent = possible.faultOfTable(spec.table());
      absent.ifPresent(fault -> mistake.accept("table: " + fault));
      if (absent.isEmpty()) {
        spec.columns()
            .forEach(
                (key, columns) -> {
                  boolean groups =
                      spec.table().equals(FigureSpec.SUMMARY)
                          && List.of("series", "panels").contains(key);
                  columns.stream()
                      .flatMap(
                          column -> possible.faultOfColumn(spec.table(), column, groups).stream())
                      .forEach(fault -> mistake.accept(key + ": " + fault));
                });
      }
    }
  }
}
