package org.vnlab.api;

import java.util.List;
import java.util.Optional;

/**
 * What a plugin writes. It is stored with a run, so a report needs no plugin.
 *
 * @param columns an observable's numbers, a solver's diagnostics or a theory's predictions
 * @param tables an observable's own tables
 */
public record Declarations(List<ColumnDeclaration> columns, List<TableDeclaration> tables) {
  /** Copies the lists. */
  public Declarations {
    columns = List.copyOf(columns);
    tables = List.copyOf(tables);
  }

  /** Returns the answer to {@link Declaring#declaredOutput} of a plugin that writes no table. */
  public static Optional<Declarations> ofColumns(ColumnDeclaration... columns) {
    return Optional.of(new Declarations(List.of(columns), List.of()));
  }

  /** Returns the answer of an observable that writes tables alone. */
  public static Optional<Declarations> ofTables(TableDeclaration... tables) {
    return Optional.of(new Declarations(List.of(), List.of(tables)));
  }

  /** Returns the answer of an observable that writes both. */
  public static Optional<Declarations> of(
      List<ColumnDeclaration> columns, TableDeclaration... tables) {
    return Optional.of(new Declarations(columns, List.of(tables)));
  }
}
