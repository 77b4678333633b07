package org.vnlab.runner.compare;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.vnlab.api.InputException;
import org.vnlab.runner.io.Table;
import org.vnlab.runner.io.Words;
import org.vnlab.runner.store.Solve;

/**
 * The variants of one or several runs, on the instances that all of those runs have.
 *
 * @param tolerance the relative difference in ρ that counts as a tie
 * @param notes what a reader should know of the comparison
 */
record SharedInstances(
    List<String> variants, List<Instance> instances, double tolerance, List<String> notes) {

  static SharedInstances read(List<ComparedRun> runs) throws IOException {
    List<String> swept =
        runs.stream()
            .flatMap(compared -> compared.contents().sweptColumns().stream())
            .distinct()
            .toList();
    Map<String, Instance> instances = new LinkedHashMap<>();
    Set<String> common = null;
    List<String> variants = new ArrayList<>();
    for (ComparedRun compared : runs) {
      Map<String, String> labels = new LinkedHashMap<>();
      compared
          .contents()
          .solvers()
          .forEach(solver -> labels.put(solver, label(compared, solver, runs)));
      variants.addAll(labels.values());
      Set<String> own = readTrials(compared, labels, swept, instances);
      if (common != null) {
        own.retainAll(common);
      }
      common = own;
    }
    int all = instances.size();
    instances.keySet().retainAll(Objects.requireNonNull(common));
    if (instances.isEmpty() && runs.size() > 1) {
      throw new InputException(
          "these runs share no instance; they need the same seed and the same network parameters");
    }
    List<String> notes = ComparedRun.notes(runs);
    if (all > instances.size()) {
      notes.add(
          "Left out, since not every run has them: "
              + Words.count((long) all - instances.size(), "instance")
              + ".");
    }
    double tolerance = runs.stream().mapToDouble(ComparedRun::tolerance).max().orElseThrow();
    return new SharedInstances(variants, List.copyOf(instances.values()), tolerance, notes);
  }

  /** A label that several runs have is prefixed with the folder's name, or its path if need be. */
  private static String label(ComparedRun compared, String solver, List<ComparedRun> all) {
    List<ComparedRun> namesakes =
        all.stream().filter(other -> other.contents().solvers().contains(solver)).toList();
    if (namesakes.size() == 1) {
      return solver;
    }
    boolean distinct =
        namesakes.stream().map(other -> other.folder().getFileName()).distinct().count()
            == namesakes.size();
    return (distinct ? compared.folder().getFileName() : compared.folder()) + "/" + solver;
  }

  private static Set<String> readTrials(
      ComparedRun compared,
      Map<String, String> labels,
      List<String> swept,
      Map<String, Instance> instances)
      throws IOException {
    Map<List<String>, List<Solve.TracePoint>> traces = new HashMap<>();
    if (compared.contents().files().contains("traces.csv")) {
      Table.forEachRow(
          compared.folder().resolve("traces.csv"),
          row ->
              traces
                  .computeIfAbsent(runKey(row), first -> new ArrayList<>())
                  .add(new Solve.TracePoint(row.number("seconds"), row.number("rho"))));
    }
    Set<String> seen = new HashSet<>();
    Map<Map<String, String>, Map<String, String>> points = new HashMap<>();
    Table.forEachRow(
        compared.folder().resolve("results.csv"),
        row -> {
          Map<String, String> point = new LinkedHashMap<>();
          swept.forEach(column -> point.put(column, row.text(column)));
          seen.add(row.text("instance"));
          instances
              .computeIfAbsent(
                  row.text("instance"),
                  first ->
                      new Instance(
                          points.computeIfAbsent(point, same -> same), row.number("reactions")))
              .add(
                  labels.getOrDefault(row.text("solver"), ""),
                  new Trial(
                      row.text("status").intern(),
                      row.number("rho"),
                      row.number("seconds"),
                      row.number("steps"),
                      traces.getOrDefault(runKey(row), List.of()),
                      row.text("disturbed_by").intern(),
                      row.text("vnlab_version").intern()));
        });
    return seen;
  }

  private static List<String> runKey(Table.Row row) {
    return List.of(row.text("instance"), row.text("solver"), row.text("repeat"));
  }

  /** Returns the instances of each point, in the order of the runs. */
  Map<Map<String, String>, List<Instance>> byPoint() {
    return instances.stream()
        .collect(
            Collectors.groupingBy(
                instance -> instance.point, LinkedHashMap::new, Collectors.toList()));
  }
}
