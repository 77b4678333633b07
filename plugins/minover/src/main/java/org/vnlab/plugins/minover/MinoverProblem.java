package org.vnlab.plugins.minover;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.vnlab.api.Context;
import org.vnlab.api.Ensemble;
import org.vnlab.api.Network;
import org.vnlab.api.Solution;
import org.vnlab.api.Verdict;
import org.vnlab.plugins.minover.kernel.Iteration;
import org.vnlab.plugins.minover.kernel.MinoverKernel;
import org.vnlab.plugins.minover.kernel.UpdateRule;

/**
 * The network that Minover runs on, and the way back from its fluxes to those of the user's. It
 * differs from the user's in its units, and for Minover⁺ in having only irreversible reactions.
 */
final class MinoverProblem {
  /** About the coefficients that the plain kernel reads between two looks at the clock. */
  private static final long WORK_BETWEEN_POLLS = 20_000_000;

  /** Bounds on the steps between two looks: a look costs about one step of a tiny network. */
  private static final int FEWEST_STEPS_BETWEEN_POLLS = 16;

  private static final int MOST_STEPS_BETWEEN_POLLS = 4096;

  private final Network original;
  private final UnaryOperator<double[]> toOriginal;
  private final UnaryOperator<double[]> fromOriginal;
  final MinoverOptions options;
  private final RescaledNetwork units;
  private final MinoverKernel kernel;
  private final double stepSize;

  private MinoverProblem(
      Network original,
      Network internal,
      UnaryOperator<double[]> toOriginal,
      UnaryOperator<double[]> fromOriginal,
      MinoverOptions options) {
    this.original = original;
    this.toOriginal = toOriginal;
    this.fromOriginal = fromOriginal;
    this.options = options;
    Optional<Ensemble> ensemble = original.ensemble();
    units =
        options.rescale() && ensemble.isEmpty()
            ? RescaledNetwork.balanced(internal)
            : RescaledNetwork.asGiven(internal);
    kernel = MinoverKernel.of(units.network());
    stepSize =
        options.stepSize()
            / ensemble
                .filter(any -> options.rescale())
                .map(MinoverProblem::noiseOverPapers)
                .orElse(1.0);
  }

  /** The paper's noise is āσ = 1/√N. The quotient is in this form so that it is exactly 1 there. */
  private static double noiseOverPapers(Ensemble ensemble) {
    return ensemble.rho0()
        * Math.min(
            ensemble.meanInput(), ensemble.phi() > 0 ? ensemble.meanOutput() : Double.MAX_VALUE)
        * ensemble.sigma()
        / (1 / Math.sqrt(ensemble.reactions()));
  }

  /** Each reaction follows the rule of its kind. */
  static MinoverProblem asGiven(Network network, MinoverOptions options) {
    return new MinoverProblem(
        network, network, UnaryOperator.identity(), UnaryOperator.identity(), options);
  }

  /** Every reaction runs forwards. */
  static MinoverProblem forwards(Network network, MinoverOptions options) {
    int[] all = IntStream.range(0, network.reactions()).toArray();
    return new MinoverProblem(
        network,
        network.directed(all, new boolean[all.length]),
        UnaryOperator.identity(),
        fluxes -> Arrays.stream(fluxes).map(flux -> Math.max(0, flux)).toArray(),
        options);
  }

  /**
   * Each reversible reaction is two irreversible ones, whose fluxes are netted; exact for ρ ≥ 1.
   * The backward ones come last, so that a seed gives each reaction the same start as without them.
   */
  static MinoverProblem split(Network network, MinoverOptions options) {
    int count = network.reactions();
    int[] reactions =
        IntStream.concat(
                IntStream.range(0, count), IntStream.range(0, count).filter(network::isReversible))
            .toArray();
    boolean[] backwards = new boolean[reactions.length];
    Arrays.fill(backwards, count, reactions.length, true);
    UnaryOperator<double[]> net =
        halves -> {
          double[] fluxes = Arrays.copyOf(halves, count);
          for (int half = count; half < halves.length; half++) {
            fluxes[reactions[half]] -= halves[half];
          }
          return fluxes;
        };
    UnaryOperator<double[]> halve =
        fluxes ->
            IntStream.range(0, reactions.length)
                .mapToDouble(k -> Math.max(0, (backwards[k] ? -1 : 1) * fluxes[reactions[k]]))
                .toArray();
    return new MinoverProblem(network, network.directed(reactions, backwards), net, halve, options);
  }

  /** Returns the change of ln ρ that matters on this network: 1 in g_scaled, where that exists. */
  double unitOfGrowth() {
    return original
        .ensemble()
        .map(ensemble -> ensemble.rhoAtGScaled(1) / ensemble.rho0() - 1)
        .orElseGet(units::noise);
  }

  double[] originalFluxes(double[] internal) {
    return toOriginal.apply(units.originalFluxes(internal));
  }

  /** Returns the user's fluxes as a start, at the mean size of a {@link #randomStart}. */
  double[] warmStart(double[] fluxes) {
    double[] start = units.rescaledFluxes(fromOriginal.apply(fluxes));
    double meanSize = Arrays.stream(start).map(Math::abs).average().orElse(0);
    return meanSize == 0 ? start : Arrays.stream(start).map(flux -> flux / meanSize / 2).toArray();
  }

  /** Returns the growth factor on the user's network, or NaN if these are no fluxes there. */
  double growth(double[] internal) {
    return Verdict.of(original, Solution.of(originalFluxes(internal)), 0).rho();
  }

  Solution solution(double[] internal, long steps) {
    return Solution.of(originalFluxes(internal)).withSteps(steps).withKernel(kernel.name());
  }

  Supplier<Iteration> iterations(double rho) {
    return kernel.iterations(
        new UpdateRule(
            rho, stepSize, options.normalise() == MinoverOptions.Normalisation.EACH_STEP));
  }

  /** Returns random fluxes of mean size 1/2, with either sign where a reaction is reversible. */
  double[] randomStart(RandomGenerator random) {
    Network network = units.network();
    double[] fluxes = new double[network.reactions()];
    for (int i = 0; i < fluxes.length; i++) {
      double uniform = 1 - random.nextDouble();
      fluxes[i] = network.isEmpty(i) ? 0 : network.isReversible(i) ? 2 * uniform - 1 : uniform;
      if (options.start() == MinoverOptions.Start.SURFACE && !network.isEmpty(i)) {
        // Exponential sizes are uniform once they are scaled to a fixed sum.
        fluxes[i] = Math.copySign(StrictMath.log(1 - random.nextDouble()) / 2, fluxes[i]);
      }
    }
    return fluxes;
  }

  /**
   * Iterates from {@code start} until it has a solution or the budget is spent; returns whether it
   * has.
   */
  boolean attempt(Iteration iteration, double[] start, Context context) {
    iteration.moveTo(prepared(start, context.random()));
    long between =
        Math.max(
            FEWEST_STEPS_BETWEEN_POLLS,
            Math.min(
                MOST_STEPS_BETWEEN_POLLS,
                WORK_BETWEEN_POLLS / (1 + units.network().size().entries())));
    long left = options.maxSteps();
    while (left > 0 && !context.shouldStop()) {
      long before = iteration.steps();
      Iteration.Outcome outcome = iteration.advance(Math.min(between, left), context.random());
      if (outcome == Iteration.Outcome.SOLVED) {
        return true;
      }
      if (outcome == Iteration.Outcome.VANISHED) {
        iteration.moveTo(randomStart(context.random()));
      }
      left -= Math.max(1, iteration.steps() - before);
    }
    return false;
  }

  private double[] prepared(double[] start, RandomGenerator random) {
    // The last attempt may have ended at the zero vector.
    double[] fluxes =
        Arrays.stream(start).allMatch(flux -> flux == 0) ? randomStart(random) : start;
    boolean keep = options.normalise() == MinoverOptions.Normalisation.ON_OUTPUT;
    double meanSize = Arrays.stream(fluxes).map(Math::abs).average().orElse(0);
    return keep || meanSize == 0
        ? fluxes
        : Arrays.stream(fluxes).map(flux -> flux / meanSize).toArray();
  }
}
