package org.vnlab.runner.report.figure;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.vnlab.runner.io.Table;

/** Finds a histogram's atom: the probability of exactly zero, which a density cannot show. */
final class Atoms {
  static final List<String> OF_A_BIN = List.of("part", "low", "high", "centre");

  private final List<Table.Row> atoms;
  private final List<String> identifying;

  Atoms(KeyedTable source) {
    atoms =
        source.isHistogram()
            ? source.table().rows().stream().filter(row -> row.text("part").equals("atom")).toList()
            : List.of();
    identifying =
        Stream.concat(source.settings().stream(), source.keys().stream())
            .filter(column -> !OF_A_BIN.contains(column))
            .toList();
  }

  /** Returns the atom's row if the curve is made of bins and the atom is not empty. */
  Optional<Table.Row> of(Curve curve) {
    Table.Row bin = curve.rows().get(0);
    return atoms.stream()
        .filter(atom -> bin.text("part").equals("bin") && atom.number("probability") > 0)
        .filter(atom -> identifying.stream().allMatch(key -> atom.text(key).equals(bin.text(key))))
        .findFirst();
  }
}
