package org.vnlab.runner.plan;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import org.vnlab.runner.catalog.Catalog;
import org.vnlab.runner.config.Experiment;
import org.vnlab.runner.config.General;

/** The rows of an experiment, numbered by point, then sample, then variant, then repeat. */
public final class Plan {
  private final Experiment experiment;
  private final Catalog catalog;
  private final List<Point> points;
  private final List<Variant> variants;
  private final List<Probe> probes;
  private final int[] firstRows;
  private final Map<String, Point> pointsByDigest = new HashMap<>();
  private final Map<String, Variant> variantsByDigest = new HashMap<>();

  Plan(
      Experiment experiment,
      Catalog catalog,
      List<Point> points,
      List<Variant> variants,
      List<Probe> probes) {
    this.experiment = experiment;
    this.catalog = catalog;
    this.points = points;
    this.variants = variants;
    this.probes = probes;
    firstRows = new int[variants.size() + 1];
    for (Variant variant : variants) {
      firstRows[variant.index() + 1] = firstRows[variant.index()] + variant.repeats();
      variantsByDigest.put(variant.digest(), variant);
    }
    points.forEach(point -> pointsByDigest.put(point.digest(), point));
  }

  public Experiment experiment() {
    return experiment;
  }

  public Catalog catalog() {
    return catalog;
  }

  public List<Point> points() {
    return points;
  }

  public List<Variant> variants() {
    return variants;
  }

  public List<Probe> probes() {
    return probes;
  }

  /** Returns the rows that share one network; they are numbered one after another. */
  public int rowsPerInstance() {
    return firstRows[variants.size()];
  }

  /** Returns the number of rows. */
  public int rows() {
    return points.size() * experiment.samples() * rowsPerInstance();
  }

  /** Returns a row by its number. */
  public Slot slot(int index) {
    int instance = index / rowsPerInstance();
    int within = index % rowsPerInstance();
    int found = Arrays.binarySearch(firstRows, within);
    int variant = found >= 0 ? found : -found - 2;
    return new Slot(
        index,
        points.get(instance / experiment.samples()),
        instance % experiment.samples(),
        variants.get(variant),
        within - firstRows[variant]);
  }

  /** Returns the number of a stored row, if this plan has it. */
  public OptionalInt indexOf(String pointDigest, int sample, String variantDigest, int repeat) {
    Point point = pointsByDigest.get(pointDigest);
    Variant variant = variantsByDigest.get(variantDigest);
    if (point == null
        || variant == null
        || sample >= experiment.samples()
        || repeat >= variant.repeats()) {
      return OptionalInt.empty();
    }
    return OptionalInt.of(
        (point.index() * experiment.samples() + sample) * rowsPerInstance()
            + firstRows[variant.index()]
            + repeat);
  }

  /** Returns whether solutions are stored. */
  public boolean savesFluxes() {
    return experiment.general().save().contains(General.Saved.FLUXES);
  }

  /** Returns whether solvers are warmed up and their intermediate results kept, to compare them. */
  public boolean keepsTraces() {
    return variants.size() > 1 || experiment.general().save().contains(General.Saved.TRACES);
  }

  /** Returns the network's columns: those with a value at some point. */
  public List<String> networkColumns() {
    return usedColumns(points.stream().map(Point::columns).toList());
  }

  /** Returns the network's columns whose parameters the config varies. */
  public List<String> sweptColumns() {
    Map<String, Set<String>> given = new HashMap<>();
    for (Point point : points) {
      point
          .choice()
          .settings()
          .texts()
          .forEach(
              (key, text) ->
                  given.computeIfAbsent(key.replace('-', '_'), none -> new HashSet<>()).add(text));
    }
    return networkColumns().stream()
        .filter(
            column ->
                column.equals("network")
                    || given.getOrDefault(column.replaceFirst("^network_", ""), Set.of()).size()
                        > 1)
        .toList();
  }

  /** Returns the columns of the parameters that tell solver variants apart. */
  public List<String> solverColumns() {
    return usedColumns(variants.stream().map(Variant::columns).toList());
  }

  private static List<String> usedColumns(List<Map<String, String>> rows) {
    Map<String, Boolean> used = new LinkedHashMap<>();
    rows.forEach(
        row ->
            row.forEach((column, text) -> used.merge(column, !text.isEmpty(), Boolean::logicalOr)));
    used.values().removeIf(isUsed -> !isUsed);
    return List.copyOf(used.keySet());
  }
}
