package org.vnlab.runner.plan;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.vnlab.runner.io.Digest;

/**
 * How a plan numbers its rows and names them in the store. It needs no plugin, so it can be stored.
 */
public final class RowIndex {
  /** A solver variant's rows on each network. */
  public record VariantKey(String digest, String label, int repeats) {}

  /** An observable's measurement on each row. */
  public record ObservableKey(String digest, boolean needsSolution) {}

  /** A variant's rows on the samples from {@code from} up to {@code to}, at every point. */
  public record SampleRange(int variant, int from, int to) {}

  @JsonProperty private final int samples;
  @JsonProperty private final List<String> points;
  @JsonProperty private final List<VariantKey> variants;

  @JsonProperty("probes")
  private final List<ObservableKey> observables;

  @JsonProperty private final boolean savesFluxes;

  @JsonProperty
  @JsonInclude(JsonInclude.Include.NON_DEFAULT)
  private final boolean hasTargets;

  @JsonProperty
  @JsonInclude(JsonInclude.Include.NON_EMPTY)
  private final List<SampleRange> selection;

  private final int[] firstRows;
  private final Map<String, Integer> places = new HashMap<>();

  @JsonCreator
  RowIndex(
      @JsonProperty("samples") int samples,
      @JsonProperty("points") List<String> points,
      @JsonProperty("variants") List<VariantKey> variants,
      @JsonProperty("probes") List<ObservableKey> observables,
      @JsonProperty("saves_fluxes") boolean savesFluxes,
      @JsonProperty("has_targets") boolean hasTargets,
      @JsonProperty("selection") @Nullable List<SampleRange> selection) {
    this.hasTargets = hasTargets;
    this.selection = Objects.requireNonNullElse(selection, List.of());
    this.samples = samples;
    this.points = points;
    this.variants = variants;
    this.observables = observables;
    this.savesFluxes = savesFluxes;
    firstRows = new int[variants.size() + 1];
    for (int k = 0; k < variants.size(); k++) {
      firstRows[k + 1] = firstRows[k] + variants.get(k).repeats();
      places.put(variants.get(k).digest(), k);
    }
    for (int k = 0; k < points.size(); k++) {
      places.put(points.get(k), k);
    }
  }

  public List<String> points() {
    return points;
  }

  public List<VariantKey> variants() {
    return variants;
  }

  public List<ObservableKey> observables() {
    return observables;
  }

  public boolean savesFluxes() {
    return savesFluxes;
  }

  /** Returns whether a row needs all the reports of its solver. */
  public boolean hasTargets() {
    return hasTargets;
  }

  /** Returns the samples that a race has chosen to run; without a race, none are listed. */
  public List<SampleRange> selection() {
    return selection;
  }

  /** Returns the rows that are to be done: all, or those that a race has chosen. */
  public BitSet selected() {
    BitSet selected = new BitSet();
    selected.set(0, selection.isEmpty() ? rows() : 0);
    for (SampleRange range : selection) {
      for (int point = 0; point < points.size(); point++) {
        for (int sample = range.from(); sample < range.to(); sample++) {
          int first = (point * samples + sample) * rowsPerInstance();
          selected.set(first + firstRows[range.variant()], first + firstRows[range.variant() + 1]);
        }
      }
    }
    return selected;
  }

  /** Returns the number of networks. */
  public int instances() {
    return points.size() * samples;
  }

  /** Returns the rows that share one network; they are numbered one after another. */
  public int rowsPerInstance() {
    return firstRows[variants.size()];
  }

  /** Returns the number of rows. */
  public int rows() {
    return instances() * rowsPerInstance();
  }

  /** Returns the place of a row's solver variant. */
  public int variantOf(int row) {
    int found = Arrays.binarySearch(firstRows, row % rowsPerInstance());
    return found >= 0 ? found : -found - 2;
  }

  int repeatOf(int row) {
    return row % rowsPerInstance() - firstRows[variantOf(row)];
  }

  /** Returns the number of a stored row, if it is one of these. */
  public OptionalInt indexOf(String pointDigest, int sample, String variantDigest, int repeat) {
    Integer point = places.get(pointDigest);
    Integer variant = places.get(variantDigest);
    if (point == null
        || variant == null
        || sample >= samples
        || repeat >= variants.get(variant).repeats()) {
      return OptionalInt.empty();
    }
    return OptionalInt.of(
        (point * samples + sample) * rowsPerInstance() + firstRows[variant] + repeat);
  }

  /** Returns whether another index has the same rows, by the same code. */
  public boolean matches(RowIndex other) {
    return samples == other.samples
        && points.equals(other.points)
        && variants.equals(other.variants)
        && observables.equals(other.observables);
  }

  /** Returns a digest that is equal for indexes that {@link #matches match}. */
  public String digest() {
    return Digest.of(
        samples + selection.stream().map(SampleRange::toString).collect(Collectors.joining()),
        String.join(",", points),
        variants.stream()
            .map(key -> key.digest() + key.repeats() + key.label())
            .collect(Collectors.joining(",")),
        observables.stream().map(ObservableKey::digest).collect(Collectors.joining(",")));
  }
}
