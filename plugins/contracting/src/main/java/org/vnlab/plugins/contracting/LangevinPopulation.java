package org.vnlab.plugins.contracting;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.vnlab.plugins.contracting.SurplusRatios.SoftMinimum;

/**
 * Flux vectors, called <em>walkers</em>, that climb the soft minimum H of the {@link SurplusRatios}
 * by Langevin dynamics: a gradient step with momentum and noise. A move of the fluxes s, with the
 * velocity v, is
 *
 * <pre>
 *   v ← m v + (η N/β) ∇H + √(T η (1 − m)) ξ / β,      s ← s + v,
 * </pre>
 *
 * after which s is reflected and rescaled to be legal, with Σ|s| = N. Here ξ has independent
 * elements of mean 0 and variance 1, and a {@link CoolingSchedule} gives the momentum m, the step
 * η, the heat T and β. The curvature of H is of order β/N, so one η is stable at every β and N. For
 * small η the walkers sample exp(2βN H/T); lowering T/β slowly is simulated annealing (S.
 * Kirkpatrick, C. D. Gelatt and M. P. Vecchi, "Optimization by simulated annealing", Science 220
 * (1983) 671–680). Copying high walkers over low ones follows D. Aldous and U. Vazirani, "Go with
 * the winners algorithms", 35th Symposium on Foundations of Computer Science (1994) 492–501.
 *
 * <p>A move costs one evaluation of H, and O(N) more.
 */
final class LangevinPopulation implements AutoCloseable {
  /**
   * One move changes a velocity by at most the mean flux. The gradient from a rare species would
   * otherwise throw a walker far off.
   */
  private static final float LARGEST_PUSH = 1;

  private final ReactionProfile profile;
  private final SoftMinimum softMinimum;
  private final CoolingSchedule schedule;
  private final RandomGenerator random;
  private final float[][] fluxes;
  private final float[][] gradients;
  private final float[][] velocities;
  private final double[] heights;

  /** Starts from random fluxes. It closes the soft minimum, which must be for as many walkers. */
  LangevinPopulation(
      ReactionProfile profile,
      SoftMinimum softMinimum,
      int walkers,
      CoolingSchedule schedule,
      RandomGenerator random) {
    this.profile = profile;
    this.softMinimum = softMinimum;
    this.schedule = schedule;
    this.random = random;
    fluxes = new float[walkers][];
    Arrays.setAll(fluxes, k -> profile.randomFluxes(random));
    gradients = new float[walkers][profile.reactions];
    velocities = new float[walkers][profile.reactions];
    heights = new double[walkers];
  }

  /** Moves every walker once, at this point of the cooling, from 0 to 1. */
  void move(double progress) {
    double beta = schedule.beta(progress);
    softMinimum.evaluate(fluxes, beta, heights, gradients);
    double stride = schedule.step() * profile.reactions / beta;
    double noise =
        Math.sqrt(schedule.heatAt(progress) * schedule.step() * (1 - schedule.momentum())) / beta;
    for (int k = 0; k < fluxes.length; k++) {
      move(fluxes[k], velocities[k], gradients[k], (float) stride, noise);
    }
  }

  private void move(
      float[] walker, float[] velocity, float[] gradient, float stride, double noise) {
    float momentum = (float) schedule.momentum();
    // Uniform noise of the same variance does as well as normal noise.
    float kick = (float) (noise * Math.sqrt(3) * 0x1p-31);
    for (int i = 0; i < walker.length; i++) {
      float push = stride * gradient[i];
      velocity[i] =
          momentum * velocity[i]
              + (push > LARGEST_PUSH ? LARGEST_PUSH : push < -LARGEST_PUSH ? -LARGEST_PUSH : push)
              + kick * random.nextInt();
      walker[i] += velocity[i];
      // An irreversible flux bounces off 0.
      if (!profile.isReversible(i) && walker[i] < 0) {
        velocity[i] = -velocity[i];
      }
    }
    profile.confine(walker);
  }

  /** Replaces the {@code count} lowest walkers by copies of the highest. */
  void select(int count) {
    int[] order = ranking();
    for (int k = 0; k < count; k++) {
      int loser = order[order.length - 1 - k];
      System.arraycopy(fluxes[order[k]], 0, fluxes[loser], 0, profile.reactions);
      System.arraycopy(velocities[order[k]], 0, velocities[loser], 0, profile.reactions);
      softMinimum.copy(order[k], loser);
    }
  }

  private int[] ranking() {
    return IntStream.range(0, fluxes.length)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -heights[k]))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /**
   * Returns the highest walkers, at most {@code count} and each in other directions, as fluxes of
   * the original network.
   */
  List<double[]> leaders(int count) {
    Map<BitSet, float[]> leaders = new LinkedHashMap<>();
    for (int k : ranking()) {
      BitSet backwards = new BitSet();
      for (int i = 0; i < profile.reactions; i++) {
        backwards.set(i, fluxes[k][i] < 0);
      }
      leaders.putIfAbsent(backwards, fluxes[k]);
    }
    return leaders.values().stream().limit(count).map(profile::original).toList();
  }

  @Override
  public void close() {
    softMinimum.close();
  }
}
