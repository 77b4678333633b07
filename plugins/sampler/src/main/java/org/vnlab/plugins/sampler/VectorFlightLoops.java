package org.vnlab.plugins.sampler;

import java.util.stream.LongStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The loops of a billiard on the Vector API. */
final class VectorFlightLoops extends FlightLoops {
  private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Long> LONGS = LongVector.SPECIES_PREFERRED;
  private static final int LANES = DOUBLES.length();
  private static final long[] LANE_NUMBERS = LongStream.range(0, LANES).toArray();

  /** The last bits of a double, which {@link #soonestAtZero} replaces with its index. */
  private static final long INDEX = BilliardTable.MOST_WALLS - 1;

  @Override
  void addScaled(double[] sums, double[] values, double factor) {
    DoubleVector scale = DoubleVector.broadcast(DOUBLES, factor);
    for (int k = 0; k < values.length; k += LANES) {
      DoubleVector.fromArray(DOUBLES, values, k)
          .mul(scale)
          .add(DoubleVector.fromArray(DOUBLES, sums, k))
          .intoArray(sums, k);
    }
  }

  /**
   * Finds the largest rate −slope/|value| without a branch. Positive doubles are ordered as their
   * bits are, so one maximum of integers gives both the rate and its index.
   */
  @Override
  int soonestAtZero(double[] values, double[] slopes) {
    DoubleVector tiny = DoubleVector.broadcast(DOUBLES, -1e-100);
    LongVector kept = LongVector.broadcast(LONGS, ~INDEX);
    LongVector step = LongVector.broadcast(LONGS, LANES);
    LongVector index = LongVector.fromArray(LONGS, LANE_NUMBERS, 0);
    LongVector largest = LongVector.zero(LONGS);
    for (int k = 0; k < values.length; k += LANES) {
      DoubleVector rate =
          DoubleVector.fromArray(DOUBLES, slopes, k)
              .div(tiny.sub(DoubleVector.fromArray(DOUBLES, values, k).abs()));
      largest = largest.max(rate.reinterpretAsLongs().and(kept).or(index));
      index = index.add(step);
    }
    return (int) (largest.reduceLanes(VectorOperators.MAX) & INDEX);
  }
}
