package org.vnlab.plugins.observables;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.vnlab.api.Context;
import org.vnlab.api.InputException;
import org.vnlab.api.Network;
import org.vnlab.api.Observation;
import org.vnlab.api.Solution;
import org.vnlab.api.Solver;
import org.vnlab.api.Verdict;

/** The checked answers of one solver to one network, each with random numbers of its own. */
record IndependentOptima(List<Verdict> verdicts, double tolerance) {
  /** Two answers are one optimum if no flux differs by more, at a mean |s| of 1. */
  private static final double SAME_FLUX = 1e-3;

  /** Makes the searches one after another. They share what is left of a time limit equally. */
  static IndependentOptima search(Solver solver, int count, Observation observation) {
    Network network = observation.network();
    Context context = observation.context().withoutProgress();
    solver.prepare(network.size());
    List<Verdict> verdicts = new ArrayList<>();
    for (int k = 0; k < count && !context.shouldStop(); k++) {
      Context own = context.fork(k).withTimeLimit(context.secondsLeft() / (count - k));
      Solution answer = solver.maximise(network, own);
      if (answer.isSkipped()) {
        throw new InputException("overlap cannot search with its solver: " + answer.message());
      }
      verdicts.add(Verdict.of(network, answer, context.tolerance()));
    }
    verdicts.stream()
        .filter(verdict -> !verdict.hasFluxes())
        .findFirst()
        .ifPresent(failed -> context.warn("overlap leaves out a search: " + failed.message()));
    return new IndependentOptima(verdicts, context.tolerance());
  }

  /** Returns each search's fluxes, or nothing where it failed. */
  List<Optional<double[]>> attempts() {
    return verdicts.stream()
        .map(verdict -> Optional.of(verdict).filter(Verdict::hasFluxes).map(Verdict::fluxes))
        .toList();
  }

  SolutionSample sample() {
    List<double[]> found = attempts().stream().flatMap(Optional::stream).toList();
    return new SolutionSample("optimum", best(), found, UnaryOperator.identity());
  }

  private double best() {
    return verdicts.stream()
        .filter(Verdict::hasFluxes)
        .mapToDouble(Verdict::rho)
        .max()
        .orElse(Double.NaN);
  }

  /** Returns the share of the searches that reached the best growth of any. */
  double bestShare() {
    double least = best() * (1 - tolerance);
    return (double) verdicts.stream().filter(verdict -> verdict.rho() >= least).count()
        / verdicts.size();
  }

  /** Returns the number of different optima. */
  int distinct() {
    List<double[]> kept = new ArrayList<>();
    for (double[] fluxes : sample().solutions()) {
      if (kept.stream().noneMatch(other -> isSame(fluxes, other))) {
        kept.add(fluxes);
      }
    }
    return kept.size();
  }

  private static boolean isSame(double[] one, double[] other) {
    return IntStream.range(0, one.length).allMatch(i -> Math.abs(one[i] - other[i]) <= SAME_FLUX);
  }
}
