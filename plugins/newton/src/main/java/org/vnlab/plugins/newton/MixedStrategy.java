package org.vnlab.plugins.newton;

/**
 * One player's vectors in the game of {@link FirstOrderWarmStart}. The strategy is each active
 * member's share, value × weight, scaled so that it starts with length 1; its sum stays fixed.
 *
 * <p>The projection of v onto such strategies is max(0, v − θ), with the θ that gives the right
 * sum. That sum is convex and piecewise linear in θ, so Newton's method ends exactly, and from the
 * last θ it takes two or three passes. See C. Michelot, "A finite algorithm for finding the
 * projection of a point onto the canonical simplex of Rⁿ", J. Optim. Theory Appl. 50 (1986) 195.
 */
final class MixedStrategy {
  /** Rounding can make the last two values of θ alternate; any number above ten would do. */
  private static final int MOST_PASSES = 50;

  /** Where the next move starts. It may have negative elements. */
  final float[] iterate;

  /** Twice the strategy, less the iterate that it came from. */
  final float[] reflection;

  /** The game's matrix times the other player's vector. */
  final float[] payoff;

  private final ProblemSide side;
  private final float[] strategy;
  private final float[] start;
  private final double length;
  private final double sum;
  private float[] remembered;
  private double threshold;

  MixedStrategy(ProblemSide side) {
    this.side = side;
    length = side.shareLength();
    sum = side.total(side.weight) / length;
    start = new float[side.active.length];
    for (int k = 0; k < start.length; k++) {
      start[k] = (float) (side.share(side.active[k]) / length);
    }
    strategy = start.clone();
    iterate = start.clone();
    remembered = start;
    reflection = new float[start.length];
    payoff = new float[start.length];
  }

  /**
   * Projects iterate + step × payoff, reflects, and goes the share {@code pull} back to the start.
   */
  void move(float step, float pull) {
    add(step);
    int before = -1;
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      int count = updateThreshold();
      if (count == before) {
        break;
      }
      before = count;
    }
    cutAndReflect((float) threshold, pull);
  }

  private void add(float step) {
    for (int k = 0; k < strategy.length; k++) {
      strategy[k] = iterate[k] + step * payoff[k];
    }
  }

  /**
   * Takes a step of Newton's method for θ, and returns the number of elements above the old one.
   */
  private int updateThreshold() {
    float level = (float) threshold;
    double above = 0;
    int count = 0;
    for (float share : strategy) {
      if (share > level) {
        above += share;
        count++;
      }
    }
    threshold = count == 0 ? Double.NEGATIVE_INFINITY : (above - sum) / count;
    return count;
  }

  private void cutAndReflect(float level, float pull) {
    for (int k = 0; k < strategy.length; k++) {
      float share = strategy[k] - level;
      float twice = share + Math.abs(share);
      float reflected = twice - iterate[k];
      strategy[k] = 0.5f * twice;
      reflection[k] = reflected;
      iterate[k] = reflected + pull * (start[k] - reflected);
    }
  }

  void remember() {
    remembered = strategy.clone();
  }

  /** Returns how far a positive share has typically moved since it was remembered. */
  double drift() {
    double squares = 0;
    int count = 0;
    for (int k = 0; k < strategy.length; k++) {
      squares += (strategy[k] - remembered[k]) * (strategy[k] - remembered[k]);
      count += strategy[k] > 0 ? 1 : 0;
    }
    return length * Math.sqrt(squares / count);
  }

  /** Writes the strategy back as the side's values. */
  void commit() {
    for (int k = 0; k < strategy.length; k++) {
      side.value[side.active[k]] = strategy[k] * length / side.weight[side.active[k]];
    }
  }
}
