package org.vnlab.runner.compare;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vnlab.api.InputException;
import org.vnlab.runner.io.Words;
import org.vnlab.runner.plan.Variant;

/**
 * The variants of one or several runs, on the instances that all of those runs have.
 *
 * @param parameters the cells of each variant's parameters; every variant has the same columns
 * @param namesakes pairs of variants that have one name in two runs
 * @param tolerance the relative difference in ρ that counts as a tie
 * @param notes what a reader should know of the comparison
 */
record SharedInstances(
    List<String> variants,
    Map<String, Map<String, String>> parameters,
    List<List<String>> namesakes,
    Optional<String> baseline,
    List<Instance> instances,
    double tolerance,
    Targets targets,
    List<String> notes) {

  /** Returns variants that have neither parameters nor a baseline. */
  static SharedInstances of(
      List<String> variants, List<Instance> instances, double tolerance, Targets targets) {
    return new SharedInstances(
        variants, Map.of(), List.of(), Optional.empty(), instances, tolerance, targets, List.of());
  }

  /** Reads the runs. Unless a baseline is given, it is that of the first run that has one. */
  static SharedInstances read(List<ComparedRun> runs, Optional<String> baseline)
      throws IOException {
    List<String> swept =
        runs.stream()
            .flatMap(compared -> compared.contents().sweptColumns().stream())
            .distinct()
            .toList();
    Map<String, Instance> instances = new LinkedHashMap<>();
    List<TrialReader> readers = new ArrayList<>();
    for (ComparedRun compared : runs) {
      readers.add(new TrialReader(compared, runs));
      readers.get(readers.size() - 1).readResults(swept, instances);
    }
    int all = instances.size();
    readers.forEach(reader -> instances.keySet().retainAll(reader.instanceNames()));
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
    Targets targets =
        Targets.of(runs.stream().flatMap(run -> run.targets().stream()).toList(), tolerance);
    for (TrialReader reader : readers) {
      reader.readTraces(targets, runs.size() > 1);
    }
    List<String> variants =
        readers.stream().flatMap(reader -> reader.labels().values().stream()).toList();
    return new SharedInstances(
        variants,
        parameters(readers),
        namesakes(readers),
        baseline
            .map(given -> known(given, variants, readers))
            .or(() -> readers.stream().flatMap(reader -> reader.baseline().stream()).findFirst()),
        List.copyOf(instances.values()),
        tolerance,
        targets,
        notes);
  }

  /** A name that several runs have stands for the first run's variant. */
  private static String known(String baseline, List<String> variants, List<TrialReader> readers) {
    return variants.contains(baseline)
        ? baseline
        : readers.stream()
            .flatMap(reader -> Stream.ofNullable(reader.labels().get(baseline)))
            .findFirst()
            .orElseThrow(
                () -> new InputException("--baseline: " + Variant.unknown(baseline, variants)));
  }

  private static Map<String, Map<String, String>> parameters(List<TrialReader> readers) {
    Map<String, String> empty = new LinkedHashMap<>();
    Map<String, Map<String, String>> own = new HashMap<>();
    for (TrialReader reader : readers) {
      reader
          .parameters()
          .values()
          .forEach(cells -> cells.keySet().forEach(column -> empty.put(column, "")));
      own.putAll(reader.parameters());
    }
    own.replaceAll(
        (variant, cells) -> {
          Map<String, String> all = new LinkedHashMap<>(empty);
          all.putAll(cells);
          return all;
        });
    return own;
  }

  /** Pairs each variant with its namesake in the first run that has one. */
  private static List<List<String>> namesakes(List<TrialReader> readers) {
    Map<String, String> first = new HashMap<>();
    List<List<String>> pairs = new ArrayList<>();
    for (TrialReader reader : readers) {
      reader
          .labels()
          .forEach(
              (name, label) ->
                  Optional.ofNullable(first.putIfAbsent(name, label))
                      .ifPresent(earlier -> pairs.add(List.of(earlier, label))));
    }
    return pairs;
  }

  /** Starts a row with these cells, and then a variant's name and parameters. */
  Cells cells(Map<String, String> first, String variant) {
    Cells cells = new Cells(first).text("solver", variant);
    parametersOf(variant).forEach(cells::text);
    return cells;
  }

  Map<String, String> parametersOf(String variant) {
    return parameters.getOrDefault(variant, Map.of());
  }

  /** Returns the instances of each point, in the order of the runs. */
  Map<Map<String, String>, List<Instance>> byPoint() {
    return instances.stream()
        .collect(
            Collectors.groupingBy(
                instance -> instance.point, LinkedHashMap::new, Collectors.toList()));
  }
}
