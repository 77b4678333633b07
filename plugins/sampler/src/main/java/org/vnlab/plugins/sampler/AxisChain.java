package org.vnlab.plugins.sampler;

import java.util.BitSet;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * Hit-and-run along the coordinate axes, by a {@link Walker}. It needs a set with an interior, and
 * a start in it. A sweep costs O(entries of A and B).
 */
final class AxisChain implements Chain {
  private final FluxSpace space;
  private final Walker walker;
  private final double[] point;
  private final BitSet moved = new BitSet();
  private long sweeps;

  AxisChain(FluxSpace space, Surpluses surpluses, double[] start, RandomGenerator random) {
    this.space = space;
    walker = new Walker(space.axes(), surpluses, random);
    point = space.point(start);
  }

  @Override
  public void sweep() {
    if (sweeps++ % SWEEPS_BETWEEN_SUMS == 0) {
      walker.takeUp(point);
    }
    double[] before = point.clone();
    walker.pass();
    for (int j = moved.nextClearBit(0); j < point.length; j = moved.nextClearBit(j + 1)) {
      moved.set(j, Math.abs(point[j] - before[j]) > LEAST_MOVE * Math.abs(before[j]));
    }
  }

  @Override
  public double[] fluxes() {
    return space.fluxes(point);
  }

  @Override
  public long sweeps() {
    return sweeps;
  }

  @Override
  public long moves() {
    return sweeps * point.length;
  }

  @Override
  public BitSet stuck() {
    BitSet stuck = new BitSet();
    List<Axis> axes = space.axes();
    for (int j = 0; j < point.length; j++) {
      stuck.set(axes.get(j).reaction(), !moved.get(j));
    }
    return stuck;
  }
}
