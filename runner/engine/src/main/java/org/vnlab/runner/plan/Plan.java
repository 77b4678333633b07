package org.vnlab.runner.plan;

import com.google.common.collect.Streams;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.vnlab.api.InputException;
import org.vnlab.runner.catalog.Catalog;
import org.vnlab.runner.config.Experiment;
import org.vnlab.runner.config.ExperimentOptions;
import org.vnlab.runner.config.NetworkUse;

/** The rows of an experiment, numbered by point, then sample, then variant, then repeat. */
public record Plan(
    Experiment experiment,
    Catalog catalog,
    List<Point> points,
    List<Variant> variants,
    List<ObservableVariant> observables,
    RowIndex rowIndex) {
  Plan(
      Experiment experiment,
      Catalog catalog,
      List<Point> points,
      List<Variant> variants,
      List<ObservableVariant> observables,
      List<RowIndex.SampleRange> selection) {
    this(
        experiment,
        catalog,
        points,
        variants,
        observables,
        new RowIndex(
            experiment.samples(),
            points.stream().map(Point::digest).toList(),
            variants.stream()
                .map(
                    variant ->
                        new RowIndex.VariantKey(
                            variant.digest(), variant.label(), variant.repeats()))
                .toList(),
            observables.stream()
                .map(
                    observable ->
                        new RowIndex.ObservableKey(
                            observable.digest(), observable.plugin().needsSolution()))
                .toList(),
            !Collections.disjoint(
                experiment.general().save(),
                List.of(ExperimentOptions.Saved.FLUXES, ExperimentOptions.Saved.PRICES)),
            !experiment.general().targets().isEmpty() && !experiment.solvers().isEmpty(),
            selection));
  }

  /** Returns this plan under the digests of an earlier one of the same config, to read its rows. */
  public Plan knownAs(RowIndex earlier) {
    if (earlier.points().size() != points.size()
        || earlier.variants().size() != variants.size()
        || earlier.observables().size() != observables.size()) {
      throw new InputException(
          "the stored config no longer gives the rows that it gave; load the same --plugins");
    }
    return new Plan(
        experiment,
        catalog,
        Streams.zip(points.stream(), earlier.points().stream(), Point::knownAs).toList(),
        Streams.zip(
                variants.stream(),
                earlier.variants().stream().map(RowIndex.VariantKey::digest),
                Variant::knownAs)
            .toList(),
        Streams.zip(
                observables.stream(),
                earlier.observables().stream().map(RowIndex.ObservableKey::digest),
                ObservableVariant::knownAs)
            .toList(),
        earlier.selection());
  }

  /** Returns this plan with only these of its rows to do. They keep their numbers. */
  public Plan selecting(List<RowIndex.SampleRange> selection) {
    return new Plan(experiment, catalog, points, variants, observables, List.copyOf(selection));
  }

  /** Returns the rows that share one network; they are numbered one after another. */
  public int rowsPerInstance() {
    return rowIndex.rowsPerInstance();
  }

  /** Returns the number of rows. */
  public int rows() {
    return rowIndex.rows();
  }

  /** Returns a row by its number. */
  public PlannedRow slot(int index) {
    int instance = index / rowsPerInstance();
    int variant = rowIndex.variantOf(index);
    return new PlannedRow(
        index,
        points.get(instance / experiment.samples()),
        instance % experiment.samples(),
        variants.get(variant),
        rowIndex.repeatOf(index));
  }

  /** Returns whether the config asks for this table. */
  public boolean saves(ExperimentOptions.Saved table) {
    return experiment.general().save().contains(table);
  }

  /** Returns whether solutions are stored, which is always with both fluxes and prices. */
  public boolean savesSolutions() {
    return rowIndex.savesFluxes();
  }

  /** Returns whether the costs of reaching named gaps are measured. */
  public boolean hasTargets() {
    return rowIndex.hasTargets();
  }

  /** Returns whether the rows have gaps, and the run a comparison. */
  public boolean compares() {
    return variants.size() > 1 || hasTargets();
  }

  /** Returns whether solvers are warmed up and their intermediate results kept, to compare them. */
  public boolean keepsTraces() {
    return compares() || saves(ExperimentOptions.Saved.TRACES);
  }

  /** Returns the network's columns: those with a value at some point. */
  public List<String> networkColumns() {
    return usedColumns(points.stream().map(Point::columns).toList());
  }

  /**
   * Returns the network's columns whose parameters the config varies. A label stands for all that
   * varies only with it, such as the file of each year.
   */
  public List<String> sweptColumns() {
    Map<String, Map<String, String>> firstByLabel = new HashMap<>();
    Set<String> varied = new HashSet<>();
    for (Point point : points) {
      Map<String, String> first =
          firstByLabel.computeIfAbsent(point.choice().label(), none -> new HashMap<>());
      Map<String, String> texts = point.choice().settings().texts();
      texts.put("type", point.choice().plugin().id());
      texts.forEach(
          (key, text) -> {
            if (!first.computeIfAbsent(key, none -> text).equals(text)) {
              varied.add(key.replace('-', '_'));
            }
          });
    }
    if (firstByLabel.size() > 1) {
      varied.add(NetworkUse.LABEL);
    }
    return networkColumns().stream()
        .filter(
            column ->
                varied.contains(
                    column.equals("network") ? "type" : column.replaceFirst("^network_", "")))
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
