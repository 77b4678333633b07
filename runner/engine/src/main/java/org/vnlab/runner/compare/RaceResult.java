package org.vnlab.runner.compare;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.Parameter;
import org.vnlab.api.Text;
import org.vnlab.runner.io.Json;
import org.vnlab.runner.io.Table;
import org.vnlab.runner.io.Words;

/** How a {@link Race} ended, and how its winner did on fresh networks. */
public final class RaceResult {
  private static final int MOST_SHOWN = 10;

  /**
   * How a candidate did.
   *
   * @param value its mean gap or expected cost on the networks that it ran
   * @param p of its last test against the leader
   * @param tied whether it tied with the leader on every network
   */
  record Place(
      String variant, int networks, double value, double p, boolean dropped, boolean tied) {}

  private final Race.Entry entry;
  private final RaceMeasure measure;
  private final double target;
  private final List<Place> places;
  private final String rival;
  private final List<Instance> fresh;
  private final long rows;
  private final long sweepRows;

  RaceResult(
      Race.Entry entry,
      RaceMeasure measure,
      List<Place> places,
      String rival,
      List<Instance> fresh,
      long rows,
      long sweepRows) {
    this.entry = entry;
    this.measure = measure;
    this.places = places;
    this.rival = rival;
    this.fresh = fresh;
    this.rows = rows;
    this.sweepRows = sweepRows;
    target = entry.targets().tightest();
  }

  /** Returns the winner. */
  public String best() {
    return places.get(0).variant();
  }

  /** Returns the rows of the race and of the final measurement. */
  public long rows() {
    return rows;
  }

  /** Returns the winner and then those that were not shown to be worse. */
  List<String> survivors() {
    return places.stream().filter(place -> !place.dropped()).map(Place::variant).toList();
  }

  /** Returns a variant's mean gap or expected cost on the fresh networks. */
  MeanInterval onFreshNetworks(String variant) {
    return measure.estimate(fresh, variant, target);
  }

  private String outcome(Place place) {
    return place.dropped()
        ? "dropped"
        : place.variant().equals(best()) ? "best" : place.tied() ? "tied" : "open";
  }

  /** Returns a row for each candidate, from the winner to the first that was dropped. */
  public Table table() {
    List<Table.Row> all = new ArrayList<>();
    for (Place place : places) {
      Cells cells = new Cells(Map.of("solver", place.variant()));
      entry.parameters().getOrDefault(place.variant(), Map.of()).forEach(cells::text);
      all.add(
          cells
              .count("instances", place.networks())
              .number(measure.column(), place.value())
              .number("p", place.p())
              .text("outcome", outcome(place))
              .row());
    }
    return Table.of(all);
  }

  /** Returns a sentence on what was raced. */
  public String headline() {
    return Words.format(
        "%s raced, on %s. That took %s; the full sweep has %,d.",
        Words.count(places.size(), "variant"),
        measure == RaceMeasure.GAP
            ? "the gap"
            : "the " + measure.heading() + " to a gap of " + Text.number(target),
        Words.count(rows, "row"),
        sweepRows);
  }

  /** Returns the first few places, with rounded numbers. */
  public Table leadingPlaces() {
    List<Table.Row> all = table().rows();
    return rounded(Table.of(all.subList(0, Math.min(all.size(), MOST_SHOWN))));
  }

  /** Returns the rows of {@link #table} with rounded numbers and plain headings. */
  static Table rounded(Table places) {
    List<Table.Row> rounded = new ArrayList<>();
    // The variants of one solver are easier to read by their parameters.
    List<String> parameters =
        places.columns().stream().filter(column -> column.startsWith("solver_")).toList();
    boolean oneSolver =
        places.distinct("solver").stream()
                .map(label -> label.replaceFirst("\\[.*", ""))
                .distinct()
                .count()
            == 1;
    for (Table.Row place : places.rows()) {
      Cells cells = new Cells(Map.of());
      (oneSolver && !parameters.isEmpty() ? parameters : List.of("solver"))
          .forEach(
              column ->
                  cells.text(
                      column.replaceFirst("^solver_", "").replace('_', '-'), place.text(column)));
      cells.text("networks", place.text("instances"));
      Arrays.stream(RaceMeasure.values())
          .filter(each -> places.columns().contains(each.column()))
          .forEach(
              each ->
                  cells.text(
                      Parameter.text(each), Words.significant(place.number(each.column()), 3)));
      rounded.add(cells.text("outcome", place.text("outcome")).row());
    }
    return Table.of(rounded);
  }

  /** Returns a sentence on what {@link #measurement} shows. */
  public String measurementHeadline() {
    return Words.format(
        "The best beside the %s, on %s that took no part in choosing it:",
        entry.baseline().equals(Optional.of(rival)) ? "baseline" : "runner-up",
        Words.count(fresh.size(), "network"));
  }

  /** Returns the winner and its rival on the fresh networks, with rounded numbers. */
  public Table measurement() {
    List<Table.Row> both = new ArrayList<>();
    for (String variant : List.of(best(), rival)) {
      Cells cells =
          new Cells(Map.of("solver", variant))
              .text(
                  measure.heading() + " [95%]",
                  onFreshNetworks(variant).text(measure == RaceMeasure.GAP ? 2 : 3));
      if (measure != RaceMeasure.GAP) {
        cells.text(
            "reached",
            ComparisonText.percent(
                ExpectedCost.of(fresh, variant, target, CostUnit.SECONDS).reached()));
      }
      both.add(cells.row());
    }
    return Table.of(both);
  }

  /** Returns the verdict on the fresh networks, and what a reader should know of the result. */
  public List<String> notes() {
    double[] leads = leads();
    double p = Wilcoxon.p(leads);
    List<String> notes = new ArrayList<>();
    notes.add(
        Words.format(
            "It won on %d of them and lost on %d: %s (p = %s).",
            Arrays.stream(leads).filter(lead -> lead > 0).count(),
            Arrays.stream(leads).filter(lead -> lead < 0).count(),
            p >= Pairs.LEVEL
                ? "no difference shown"
                : Wilcoxon.leansNegative(leads) ? "the other is better" : "it is better",
            Words.significant(p, 2)));
    long proven = fresh.stream().filter(Instance::isProven).count();
    if (proven < fresh.size()) {
      notes.add(
          Words.format(
              "A gap is from the best answer found there, which is a proven optimum on %d of them.%s",
              proven,
              entry.baseline().isPresent()
                  ? ""
                  : " For gaps from the optimum, add a solver that finds it, as the baseline."));
    }
    long failed =
        Instance.trials(fresh, best()).stream().filter(trial -> !trial.isSolved()).count();
    if (failed > 0) {
      notes.add(
          "The best gave no answer in "
              + Words.count(failed, "run")
              + " there; see the column message of results.csv."
              + (measure == RaceMeasure.GAP
                  ? " Each counts as a gap of " + Text.number(Trial.GAP_OF_FAILURE) + "."
                  : ""));
    }
    List<Place> open = places.subList(1, survivors().size());
    if (!open.isEmpty() && open.stream().allMatch(Place::tied)) {
      notes.add(
          Words.count(open.size(), "variant")
              + " tied with the best on every network."
              + (measure == RaceMeasure.GAP
                  ? " With targets in the config, they race on their cost."
                  : ""));
    } else if (!open.isEmpty()) {
      notes.add(
          "The race ended with "
              + Words.count(open.size(), "other variant")
              + " not shown to be worse; with more samples it goes on.");
    }
    return notes;
  }

  private double[] leads() {
    return measure.leads(fresh, best(), rival, target, entry.tolerance());
  }

  /** Returns the result as {@code vnlab tune --json} prints it; what is not finite is null. */
  public ObjectNode json() {
    ObjectNode json = Json.MAPPER.createObjectNode();
    json.put("best", best()).put("rows", rows).put("sweep_rows", sweepRows);
    json.put("on", Parameter.text(measure))
        .put("target", measure == RaceMeasure.GAP ? null : Double.valueOf(target));
    survivors().forEach(json.putArray("survivors")::add);
    json.put("fresh_networks", fresh.size());
    put(json, onFreshNetworks(best()));
    put(
        json.putObject("rival").put("solver", rival).put("p", Wilcoxon.p(leads())),
        onFreshNetworks(rival));
    return json;
  }

  private static void put(ObjectNode json, MeanInterval interval) {
    json.put("value", finite(interval.mean()))
        .put("low", finite(interval.low()))
        .put("high", finite(interval.high()));
  }

  private static @Nullable Double finite(double value) {
    return Double.isFinite(value) ? value : null;
  }
}
