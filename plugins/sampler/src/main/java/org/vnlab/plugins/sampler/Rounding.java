package org.vnlab.plugins.sampler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.vnlab.api.Context;
import org.vnlab.toolkit.convex.SparseVector;

/**
 * Chooses coordinates in which a {@link ConvexCone} is about equally wide every way, so that a move
 * along any of them goes about as far as the body allows.
 *
 * <p>Each variable and each surplus is measured in units of its mean size. Of these quantities, d
 * become the coordinates, d being the dimension of the hull; a line changes one and holds the other
 * d − 1. They are chosen so that a unit step along any line changes no quantity by much more than a
 * unit: while one does, it takes that coordinate's place, by a Gauss–Jordan pivot. Each exchange
 * raises a determinant by that factor, so the exchanges end. This is the maximum-volume method of
 * S. A. Goreinov, I. V. Oseledets, D. V. Savostyanov, E. E. Tyrtyshnikov and N. L. Zamarashkin,
 * "How to find a good submatrix" (2010).
 *
 * <p>Rounding by an ellipsoid would give dense lines that run obliquely into every wall. These run
 * along d − 1 of the nearest walls, and are sparse. If the cone has only d walls, the coordinates
 * are independent, and one sweep gives an independent sample.
 *
 * <p>A pilot chain measures the mean sizes, in stages that each use the lines from the last. A
 * pivot costs O(d × entries of a line).
 *
 * @param state where the pilot chain ended
 */
record Rounding(List<Line> lines, double[] state) {
  /** An exchange must gain this factor; the mean sizes are not known better. */
  private static final double LEAST_GAIN = 1.1;

  /** Enough to tell a mean size within a small factor, and little beside the run itself. */
  private static final int SWEEPS_PER_STAGE = 200;

  /** The stages end when no mean size has changed by more than this factor. */
  private static final double SETTLED = 3;

  /** Each stage mends sizes by orders of magnitude, so later ones would only follow noise. */
  private static final int MOST_STAGES = 12;

  /** Rounds a cone, starting from a state inside it. */
  static Rounding of(ConvexCone cone, AffineHull hull, double[] inside, Context context) {
    double[] state = inside;
    double[] sizes = Arrays.stream(inside).map(Math::abs).toArray();
    double[] signs = Arrays.stream(inside).map(Math::signum).toArray();
    List<Line> lines = lines(cone, hull, sizes, signs, context);
    boolean settled = false;
    for (int stage = 0; stage < MOST_STAGES && !settled && !context.shouldStop(); stage++) {
      RoundedChain pilot = new RoundedChain(cone, hull, lines, state, context.random());
      double[] before = sizes;
      double[] after = new double[sizes.length];
      Arrays.fill(signs, 0);
      for (int sweep = 0; sweep < SWEEPS_PER_STAGE && !context.shouldStop(); sweep++) {
        pilot.sweep();
        state = pilot.state();
        for (int k = 0; k < state.length; k++) {
          after[k] += Math.abs(state[k]) / SWEEPS_PER_STAGE;
          signs[k] += Math.signum(state[k]) / SWEEPS_PER_STAGE;
        }
      }
      settled =
          IntStream.range(0, cone.budget)
              .allMatch(k -> after[k] <= SETTLED * before[k] && before[k] <= SETTLED * after[k]);
      sizes = after;
      lines = lines(cone, hull, sizes, signs, context);
    }
    return new Rounding(lines, state);
  }

  /**
   * Returns the lines for these mean sizes. A quantity of size 0 is never a coordinate by choice.
   *
   * @param signs the mean sign of each variable, at which w|z| is taken as linear
   */
  private static List<Line> lines(
      ConvexCone cone, AffineHull hull, double[] sizes, double[] signs, Context context) {
    double[] perUnit = Arrays.stream(sizes).map(size -> size > 0 ? 1 / size : 0).toArray();
    List<double[]> tableau = new ArrayList<>();
    for (AffineHull.BasisVector vector : hull.basis()) {
      double[] column = Arrays.copyOf(vector.elements(), cone.budget + 1);
      for (int j = 0; j < cone.variables(); j++) {
        if (column[j] != 0) {
          cone.linear[j].addCancelling(column, column[j]);
          cone.kinks[j].addCancelling(column, -signs[j] * column[j]);
        }
      }
      tableau.add(column);
    }
    int[] coordinates = hull.basis().stream().mapToInt(AffineHull.BasisVector::own).toArray();
    boolean exchanged = true;
    while (exchanged && !context.shouldStop()) {
      exchanged = false;
      for (int line = 0; line < coordinates.length; line++) {
        double[] column = tableau.get(line);
        int best = coordinates[line];
        double toBeat = LEAST_GAIN * Math.abs(column[best]) * perUnit[best];
        for (int k = 0; k < cone.budget; k++) {
          if (Math.abs(column[k]) * perUnit[k] > toBeat) {
            toBeat = Math.abs(column[k]) * perUnit[k];
            best = k;
          }
        }
        if (best != coordinates[line]) {
          coordinates[line] = best;
          pivot(tableau, line, best);
          exchanged = true;
        }
      }
    }
    return tableau.stream().map(column -> Line.along(cone, column)).toList();
  }

  /** Makes every other line hold the quantity at {@code place}. */
  private static void pivot(List<double[]> tableau, int line, int place) {
    SparseVector pivot = SparseVector.of(tableau.get(line));
    for (int other = 0; other < tableau.size(); other++) {
      double[] column = tableau.get(other);
      if (other != line && column[place] != 0) {
        pivot.addCancelling(column, -column[place] / tableau.get(line)[place]);
      }
    }
  }
}
