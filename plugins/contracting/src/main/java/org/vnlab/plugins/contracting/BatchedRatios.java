package org.vnlab.plugins.contracting;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.vnlab.toolkit.dense.ColumnWriter;
import org.vnlab.toolkit.dense.DenseKernel;
import org.vnlab.toolkit.dense.FloatBatch;
import org.vnlab.toolkit.dense.FloatMatrix;
import org.vnlab.toolkit.dense.Workers;

/**
 * The ratios of any network, in single precision, with all walkers in one matrix product. With D =
 * A − B, G = A + B and the totals t = G|s|,
 *
 * <pre>
 *   H = −ln Σ w(μ) / β,   w(μ) = exp(−β r(μ)),
 *   ∂r(μ)/∂s(i) = (D(μ, i) − sign s(i) r(μ) G(μ, i)) / t(μ).
 * </pre>
 *
 * H lies at most ln M / β below the least r. An evaluation takes two products with D and two with
 * G, each O(M N) for a walker. The other loops are plain ones that the JIT vectorises, since the
 * Vector API takes longer to warm up than a short run lasts.
 */
final class BatchedRatios implements SurplusRatios {
  /**
   * On a flat network the products with G hardly change. They are renewed only once in this many
   * steps, which cuts their cost to 3%.
   */
  private static final int FLAT_REFRESH = 32;

  /**
   * The floor of a species' total t, as a share of the mean total. It keeps the ratio of a species
   * that is hardly touched near 0.
   */
  private static final float FLOOR = 1e-3f;

  /** √(π/2), the root mean square of normal fluxes whose mean size is 1. */
  private static final double ROOT_MEAN_SQUARE = 1.25;

  /** Ratios that differ by less are equal in single precision. */
  private static final double LEAST_UNIT = 1e-7;

  /** The random points that measure the unit; they give it to about a tenth. */
  private static final int PROBES = 16;

  private final ReactionProfile profile;
  private final DenseKernel kernel;
  private final FloatMatrix net;
  private final FloatMatrix gross;
  private final double unit;

  BatchedRatios(ReactionProfile profile, RandomGenerator random) {
    this.profile = profile;
    kernel = DenseKernel.forSize(profile.species, profile.reactions);
    net = matrix(-1);
    gross = matrix(1);
    float[][] probes = new float[PROBES][];
    Arrays.setAll(probes, k -> profile.randomFluxes(random));
    try (Evaluation evaluation = new Evaluation(PROBES)) {
      unit = Math.max(LEAST_UNIT, evaluation.spread(probes) / ROOT_MEAN_SQUARE);
    }
  }

  private FloatMatrix matrix(int sign) {
    FloatMatrix matrix = FloatMatrix.of(kernel, profile.species, profile.reactions, new Workers(1));
    ColumnWriter writer = matrix.writer();
    double[] column = new double[profile.species];
    for (int i = 0; i < profile.reactions; i++) {
      profile.column(i, sign, column);
      writer.write(i, column);
    }
    return matrix;
  }

  @Override
  public double unit() {
    return unit;
  }

  @Override
  public boolean costsPerWalker() {
    return false;
  }

  @Override
  public CoolingSchedule schedule() {
    return CoolingSchedule.EXPONENTIAL;
  }

  @Override
  public int parts() {
    return 1;
  }

  @Override
  public String kernel() {
    return kernel.id();
  }

  @Override
  public SoftMinimum softMinimum(int walkers, Workers workers) {
    return new Evaluation(walkers);
  }

  @Override
  public void close() {
    net.close();
    gross.close();
  }

  private final class Evaluation implements SoftMinimum {
    private final FloatBatch byNet;
    private final FloatBatch byGross;
    private final float[][] sizes;
    private final float[][] ratios;
    private final float[][] weights;
    private final float[][] inverseTotals;

    /** The gradient's second term, Σ w r G / t, without the sign of s. */
    private final float[][] pulls;

    private final double[] weightSums;
    private long calls;

    Evaluation(int walkers) {
      byNet = net.batch(walkers);
      byGross = gross.batch(walkers);
      sizes = new float[walkers][profile.reactions];
      pulls = new float[walkers][profile.reactions];
      ratios = new float[walkers][profile.species];
      weights = new float[walkers][profile.species];
      inverseTotals = new float[walkers][profile.species];
      weightSums = new double[walkers];
    }

    double spread(float[][] fluxes) {
      measure(fluxes, true);
      double sum = 0;
      for (float[] walker : ratios) {
        double mean = FloatLoops.sum(walker) / walker.length;
        for (float ratio : walker) {
          sum += (ratio - mean) * (ratio - mean);
        }
      }
      return Math.sqrt(sum / ratios.length / profile.species);
    }

    private void measure(float[][] fluxes, boolean refresh) {
      if (refresh) {
        for (int k = 0; k < fluxes.length; k++) {
          FloatLoops.absolute(fluxes[k], sizes[k]);
        }
        byGross.multiply(false, sizes, inverseTotals);
        for (float[] totals : inverseTotals) {
          FloatLoops.invert(totals, FLOOR * profile.reactions);
        }
      }
      byNet.multiply(false, fluxes, ratios);
      for (int k = 0; k < fluxes.length; k++) {
        FloatLoops.multiply(ratios[k], inverseTotals[k]);
      }
    }

    @Override
    public void evaluate(float[][] fluxes, double beta, double[] heights, float[][] gradients) {
      boolean refresh = !profile.isFlat() || calls++ % FLAT_REFRESH == 0;
      measure(fluxes, refresh);
      for (int k = 0; k < fluxes.length; k++) {
        float least = FloatLoops.least(ratios[k]);
        FloatLoops.decay(ratios[k], least, (float) (beta / unit), weights[k]);
        weightSums[k] = FloatLoops.sum(weights[k]);
        heights[k] = least / unit - Math.log(weightSums[k]) / beta;
        FloatLoops.multiply(weights[k], inverseTotals[k]);
      }
      byNet.multiply(true, weights, gradients);
      if (refresh) {
        for (int k = 0; k < fluxes.length; k++) {
          FloatLoops.multiply(weights[k], ratios[k]);
        }
        byGross.multiply(true, weights, pulls);
      }
      for (int k = 0; k < fluxes.length; k++) {
        subtractPull(fluxes[k], pulls[k], (float) (1 / weightSums[k] / unit), gradients[k]);
      }
    }

    private void subtractPull(float[] fluxes, float[] pull, float scale, float[] gradient) {
      // r does not change with the scale of s, which gives the size of a pull that is out of date.
      float along = 0;
      float pulled = 0;
      for (int i = 0; i < fluxes.length; i++) {
        along += gradient[i] * fluxes[i];
        pulled += pull[i] * Math.abs(fluxes[i]);
      }
      float share = profile.isFlat() && pulled != 0 ? along / pulled : 1;
      for (int i = 0; i < fluxes.length; i++) {
        gradient[i] = scale * (gradient[i] - Math.copySign(1f, fluxes[i]) * share * pull[i]);
      }
    }

    @Override
    public void copy(int from, int to) {
      System.arraycopy(pulls[from], 0, pulls[to], 0, profile.reactions);
      System.arraycopy(inverseTotals[from], 0, inverseTotals[to], 0, profile.species);
    }

    @Override
    public void close() {
      byNet.close();
      byGross.close();
    }
  }
}
