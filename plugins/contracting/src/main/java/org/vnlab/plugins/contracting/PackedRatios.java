package org.vnlab.plugins.contracting;

import java.util.Arrays;
import org.vnlab.toolkit.VectorApi;
import org.vnlab.toolkit.dense.Workers;

/**
 * The ratios of a large, flat network, for walkers that move one at a time.
 *
 * <p>With many reactions of about one size, a species' total (A + B)|s| hardly depends on s at Σ|s|
 * = N. It is taken at |s| = 1, so that r = Ds for a fixed matrix D. The soft minimum charges for
 * each species below a <em>level</em> ℓ:
 *
 * <pre>
 *   H = max over ℓ of  ℓ − Σ w(μ)² / 2βN,   w(μ) = β max(0, ℓ − r(μ)),
 *   ∇H = g − sign(s) (g·s)/N along Σ|s| = N,   g = Σ w(μ) D(μ, ·) / Σ w(μ).
 * </pre>
 *
 * The best level has Σ w = N. Unlike exponential weights, these give no species more curvature than
 * another, which allows steps twice as long, and all but N to 2N of them are 0.
 *
 * <p>The time goes into reading D, so it has 16 bits an entry and is read once for both products: a
 * row with a weight is added to g while it is still in the cache. For that the level must be known
 * beforehand. It is the last evaluation's, after one step of Newton's method on ln Σ w = ln N.
 *
 * <p>The rows are cut into parts by size alone, and the parts' sums are added in order, so results
 * are the same on any number of threads. An evaluation is O(M N), and D takes 2 M N bytes.
 */
final class PackedRatios implements SurplusRatios {
  /** Below this, many walkers do better than a long cooling, and a matrix product is faster. */
  private static final int LEAST_REACTIONS = 128;

  /** Below this many entries, a run is over before the Vector API has been compiled. */
  private static final int LEAST_ENTRIES = 20_000;

  /**
   * The limit on spread/√N. Fixing the totals changes r by about half of that, so by under 0.4%,
   * which polishing makes up for.
   */
  private static final double MOST_ERROR = 0.008;

  /** A part takes about 0.1 ms, several times what it costs to hand it to a thread. */
  private static final int PART_ENTRIES = 1 << 21;

  /** An evaluation is repeated if the weights miss their sum by more than this factor. */
  private static final double MOST_DRIFT = 4;

  /**
   * The limit on passes to find the level. A first evaluation needs two or three; if this many
   * fail, the next evaluation goes on from there.
   */
  private static final int MOST_PASSES = 8;

  private final int reactions;
  private final int width;
  private final PackedRows[] parts;
  private final double unit;

  /** What a stored 1 stands for, in the unit of r. */
  private final float quantum;

  static boolean suits(ReactionProfile profile) {
    return profile.isFlat()
        && profile.spread() <= MOST_ERROR * Math.sqrt(profile.reactions)
        && suits(profile.reactions, profile.species);
  }

  /** Returns whether it would take a flat network of this size, and if so loads the Vector API. */
  static boolean suits(int reactions, int species) {
    return reactions >= LEAST_REACTIONS
        && (long) reactions * species >= LEAST_ENTRIES
        && VectorApi.isAvailable();
  }

  PackedRatios(ReactionProfile profile) {
    reactions = profile.reactions;
    width = PackedRows.width(reactions);
    int species = profile.species;
    double[] column = new double[species];
    double[] totals = new double[species];
    for (int i = 0; i < reactions; i++) {
      profile.column(i, 1, column);
      add(column, totals);
    }
    double[] inverses = Arrays.stream(totals).map(total -> total > 0 ? 1 / total : 0).toArray();
    double largest = Double.MIN_NORMAL;
    double variance = 0;
    for (int i = 0; i < reactions; i++) {
      profile.column(i, -1, column);
      variance += ReactionProfile.variance(column, multiply(column, inverses) / species);
      largest = Math.max(largest, largestSize(column));
    }
    // Species that differ by less than the rounding of D are alike.
    unit = Math.max(Math.sqrt(variance), largest * 0x1p-15);
    quantum = (float) (largest / unit / PackedRows.FULL_SCALE);
    int count = (int) Math.min(species, ((long) species * reactions - 1) / PART_ENTRIES + 1);
    parts = new PackedRows[count];
    Arrays.setAll(parts, p -> new PackedRows((species + count - 1 - p) / count, reactions));
    pack(profile, inverses, largest);
  }

  private void pack(ReactionProfile profile, double[] inverses, double largest) {
    double[] first = new double[profile.species];
    double[] second = new double[profile.species];
    for (int k = 0; k < width; k++) {
      profile.column(k, -1, first);
      if (width + k < reactions) {
        profile.column(width + k, -1, second);
      } else {
        Arrays.fill(second, 0);
      }
      int species = 0;
      for (PackedRows part : parts) {
        for (int row = 0; row < part.rows; row++, species++) {
          double inverse = inverses[species];
          part.set(
              row,
              k,
              first[species] * inverse / largest * PackedRows.FULL_SCALE,
              second[species] * inverse / largest * PackedRows.FULL_SCALE);
        }
      }
    }
  }

  private static void add(double[] term, double[] sum) {
    for (int k = 0; k < sum.length; k++) {
      sum[k] += term[k];
    }
  }

  /** Multiplies the values by the factors, and returns their new sum. */
  private static double multiply(double[] values, double[] factors) {
    double sum = 0;
    for (int k = 0; k < values.length; k++) {
      values[k] *= factors[k];
      sum += values[k];
    }
    return sum;
  }

  private static double largestSize(double[] values) {
    double largest = 0;
    for (double value : values) {
      largest = Math.abs(value) > largest ? Math.abs(value) : largest;
    }
    return largest;
  }

  @Override
  public double unit() {
    return unit;
  }

  @Override
  public boolean costsPerWalker() {
    return true;
  }

  @Override
  public CoolingSchedule schedule() {
    return CoolingSchedule.QUADRATIC;
  }

  @Override
  public int parts() {
    return parts.length;
  }

  @Override
  public String kernel() {
    return "vector";
  }

  @Override
  public SoftMinimum softMinimum(int walkers, Workers workers) {
    return new Evaluation(walkers, workers);
  }

  private final class Evaluation implements SoftMinimum {
    private final Workers workers;
    private final float[] padded = new float[2 * width];
    private final PartSum[] sums = new PartSum[parts.length];
    private final double[] levels;

    Evaluation(int walkers, Workers workers) {
      this.workers = workers;
      levels = new double[walkers];
      Arrays.setAll(sums, p -> new PartSum(parts[p]));
    }

    @Override
    public void evaluate(float[][] fluxes, double beta, double[] heights, float[][] gradients) {
      for (int k = 0; k < fluxes.length; k++) {
        System.arraycopy(fluxes[k], 0, padded, 0, reactions);
        double share = 0;
        for (int pass = 0; pass < MOST_PASSES && !isNearOne(share); pass++) {
          share = weigh(k, beta, heights) / reactions;
        }
        gradient(fluxes[k], share > 0 ? (float) (quantum / share / reactions) : 0, gradients[k]);
      }
    }

    private boolean isNearOne(double share) {
      return share < MOST_DRIFT && MOST_DRIFT * share > 1;
    }

    /** Fills the parts' sums, sets a walker's height, moves its level, and returns Σ w. */
    private double weigh(int walker, double beta, double[] heights) {
      float offset = (float) (beta * levels[walker]);
      workers.run(sums.length, p -> sums[p].add(padded, (float) beta * quantum, offset));
      double weight = 0;
      double squares = 0;
      int count = 0;
      float largest = Float.NEGATIVE_INFINITY;
      for (PartSum sum : sums) {
        weight += sum.weight;
        squares += sum.squares;
        count += sum.count;
        largest = Math.max(largest, sum.largest);
      }
      heights[walker] = levels[walker] - squares / (2 * beta * reactions);
      // With no species below it, the level moves to where the lowest weighs 1.
      double rise = weight > 0 ? Math.log(reactions / weight) * weight / count : 1 - largest;
      levels[walker] += rise / beta;
      return weight;
    }

    private void gradient(float[] fluxes, float scale, float[] gradient) {
      System.arraycopy(sums[0].rowSum, 0, gradient, 0, reactions);
      for (int p = 1; p < sums.length; p++) {
        FloatLoops.add(gradient, sums[p].rowSum);
      }
      float along = 0;
      for (int i = 0; i < gradient.length; i++) {
        along += gradient[i] * fluxes[i];
      }
      float pull = along / gradient.length;
      for (int i = 0; i < gradient.length; i++) {
        gradient[i] = scale * (gradient[i] - Math.copySign(1f, fluxes[i]) * pull);
      }
    }

    @Override
    public void copy(int from, int to) {
      levels[to] = levels[from];
    }
  }

  /** One part's share of Σ w D, Σ w and Σ w², its rows with a weight, and the largest β(ℓ − r). */
  private final class PartSum {
    final float[] rowSum = new float[2 * width];
    double weight;
    double squares;
    int count;
    float largest;

    private final PackedRows part;
    private final float[] products = new float[PackedRows.GROUP];

    /** The rows that wait to be added, with their weights: fewer than two groups. */
    private final int[] waiting = new int[2 * PackedRows.GROUP];

    private final float[] weights = new float[2 * PackedRows.GROUP];

    PartSum(PackedRows part) {
      this.part = part;
    }

    void add(float[] fluxes, float slope, float offset) {
      Arrays.fill(rowSum, 0);
      weight = 0;
      squares = 0;
      count = 0;
      float deepest = Float.NEGATIVE_INFINITY;
      int queued = 0;
      for (int first = 0; first < part.rows; first += PackedRows.GROUP) {
        part.multiply(first, fluxes, products);
        for (int k = 0; k < Math.min(PackedRows.GROUP, part.rows - first); k++) {
          float depth = offset - slope * products[k];
          deepest = depth > deepest ? depth : deepest;
          // Every row is written and the sign bit keeps it, which spares an unpredictable branch.
          waiting[queued] = first + k;
          weights[queued] = depth;
          queued += ~Float.floatToRawIntBits(depth) >>> 31;
        }
        if (queued >= PackedRows.GROUP) {
          flush(PackedRows.GROUP);
          queued -= PackedRows.GROUP;
        }
      }
      Arrays.fill(weights, queued, PackedRows.GROUP, 0);
      flush(queued);
      largest = deepest;
    }

    /** Adds the first group of waiting rows, of which so many are real, and moves the rest up. */
    private void flush(int rows) {
      part.addTo(rowSum, waiting, weights);
      count += rows;
      for (int k = 0; k < PackedRows.GROUP; k++) {
        weight += weights[k];
        squares += weights[k] * weights[k];
        waiting[k] = waiting[PackedRows.GROUP + k];
        weights[k] = weights[PackedRows.GROUP + k];
      }
    }
  }
}
