package org.vnlab.plugins.sampler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.Context;
import org.vnlab.api.Verdict;
import org.vnlab.toolkit.VectorApi;

/**
 * One population of walkers, raised from ρ = 0 through rising levels of ρ. It serves one thread.
 *
 * <p>Independent Laplace fluxes have a direction that is uniform on Σ|s| = N, so the share of that
 * sphere which solves at ρ is P(growth ≥ ρ). At each level the walkers are uniform among the
 * solutions. Those that also solve at the next level are copied until the population is whole
 * again, and then all of them move. The product of the kept fractions estimates the share. A piece
 * of the set is entered while it is still joined to the rest, and keeps walkers in proportion to
 * its volume. The method is known as multilevel splitting, or subset simulation.
 *
 * <p>Whether a walker solves at the next level is mostly luck, which changes within a few moves. So
 * its growth is observed at many moments of its last pass, and each moment above the next level is
 * a candidate to be copied. Every moment is as uniform as the last one, so this adds no bias. It
 * takes most of the noise out of the fractions, and far fewer lineages die by chance.
 *
 * <p>The share is unbiased only if the levels are fixed beforehand. A population that sets each
 * level at a quantile of its own growths overestimates it. So an ascent follows the <em>ladder</em>
 * of levels that an earlier one took, and sets its own only where that ends.
 *
 * <p>There are about |ln share| levels. Each costs walkers × passes × entries of A and B.
 */
final class Ascent {
  /** The fraction that a level keeps. */
  private static final double KEPT = 0.3;

  /** The moments of an observed pass. More would be too alike to add anything. */
  private static final int MOST_MOMENTS = 24;

  /** A level need only be near its quantile, so this many growths are enough to choose it. */
  private static final int MOST_SORTED = 1024;

  /** Many points can have the very same growth. A level lies this far above, clear of rounding. */
  private static final double ABOVE_TIES = 1e-11;

  /** Single precision resolves the surpluses while a level rises by this share of ρ or more. */
  private static final double LEAST_FLOAT_RISE = 1e-6;

  /** Within these amounts, no float overflows or loses digits to underflow. */
  private static final double FLOAT_RANGE = 1e12;

  /** Passes grow as moves get shorter, up to this factor. Beyond it the pieces shrink too. */
  private static final double MOST_SLOWNESS = 12;

  /** The levels over which the rate of ascent is measured. */
  private static final int RECENT_LEVELS = 8;

  /** It gives up on a target that is this many times as far away as its summit seems to be. */
  private static final double HOPELESS = 8;

  /**
   * The size of an ascent.
   *
   * @param passes those of each walker at a level where its moves are as long as its fluxes
   */
  record Effort(int walkers, double passes) {}

  /**
   * What a population found at one target.
   *
   * @param logShare −∞ if it died out or gave up before the target, and NaN if it was cut short
   * @param moves those that it had made by then
   */
  record Arrival(double logShare, long moves) {}

  /**
   * The outcome.
   *
   * @param arrivals one for each target
   * @param growth the largest that a walker had
   * @param ladder the levels that it took
   * @param solutions the fluxes of the walkers at the last target, if they were asked for
   */
  record Result(
      List<Arrival> arrivals,
      double growth,
      long moves,
      List<Level> ladder,
      List<double[]> solutions) {}

  /**
   * A rung of a ladder.
   *
   * @param slowness the size of a flux over the length of a move, as measured one level below
   */
  record Level(double rho, double slowness, double logShare) {}

  private final FluxSpace space;
  private final Effort effort;
  private final Context context;
  private final RandomGenerator random;
  private final boolean positive;
  private final List<Level> levels = new ArrayList<>();
  private final PlainSurpluses plain;
  private @Nullable Surpluses vector;

  /** Each walker's point, its point before its observed pass, and its growth at each moment. */
  private double[][] points;

  private double[][] earlier;
  private final double[][] growths;
  private double logShare;
  private double slowness = 1;
  private double best;
  private long moves;

  Ascent(FluxSpace space, Effort effort, Context context) {
    this.space = space;
    this.effort = effort;
    this.context = context;
    random = context.random();
    positive = FluxSpace.amountsWithin(space.network(), 1 / FLOAT_RANGE, FLOAT_RANGE);
    plain = new PlainSurpluses(space.axes(), space.network().species());
    points = new double[effort.walkers()][space.dimensions()];
    earlier = new double[effort.walkers()][];
    growths = new double[effort.walkers()][Math.min(MOST_MOMENTS, space.dimensions())];
  }

  /**
   * Climbs to each of the rising targets in turn. The targets do not change the levels.
   *
   * @param draws whether to return solutions at the last target
   */
  Result climb(List<Double> targets, List<Level> ladder, boolean draws, long mostMoves) {
    List<Arrival> arrivals = new ArrayList<>();
    start();
    while (Double.isFinite(logShare)) {
      boolean onLadder = levels.size() < ladder.size();
      double level = onLadder ? ladder.get(levels.size()).rho() : nextLevel();
      slowness = onLadder ? ladder.get(levels.size()).slowness() : slowness;
      while (arrivals.size() < targets.size() && targets.get(arrivals.size()) <= level) {
        double share = shareAbove(lenient(targets.get(arrivals.size())));
        arrivals.add(new Arrival(logShare + Math.log(share), moves));
      }
      logShare += Math.log(shareAbove(level));
      levels.add(new Level(level, slowness, logShare));
      if (arrivals.size() == targets.size()) {
        break;
      }
      if (logShare == Double.NEGATIVE_INFINITY || isHopeless(targets.get(arrivals.size()))) {
        logShare = Double.NEGATIVE_INFINITY;
      } else {
        select(level);
        logShare = moveAll(level, passes(), mostMoves) ? logShare : Double.NaN;
      }
    }
    while (arrivals.size() < targets.size()) {
      arrivals.add(new Arrival(logShare, moves));
    }
    int last = targets.size() - 1;
    List<double[]> solutions =
        draws && Double.isFinite(arrivals.get(last).logShare())
            ? solutions(targets.get(last))
            : List.of();
    return new Result(arrivals, best, moves, levels, solutions);
  }

  /** A growth that equals a target but for rounding reaches it. */
  private static double lenient(double target) {
    return target * (1 - Axis.CANCELLED);
  }

  private void start() {
    for (double[] point : points) {
      for (int j = 0; j < point.length; j++) {
        Axis axis = space.axes().get(j);
        boolean reversed = axis.isTwoWay() ? random.nextBoolean() : axis.backwards();
        point[j] = reversed ? -random.nextExponential() : random.nextExponential();
      }
    }
    logShare = positive ? 0 : new FedDirections(space, random).feed(points, context);
    for (int p = 0; p < points.length; p++) {
      earlier[p] = points[p].clone();
      Arrays.fill(growths[p], space.growth(points[p]));
      best = Math.max(best, growths[p][0]);
    }
    moves = (long) points.length * space.dimensions();
  }

  private double nextLevel() {
    int moments = growths[0].length;
    int count = (int) Math.min(MOST_SORTED, (long) growths.length * moments);
    double[] sorted =
        IntStream.range(0, count)
            .mapToDouble(k -> growths[k % growths.length][k / growths.length])
            .sorted()
            .toArray();
    return sorted[(int) ((1 - KEPT) * count)] * (1 + ABOVE_TIES);
  }

  private long momentsAbove(double level) {
    long above = 0;
    for (double[] ofWalker : growths) {
      for (double growth : ofWalker) {
        above += growth >= level ? 1 : 0;
      }
    }
    return above;
  }

  private double shareAbove(double level) {
    return (double) momentsAbove(level) / growths.length / growths[0].length;
  }

  /**
   * Near a summit ρ*, a share in d dimensions falls as (ρ* − ρ)^d. So the rate at which it has
   * lately fallen tells how far away the summit is.
   */
  private boolean isHopeless(double target) {
    if (levels.size() <= RECENT_LEVELS) {
      return false;
    }
    Level now = levels.get(levels.size() - 1);
    Level then = levels.get(levels.size() - 1 - RECENT_LEVELS);
    double rise = Math.log(now.rho() / then.rho());
    double toSummit = space.dimensions() * rise / (then.logShare() - now.logShare());
    return !(Math.log(target / now.rho()) <= HOPELESS * toSummit);
  }

  /** Replaces the walkers by evenly spaced ones of the moments that reach a level. */
  private void select(double level) {
    double spacing = (double) momentsAbove(level) / points.length;
    double offset = random.nextDouble();
    double[][] chosen = new double[points.length][];
    int count = 0;
    long seen = 0;
    for (int p = 0; p < points.length; p++) {
      for (int moment = 0; moment < growths[p].length; moment++) {
        seen += growths[p][moment] >= level ? 1 : 0;
        for (; count < chosen.length && (long) ((count + offset) * spacing) < seen; count++) {
          chosen[count] = earlier[p].clone();
          int moved = Walker.movesBefore(moment, growths[p].length, space.dimensions());
          System.arraycopy(points[p], 0, chosen[count], 0, moved);
        }
      }
    }
    points = chosen;
  }

  private int passes() {
    return (int) Math.ceil(effort.passes() * slowness);
  }

  /** Moves every walker at a level; returns false if the time or the moves ran out first. */
  private boolean moveAll(double level, int passes, long mostMoves) {
    Walker walker = new Walker(space.axes(), surplusesAt(level), random);
    double sizes = 0;
    double distances = 0;
    for (int p = 0; p < points.length; p++) {
      double[] point = points[p];
      for (int pass = 0; pass < passes; pass++) {
        if (pass % Chain.SWEEPS_BETWEEN_SUMS == 0) {
          if (moves >= mostMoves || context.shouldStop()) {
            return false;
          }
          walker.takeUp(point);
        }
        if (pass < passes - 1) {
          walker.pass();
        } else {
          System.arraycopy(point, 0, earlier[p], 0, point.length);
          walker.observedPass(growths[p]);
        }
        moves += point.length;
      }
      for (int j = 0; j < point.length; j++) {
        sizes += Math.abs(point[j]);
        distances += Math.abs(point[j] - earlier[p][j]);
      }
      best = Math.max(best, growths[p][growths[p].length - 1]);
    }
    slowness = Math.max(1, Math.min(MOST_SLOWNESS, sizes / distances));
    context.report(space.fluxes(points[0]));
    return true;
  }

  private Surpluses surplusesAt(double level) {
    int last = levels.size() - 1;
    double rise = levels.get(last).rho() - (last > 0 ? levels.get(last - 1).rho() : 0);
    Surpluses surpluses = plain;
    if (positive && rise >= LEAST_FLOAT_RISE * level && VectorApi.isAvailable()) {
      if (vector == null) {
        vector = new VectorSurpluses(space.axes(), space.network().species());
      }
      surpluses = vector;
    }
    surpluses.setRho(level);
    return surpluses;
  }

  /** Selects at the target itself, and lets the copies part. None if it is stopped meanwhile. */
  private List<double[]> solutions(double target) {
    select(lenient(target));
    if (!moveAll(target, 2 * passes(), Long.MAX_VALUE)) {
      return List.of();
    }
    // Single precision leaves about one walker in a thousand just outside.
    return Arrays.stream(points)
        .map(space::fluxes)
        .filter(fluxes -> space.network().growth(fluxes) >= target * (1 - Verdict.ROUNDING / 2))
        .toList();
  }
}
