package org.vnlab.plugins.sampler;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.vnlab.api.Context;
import org.vnlab.api.Samples;
import org.vnlab.api.Solution;
import org.vnlab.toolkit.dense.Workers;

/**
 * Evenly spaced draws from every chain.
 *
 * @param draws the fluxes, by chain and draw
 * @param byFlux how well each flux has mixed
 * @param complete false if the call was stopped, so that the last draws repeat
 */
record Round(double[][][] draws, List<Mixing> byFlux, boolean complete) {
  private static final List<Map.Entry<String, Function<Mixing, Double>>> DIAGNOSTICS =
      List.of(
          Map.entry("r_hat", Mixing::rHat),
          Map.entry("ess", Mixing::ess),
          Map.entry("ess_bulk", Mixing::bulkEss),
          Map.entry("ess_tail", Mixing::tailEss));

  static Round run(List<Chain> chains, int length, long spacing, Context context) {
    double[][][] draws = new double[chains.size()][length][];
    forEachChain(
        chains,
        context,
        chain -> {
          for (int draw = 0; draw < length; draw++) {
            advance(chains.get(chain), spacing, context);
            draws[chain][draw] = chains.get(chain).fluxes();
          }
        });
    boolean complete = !context.shouldStop();
    return new Round(draws, Mixing.ofEach(draws, context.threads()), complete);
  }

  /** Returns how well the worst flux has mixed. */
  Mixing mixing() {
    return Mixing.worst(byFlux);
  }

  /** Returns a copy in which these fluxes have failed to mix, however their draws look. */
  Round withStuck(BitSet stuck) {
    List<Mixing> marked = new ArrayList<>(byFlux);
    stuck.stream().forEach(i -> marked.set(i, Mixing.STUCK));
    return new Round(draws, marked, complete);
  }

  /** Returns a sampler's attempts with the diagnostics of each flux, and of the worst. */
  static Samples described(List<Solution> attempts, List<Mixing> byFlux, boolean unmixed) {
    Samples samples = Samples.of(attempts);
    for (Map.Entry<String, Function<Mixing, Double>> column : DIAGNOSTICS) {
      samples =
          samples
              .withDiagnostic(column.getKey(), column.getValue().apply(Mixing.worst(byFlux)))
              .withFluxDiagnostic(column.getKey(), byFlux.stream().map(column.getValue()).toList());
    }
    return samples.withDiagnostic("unmixed", unmixed ? 1 : 0);
  }

  /** Advances every chain without drawing from it. */
  static void skip(List<Chain> chains, long sweeps, Context context) {
    forEachChain(chains, context, chain -> advance(chains.get(chain), sweeps, context));
  }

  private static void advance(Chain chain, long sweeps, Context context) {
    for (long sweep = 0; sweep < sweeps && !context.shouldStop(); sweep++) {
      chain.sweep();
    }
  }

  private static void forEachChain(List<Chain> chains, Context context, IntConsumer work) {
    try (Workers workers = new Workers(context.threads())) {
      workers.run(chains.size(), work);
    }
  }

  /**
   * Returns the k-th of {@code count} draws: the chains take turns, and each goes back from its
   * last.
   */
  double[] pick(int k, int count) {
    double[][] ofChain = draws[k % draws.length];
    int perChain = (count - 1) / draws.length + 1;
    return ofChain[
        ofChain.length - 1 - (int) ((long) (k / draws.length) * ofChain.length / perChain)];
  }
}
