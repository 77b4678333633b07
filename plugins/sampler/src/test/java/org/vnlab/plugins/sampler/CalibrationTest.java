package org.vnlab.plugins.sampler;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.vnlab.api.Context;
import org.vnlab.api.Fluxes;
import org.vnlab.api.Network;
import org.vnlab.api.Samples;
import org.vnlab.api.Solver;
import org.vnlab.fixtures.Reactions;

/**
 * Whether the samplers' claims and the volume's errors hold over many seeded cases. With
 * -Dvnlab.calibration=full it takes minutes and prints its counts; see docs/sampling.md.
 */
class CalibrationTest {
  private static final boolean FULL = "full".equals(System.getProperty("vnlab.calibration"));
  private static final int NETWORKS = FULL ? 200 : 6;
  private static final int COUNT = FULL ? 8000 : 2000;

  private final Map<String, Integer> counts = new TreeMap<>();

  /** A small non-convex network, and exact samples of it by rejection. */
  private record Case(Network network, double rho, List<double[]> exact, double share) {
    /** Every third is sparse. ρ leaves between 0.2% and 3% of the sphere. */
    static Case seeded(int seed) {
      SplittableRandom random = new SplittableRandom(seed);
      while (true) {
        Network network = seed % 3 == 2 ? sparse(random) : dense(random);
        double[] growths =
            IntStream.range(0, 10_000)
                .mapToDouble(k -> network.growth(draw(network, random)))
                .toArray();
        double share = 0.03 * Math.pow(FULL ? 15 : 3, -random.nextDouble());
        double rho = StatUtils.percentile(growths, 100 * (1 - share)) * (1 - 1e-6);
        if (rho > 0.05 && rho < 0.99 && network.size().reversible() > 0) {
          List<double[]> exact = new ArrayList<>();
          long tries = 0;
          for (; exact.size() < COUNT; tries++) {
            double[] fluxes = draw(network, random);
            if (network.growth(fluxes) >= rho) {
              exact.add(Fluxes.normalised(network, fluxes));
            }
          }
          return new Case(network, rho, exact, (double) COUNT / tries);
        }
      }
    }

    private static Network dense(SplittableRandom random) {
      int reactions = random.nextInt(3, 8);
      return Samplers.ensemble(
          random.nextInt(1_000_000),
          "reactions=" + reactions,
          "species=" + reactions * random.nextInt(2, 9),
          "phi=" + (random.nextInt(3) == 0 ? 0.6 : 1));
    }

    private static Network sparse(SplittableRandom random) {
      return Reactions.of(
          Stream.generate(
                  () -> side(random) + (random.nextInt(4) == 0 ? " -> " : " <=> ") + side(random))
              .limit(random.nextInt(4, 8))
              .toList());
    }

    private static String side(SplittableRandom random) {
      int first = random.nextInt(5);
      String term = random.nextInt(1, 3) + " S" + first;
      return random.nextBoolean() ? term : term + " + S" + (first + random.nextInt(1, 5)) % 5;
    }

    private static double[] draw(Network network, SplittableRandom random) {
      double[] fluxes = new double[network.reactions()];
      for (int i = 0; i < fluxes.length; i++) {
        fluxes[i] =
            random.nextExponential() * (network.isReversible(i) && random.nextBoolean() ? -1 : 1);
      }
      return fluxes;
    }

    /**
     * Returns whether a sample is further from the exact one than chance allows, if it is worth
     * half of its solutions: by 0.03 in the total variation of the directions, or five standard
     * errors in a mean flux.
     */
    boolean refutes(List<double[]> sample) {
      double noise = 4.0 / COUNT;
      Map<String, Double> expected = Samplers.directions(exact);
      double chance = expected.values().stream().mapToDouble(p -> 0.4 * Math.sqrt(p * noise)).sum();
      return Samplers.totalVariation(expected, Samplers.directions(sample)) > chance + 0.03
          || IntStream.range(0, network.reactions())
              .anyMatch(
                  i ->
                      Math.abs(StatUtils.mean(fluxes(sample, i)) - StatUtils.mean(fluxes(exact, i)))
                          > 5 * Math.sqrt(noise * StatUtils.variance(fluxes(exact, i))));
    }

    private static double[] fluxes(List<double[]> solutions, int reaction) {
      return solutions.stream().mapToDouble(s -> s[reaction]).toArray();
    }
  }

  private void count(String what) {
    counts.merge(what, 1, Integer::sum);
  }

  private void judge(String name, Solver sampler, Case small, Context context) {
    Samples samples = sampler.sampleAt(small.network(), small.rho(), COUNT, context);
    if (samples.diagnostics().isEmpty()) {
      count(name + " found nothing");
      return;
    }
    boolean wrong = small.refutes(Samplers.solutions(small.network(), small.rho(), samples));
    count(
        name
            + (samples.diagnostics().get("unmixed") == 0 ? " mixed" : " warned")
            + (wrong ? ", wrong" : ", right"));
  }

  private void judgeVolume(Map<String, Double> row, double share, double shareError) {
    double error = Math.hypot(row.get("log_share_error"), shareError);
    count(Math.abs(row.get("log_share") - Math.log(share)) <= 2 * error ? "covered" : "missed");
  }

  private void print(String title) {
    if (FULL) {
      System.out.println(title + ": " + counts);
    }
  }

  @Test
  void noSamplerIsWrongWhileItClaimsToHaveMixed() {
    for (int seed = 0; seed < NETWORKS; seed++) {
      Case small = Case.seeded(seed);
      Context context = Context.seeded(seed);
      judge("population", Samplers.POPULATION, small, context);
      judge("hit-and-run", Samplers.HIT_AND_RUN, small, context);
      judgeVolume(
          Samplers.volume(small.network(), context, "rho=" + small.rho(), "error=0.02").get(0),
          small.share(),
          1 / Math.sqrt(COUNT));
    }
    print("Against rejection sampling");
    assertThat(counts)
        .containsEntry("population mixed, right", NETWORKS)
        .containsKey("hit-and-run mixed, right")
        .doesNotContainKey("hit-and-run mixed, wrong");
    assertThat(counts.get("covered")).isGreaterThanOrEqualTo(9 * NETWORKS / 10);
  }

  @Test
  void twoErrorsCoverTheExactVolume() throws IOException {
    List<String> aims = FULL ? Arrays.asList("0.05", "0.02") : List.of("0.05");
    int seeds = FULL ? 40 : 10;
    for (ExactShares exact : ExactShares.all()) {
      Network network = exact.network();
      for (int run = 0; run < aims.size() * seeds; run++) {
        String[] settings = {"rho=" + exact.rho(), "error=" + aims.get(run % aims.size())};
        judgeVolume(
            Samplers.volume(network, Context.seeded(run), settings).get(0), exact.share(), 0);
      }
    }
    print("Against exact volumes");
    assertThat(counts.get("covered")).isGreaterThanOrEqualTo(9 * counts.getOrDefault("missed", 0));
  }
}
