package org.vnlab.plugins.sampler;

import java.util.List;
import java.util.random.RandomGenerator;

/**
 * Moves a point along the coordinate axes, on the cone of solutions with the density exp(−Σ|s|).
 * The point has a flux for each {@link Axis}.
 *
 * <p>That density depends on Σ|s| alone, so the fluxes scaled to Σ|s| = N are uniform, but no wall
 * couples the fluxes. On each half of an axis the surpluses are linear. So an axis meets the cone
 * in at most two intervals, convex or not, and a move costs one column.
 *
 * <p>A move draws an exponential number e, and keeps the parts of the intervals in which the flux
 * has a size of at most |s| + e. On those parts the density is as good as flat (slice sampling: R.
 * M. Neal, Annals of Statistics 31 (2003) 705–767). It lays them end to end, and goes to the mirror
 * image of its place, or now and then to a random place. Either leaves the density as it is.
 */
final class Walker {
  private final List<Axis> axes;
  private final boolean[] twoWay;
  private final Surpluses surpluses;
  private final RandomGenerator random;
  private final Interval own = new Interval();
  private final Interval opposite = new Interval();
  private double[] fluxes = new double[0];

  Walker(List<Axis> axes, Surpluses surpluses, RandomGenerator random) {
    this.axes = axes;
    this.surpluses = surpluses;
    this.random = random;
    twoWay = new boolean[axes.size()];
    for (int j = 0; j < twoWay.length; j++) {
      twoWay[j] = axes.get(j).isTwoWay();
    }
  }

  /**
   * Takes up a point, which its moves then change in place. It first moves the point along its ray,
   * and sums the surpluses anew, which clears their rounding.
   */
  void takeUp(double[] point) {
    fluxes = point;
    moveAlongRay(point, random);
    surpluses.clear();
    for (int j = 0; j < fluxes.length; j++) {
      surpluses.add(direction(j), Math.abs(fluxes[j]));
    }
  }

  /** Along a ray in d dimensions, Σ|s| is the sum of d exponential numbers. */
  static void moveAlongRay(double[] point, RandomGenerator random) {
    double wanted = 0;
    double total = 0;
    for (double flux : point) {
      if (flux != 0) {
        wanted += random.nextExponential();
        total += Math.abs(flux);
      }
    }
    for (int j = 0; j < point.length; j++) {
      point[j] *= wanted / total;
    }
  }

  /** Moves along each axis in turn. */
  void pass() {
    boolean jumps = surpluses.failsFast();
    for (int j = 0; j < fluxes.length; j++) {
      move(j, jumps);
    }
  }

  /**
   * Makes a pass, and writes the growth factor at evenly spaced moments of it.
   *
   * @see #movesBefore
   */
  void observedPass(double[] growths) {
    for (int j = 0; j < fluxes.length; j++) {
      surpluses.addUse(direction(j), Math.abs(fluxes[j]));
    }
    int j = 0;
    for (int moment = 0; moment < growths.length; moment++) {
      for (int end = movesBefore(moment, growths.length, fluxes.length); j < end; j++) {
        int before = direction(j);
        double size = Math.abs(fluxes[j]);
        move(j, true);
        if (direction(j) == before) {
          surpluses.addUse(before, Math.abs(fluxes[j]) - size);
        } else {
          surpluses.addUse(before, -size);
          surpluses.addUse(direction(j), Math.abs(fluxes[j]));
        }
      }
      growths[moment] = surpluses.growth();
    }
  }

  /** Returns how many axes an observed pass has moved along at one of its moments. */
  static int movesBefore(int moment, int moments, int axes) {
    return (int) ((moment + 1L) * axes / moments);
  }

  private int direction(int j) {
    return axes.get(j).isReversedAt(fluxes[j]) ? 2 * j + 1 : 2 * j;
  }

  /**
   * Moves along one axis.
   *
   * @param jumps whether to look beyond a gap around zero; if not, the move keeps to the unbroken
   *     stretch of the axis that it is on
   */
  private void move(int j, boolean jumps) {
    int direction = direction(j);
    double size = Math.abs(fluxes[j]);
    double limit = size + random.nextExponential();
    own.from = 0;
    own.to = limit;
    surpluses.cut(direction, size, own);
    opposite.from = 0;
    opposite.to = 0;
    if (twoWay[j] && (jumps || own.from == 0)) {
      opposite.to = limit;
      surpluses.cut(direction ^ 1, 0, opposite);
    }
    double beyond = jumps || opposite.from == 0 ? opposite.length() : 0;
    double length = beyond + own.length();
    if (length > 0) {
      // Between −limit and limit the mirror image is −s, which would never change the size.
      boolean walled = beyond == 0 || Math.min(own.to, opposite.to) < 0.999 * limit;
      boolean mirrored = walled && own.from <= size && size <= own.to;
      double chance = random.nextDouble();
      double place =
          mirrored && chance < Chain.MIRRORED ? own.to - size : random.nextDouble() * length;
      if (place < beyond || own.length() == 0) {
        direction ^= 1;
        size = opposite.to - place;
      } else {
        size = own.from + (place - beyond);
      }
      fluxes[j] = direction % 2 == 0 ? size : -size;
    }
    surpluses.add(direction, size);
  }
}
