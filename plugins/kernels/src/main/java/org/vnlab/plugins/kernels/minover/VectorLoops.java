package org.vnlab.plugins.kernels.minover;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * The loops of {@link ScreenedWalk}. Each is a small method, so that the JIT keeps it in registers.
 */
final class VectorLoops {
  /** The columns that one pass over the species adds. */
  static final int GROUP = 8;

  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Float> HALF_FLOATS =
      VectorSpecies.of(float.class, VectorShape.forBitSize(DOUBLES.vectorBitSize() / 2));

  private VectorLoops() {}

  /** Returns the least length, from this one on, that holds whole vectors. */
  static int padded(int length) {
    return FLOATS.loopBound(length + FLOATS.length() - 1);
  }

  /** Adds to {@code sum} the {@link #GROUP} weighted columns from {@code first} on. */
  static void addGroup(float[][] matrix, int[] columns, float[] weights, int first, float[] sum) {
    float[] c0 = matrix[columns[first]];
    float[] c1 = matrix[columns[first + 1]];
    float[] c2 = matrix[columns[first + 2]];
    float[] c3 = matrix[columns[first + 3]];
    float[] c4 = matrix[columns[first + 4]];
    float[] c5 = matrix[columns[first + 5]];
    float[] c6 = matrix[columns[first + 6]];
    float[] c7 = matrix[columns[first + 7]];
    FloatVector w0 = FloatVector.broadcast(FLOATS, weights[first]);
    FloatVector w1 = FloatVector.broadcast(FLOATS, weights[first + 1]);
    FloatVector w2 = FloatVector.broadcast(FLOATS, weights[first + 2]);
    FloatVector w3 = FloatVector.broadcast(FLOATS, weights[first + 3]);
    FloatVector w4 = FloatVector.broadcast(FLOATS, weights[first + 4]);
    FloatVector w5 = FloatVector.broadcast(FLOATS, weights[first + 5]);
    FloatVector w6 = FloatVector.broadcast(FLOATS, weights[first + 6]);
    FloatVector w7 = FloatVector.broadcast(FLOATS, weights[first + 7]);
    for (int k = 0; k < sum.length; k += FLOATS.length()) {
      FloatVector part = FloatVector.fromArray(FLOATS, c0, k).mul(w0);
      part = FloatVector.fromArray(FLOATS, c1, k).fma(w1, part);
      part = FloatVector.fromArray(FLOATS, c2, k).fma(w2, part);
      part = FloatVector.fromArray(FLOATS, c3, k).fma(w3, part);
      part = FloatVector.fromArray(FLOATS, c4, k).fma(w4, part);
      part = FloatVector.fromArray(FLOATS, c5, k).fma(w5, part);
      part = FloatVector.fromArray(FLOATS, c6, k).fma(w6, part);
      part = FloatVector.fromArray(FLOATS, c7, k).fma(w7, part);
      part.add(FloatVector.fromArray(FLOATS, sum, k)).intoArray(sum, k);
    }
  }

  /** Sets {@code target} to {@code source + addend}. */
  static void addWidened(double[] source, float[] addend, double[] target) {
    for (int k = 0; k < target.length; k += DOUBLES.length()) {
      DoubleVector.fromArray(DOUBLES, source, k)
          .add(
              FloatVector.fromArray(HALF_FLOATS, addend, k)
                  .convertShape(VectorOperators.F2D, DOUBLES, 0))
          .intoArray(target, k);
    }
  }

  /** Returns the least of a padded array without NaN. */
  static double least(double[] values) {
    // Compare and blend, since min spends several instructions on NaN and the sign of zero.
    DoubleVector even = DoubleVector.broadcast(DOUBLES, Double.POSITIVE_INFINITY);
    DoubleVector odd = even;
    for (int k = 0; k < values.length; k += 2 * DOUBLES.length()) {
      DoubleVector first = DoubleVector.fromArray(DOUBLES, values, k);
      DoubleVector second = DoubleVector.fromArray(DOUBLES, values, k + DOUBLES.length());
      even = even.blend(first, first.lt(even));
      odd = odd.blend(second, second.lt(odd));
    }
    return even.min(odd).reduceLanes(VectorOperators.MIN);
  }

  /**
   * Lists the places of a padded array that hold at most {@code limit}, and returns their number.
   */
  static int atMost(double[] values, double limit, int[] places) {
    int count = 0;
    for (int k = 0; k < values.length; k += DOUBLES.length()) {
      if (DoubleVector.fromArray(DOUBLES, values, k).compare(VectorOperators.LE, limit).anyTrue()) {
        for (int place = k; place < k + DOUBLES.length(); place++) {
          if (values[place] <= limit) {
            places[count++] = place;
          }
        }
      }
    }
    return count;
  }

  /** Lists the places at which two arrays differ, and returns their number. */
  static int differences(byte[] first, byte[] second, int[] places) {
    int count = 0;
    for (int from = 0; from < first.length; ) {
      int offset = Arrays.mismatch(first, from, first.length, second, from, first.length);
      if (offset < 0) {
        break;
      }
      from += offset;
      for (int end = Math.min(first.length, from + 16); from < end; from++) {
        places[count] = from;
        count += -((first[from] ^ second[from]) & 0xff) >>> 31;
      }
    }
    return count;
  }

  /**
   * Appends the fluxes that no longer have their non-zero sign to a list, and returns its new size.
   */
  static int appendStopped(double[] fluxes, double[] signs, int[] list, int size) {
    int count = size;
    int bound = DOUBLES.loopBound(fluxes.length);
    for (int k = 0; k < bound; k += DOUBLES.length()) {
      DoubleVector sign = DoubleVector.fromArray(DOUBLES, signs, k);
      VectorMask<Double> stopped =
          DoubleVector.fromArray(DOUBLES, fluxes, k)
              .mul(sign)
              .compare(VectorOperators.LE, 0.0)
              .and(sign.compare(VectorOperators.NE, 0.0));
      if (stopped.anyTrue()) {
        count = appendStopped(fluxes, signs, k, k + DOUBLES.length(), list, count);
      }
    }
    return appendStopped(fluxes, signs, bound, fluxes.length, list, count);
  }

  private static int appendStopped(
      double[] fluxes, double[] signs, int from, int to, int[] list, int size) {
    int count = size;
    for (int i = from; i < to; i++) {
      if (signs[i] != 0 && fluxes[i] * signs[i] <= 0) {
        list[count++] = i;
      }
    }
    return count;
  }

  /** Applies {@link UpdateRule#next} to every flux, with the same roundings. */
  static void update(
      UpdateRule rule, double[] fluxes, double[] outputs, double[] inputs, double[] reversible) {
    int bound = DOUBLES.loopBound(fluxes.length);
    DoubleVector zero = DoubleVector.zero(DOUBLES);
    DoubleVector rho = DoubleVector.broadcast(DOUBLES, rule.rho());
    DoubleVector stepSize = DoubleVector.broadcast(DOUBLES, rule.stepSize());
    for (int i = 0; i < bound; i += DOUBLES.length()) {
      DoubleVector a = DoubleVector.fromArray(DOUBLES, outputs, i);
      DoubleVector b = DoubleVector.fromArray(DOUBLES, inputs, i);
      DoubleVector s = DoubleVector.fromArray(DOUBLES, fluxes, i);
      DoubleVector x = a.sub(rho.mul(b));
      DoubleVector y = b.sub(rho.mul(a));
      DoubleVector h = x.sub(y);
      DoubleVector forwards = s.add(stepSize.mul(x));
      DoubleVector backwards = s.sub(stepSize.mul(y));
      VectorMask<Double> alongH =
          zero.lt(x)
              .and(zero.lt(y))
              .and(s.mul(h).lt(zero))
              .or(s.eq(zero))
              .and(zero.lt(DoubleVector.fromArray(DOUBLES, reversible, i)));
      zero.blend(forwards, zero.lt(forwards))
          .blend(zero.blend(backwards, backwards.lt(zero)), s.lt(zero))
          .blend(s.add(stepSize.mul(h)), alongH)
          .intoArray(fluxes, i);
    }
    for (int i = bound; i < fluxes.length; i++) {
      fluxes[i] = rule.next(fluxes[i], outputs[i], inputs[i], reversible[i] > 0);
    }
  }
}
