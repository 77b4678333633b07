package org.vnlab.plugins.sampler;

import java.util.BitSet;
import java.util.List;
import java.util.random.RandomGenerator;
import org.vnlab.toolkit.convex.SparseVector;

/**
 * Hit-and-run along the lines of a {@link Rounding}, within the hull of a {@link ConvexCone}.
 *
 * <p>The density exp(−Σ|z|) is the marginal of the uniform one on {z in the cone, Σ|z| ≤ L} with
 * the weight exp(−L). So each move first draws the room L − Σ|z| from the exponential distribution,
 * and then a point of the chord that the line cuts from that body. This is slice sampling (R. M.
 * Neal, Annals of Statistics 31 (2003) 705–767), with the chord found exactly.
 *
 * <p>Along a line z + tv, each surplus and the room are concave and piecewise linear in t. Their
 * slopes fall by 2w|v| where a two-way variable passes zero. The chord ends where the first of
 * them, or a one-way variable, reaches zero. A move costs O(entries of its line).
 */
final class RoundedChain implements Chain {
  /** Stands for no end; a product with a slope stays finite. */
  private static final double FAR = 1e100;

  private final ConvexCone cone;
  private final AffineHull hull;
  private final List<Line> lines;
  private final RandomGenerator random;

  /** During a move, the budget's place holds the room. */
  private final double[] state;

  /** For the bent quantities of the current line: the slope at t = 0. */
  private final double[] slopes;

  /** What the zeros passed so far have added to a bent quantity's intercept, and to its fall. */
  private final double[] addedValue;

  private final double[] addedFall;

  /** The entries of the current line whose variables pass zero within the chord, and where. */
  private final int[] crossings;

  private final double[] distances;
  private final BitSet moved = new BitSet();
  private long sweeps;

  RoundedChain(
      ConvexCone cone, AffineHull hull, List<Line> lines, double[] start, RandomGenerator random) {
    this.cone = cone;
    this.hull = hull;
    this.lines = lines;
    this.random = random;
    state = start.clone();
    slopes = new double[state.length];
    addedValue = new double[state.length];
    addedFall = new double[state.length];
    crossings = new int[cone.variables()];
    distances = new double[cone.variables()];
  }

  @Override
  public void sweep() {
    if (sweeps++ % SWEEPS_BETWEEN_SUMS == 0) {
      sumAnew();
    }
    moveAlongRay();
    for (int line = 0; line < lines.size(); line++) {
      double step = moveAlong(lines.get(line));
      if (!moved.get(line) && changesSomeVariable(lines.get(line), step)) {
        moved.set(line);
      }
    }
  }

  private void sumAnew() {
    hull.restore(state);
    cone.complete(state);
  }

  /** Along a ray in d dimensions, Σ|z| is the sum of d exponential numbers. */
  private void moveAlongRay() {
    double wanted = 0;
    double total = 0;
    for (int k = 0; k < lines.size(); k++) {
      wanted += random.nextExponential();
    }
    for (int j = 0; j < cone.variables(); j++) {
      total += Math.abs(state[j]);
    }
    double factor = total > 0 ? wanted / total : 1;
    for (int k = 0; k < state.length; k++) {
      state[k] *= factor;
    }
  }

  /** Returns the step taken. */
  private double moveAlong(Line line) {
    state[cone.budget] = random.nextExponential();
    int[] bent = line.bent().indices();
    int[] twoWay = line.twoWay().indices();
    double[] speeds = line.twoWay().values();
    for (int e = 0; e < bent.length; e++) {
      slopes[bent[e]] = line.bent().values()[e];
    }
    for (int e = 0; e < twoWay.length; e++) {
      cone.kinks[twoWay[e]].addTo(slopes, state[twoWay[e]] < 0 ? speeds[e] : -speeds[e]);
    }
    double ahead = FAR;
    double behind = FAR;
    int[] straight = line.straight().indices();
    for (int e = 0; e < straight.length; e++) {
      ahead = cut(ahead, state[straight[e]], line.straight().values()[e]);
      behind = cut(behind, state[straight[e]], -line.straight().values()[e]);
    }
    for (int place : bent) {
      ahead = cut(ahead, state[place], slopes[place]);
      behind = cut(behind, state[place], -slopes[place]);
    }
    ahead = cutAtKinks(line, 1, ahead);
    behind = cutAtKinks(line, -1, behind);
    double step =
        random.nextDouble() < MIRRORED
            ? ahead - behind
            : random.nextDouble() * (ahead + behind) - behind;
    line.straight().addTo(state, step);
    for (int place : bent) {
      state[place] += step * slopes[place];
    }
    for (int e = 0; e < twoWay.length; e++) {
      double before = state[twoWay[e]];
      double after = before + step * speeds[e];
      state[twoWay[e]] = after;
      if ((after < 0) != (before < 0)) {
        cone.kinks[twoWay[e]].addTo(state, -2 * Math.abs(after));
      }
    }
    return step;
  }

  /** Returns the lesser of {@code end} and the distance at which a falling value reaches zero. */
  private static double cut(double end, double value, double slope) {
    // Few quantities move an end, so the division is rare and the branch predictable.
    return value + end * slope < 0 && slope < 0 ? Math.max(0, -value / slope) : end;
  }

  /** Shortens one end of the chord for the zeros that lie before it, taking them in order. */
  private double cutAtKinks(Line line, int side, double straightEnd) {
    int[] twoWay = line.twoWay().indices();
    double[] speeds = line.twoWay().values();
    double end = straightEnd;
    int count = 0;
    for (int e = 0; e < twoWay.length; e++) {
      double z = state[twoWay[e]];
      if ((z + side * end * speeds[e] < 0) != (z < 0)) {
        distances[count] = Math.abs(z / speeds[e]);
        crossings[count++] = e;
      }
    }
    boolean passed = false;
    for (; count > 0; count--) {
      int next = 0;
      for (int k = 1; k < count; k++) {
        next = distances[k] < distances[next] ? k : next;
      }
      if (distances[next] >= end) {
        break;
      }
      passed = true;
      int e = crossings[next];
      SparseVector kink = cone.kinks[twoWay[e]];
      kink.addTo(addedValue, 2 * Math.abs(state[twoWay[e]]));
      kink.addTo(addedFall, 2 * Math.abs(speeds[e]));
      for (int place : kink.indices()) {
        end = cut(end, state[place] + addedValue[place], side * slopes[place] - addedFall[place]);
      }
      distances[next] = distances[count - 1];
      crossings[next] = crossings[count - 1];
    }
    if (passed) {
      for (int place : line.bent().indices()) {
        addedValue[place] = 0;
        addedFall[place] = 0;
      }
    }
    return end;
  }

  private boolean changesSomeVariable(Line line, double step) {
    for (SparseVector part : List.of(line.straight(), line.twoWay())) {
      for (int e = 0; e < part.indices().length && part.indices()[e] < cone.variables(); e++) {
        if (Math.abs(step * part.values()[e]) > LEAST_MOVE * Math.abs(state[part.indices()[e]])) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns a copy of the state, whose budget has no meaning. */
  double[] state() {
    return state.clone();
  }

  @Override
  public double[] fluxes() {
    sumAnew();
    return cone.fluxes(state);
  }

  @Override
  public long sweeps() {
    return sweeps;
  }

  @Override
  public long moves() {
    return sweeps * lines.size();
  }

  @Override
  public BitSet stuck() {
    BitSet stuck = new BitSet();
    for (int k = moved.nextClearBit(0); k < lines.size(); k = moved.nextClearBit(k + 1)) {
      for (SparseVector part : List.of(lines.get(k).straight(), lines.get(k).twoWay())) {
        for (int place : part.indices()) {
          if (place < cone.variables()) {
            stuck.set(cone.reactions[place]);
          }
        }
      }
    }
    return stuck;
  }
}
