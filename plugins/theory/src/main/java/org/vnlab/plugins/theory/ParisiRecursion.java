package org.vnlab.plugins.theory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * Parisi's recursion with K steps for one constraint or one flux, and the averages that the
 * saddle-point equations need of it.
 *
 * <p><b>Problem.</b> The last function f_K is one parabola for x &lt; 0 and another for x &gt; 0;
 * they meet at the kink x = 0. With ξ standard normal, and the variance Δ_j and the parameter y_j
 * of step j,
 *
 * <pre>
 *   f_{j−1}(x) = ln E exp(y_j f_j(x + ξ√Δ_j)) / y_j        for j from K down to 1.
 * </pre>
 *
 * The variable goes the other way. x_0 is normal with a given mean and variance, and x_j follows
 * from x_{j−1} by the Gaussian step of variance Δ_j, weighted by exp(y_j (f_j(x_j) −
 * f_{j−1}(x_{j−1}))). The mean of f_j′(x_j) after a step is f_{j−1}′(x_{j−1}).
 *
 * <p><b>Method.</b> A path that starts far from the kink never meets it, and sees one {@link
 * Parabola} throughout: these two tails of x_0 are summed in closed form. Only the zone between
 * them has nodes: Gauss-Legendre panels for x_0, and even grids for x_1 to x_{K−1}, on which the
 * trapezoidal rule converges exponentially. The last step crosses the kink itself, where no rule
 * converges fast, and is a sum of two truncated Gaussians.
 *
 * <p><b>Cost.</b> Zone and spacing both shrink as √Δ, so a level has some hundreds of nodes however
 * weak the breaking is. A step costs the product of the numbers of nodes at its two ends.
 *
 * <p><b>Sources.</b> G. Parisi, "A sequence of approximated solutions to the S-K model for spin
 * glasses", J. Phys. A 13, L115 (1980). For the rule: L. N. Trefethen and J. A. C. Weideman, "The
 * exponentially convergent trapezoidal rule", SIAM Review 56, 385 (2014).
 */
final class ParisiRecursion {
  /** A Gaussian is cut off at this many standard deviations, which loses Φ(−8) = 6e-16. */
  private static final double REACH = 8;

  /** The spacing in standard deviations σ of a step: the rule errs by exp(−2π²/0.75²) = 6e-16. */
  private static final double SPACING_PER_DEVIATION = 0.75;

  /**
   * The spacing in widths w of a bend. Its singularities lie about w off the real axis, so the rule
   * errs by exp(−2π/0.3) = 8e-10 of the bend's own small part.
   */
  private static final double SPACING_PER_BEND = 0.3;

  /** With 16 nodes on 8 spacings, a panel is as accurate as the even grids. */
  private static final GaussIntegrator PANEL = new GaussIntegratorFactory().legendre(16);

  private static final int SPACINGS_PER_PANEL = 8;

  /** Solutions need under 2,000 nodes a level. A wild trial of Newton's method can ask for any. */
  private static final int MOST_NODES = 6000;

  /** A side of the kink. */
  enum Side {
    LEFT(-1),
    RIGHT(1);

    final int sign;

    Side(int sign) {
      this.sign = sign;
    }
  }

  private final double startMean;
  private final double startVariance;
  private final List<BreakingStep> steps;
  private final int last;

  /** For each side, f_0 to f_K far from the kink. */
  private final Parabola[][] far;

  /** The zone with nodes is |x_0| &lt; zone. */
  private final double zone;

  private final List<ParisiLevel> levels = new ArrayList<>();

  private final double[] slopeSquares;
  private final double[] divergences;
  private final double[] shares = new double[2];
  private double meanValue;
  private double meanSize;
  private double kinkDensity;

  /** Solves the recursion for f_K = left | right, and x_0 of this mean and variance. */
  ParisiRecursion(
      Parabola left, Parabola right, double mean, double variance, List<BreakingStep> steps) {
    startMean = mean;
    startVariance = variance;
    this.steps = steps;
    last = steps.size();
    far = new Parabola[][] {backwards(left), backwards(right)};
    slopeSquares = new double[last + 1];
    divergences = new double[last + 1];
    double spread = steps.stream().mapToDouble(BreakingStep::variance).sum();
    for (Side side : Side.values()) {
      spread = Math.max(spread, addedVariance(side) / square(gain(side)));
    }
    zone = REACH * Math.sqrt(spread);
    addNear();
    for (Side side : Side.values()) {
      addFar(side);
    }
  }

  private Parabola[] backwards(Parabola end) {
    Parabola[] parabolas = new Parabola[last + 1];
    parabolas[last] = end;
    for (int j = last; j > 0; j--) {
      parabolas[j - 1] = parabolas[j].before(step(j));
    }
    return parabolas;
  }

  private BreakingStep step(int j) {
    return steps.get(j - 1);
  }

  private Parabola far(Side side, int j) {
    return far[side.ordinal()][j];
  }

  /** Far from the kink, x_K − centre = gain · (x_0 − centre) + noise of the added variance. */
  private double gain(Side side) {
    double gain = 1;
    for (int j = 1; j <= last; j++) {
      gain *= far(side, j).gain(step(j));
    }
    return gain;
  }

  private double addedVariance(Side side) {
    double variance = 0;
    for (int j = 1; j <= last; j++) {
      double gain = far(side, j).gain(step(j));
      variance = gain * (gain * variance + step(j).variance());
    }
    return variance;
  }

  private void addFar(Side side) {
    double deviation = Math.sqrt(startVariance);
    double edge = (zone - side.sign * startMean) / deviation;
    double mass = Gaussian.cumulative(-edge);
    Gaussian.Tail tail = Gaussian.Tail.beyond(edge);
    double mean = side.sign * (zone + deviation * tail.mean());
    double variance = startVariance * tail.variance();
    Parabola first = far(side, 0);
    meanValue += mass * (first.value(mean) + first.curvature() * variance / 2);
    slopeSquares[0] += mass * (square(first.slope(mean)) + square(first.curvature()) * variance);
    meanSize += mass * side.sign * first.slope(mean);
    shares[side.ordinal()] += mass;
    for (int j = 1; j <= last; j++) {
      Parabola parabola = far(side, j);
      slopeSquares[j] += mass * square(parabola.curvature() * parabola.deviationAfter(step(j)));
      double excess = parabola.gain(step(j)) - 1;
      divergences[j] += mass * (excess - Math.log1p(excess)) / 2;
    }
  }

  private void addNear() {
    levels.add(firstLevel());
    for (int j = 1; j < last; j++) {
      double[] before = levels.get(j - 1).nodes;
      double spacing = spacing(j);
      int first = index(Math.floor(reach(j, before[0], Side.LEFT) / spacing));
      int end = index(Math.ceil(reach(j, before[before.length - 1], Side.RIGHT) / spacing));
      levels.add(
          new ParisiLevel(
              IntStream.rangeClosed(first, end).mapToDouble(k -> k * spacing).toArray()));
    }
    ParisiLevel inner = levels.get(last - 1);
    LastStep lastStep = new LastStep(far(Side.LEFT, last), far(Side.RIGHT, last), step(last));
    List<LastStep.Outcome> outcomes = Arrays.stream(inner.nodes).mapToObj(lastStep::from).toList();
    for (int i = 0; i < inner.nodes.length; i++) {
      inner.value[i] = outcomes.get(i).value();
      inner.slope[i] = outcomes.get(i).slope();
      inner.slopeVariance[i] = outcomes.get(i).slopeVariance();
      inner.nextValue[i] = outcomes.get(i).nextValue();
    }
    for (int j = last - 1; j > 0; j--) {
      ParisiLevel level = levels.get(j - 1);
      for (int i = 0; i < level.nodes.length; i++) {
        double x = level.nodes[i];
        level.integrate(i, step(j), levels.get(j), reach(j, x, Side.LEFT), reach(j, x, Side.RIGHT));
      }
    }
    for (int j = 1; j <= last; j++) {
      addStep(j);
    }
    for (int i = 0; i < inner.nodes.length; i++) {
      shares[Side.LEFT.ordinal()] += inner.probability[i] * outcomes.get(i).leftShare();
      shares[Side.RIGHT.ordinal()] += inner.probability[i] * (1 - outcomes.get(i).leftShare());
      meanSize += inner.probability[i] * outcomes.get(i).size();
      kinkDensity += inner.probability[i] * outcomes.get(i).kinkDensity();
    }
  }

  private void addStep(int j) {
    ParisiLevel level = levels.get(j - 1);
    double y = step(j).y();
    for (int i = 0; i < level.nodes.length; i++) {
      double probability = level.probability[i];
      if (j == 1) {
        meanValue += probability * level.value[i];
        slopeSquares[0] += probability * square(level.slope[i]);
      }
      slopeSquares[j] += probability * level.slopeVariance[i];
      double ofShift = square(y * level.slope[i]) * step(j).variance() / 2;
      divergences[j] += probability * (y * (level.nextValue[i] - level.value[i]) - ofShift);
    }
    if (j < last) {
      level.propagateTo(levels.get(j));
    }
  }

  /** Covers the zone with panels, leaving out those where x_0 has no probability. */
  private ParisiLevel firstLevel() {
    double deviation = Math.sqrt(startVariance);
    double width = zone / Math.ceil(zone / (SPACINGS_PER_PANEL * spacing(0)));
    double low = Math.max(-zone, Math.min(startMean - REACH * deviation, zone - width));
    double high = Math.min(zone, Math.max(startMean + REACH * deviation, width - zone));
    // The margin keeps rounding from adding a panel outside the zone.
    int first = index(Math.floor(low / width + 1e-9));
    int panels = index(Math.ceil(high / width - 1e-9)) - first;
    int size = PANEL.getNumberOfPoints();
    ParisiLevel level = new ParisiLevel(new double[2 * index(panels * size / 2.0)]);
    for (int i = 0; i < level.nodes.length; i++) {
      int panel = first + i / size;
      level.nodes[i] = width * (panel + (1 + PANEL.getPoint(i % size)) / 2);
      double density = Gaussian.density((level.nodes[i] - startMean) / deviation) / deviation;
      level.probability[i] = width / 2 * PANEL.getWeight(i % size) * density;
    }
    return level;
  }

  private static int index(double whole) {
    if (!(Math.abs(whole) <= MOST_NODES / 2.0)) {
      throw new DampedNewton.Astray();
    }
    return (int) whole;
  }

  /**
   * Returns a spacing that resolves the step into level j and the bend of f_j. The next step rounds
   * the kink off over √Δ; a jump of the slope becomes ln cosh, of width 2/(y · jump).
   */
  private double spacing(int j) {
    double deviation = j == 0 ? Math.sqrt(startVariance) : Double.POSITIVE_INFINITY;
    for (int k = 0; j > 0 && k < far.length; k++) {
      deviation = Math.min(deviation, far[k][j].deviationAfter(step(j)));
    }
    BreakingStep next = step(j + 1);
    double jump = Math.abs(far(Side.RIGHT, j).slope(0) - far(Side.LEFT, j).slope(0));
    double bend = Math.min(Math.sqrt(next.variance()), 2 / (next.y() * jump));
    return Math.min(SPACING_PER_DEVIATION * deviation, SPACING_PER_BEND * bend);
  }

  /** Returns how far step j can go from x: no further than under either parabola alone. */
  private double reach(int j, double x, Side towards) {
    double most = Double.NEGATIVE_INFINITY;
    for (Parabola[] side : far) {
      double mean = side[j].meanAfter(step(j), x);
      most = Math.max(most, towards.sign * mean + REACH * side[j].deviationAfter(step(j)));
    }
    return towards.sign * most;
  }

  private static double square(double value) {
    return value * value;
  }

  /** Returns E f_0(x_0). */
  double meanValue() {
    return meanValue;
  }

  /**
   * Returns E f_0′² for j = 0, and otherwise E f_j′² − E f_{j−1}′², summed without cancellation.
   */
  double slopeSquareGain(int j) {
    return slopeSquares[j];
  }

  /**
   * Returns D_j = y_j E[f_j − f_{j−1}] − y_j² Δ_j E f_{j−1}′²/2, the Kullback-Leibler divergence of
   * step j from a Gaussian of variance Δ_j with the same mean.
   */
  double divergence(int j) {
    return divergences[j];
  }

  /** Returns E[sign(x_K) f_K′(x_K)], which for a flux is E|s|. */
  double meanSize() {
    return meanSize;
  }

  /** Returns E f_K″(x_K), in which a jump of the slope at the kink counts as a delta function. */
  double meanCurvature() {
    Parabola left = far(Side.LEFT, last);
    Parabola right = far(Side.RIGHT, last);
    return share(Side.LEFT) * left.curvature()
        + share(Side.RIGHT) * right.curvature()
        + kinkDensity * (right.slope(0) - left.slope(0));
  }

  /** Returns the probability that x_K ends on this side. */
  double share(Side side) {
    return shares[side.ordinal()];
  }

  /** Returns the density of x_K. */
  double density(double x) {
    Side side = x < 0 ? Side.LEFT : Side.RIGHT;
    Parabola end = far(side, last);
    BreakingStep step = step(last);
    ParisiLevel inner = levels.get(last - 1);
    double near = 0;
    for (int i = 0; i < inner.nodes.length; i++) {
      double move = (x - inner.nodes[i]) / Math.sqrt(step.variance());
      near +=
          inner.probability[i]
              * Math.exp(step.y() * (end.value(x) - inner.value[i]) + Gaussian.logDensity(move));
    }
    // On one parabola x_0 and x_K are jointly normal; count the paths that began outside the zone.
    double gain = gain(side);
    double variance = square(gain) * startVariance + addedVariance(side);
    double offset = x - end.centre() - gain * (startMean - end.centre());
    double start = startMean + gain * startVariance * offset / variance;
    double doubt = Math.sqrt(startVariance * addedVariance(side) / variance);
    return near / Math.sqrt(step.variance())
        + Gaussian.density(offset / Math.sqrt(variance))
            / Math.sqrt(variance)
            * Gaussian.cumulative((side.sign * start - zone) / doubt);
  }
}
