package org.vnlab.runner.rows;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.Context;
import org.vnlab.api.Network;
import org.vnlab.api.Prices;
import org.vnlab.api.Solution;
import org.vnlab.api.Verdict;
import org.vnlab.runner.store.TracePoint;

/**
 * Hears a solver's reports, and keeps those that improve on all before them. While the timer runs
 * they are only copied. They are verified afterwards, or with the clock stopped.
 *
 * <p>A target is a gap from the best answer of any variant, which is not known yet. So any
 * improvement may be the first to reach one, and an experiment with targets keeps them all. Any
 * other keeps the first few, and then the last report in each stretch of a logarithmic time axis.
 */
final class Trace implements Context.ReportListener {
  private static final int MOST_FOR_CURVES = 100;
  private static final int MOST_FOR_TARGETS = 1_000_000;

  private static final double STRETCH = 1.2;
  private static final double FIRST_STRETCH_SECONDS = 1e-4;

  /** With targets, reports are verified whenever they hold this many numbers: four megabytes. */
  private static final int MOST_WAITING_NUMBERS = 1 << 19;

  /** The steps of some reports, which a later report may be the first to give. */
  private static final class Count {
    double steps = Double.NaN;
  }

  private static final class Report {
    final double seconds;
    final Count count;
    double @Nullable [] fluxes;
    @Nullable Prices prices;

    Report(double seconds, Count count) {
      this.seconds = seconds;
      this.count = count;
    }
  }

  private record Improvement(double seconds, Count count, double rho, double upper) {}

  private final Network network;
  private final Context clock;
  private final boolean forTargets;
  private final Deque<Report> waiting = new ArrayDeque<>();
  private final List<Improvement> improvements = new ArrayList<>();
  private double[] lastFluxes = new double[0];
  private Count nextCount = new Count();
  private long steps;
  private double stretchEnd;
  private boolean thinned;
  private double rho = Double.NEGATIVE_INFINITY;
  private double upper = Double.POSITIVE_INFINITY;

  Trace(Network network, Context clock, boolean forTargets) {
    this.network = network;
    this.clock = clock;
    this.forTargets = forTargets;
  }

  @Override
  public synchronized void hear(double @Nullable [] fluxes, @Nullable Prices prices, long counted) {
    double[] changed = fluxes == null || Arrays.equals(fluxes, lastFluxes) ? null : fluxes.clone();
    if (changed != null || prices != null) {
      add(changed, prices);
    }
    if (counted >= 0) {
      steps = Math.max(steps, counted);
      nextCount.steps = (double) steps;
      nextCount = new Count();
    }
    long numbers = (long) waiting.size() * (network.reactions() + network.species());
    if (forTargets && numbers > MOST_WAITING_NUMBERS) {
      clock.untimed(this::verifyWaiting);
    }
  }

  private void add(double @Nullable [] fluxes, @Nullable Prices prices) {
    Report report = new Report(clock.secondsUsed(), nextCount);
    int held = forTargets ? improvements.size() : waiting.size();
    if (report.seconds >= stretchEnd) {
      stretchEnd = Math.max(report.seconds * STRETCH, FIRST_STRETCH_SECONDS);
    } else if (held >= (forTargets ? MOST_FOR_TARGETS : MOST_FOR_CURVES) && !waiting.isEmpty()) {
      Report replaced = waiting.removeLast();
      report.fluxes = replaced.fluxes;
      report.prices = replaced.prices;
      thinned = true;
    }
    if (fluxes != null) {
      report.fluxes = fluxes;
      lastFluxes = fluxes;
    }
    report.prices = prices != null ? prices : report.prices;
    waiting.add(report);
  }

  private List<Improvement> verifyWaiting() {
    for (Report report = waiting.poll(); report != null; report = waiting.poll()) {
      double reached =
          report.fluxes == null ? rho : Verdict.of(network, Solution.of(report.fluxes), 0).rho();
      double proven = report.prices == null ? upper : bound(report.prices);
      if (reached > rho || proven < upper) {
        rho = reached > rho ? reached : rho;
        upper = Math.min(upper, proven);
        improvements.add(new Improvement(report.seconds, report.count, rho, upper));
      }
    }
    return improvements;
  }

  private double bound(Prices prices) {
    try {
      double bound = prices.upperBound(network);
      return Double.isNaN(bound) ? Double.POSITIVE_INFINITY : bound;
    } catch (IllegalArgumentException illegal) {
      return Double.POSITIVE_INFINITY;
    }
  }

  /** Returns the improvements, of which none counts as better than the solver's answer. */
  synchronized List<TracePoint> upTo(Verdict answer, double seconds) {
    List<TracePoint> points = new ArrayList<>();
    if (!answer.hasFluxes()) {
      return points;
    }
    TracePoint last = new TracePoint(0, Double.NEGATIVE_INFINITY, 0, Double.POSITIVE_INFINITY);
    for (Improvement next : verifyWaiting()) {
      double reached = Math.min(next.rho(), answer.rho());
      double proven = Math.max(next.upper(), answer.upper().orElse(0));
      boolean tighter = Double.isFinite(proven) && !(proven >= last.upper());
      // Prices that came before any fluxes show in the first point that has both.
      if (reached >= 0 && (reached > last.rho() || tighter)) {
        double shown = Double.isFinite(proven) ? proven : Double.NaN;
        last = new TracePoint(next.seconds(), reached, next.count().steps, shown);
        points.add(last);
      }
    }
    // A solver may count its steps in its reports alone; those after its last gain were spent too.
    if (!points.isEmpty() && steps > answer.solution().steps() && steps != last.steps()) {
      points.add(new TracePoint(seconds, answer.rho(), (double) steps, last.upper()));
    }
    return points;
  }

  /** Returns whether reports were dropped that an experiment with targets would have kept. */
  synchronized boolean isTooThinForTargets() {
    return thinned && !forTargets;
  }

  /** Returns a warning if even an experiment with targets had to drop reports. */
  synchronized Optional<String> warning() {
    return Optional.of(
            "the solver reported over a million improvements; later ones were thinned, so a target that they reach may seem to cost up to 20% more than it did")
        .filter(sentence -> thinned && forTargets);
  }
}
