package org.vnlab.plugins.newton;

import java.util.Arrays;
import org.vnlab.api.Context;
import org.vnlab.api.Network;
import org.vnlab.toolkit.convex.CertifiedBracket;
import org.vnlab.toolkit.convex.SparseMatrix;

/**
 * Follows the central path of a sparse network with products of a matrix and a vector alone. There
 * the fluxes and prices span many orders of magnitude, so it changes them by factors.
 *
 * <p>On the path, for N reactions i, M species j and a number μ &gt; 0, each gain equals its loss:
 *
 * <pre>
 *   s_i (pA)_i + μ     = ρ₊ s_i (pB)_i        ρ₊ = (pAs + Nμ) / pBs
 *   ρ₋ p_j (Bs)_j + μ  = p_j (As)_j           ρ₋ = (pAs − Mμ) / pBs
 * </pre>
 *
 * so that ρ₋ &lt; ρ* &lt; ρ₊, and the relative gap is (N + M)μ/pAs. A round multiplies each flux,
 * and then each price, by about exp((gain − loss) / (gain + loss)). That is half the imbalance, in
 * logarithms, and the largest stable step: a relative change of the prices changes both a gain and
 * a loss by at most as much. The prices answer fluxes that are taken one more such step ahead,
 * which damps the circling of the two, as in {@link FirstOrderWarmStart}.
 *
 * <p>In round k the gap is set to 1/(k + 2), about as fast as the iteration can follow. All values
 * stay positive, and units play no part. A round takes two passes over A and B. It is a heuristic
 * without a proof of convergence: the bounds come from checking its values.
 *
 * <p>There is no path if part of the network is slower or faster than the rest, as a few reactions
 * are in about one random network in a hundred. If it falls short of ρ by the share δ, its prices
 * rise by about exp(δ/2) in every round; if it exceeds ρ, its fluxes do. At a ρ between the two
 * parts', the repaired fluxes then run only the faster one, and the repaired prices bound only the
 * slower. That closes the bracket, and the toolkit comes back for the faster part alone.
 */
final class MultiplicativeWarmStart {
  /** Newton steps get dearer faster than rounds do, so a larger network gets more rounds. */
  private static final double ROUNDS_PER_SPECIES = 0.5;

  /** Beyond this, doubling the rounds saves less than the one Newton step that it costs. */
  private static final int MOST_ROUNDS = 5000;

  /**
   * The first round in which the values are checked for divergence; the start no longer matters by
   * then. Later checks come at each doubling of the round.
   */
  private static final int FIRST_LOOK = 64;

  /** On the path, the largest value hardly changes between two looks; this factor is divergence. */
  private static final double DIVERGED = 1e3;

  /**
   * After divergence in round k, the two parts are separated at a ρ that lies this/k beyond a
   * bound. That is between them: their growths differ by δ &gt; 28/k, and the bounds by about 2/k.
   */
  private static final double SEPARATION = 10;

  private MultiplicativeWarmStart() {}

  /**
   * Moves a positive point along the path, sets its slacks, and leaves it to be evaluated. It ends
   * early if it can close the bracket by separating two parts of the network.
   */
  static void improve(
      PrimalDualPoint point, Network network, CertifiedBracket bracket, Context context) {
    CoordinateMatrix a = CoordinateMatrix.activePart(SparseMatrix.outputs(network), point);
    CoordinateMatrix b = CoordinateMatrix.activePart(SparseMatrix.inputs(network), point);
    double[] fluxes = Vectors.select(point.reactions().value, point.reactions().active);
    double[] prices = Vectors.select(point.species().value, point.species().active);
    double[] ahead = new double[fluxes.length];
    double[] earned = new double[fluxes.length];
    double[] paid = new double[fluxes.length];
    double[] made = new double[prices.length];
    double[] used = new double[prices.length];
    double rounds = Math.min(MOST_ROUNDS, ROUNDS_PER_SPECIES * prices.length);
    double mu = point.complementarity();
    double largestFlux = Double.POSITIVE_INFINITY;
    double largestPrice = Double.POSITIVE_INFINITY;
    for (int round = 0; round < rounds && !bracket.isClosed() && !context.shouldStop(); round++) {
      a.transposed().multiply(prices, earned);
      b.transposed().multiply(prices, paid);
      double total = Vectors.dot(fluxes, earned);
      mu = total / (round + 2) / point.activeCount();
      double upper = (total + mu * fluxes.length) / Vectors.dot(fluxes, paid);
      setFactors(earned, paid, fluxes, 1, upper, mu);
      Vectors.scale(fluxes, earned);
      System.arraycopy(fluxes, 0, ahead, 0, ahead.length);
      Vectors.scale(ahead, earned);
      a.multiply(ahead, made);
      b.multiply(ahead, used);
      double lower = (Vectors.dot(prices, made) - mu * prices.length) / Vectors.dot(prices, used);
      setFactors(used, made, prices, lower, 1, mu);
      Vectors.scale(prices, used);
      if (round >= FIRST_LOOK && Integer.bitCount(round) == 1) {
        setValues(point, fluxes, prices);
        context.report(point.reactions().value);
        if (largest(fluxes) > DIVERGED * largestFlux) {
          point.offerTo(bracket, upper * (1 + SEPARATION / round));
        }
        if (largest(prices) > DIVERGED * largestPrice) {
          point.offerTo(bracket, lower * (1 - SEPARATION / round));
        }
        largestFlux = largest(fluxes);
        largestPrice = largest(prices);
      }
    }
    setValues(point, fluxes, prices);
    point.centre(mu);
  }

  private static void setValues(PrimalDualPoint point, double[] fluxes, double[] prices) {
    Vectors.spread(fluxes, point.reactions().active, point.reactions().value);
    Vectors.spread(prices, point.species().active, point.species().value);
  }

  private static double largest(double[] values) {
    return Arrays.stream(values).max().orElseThrow();
  }

  /** Replaces each gain per unit of value by the factor on that value. */
  private static void setFactors(
      double[] gains, double[] losses, double[] values, double onGain, double onLoss, double mu) {
    for (int k = 0; k < values.length; k++) {
      double gain = onGain * gains[k] * values[k] + mu;
      double loss = onLoss * losses[k] * values[k];
      double exponent = (gain - loss) / (gain + loss);
      // The exponential to second order, which is positive and far cheaper.
      gains[k] = 1 + exponent + exponent * exponent / 2;
    }
  }
}
