package org.vnlab.plugins.sampler;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.vnlab.api.Context;

/**
 * Chooses directions under which no species is <em>starved</em>: used, but not made. A starved
 * species makes the growth 0, whatever the sizes of the fluxes. In a large sparse network almost
 * every random choice starves one, so an {@link Ascent} would have no slope to climb.
 *
 * <p>This is the same ascent on the signs alone. A point scores the number of the first species
 * that it starves. The better points are kept and copied, and then turn reactions round at random,
 * as long as that starves none of the species that are already fed.
 */
final class FedDirections {
  /** Signs are only tied to their neighbours in the network, and so mix in a few passes. */
  private static final int PASSES = 4;

  private final List<Axis> axes;
  private final RandomGenerator random;
  private final int[] makers;
  private final int[] users;

  FedDirections(FluxSpace space, RandomGenerator random) {
    this.random = random;
    axes = space.axes();
    makers = new int[space.network().species()];
    users = new int[makers.length];
  }

  /**
   * Changes the signs of random points until none starves a species.
   *
   * @return the logarithm of the share of all choices that do so; −∞ if none was found, and NaN if
   *     the context stopped it
   */
  double feed(double[][] points, Context context) {
    double logShare = 0;
    while (!context.shouldStop()) {
      int[] scores = Arrays.stream(points).mapToInt(this::firstStarved).toArray();
      int[] sorted = Arrays.stream(scores).sorted().toArray();
      if (sorted[0] == makers.length) {
        return logShare;
      }
      // Stopping just before the species that starves too many would look ahead, and add a bias.
      int fed = Math.min(makers.length, sorted[sorted.length / 3] + 1);
      double[][] kept =
          IntStream.range(0, points.length)
              .filter(p -> scores[p] >= fed)
              .mapToObj(p -> points[p])
              .toArray(double[][]::new);
      if (kept.length == 0) {
        return Double.NEGATIVE_INFINITY;
      }
      logShare += Math.log((double) kept.length / points.length);
      int first = random.nextInt(kept.length);
      for (int p = 0; p < points.length; p++) {
        points[p] = kept[(first + p) % kept.length].clone();
        shuffle(points[p], fed);
      }
    }
    return Double.NaN;
  }

  private int firstStarved(double[] point) {
    count(point);
    return IntStream.range(0, makers.length).filter(this::isStarved).min().orElse(makers.length);
  }

  /** Draws new sizes, and new signs under which the first {@code fed} species stay fed. */
  private void shuffle(double[] point, int fed) {
    count(point);
    for (int step = 0; step < PASSES * point.length; step++) {
      int j = step % point.length;
      point[j] = Math.copySign(random.nextExponential(), point[j]);
      if (axes.get(j).isTwoWay() && random.nextBoolean()) {
        turn(point, j);
        for (int k : axes.get(j).species()) {
          if (k < fed && isStarved(k)) {
            turn(point, j);
            break;
          }
        }
      }
    }
  }

  private boolean isStarved(int species) {
    return users[species] > 0 && makers[species] == 0;
  }

  private void turn(double[] point, int j) {
    count(j, point[j] < 0, -1);
    point[j] = -point[j];
    count(j, point[j] < 0, 1);
  }

  private void count(double[] point) {
    Arrays.fill(makers, 0);
    Arrays.fill(users, 0);
    for (int j = 0; j < point.length; j++) {
      count(j, point[j] < 0, 1);
    }
  }

  private void count(int j, boolean reversed, int change) {
    Axis axis = axes.get(j);
    for (int entry = 0; entry < axis.species().length; entry++) {
      makers[axis.species()[entry]] += axis.made(reversed)[entry] > 0 ? change : 0;
      users[axis.species()[entry]] += axis.used(reversed)[entry] > 0 ? change : 0;
    }
  }
}
