package org.vnlab.testkit;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.vnlab.api.ColumnDeclaration;
import org.vnlab.api.Declarations;
import org.vnlab.api.Declaring;
import org.vnlab.api.TableDeclaration;
import org.vnlab.api.TableRow;

/** Holds what a plugin declares against what it writes. One that declares nothing has no check. */
final class DeclarationChecks {
  /** What one call wrote. */
  record Written(Collection<String> columns, List<TableRow> rows) {}

  private DeclarationChecks() {}

  /** Returns the other checks, and this one after them if the plugin declares anything. */
  static List<Check> after(List<Check> others, Declaring plugin, Supplier<Stream<Written>> calls) {
    Stream<Check> own =
        plugin.declaredOutput().stream()
            .map(
                declared ->
                    new Check("declares all that it writes", () -> check(declared, calls.get())));
    return Stream.concat(others.stream(), own).toList();
  }

  private static void check(Declarations declared, Stream<Written> calls) {
    Set<String> missing = new TreeSet<>();
    calls.forEach(
        written -> {
          lacking(declared.columns(), written.columns().stream())
              .forEach(column -> missing.add("the column " + column));
          written.rows().forEach(row -> lacking(declared, row).forEach(missing::add));
        });
    ContractViolation.unless(
        missing.isEmpty(),
        "it declares what it writes, but not "
            + String.join(", ", missing)
            + "; a figure of what is not declared would be refused");
  }

  private static Stream<String> lacking(Declarations declared, TableRow row) {
    List<TableDeclaration> tables =
        declared.tables().stream().filter(table -> table.name().equals(row.table())).toList();
    if (tables.isEmpty()) {
      return Stream.of("the table " + row.table());
    }
    Stream<String> columns =
        Stream.concat(
            row.keys().keySet().stream(), row.measures().stream().map(TableRow.Measure::column));
    return lacking(tables.get(0).columns(), columns)
        .map(column -> "the column " + column + " of the table " + row.table());
  }

  private static Stream<String> lacking(List<ColumnDeclaration> declared, Stream<String> written) {
    return written.filter(name -> declared.stream().noneMatch(each -> each.name().equals(name)));
  }
}
