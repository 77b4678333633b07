package org.vnlab.plugins.sampler;

import java.util.BitSet;
import java.util.random.RandomGenerator;

/**
 * A billiard walk among the solutions: each path draws a Gaussian velocity, and follows it for a
 * random time, bouncing off the walls. A move along a chord ends at the nearest wall and forgets
 * its direction. A ball keeps nearly all of its velocity, so it crosses a set of many walls in far
 * fewer steps.
 *
 * <p>The density exp(−Σ|s|) is uniform below a cap on Σ|s| that lies an exponential distance above
 * the point, as in {@link RoundedChain}. Free flight and mirror reflections keep a uniform density
 * and a Gaussian velocity as they are. The ball is held as sizes |s| and directions. When a size
 * reaches zero it turns round, and a flux that may run both ways changes its direction.
 *
 * <p>A bounce costs O(N + M), since the {@link BilliardTable} keeps each wall's normal. With
 * reversible reactions the walls turn with the directions, and a bounce off one costs O(NM).
 */
final class BilliardChain implements Chain {
  /** A path with more bounces than this for each flux and wall is caught, and is taken back. */
  private static final int MOST_BOUNCES = 100;

  /**
   * A flux that is mostly near zero keeps its energy along a path, however long. Only new
   * velocities change that, so two short paths give twice the effective draws of one long path.
   */
  private static final int PATHS_PER_SWEEP = 2;

  private final BilliardTable table;
  private final RandomGenerator random;
  private final double[] point;
  private final double[] state;
  private final double[] velocity;
  private final int[] directions;
  private long sweeps;
  private long bounces;
  private boolean moved;

  BilliardChain(BilliardTable table, double[] start, RandomGenerator random) {
    this.table = table;
    this.random = random;
    point = table.space.point(start);
    state = table.newState();
    velocity = table.newState();
    directions = new int[point.length];
  }

  @Override
  public void sweep() {
    sweeps++;
    for (int path = 0; path < PATHS_PER_SWEEP; path++) {
      shoot();
    }
  }

  private void shoot() {
    Walker.moveAlongRay(point, random);
    for (int j = 0; j < point.length; j++) {
      directions[j] = table.space.axes().get(j).isReversedAt(point[j]) ? 2 * j + 1 : 2 * j;
      state[table.firstSize + j] = Math.abs(point[j]);
      velocity[table.firstSize + j] = table.spreads[j] * random.nextGaussian();
    }
    table.complete(state, directions);
    table.complete(velocity, directions);
    state[table.cap()] = random.nextExponential();
    if (fly(table.duration * random.nextDouble(0.5, 1.5))) {
      moved = true;
      for (int j = 0; j < point.length; j++) {
        point[j] = (directions[j] % 2 == 0 ? 1 : -1) * Math.abs(state[table.firstSize + j]);
      }
    }
  }

  /** Follows the ball for some time; returns false if it is caught. */
  private boolean fly(double time) {
    FlightLoops loops = table.loops;
    double left = time;
    long last = bounces + (long) MOST_BOUNCES * state.length;
    while (bounces++ < last) {
      int wall = loops.soonestAtZero(state, velocity);
      double flight = velocity[wall] < 0 ? Math.abs(state[wall] / velocity[wall]) : left;
      loops.addScaled(state, velocity, Math.min(flight, left));
      if (flight >= left) {
        return true;
      }
      left -= flight;
      if (wall < table.firstSize) {
        loops.addScaled(velocity, table.normal(wall, directions), -2 * velocity[wall]);
      } else {
        turnAtZero(wall - table.firstSize);
      }
    }
    return false;
  }

  private void turnAtZero(int j) {
    double speed = -velocity[table.firstSize + j];
    velocity[table.firstSize + j] = speed;
    if (table.space.axes().get(j).isTwoWay()) {
      table.loops.addScaled(velocity, table.columns[directions[j]], speed);
      directions[j] ^= 1;
      table.loops.addScaled(velocity, table.columns[directions[j]], speed);
    } else {
      table.loops.addScaled(velocity, table.columns[directions[j]], 2 * speed);
    }
  }

  @Override
  public double[] fluxes() {
    return table.space.fluxes(point);
  }

  @Override
  public long sweeps() {
    return sweeps;
  }

  @Override
  public long moves() {
    return bounces;
  }

  @Override
  public BitSet stuck() {
    BitSet stuck = new BitSet();
    table.space.axes().forEach(axis -> stuck.set(axis.reaction(), !moved));
    return stuck;
  }
}
