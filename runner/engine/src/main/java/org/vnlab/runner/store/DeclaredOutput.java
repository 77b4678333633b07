package org.vnlab.runner.store;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.vnlab.api.ColumnDeclaration;
import org.vnlab.api.ColumnDeclaration.Prominence;
import org.vnlab.api.TableDeclaration;

/**
 * What the plugins of a run declared, under the names that its files use. It is all that a report
 * knows of them.
 *
 * @param measured by column of {@code results.csv}
 * @param predicted the theories' quantities
 * @param withoutSolution the measured columns that do not depend on a row's solution
 * @param notes what had to take another name
 */
public record DeclaredOutput(
    Map<String, ColumnDeclaration> measured,
    Map<String, ColumnDeclaration> predicted,
    Set<String> withoutSolution,
    Map<String, TableDeclaration> tables,
    List<String> notes) {
  /** Returns one that has nothing yet, to be filled. */
  public static DeclaredOutput empty() {
    return new DeclaredOutput(
        new TreeMap<>(),
        new LinkedHashMap<>(),
        new TreeSet<>(),
        new TreeMap<>(),
        new ArrayList<>());
  }

  /** Returns what a measured or predicted column means, if that is declared. */
  public Optional<ColumnDeclaration> column(String name) {
    String plain = name.replaceFirst("\\[.*", "");
    return Stream.of(measured.get(name), measured.get(plain), predicted.get(plain))
        .filter(Objects::nonNull)
        .findFirst();
  }

  /** Returns how much room a column gets, declared or not. */
  public static Prominence prominence(Optional<ColumnDeclaration> column) {
    return column.map(ColumnDeclaration::prominence).orElse(Prominence.PLAIN);
  }

  /** Returns measured or predicted columns without the minor ones, and the leading ones first. */
  public List<String> byProminence(Collection<String> names) {
    return byProminence(names, this::column);
  }

  /** Does the same for the measures of a table. */
  public List<String> byProminence(RunFile.TableInfo info) {
    return byProminence(
        info.measures().keySet(),
        name ->
            table(info).columns().stream()
                .filter(column -> column.name().equals(name))
                .findFirst());
  }

  private static List<String> byProminence(
      Collection<String> names, Function<String, Optional<ColumnDeclaration>> declared) {
    return names.stream()
        .filter(name -> prominence(declared.apply(name)) != Prominence.MINOR)
        .sorted(Comparator.comparing(name -> prominence(declared.apply(name))))
        .toList();
  }

  /** Returns the prediction that {@linkplain ColumnDeclaration#asLimit is a limit}, if any. */
  public Optional<ColumnDeclaration> limit() {
    return predicted.values().stream().filter(column -> !column.limit().isEmpty()).findFirst();
  }

  /** Returns a table's declaration. One that has none is a histogram if it looks like one. */
  public TableDeclaration table(RunFile.TableInfo info) {
    boolean binned = info.keys().contains("centre") && info.measures().containsKey("density");
    return tables.getOrDefault(
        info.name(),
        TableDeclaration.of(
                "undeclared",
                binned ? TableDeclaration.Kind.HISTOGRAM : TableDeclaration.Kind.CURVE,
                "")
            .withDistribution(info.name().replaceFirst("_histogram$", "")));
  }
}
