package org.vnlab.runner.compare;

import com.google.common.math.IntMath;
import java.io.IOException;
import java.math.RoundingMode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.vnlab.api.InputException;
import org.vnlab.runner.io.Words;
import org.vnlab.runner.store.Solve;

/**
 * Chooses the best of many variants with few rows. All start on the same few networks. After each
 * stage, those that the paired test shows to be worse than the leader are dropped, and the others
 * go on to more networks. The winner is then measured on networks that the race has not seen, since
 * on the others it owes part of its lead to luck.
 *
 * <p>The tests are not corrected for their number. To drop a variant that is as good as the leader
 * does no harm, and one that is clearly better than the leader hardly ever loses such a test.
 *
 * <p>The stages depend on nothing but their rows. So a race is resumed by running it again from the
 * start, with the rows that are stored.
 *
 * <p>The method is that of the program irace, without its drawing of new variants: M. López-Ibáñez
 * and others, Operations Research Perspectives (2016), doi:10.1016/j.orp.2016.09.002.
 */
public final class Race {
  /** With fewer networks, the signed-rank test cannot reach its level. */
  public static final int FEWEST_NETWORKS = 6;

  /** A stage adds one sample, or this share of those done, so that a long race has few stages. */
  private static final double STAGE_GROWTH = 0.1;

  /** The race and the final measurement may take this share of the full sweep's rows. */
  private static final double BUDGET_SHARE = 1 / 3.0;

  /** But a race of few variants may always take as many rows as this many variants have. */
  private static final int BUDGET_VARIANTS = 4;

  /** The winner is measured on a third as many networks as the sweep has, and at least these. */
  private static final int FEWEST_FRESH_NETWORKS = 10;

  /** Does the rows of a stage. */
  public interface Track {
    /**
     * Runs these variants on the samples from {@code from} up to {@code to} of every point, and
     * returns each network's rows by variant.
     */
    List<Map<String, List<Solve>>> run(List<String> variants, int from, int to)
        throws IOException, InterruptedException;
  }

  /**
   * What is raced.
   *
   * @param repeats the runs of each variant on each network, the baseline's too
   * @param parameters the cells that tell each variant from the others
   * @param candidates the variants that can win
   * @param baseline what the winner is tested against; unless it is a candidate, it always runs
   * @param measures in the order of preference: steps give way if a candidate does not count them
   */
  public record Entry(
      Map<String, Integer> repeats,
      Map<String, Map<String, String>> parameters,
      List<String> candidates,
      Optional<String> baseline,
      int points,
      int samples,
      List<RaceMeasure> measures,
      Targets targets,
      double tolerance) {

    /** Returns how many samples the final measurement takes, after those of the sweep. */
    public int freshSamples() {
      return Math.max(samples / 3, IntMath.divide(FEWEST_FRESH_NETWORKS, points, RoundingMode.UP));
    }

    long rows(Collection<String> variants, int sampleCount) {
      return (long) points
          * sampleCount
          * variants.stream().mapToLong(variant -> repeats.getOrDefault(variant, 0)).sum();
    }
  }

  private final Entry entry;
  private final Track track;
  private final List<String> alive;
  private final List<Instance> seen = new ArrayList<>();

  /** The variants that were dropped, the last first. */
  private final Deque<RaceResult.Place> dropped = new ArrayDeque<>();

  private RaceMeasure measure = RaceMeasure.GAP;
  private long rows;

  private Race(Entry entry, Track track) {
    this.entry = entry;
    this.track = track;
    alive = new ArrayList<>(entry.candidates());
  }

  /** Runs a race of at least two candidates, on at least {@link #FEWEST_NETWORKS}. */
  public static RaceResult run(Entry entry, Track track) throws IOException, InterruptedException {
    return new Race(entry, track).run();
  }

  private RaceResult run() throws IOException, InterruptedException {
    long sweep = entry.rows(entry.repeats().keySet(), entry.samples());
    double budget =
        sweep * Math.max(BUDGET_SHARE, (double) BUDGET_VARIANTS / entry.repeats().size())
            - (2.0 + reference().count())
                * entry.points()
                * entry.freshSamples()
                * Collections.max(entry.repeats().values());
    int done = 0;
    int next = IntMath.divide(FEWEST_NETWORKS, entry.points(), RoundingMode.UP);
    do {
      seen.addAll(stage(running(), done, next));
      if (alive.stream().noneMatch(this::hasAnswered)) {
        throw new IOException(
            "no variant gave an answer on the first "
                + Words.count(seen.size(), "network")
                + ", so there is nothing to choose");
      }
      measure = done == 0 ? usableMeasure() : measure;
      dropLosers();
      done = next;
      long affordable = (long) (budget - (double) rows) / entry.rows(running(), 1);
      next +=
          (int)
              Math.min(
                  affordable,
                  Math.min(entry.samples() - done, Math.max(1, (int) (STAGE_GROWTH * done))));
    } while (alive.size() > 1 && next > done);
    List<RaceResult.Place> places = new ArrayList<>();
    alive.forEach(variant -> places.add(place(variant, false)));
    places.addAll(dropped);
    String winner = alive.get(0);
    // The steps of another solver are not the same work, and so are not tested against.
    String rival =
        entry
            .baseline()
            .filter(baseline -> !baseline.equals(winner))
            .filter(
                baseline -> measure != RaceMeasure.STEPS || entry.candidates().contains(baseline))
            .orElse(places.get(1).variant());
    List<Instance> fresh =
        stage(
            Stream.concat(Stream.of(winner, rival), reference()).distinct().toList(),
            entry.samples(),
            entry.samples() + entry.freshSamples());
    return new RaceResult(entry, measure, places, rival, fresh, rows, sweep);
  }

  private List<String> running() {
    return Stream.concat(alive.stream(), reference()).toList();
  }

  /** Returns the baseline if it only serves to find the optimum, on every network. */
  private Stream<String> reference() {
    return entry.baseline().stream().filter(baseline -> !entry.candidates().contains(baseline));
  }

  private List<Instance> stage(List<String> variants, int from, int to)
      throws IOException, InterruptedException {
    rows += entry.rows(variants, to - from);
    List<Instance> instances = new ArrayList<>();
    for (Map<String, List<Solve>> network : track.run(variants, from, to)) {
      Instance instance = new Instance(Map.of(), Double.NaN);
      double best = Targets.best(network.values().stream().flatMap(List::stream));
      network.forEach(
          (variant, solves) ->
              solves.forEach(
                  solve ->
                      instance.add(
                          variant,
                          new Trial(
                              solve.status(),
                              solve.rho(),
                              solve.seconds(),
                              (double) solve.steps(),
                              entry.targets().trace(solve, best),
                              solve.disturbedBy(),
                              ""))));
      instances.add(instance);
    }
    return instances;
  }

  private boolean hasAnswered(String variant) {
    return Instance.trials(seen, variant).stream().anyMatch(Trial::isSolved);
  }

  private RaceMeasure usableMeasure() {
    Optional<String> uncounted =
        alive.stream()
            .filter(this::hasAnswered)
            .filter(variant -> !Instance.countsSteps(seen, variant))
            .findFirst();
    return entry.measures().stream()
        .filter(wanted -> wanted != RaceMeasure.STEPS || uncounted.isEmpty())
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    uncounted.orElseThrow() + " counts no steps; race on seconds or on the gap"));
  }

  /** Sorts the variants that are left, the leader first, and drops those shown to be worse. */
  private void dropLosers() {
    Map<String, Double> values = new HashMap<>();
    Map<String, Double> gaps = new HashMap<>();
    for (String variant : alive) {
      values.put(variant, measure.value(seen, variant, target()));
      gaps.put(variant, RaceMeasure.GAP.value(seen, variant, target()));
    }
    alive.sort(
        Comparator.<String>comparingDouble(variant -> values.getOrDefault(variant, Double.NaN))
            .thenComparingDouble(variant -> gaps.getOrDefault(variant, Double.NaN)));
    for (int k = alive.size() - 1; k > 0; k--) {
      double[] leads = leadsOver(alive.get(k));
      if (Wilcoxon.p(leads) < Pairs.LEVEL && !Wilcoxon.leansNegative(leads)) {
        dropped.push(place(alive.get(k), true));
        alive.remove(k);
      }
    }
  }

  private double[] leadsOver(String variant) {
    return measure.leads(seen, alive.get(0), variant, target(), entry.tolerance());
  }

  private RaceResult.Place place(String variant, boolean isDropped) {
    double[] leads = leadsOver(variant);
    return new RaceResult.Place(
        variant,
        seen.size(),
        measure.value(seen, variant, target()),
        Wilcoxon.p(leads),
        isDropped,
        Arrays.stream(leads).allMatch(lead -> lead == 0));
  }

  private double target() {
    return entry.targets().tightest();
  }
}
