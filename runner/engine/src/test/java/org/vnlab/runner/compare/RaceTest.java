package org.vnlab.runner.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vnlab.runner.store.Solve;

/** Races of simulated solvers, whose true ranks are known. */
class RaceTest {
  private static final List<String> FORTY = IntStream.range(0, 40).mapToObj(k -> "v" + k).toList();
  private static final String EXACT = "exact";

  /** Gives a variant's row on a network of this difficulty, whose optimum is 1. */
  private interface Law {
    Solve row(int variant, double difficulty, SplittableRandom random);
  }

  private long rowsRun;

  private static Solve answer(String status, double gap, long steps) {
    return new Solve(
        status,
        1 - gap,
        Double.NaN,
        "",
        1,
        steps,
        "",
        "",
        "",
        List.of(),
        false,
        List.of(),
        null,
        Map.of(),
        "",
        "",
        List.of(),
        false);
  }

  private RaceResult race(long seed, int samples, RaceMeasure measure, Law law) throws Exception {
    Map<String, Integer> repeats = new HashMap<>(Map.of(EXACT, 1));
    FORTY.forEach(variant -> repeats.put(variant, 1));
    var random = new SplittableRandom(seed);
    Set<Integer> used = new HashSet<>();
    rowsRun = 0;
    return Race.run(
        new Race.Entry(
            repeats,
            Map.of(),
            FORTY,
            Optional.of(EXACT),
            1,
            samples,
            List.of(measure),
            Targets.of(List.of(1e-3), 1e-8),
            1e-8),
        (variants, from, to) -> {
          List<Map<String, List<Solve>>> networks = new ArrayList<>();
          for (int sample = from; sample < to; sample++) {
            assertThat(used.add(sample)).as("a network serves one stage").isTrue();
            double difficulty = random.nextGaussian();
            Map<String, List<Solve>> rows = new HashMap<>();
            for (String variant : variants) {
              rows.put(
                  variant,
                  List.of(
                      variant.equals(EXACT)
                          ? answer("optimal", 0, 1)
                          : law.row(FORTY.indexOf(variant), difficulty, random)));
            }
            rowsRun += rows.size();
            networks.add(rows);
          }
          return networks;
        });
  }

  /**
   * The variant 17 is ahead of the next by the spread of their difference on one network. The
   * others are all as good as that one, which is the hardest case, or fall off from it.
   */
  @ParameterizedTest
  @CsvSource({
    "GAP, 0, 30",
    "GAP, 0, 100",
    "GAP, 0.1, 30",
    "GAP, 0.1, 100",
    "STEPS, 0, 60",
    "STEPS, 0.1, 60"
  })
  void aThirdOfTheRowsFindAVariantThatIsClearlyAhead(RaceMeasure measure, double slope, int samples)
      throws Exception {
    Law law =
        (variant, difficulty, random) -> {
          double behind = variant == 17 ? 0 : Math.sqrt(2) + slope * (Math.abs(variant - 17) - 1);
          double size = Math.exp(0.3 * (behind + difficulty + random.nextGaussian()));
          return measure == RaceMeasure.GAP
              ? answer("feasible", 0.01 * size, 1)
              : answer("feasible", 1e-4, Math.round(1e4 * size));
        };
    int found = 0;

    for (int seed = 0; seed < 200; seed++) {
      RaceResult result = race(seed, samples, measure, law);
      found += result.best().equals("v17") ? 1 : 0;
      assertThat(result.rows()).isEqualTo(rowsRun).isLessThanOrEqualTo(41L * samples / 3);
    }
    assertThat(found).isGreaterThanOrEqualTo(190);
  }

  @Test
  void aLuckyWinnersIntervalCoversItsTrueGap() throws Exception {
    int covering = 0;
    for (int seed = 0; seed < 400; seed++) {
      RaceResult result =
          race(
              seed,
              30,
              RaceMeasure.GAP,
              (variant, difficulty, random) ->
                  answer("feasible", 0.01 + 1e-3 * random.nextGaussian(), 1));
      MeanInterval interval = result.onFreshNetworks(result.best());
      covering += interval.low() < 0.01 && 0.01 < interval.high() ? 1 : 0;
    }
    assertThat(covering / 400.0).isBetween(0.93, 0.99);
  }

  @Test
  void givingUpEarlyOrFailingWinsNoRaceOnCost() throws Exception {
    Law law =
        (variant, difficulty, random) ->
            variant == 0
                ? Solve.failed("broken", 0)
                : variant == 30 ? answer("feasible", 1e-4, 9000) : answer("feasible", 0.1, 1);
    RaceResult result = race(1, 30, RaceMeasure.STEPS, law);
    assertThat(result.survivors()).containsExactly("v30");
    assertThat(result.onFreshNetworks("v30").mean()).isEqualTo(9000);
  }

  @Test
  void ifAllFailThereIsNoWinner() {
    assertThatThrownBy(
            () ->
                race(
                    1, 30, RaceMeasure.GAP, (variant, difficulty, random) -> Solve.failed("no", 0)))
        .hasMessageContaining("no variant gave an answer on the first 6 networks");
  }

  @Test
  void whereNoneReachesTheTargetTheGapDecides() throws Exception {
    Law law = (variant, difficulty, random) -> answer("feasible", variant == 5 ? 0.05 : 0.1, 1);
    assertThat(race(1, 30, RaceMeasure.STEPS, law).survivors()).containsExactly("v5");
  }

  @Test
  void variantsThatTieUseUpTheBudgetAndNoMore() throws Exception {
    RaceResult result =
        race(1, 90, RaceMeasure.GAP, (variant, difficulty, random) -> answer("feasible", 0, 1));
    assertThat(result.rows()).isBetween(41L * 28, 41L * 30);
    assertThat(result.notes()).anyMatch(note -> note.startsWith("39 variants tied"));
  }
}
