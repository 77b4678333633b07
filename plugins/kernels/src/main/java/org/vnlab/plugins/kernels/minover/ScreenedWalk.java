package org.vnlab.plugins.kernels.minover;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.vnlab.api.Network;

/**
 * Takes exactly the steps of {@link ScalarWalk}, at a fraction of the cost.
 *
 * <p>The constraints are only estimated, with a bound on the error. Where the estimate leaves the
 * least one or its sign in doubt, the few candidates are summed as the scalar walk sums them.
 *
 * <p>The estimate has two parts. A <em>settled</em> flux is so far from zero that its update
 * depends only on the chosen species, so the settled part of c advances by one row of {@link
 * Responses}. The other, <em>loose</em> fluxes are summed anew at each step, in single precision
 * and without zeros.
 */
final class ScreenedWalk extends Walk {
  /** A flux settles when it is this many typical steps from zero. */
  private static final double SETTLING_STEPS = 4;

  private static final int STEPS_BETWEEN_REVIEWS = 32;

  /** Rounding in double precision builds up for at most this many reviews. */
  private static final int MOST_REVIEWS = 256;

  private final Network network;
  private final DenseRows rows;
  private final FloatColumns columns;
  private final Combination combination;
  private final Responses responses;
  private final byte[] directions;
  private final double[] signs;
  private final double[] previous;
  private final int[] loose;
  private final int[] candidates;
  private final double[] settledPart;
  private final double[] estimate;
  private int looseCount;
  private double settledError;
  private double doubleError;
  private double largestTotal;
  private int stepsSinceReview;
  private int reviews;
  private long confirmations;

  ScreenedWalk(Network network, DenseRows rows, FloatColumns columns, UpdateRule rule) {
    super(rule, rows.reactions());
    this.network = network;
    this.rows = rows;
    this.columns = columns;
    combination = new Combination(columns);
    responses = new Responses(rows, rule, combination, columns.length);
    directions = new byte[fluxes.length];
    signs = new double[fluxes.length];
    previous = new double[fluxes.length];
    loose = new int[fluxes.length];
    candidates = new int[columns.length];
    settledPart = new double[columns.length];
    estimate = new double[columns.length];
  }

  @Override
  int mostViolated(RandomGenerator random) {
    combination.addFluxes(loose, looseCount, fluxes);
    double error = combination.flush(settledPart, estimate) + settledError + doubleError;
    int count = rows.species();
    if (Double.isFinite(error)) {
      double least = VectorLoops.least(estimate);
      if (least > error) {
        return NONE;
      }
      count = VectorLoops.atMost(estimate, least + 2 * error, candidates);
      if (count == 1 && least < -error) {
        return candidates[0];
      }
    } else {
      for (int species = 0; species < count; species++) {
        candidates[species] = species;
      }
    }
    confirmations += count;
    return rows.mostViolated(candidates, count, fluxes, rule, random);
  }

  @Override
  void update(int species) {
    double[] a = rows.outputs[species];
    double[] b = rows.inputs[species];
    int settled = fluxes.length - looseCount;
    if (settled > 0) {
      settledError += responses.addTo(settledPart, species, directions, settled);
      System.arraycopy(fluxes, 0, previous, 0, fluxes.length);
    }
    VectorLoops.update(rule, fluxes, a, b, rows.reversible);
    if (settled > 0) {
      loosenStopped(a, b);
    }
    if (++stepsSinceReview == STEPS_BETWEEN_REVIEWS) {
      review();
    }
  }

  /** Takes out of the settled part the fluxes that this update clipped at zero or turned round. */
  private void loosenStopped(double[] a, double[] b) {
    int before = looseCount;
    looseCount = VectorLoops.appendStopped(fluxes, signs, loose, before);
    for (int k = before; k < looseCount; k++) {
      int i = loose[k];
      double assumed =
          Math.abs(previous[i]) + rule.gain(signs[i], a[i], b[i], rows.reversible[i] > 0);
      combination.add(i, signs[i], -assumed);
      setDirection(i, 0);
    }
    settledError += combination.flush(settledPart, settledPart);
  }

  private void review() {
    // Summing anew costs about as much as confirming a quarter of the species.
    if (++reviews == MOST_REVIEWS || 4 * confirmations > rows.species() + 64) {
      moved();
      return;
    }
    looseCount = 0;
    for (int i = 0; i < fluxes.length; i++) {
      if (directions[i] == 0 && isFarFromZero(i)) {
        setDirection(i, fluxes[i]);
        combination.add(i, signs[i], Math.abs(fluxes[i]));
      } else if (directions[i] == 0) {
        loose[looseCount++] = i;
      }
    }
    settledError += combination.flush(settledPart, settledPart);
    boundDoubleError();
  }

  @Override
  void moved() {
    Arrays.fill(settledPart, 0, rows.species(), 0);
    Arrays.fill(settledPart, rows.species(), settledPart.length, Double.POSITIVE_INFINITY);
    looseCount = 0;
    for (int i = 0; i < fluxes.length; i++) {
      if (isFarFromZero(i) || fluxes[i] * signs[i] > 0) {
        setDirection(i, fluxes[i]);
        double size = Math.abs(fluxes[i]);
        network.outputs(i).addTo(settledPart, fluxes[i] > 0 ? size : -rule.rho() * size);
        network.inputs(i).addTo(settledPart, fluxes[i] > 0 ? -rule.rho() * size : size);
      } else {
        setDirection(i, 0);
        loose[looseCount++] = i;
      }
    }
    settledError = 0;
    largestTotal = 0;
    reviews = 0;
    confirmations = 0;
    boundDoubleError();
  }

  @Override
  void scaled(double factor) {
    for (int species = 0; species < rows.species(); species++) {
      settledPart[species] *= factor;
    }
    settledError *= factor;
    doubleError *= Math.max(1, factor);
    largestTotal *= factor;
  }

  /** Covers, until the next review, all rounding in double precision here and in the scalar sum. */
  private void boundDoubleError() {
    double largestEntry = (1 + rule.rho()) * rows.largestAmount;
    double mostGained =
        2.0 * STEPS_BETWEEN_REVIEWS * fluxes.length * rule.stepSize() * largestEntry;
    largestTotal = Math.max(largestTotal, totalFlux() + mostGained);
    double roundings = 4.0 * fluxes.length + 8.0 * (reviews + 1) * STEPS_BETWEEN_REVIEWS;
    doubleError = roundings * 0x1p-53 * largestTotal * largestEntry;
    stepsSinceReview = 0;
  }

  private boolean isFarFromZero(int reaction) {
    return Math.abs(fluxes[reaction])
        > SETTLING_STEPS * rule.stepSize() * columns.typicalEntry[reaction];
  }

  private void setDirection(int reaction, double flux) {
    signs[reaction] = Math.signum(flux);
    directions[reaction] = (byte) signs[reaction];
  }
}
