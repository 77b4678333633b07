package org.vnlab.plugins.newton;

/**
 * One side of the scout's matrix game. Its strategy is each active member's share, value × weight,
 * scaled to length 1; their sum stays fixed.
 */
final class Player {
  final float[] strategy;

  /** The margin per weight that the other player's strategy leaves each member, up to its sign. */
  final float[] margin;

  private final Side side;
  private final double length;
  private final double sum;
  private float[] remembered;
  private double threshold;

  Player(Side side) {
    this.side = side;
    length = side.shareLength();
    strategy = new float[side.active.length];
    margin = new float[strategy.length];
    remembered = strategy;
    sum = side.total(side.weight) / length;
    for (int k = 0; k < strategy.length; k++) {
      strategy[k] = (float) (side.share(side.active[k]) / length);
    }
  }

  /** Subtracts step × margin, and projects onto the strategies that are positive with this sum. */
  void descend(float step) {
    for (int k = 0; k < strategy.length; k++) {
      strategy[k] -= step * margin[k];
    }
    // Newton's method for the threshold, from the last one, ends once the count stays the same.
    int before = -1;
    for (int round = 0; round < 50; round++) {
      int count = raiseThreshold();
      if (count == before) {
        break;
      }
      before = count;
    }
    cut((float) threshold);
  }

  private int raiseThreshold() {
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

  private void cut(float level) {
    for (int k = 0; k < strategy.length; k++) {
      float share = strategy[k] - level;
      strategy[k] = share > 0 ? share : 0;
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
