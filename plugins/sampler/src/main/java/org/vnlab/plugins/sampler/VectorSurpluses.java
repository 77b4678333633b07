package org.vnlab.plugins.sampler;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.MAX;
import static jdk.incubator.vector.VectorOperators.MIN;
import static jdk.incubator.vector.VectorOperators.XOR;

import java.util.Arrays;
import java.util.List;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Surpluses in single precision on the Vector API, for networks in which every amount is positive.
 *
 * <p>A move is one pass over the species: an addition waits for the next cut, which applies it on
 * its way. Minima and maxima are taken of the floats' bits, as integers. That orders positive
 * floats rightly and puts negative ones below them, and is several times faster than Java's minimum
 * of floats. Results do not depend on the width of the vectors.
 */
final class VectorSurpluses implements Surpluses {
  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
  private static final int LANES = FLOATS.length();

  private final List<Axis> axes;
  private final int species;

  /** What each direction uses. A direction makes what its opposite uses. */
  private final float[][] uses;

  private final float[][] columns;
  private final float[] surplus;
  private final float[] use;
  private double rho;
  private int waitingDirection;
  private float waitingSize;

  VectorSurpluses(List<Axis> axes, int species) {
    this.axes = axes;
    this.species = species;
    int padded = (species + LANES - 1) / LANES * LANES;
    uses = new float[2 * axes.size()][padded];
    columns = new float[uses.length][padded];
    surplus = new float[padded];
    use = new float[padded];
    for (int direction = 0; direction < uses.length; direction++) {
      double[] used = axes.get(direction / 2).used(direction % 2 == 1);
      for (int k = 0; k < species; k++) {
        uses[direction][k] = (float) used[k];
      }
    }
  }

  @Override
  public void setRho(double level) {
    rho = level;
    // Two floats hold ρ, since its rounding would shift every surplus the same way.
    float leading = (float) level;
    float trailing = (float) (level - leading);
    for (int direction = 0; direction < columns.length; direction++) {
      if (direction % 2 == 0 || axes.get(direction / 2).backwards()) {
        System.arraycopy(uses[direction ^ 1], 0, columns[direction], 0, species);
        addScaled(columns[direction], uses[direction], -leading);
        addScaled(columns[direction], uses[direction], -trailing);
      }
    }
  }

  @Override
  public void clear() {
    // The padding has a surplus that nothing changes, so it never binds.
    Arrays.fill(surplus, 0, species, 0);
    Arrays.fill(surplus, species, surplus.length, 1);
    Arrays.fill(use, 0);
    waitingSize = 0;
  }

  @Override
  public void add(int direction, double size) {
    applyWaiting();
    waitingDirection = direction;
    waitingSize = (float) size;
  }

  private void applyWaiting() {
    if (waitingSize != 0) {
      addScaled(surplus, columns[waitingDirection], waitingSize);
      waitingSize = 0;
    }
  }

  @Override
  public void cut(int direction, double removed, Interval sizes) {
    float[] waiting = columns[waitingDirection];
    float[] column = columns[direction];
    float[] sums = surplus;
    FloatVector added = FloatVector.broadcast(FLOATS, waitingSize);
    FloatVector taken = FloatVector.broadcast(FLOATS, (float) -removed);
    IntVector sign = IntVector.broadcast(INTS, Integer.MIN_VALUE);
    IntVector far = IntVector.broadcast(INTS, Float.floatToRawIntBits((float) sizes.to));
    IntVector from = IntVector.broadcast(INTS, Float.floatToRawIntBits((float) sizes.from));
    IntVector to = far;
    for (int k = 0; k < sums.length; k += LANES) {
      FloatVector slope = FloatVector.fromArray(FLOATS, column, k);
      FloatVector rest =
          slope.fma(
              taken,
              FloatVector.fromArray(FLOATS, waiting, k)
                  .fma(added, FloatVector.fromArray(FLOATS, sums, k)));
      rest.intoArray(sums, k);
      // The surplus is zero at the size −rest/slope: an upper end if it falls, else a lower one.
      IntVector end = rest.div(slope).reinterpretAsInts().lanewise(XOR, sign);
      IntVector falls = slope.reinterpretAsInts().lanewise(ASHR, 31);
      IntVector upper = end.and(falls);
      from = from.max(end.lanewise(XOR, upper));
      to = to.min(upper.or(far.lanewise(XOR, far.and(falls))));
    }
    waitingSize = 0;
    sizes.from = Float.intBitsToFloat(from.reduceLanes(MAX));
    sizes.to = Float.intBitsToFloat(to.reduceLanes(MIN));
  }

  @Override
  public void addUse(int direction, double size) {
    addScaled(use, uses[direction], (float) size);
  }

  @Override
  public double growth() {
    applyWaiting();
    IntVector least = IntVector.broadcast(INTS, Float.floatToRawIntBits(Float.MAX_VALUE));
    for (int k = 0; k < surplus.length; k += LANES) {
      FloatVector ratio =
          FloatVector.fromArray(FLOATS, surplus, k).div(FloatVector.fromArray(FLOATS, use, k));
      least = least.min(ratio.reinterpretAsInts());
    }
    return rho + Float.intBitsToFloat(least.reduceLanes(MIN));
  }

  @Override
  public boolean failsFast() {
    return false;
  }

  private static void addScaled(float[] sums, float[] values, float factor) {
    FloatVector scale = FloatVector.broadcast(FLOATS, factor);
    for (int k = 0; k < sums.length; k += LANES) {
      FloatVector.fromArray(FLOATS, values, k)
          .fma(scale, FloatVector.fromArray(FLOATS, sums, k))
          .intoArray(sums, k);
    }
  }
}
