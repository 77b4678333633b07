package org.vnlab.plugins.newton;

import java.util.Optional;
import java.util.SplittableRandom;
import org.vnlab.api.Context;
import org.vnlab.api.Network;
import org.vnlab.toolkit.dense.DenseKernel;
import org.vnlab.toolkit.dense.FloatMatrix;
import org.vnlab.toolkit.dense.Workers;

/**
 * Finds the support of a dense network roughly, with products of a matrix and a vector alone.
 *
 * <p>Near a point (s, p), with ρ = pAs/pBs, the problem is the matrix game
 *
 * <pre>
 *   max over x, min over y of  yᵀGx,      G_ji = (A − ρB)_ji / ((Bs)_j (pB)_i)
 * </pre>
 *
 * where x and y are the shares of the reactions and of the species, each 0 or more with a fixed
 * sum. With Π the projection onto such vectors and a step τ below 1/‖G‖, iteration k is
 *
 * <pre>
 *   x⁺ = Π(x + τGᵀy)      y⁺ = Π(y − τG(2x⁺ − x))
 *   (x, y) ← the reflection 2(x⁺, y⁺) − (x, y), moved 1/(k + 2) of the way back to the start
 * </pre>
 *
 * <p>The first line alone leaves the directions that G stretches by less than ‖G‖/√k unresolved;
 * the second lowers that to ‖G‖/k. After each round the game is set up anew at the point reached,
 * without the members that are plainly out of the support. An iteration takes two products in
 * single precision.
 *
 * <p>Sources: A. Chambolle and T. Pock, "A first-order primal-dual algorithm for convex problems
 * with applications to imaging", J. Math. Imaging Vis. 40 (2011) 120; H. Lu and J. Yang, "Restarted
 * Halpern PDHG for linear programming", arXiv:2407.16144 (2024).
 */
record FirstOrderWarmStart(Network network, DenseKernel kernel, Workers workers, Context context) {
  /**
   * The first round works on the whole matrix, which is dear. So it is only long enough to rule out
   * about half of the members.
   */
  private static final int FIRST_ITERATIONS = 16;

  /** Setting a round up costs about 30 iterations, so rounds grow quickly. */
  private static final int GROWTH_OF_ROUNDS = 4;

  /** The last round may grow by more, rather than be followed by one that is hardly longer. */
  private static final int LAST_GROWTH = 6;

  /** Beyond this many iterations for each row of the game, pivots gain more for their cost. */
  private static final double ITERATIONS_PER_ROW = 0.3;

  /**
   * A member stays in the game unless its score is below zero by more than this many times its
   * likely error.
   */
  private static final double ERRORS_BELOW_ZERO = 1;

  /** Four steps of the power method fall about a tenth short of ‖G‖ on a random matrix. */
  private static final int POWER_STEPS = 4;

  /** τ times the estimate of ‖G‖. The reflection diverges as soon as τ‖G‖ passes 1. */
  private static final double STEP = 0.85;

  /** Improves an evaluated point in place, and offers it after each round. */
  Optional<WarmStart> improve(PrimalDualPoint point, BestPoints best) {
    int iterations = FIRST_ITERATIONS;
    boolean last = false;
    while (true) {
      WarmStart found = play(point, iterations);
      best.offer(point, false);
      if (context.shouldStop() || !(found.mu() > 0 && found.mu() < Double.POSITIVE_INFINITY)) {
        return Optional.empty();
      }
      found.select(ERRORS_BELOW_ZERO);
      int order = Math.min(point.reactions().active.length, point.species().active.length);
      int enough = (int) (ITERATIONS_PER_ROW * order);
      if (last || iterations >= enough) {
        return Optional.of(found);
      }
      last = enough <= LAST_GROWTH * iterations;
      iterations = last ? enough : GROWTH_OF_ROUNDS * iterations;
    }
  }

  private WarmStart play(PrimalDualPoint point, int iterations) {
    ProblemSide reactions = point.reactions();
    ProblemSide species = point.species();
    double rho = point.meanGrowth();
    // This factor brings G's entries near 1, where single precision can hold them.
    double unit = reactions.total(reactions.weight) / rho;
    MixedStrategy x = new MixedStrategy(reactions);
    MixedStrategy y = new MixedStrategy(species);
    float step;
    try (FloatMatrix game = FloatMatrix.of(kernel, y.iterate.length, x.iterate.length, workers)) {
      point.writeMatrix(
          network, rho, reactions.perWeight(unit), species.perWeight(1), game::writer, workers);
      step = (float) (STEP / norm(game, x.iterate.length, y.iterate.length));
      for (int k = 0; k < iterations && !context.shouldStop(); k++) {
        if (k == iterations / 2) {
          x.remember();
          y.remember();
        }
        game.multiply(true, y.iterate, x.payoff);
        x.move(step, 1f / (k + 2));
        game.multiply(false, x.reflection, y.payoff);
        y.move(-step, 1f / (k + 2));
      }
    }
    x.commit();
    y.commit();
    point.evaluate(network, workers);
    double exchange = step * unit;
    double ratio = reactions.shareLength() / species.shareLength();
    return new WarmStart(
        new SupportEstimate(reactions, point.meanGrowth(), exchange * ratio, x.drift()),
        new SupportEstimate(species, point.meanGrowth(), exchange / ratio, y.drift()),
        x.drift() * y.drift() / exchange);
  }

  /** Estimates by power iteration how much the game stretches a change of strategy. */
  private static double norm(FloatMatrix game, int columns, int rows) {
    float[] x = new float[columns];
    float[] y = new float[rows];
    SplittableRandom fixed = new SplittableRandom(0);
    for (int k = 0; k < columns; k++) {
      x[k] = fixed.nextFloat();
    }
    double stretch = centre(x);
    for (int round = 0; round < POWER_STEPS; round++) {
      game.multiply(false, x, y);
      centre(y);
      game.multiply(true, y, x);
      stretch = centre(x);
    }
    return stretch;
  }

  /** Gives a vector the sum 0 and the length 1, and returns the length that it had in between. */
  private static double centre(float[] vector) {
    double sum = 0;
    double squares = 0;
    for (float element : vector) {
      sum += element;
      squares += (double) element * element;
    }
    double mean = sum / vector.length;
    double length = Math.sqrt(squares - sum * mean);
    for (int k = 0; k < vector.length; k++) {
      vector[k] = (float) ((vector[k] - mean) / length);
    }
    return length;
  }
}
