package org.vnlab.plugins.autocatalysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.vnlab.api.Amounts;
import org.vnlab.api.Balance;
import org.vnlab.api.Context;
import org.vnlab.api.InputException;
import org.vnlab.api.Network;
import org.vnlab.api.NetworkBuilder;
import org.vnlab.api.Solver;
import org.vnlab.api.Subnetwork;
import org.vnlab.toolkit.convex.DirectionSet;
import org.vnlab.toolkit.dense.Workers;

class FastestSearchTest {
  private static final double CLEARLY = 1e-6;

  @Test
  void equalsBruteForce() {
    int growing = 0;
    for (int seed = 0; seed < 1000 * Finding.EFFORT; seed++) {
      Network network = Finding.random(seed, 3 + seed % 5, 2 + seed % 7);
      growing += check(network, seed % 3 == 0 ? 1 : 0, 0, seed) ? 1 : 0;
    }
    assertThat(growing).isBetween(300 * Finding.EFFORT, 900 * Finding.EFFORT);
  }

  @Test
  void equalsBruteForceWhenSomeSpeciesAreNeverFood() {
    int changed = 0;
    for (int seed = 0; seed < 300 * Finding.EFFORT; seed++) {
      Network network = Finding.random(seed, 4 + seed % 3, 4 + seed % 5);
      int neverFood = 2 * (1 + seed % 7);
      check(network, seed % 4 == 0 ? 1 : 0, neverFood, seed);
      Finding free = Finding.fastest(network);
      changed +=
          free.found().stream().anyMatch(best -> (Finding.mask(best.food()) & neverFood) != 0)
              ? 1
              : 0;
    }
    assertThat(changed).isGreaterThan(50);
  }

  @Test
  void equalsBruteForceOnAGivenFoodAlone() {
    int growing = 0;
    for (int seed = 0; seed < 200 * Finding.EFFORT; seed++) {
      Network network = Finding.random(seed, 4 + seed % 3, 5 + seed % 5);
      int food = 1 + seed % 3;
      Finding finding = Finding.fastest(network, "only-food=" + Finding.names(food));
      int others = (1 << network.species()) - 1 - food;
      growing += check(finding, network, food, others, seed) ? 1 : 0;
    }
    assertThat(growing).isBetween(50 * Finding.EFFORT, 180 * Finding.EFFORT);
  }

  /** The answer must be real, unbeaten by any set of species, and minimal. */
  private static boolean check(Network network, int food, int neverFood, int seed) {
    Finding finding =
        Finding.fastest(
            network, "food=" + Finding.names(food), "never-food=" + Finding.names(neverFood));
    return check(finding, network, food, neverFood, seed);
  }

  private static boolean check(
      Finding finding, Network network, int food, int neverFood, int seed) {
    assertThat(finding.proven()).as("seed %d", seed).isTrue();
    assertThat(finding.warnings())
        .as("seed %d", seed)
        .allMatch(text -> text.contains("food alone"));
    BruteForce oracle = new BruteForce(network);
    double rho = finding.found().isEmpty() ? 1 : finding.rho();
    assertThat(finding.upper()).isBetween(rho, rho * (1 + 1e-8));
    assertThat(IntStream.range(1, 1 << network.species()).filter(set -> (set & food) == 0))
        .as("seed %d", seed)
        .noneMatch(set -> oracle.grows(set, -1, neverFood, rho * (1 + CLEARLY)));
    for (Subnetwork best : finding.found()) {
      int inside = Finding.mask(best.species());
      assertThat((inside & food) | (Finding.mask(best.food()) & neverFood)).isZero();
      assertReal(best);
      int directions = 0;
      for (int i : best.reactions()) {
        directions |= 1 << oracle.signed.indexOf(2 * i + (best.flux(i) < 0 ? 1 : 0));
      }
      double almost = rho * (1 - CLEARLY);
      for (int fewer = (inside - 1) & inside; fewer > 0; fewer = (fewer - 1) & inside) {
        assertThat(oracle.grows(fewer, -1, neverFood, almost)).as("seed %d", seed).isFalse();
      }
      for (int j : BruteForce.members(directions)) {
        assertThat(oracle.grows(inside, directions ^ 1 << j, neverFood, almost))
            .as("seed %d", seed)
            .isFalse();
      }
    }
    return !finding.found().isEmpty();
  }

  static void assertReal(Subnetwork subnetwork) {
    Network network = subnetwork.network();
    Balance balance =
        network.balance(
            IntStream.range(0, network.reactions()).mapToDouble(subnetwork::flux).toArray());
    int[] inside = subnetwork.species();
    assertThat(Arrays.stream(inside).mapToDouble(k -> balance.made(k) / balance.used(k)).min())
        .hasValueCloseTo(subnetwork.growth(), within(1e-12));
    assertThat(subnetwork.growth()).isGreaterThan(1);
    assertThat(Arrays.stream(subnetwork.reactions()))
        .allMatch(i -> Arrays.stream(inside).anyMatch(k -> subnetwork.inputs(i).of(k) > 0));
  }

  @Test
  void listsTheBestSetsOfWhichNoneContainsAnother() {
    int longLists = 0;
    for (int seed = 0; seed < 120 * Finding.EFFORT; seed++) {
      Network network = scaled(Finding.random(seed, 5, 6), seed, 0.2, 0);
      int neverFood = seed % 4 == 0 ? 1 : seed % 10 == 1 ? 31 : 0;
      BruteForce oracle = new BruteForce(network);
      double[] growth =
          IntStream.range(0, 32).mapToDouble(set -> oracle.growth(set, neverFood)).toArray();
      List<Integer> expected = new ArrayList<>();
      IntStream.range(1, 32)
          .filter(
              set ->
                  IntStream.range(0, set)
                      .allMatch(
                          part -> (part & set) != part || growth[part] < growth[set] - CLEARLY))
          .boxed()
          .sorted(Comparator.comparingDouble(set -> -growth[set]))
          .filter(set -> expected.stream().noneMatch(listed -> (listed & set) == set))
          .forEachOrdered(expected::add);
      List<Subnetwork> found =
          Finding.fastest(network, "top=99", "never-food=" + Finding.names(neverFood)).found();
      assertThat(found.stream().map(one -> Finding.mask(one.species())))
          .as("seed %d", seed)
          .containsExactlyInAnyOrderElementsOf(expected);
      for (int k = 0; k < found.size(); k++) {
        assertThat(found.get(k).growth()).isCloseTo(growth[expected.get(k)], within(CLEARLY));
      }
      longLists += found.size() > 2 ? 1 : 0;
    }
    assertThat(longLists).isGreaterThan(15);
  }

  /** Changes each amount by a factor up to e^noise, and each species' unit by one up to e^units. */
  private static Network scaled(Network network, long seed, double noise, double units) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] unit =
        random.doubles(network.species(), -1, 1).map(x -> Math.exp(units * x)).toArray();
    NetworkBuilder builder = Network.builder(network.species());
    for (int i = 0; i < network.reactions(); i++) {
      List<Amounts> sides = new ArrayList<>();
      for (Amounts side : List.of(network.outputs(i), network.inputs(i))) {
        sides.add(
            Amounts.dense(
                IntStream.range(0, unit.length)
                    .mapToDouble(
                        k -> side.of(k) * unit[k] * Math.exp(noise * random.nextDouble(-1, 1)))
                    .toArray()));
      }
      builder.add(sides.get(0), sides.get(1), network.isReversible(i));
    }
    return builder.build();
  }

  @Test
  void unitsDoNotMatter() {
    for (int seed = 0; seed < 100; seed++) {
      Network network = Finding.random(seed, 20, 24);
      Finding rescaled = Finding.fastest(scaled(network, seed, 0, 20));
      assertThat(rescaled.proven()).as("seed %d", seed).isTrue();
      assertThat(rescaled.upper())
          .isCloseTo(Finding.fastest(network).upper(), withinPercentage(2e-6));
    }
  }

  /** Only a long search would otherwise reach the fitted units and the probes. */
  @Test
  void fittedUnitsAndLoweredCapsLoseNothing() {
    int lowered = 0;
    for (int seed = 0; seed < 150; seed++) {
      Network network = Finding.random(seed, 30, 36);
      double rho = Finding.fastest(network).rho();
      Scope scope =
          new FoodRules(List.of(), List.of(), List.of(), false).scope(network, Context.seeded(0));
      double floor = Math.max(1, rho * (1 - CLEARLY));
      RootedRelaxation relaxation = new RootedRelaxation(scope, floor, seed % 2 == 0);
      int roots = relaxation.roots().size();
      try (Workers threads = new Workers(1)) {
        relaxation.strengthen(
            SpeciesBranchAndBound.above(floor, 5e-9), 300, Context.seeded(0), threads);
      }
      lowered += relaxation.roots().size() < roots ? 1 : 0;
      var outcome =
          SpeciesBranchAndBound.search(relaxation, floor, 5e-9, Long.MAX_VALUE, Context.seeded(0));
      assertThat(outcome.upper()).as("seed %d", seed).isCloseTo(rho, withinPercentage(2e-6));
    }
    assertThat(lowered).isGreaterThan(50);
  }

  /**
   * These are too large for brute force; the linear bound shares no argument with the rooted one.
   */
  @Test
  void linearProgramsConfirmTheOptimum() {
    StruckNetwork struck =
        new StruckNetwork(Finding.LAB.plugins().create(Solver.class, "auto-convex"));
    for (int seed = 0; seed < 15 * Finding.EFFORT; seed++) {
      Network network = Finding.random(seed, 20, 24);
      Scope scope =
          new FoodRules(List.of(), List.of(), List.of(), false).scope(network, Context.seeded(0));
      var linear =
          SpeciesBranchAndBound.search(
              new LinearRelaxation(scope, struck), 1, 5e-9, Long.MAX_VALUE, Context.seeded(0));
      assertThat(linear.upper())
          .as("seed %d", seed)
          .isCloseTo(Finding.fastest(network).upper(), withinPercentage(1e-5));
    }
  }

  @Test
  void theCheckRefusesPricesThatAreNoBounds() {
    Network doubling = Network.of(new double[][] {{0, 2}, {1, 0}}, new double[][] {{1, 0}, {0, 1}});
    Stoichiometry matrices = new Stoichiometry(DirectionSet.all(doubling).irreversible());
    double[] caps = {1, 1};
    assertThat(
            new CappedPrices(matrices, 1, new BitSet(), caps, PriceBounds.at(new double[] {0.8, 1}))
                .areBounds(1.4))
        .isTrue();
    assertThat(
            new CappedPrices(matrices, 1, new BitSet(), caps, PriceBounds.at(new double[] {0.6, 1}))
                .areBounds(1.4))
        .isFalse();
  }

  @Test
  void theAnswerDoesNotDependOnThreads() {
    for (int seed = 0; seed < 5; seed++) {
      Network network = Finding.random(seed, 40, 50);
      Finding alone = Finding.fastest(network, "top=2");
      Finding shared =
          Finding.of("autocatalysis", network, Context.seeded(0).withThreads(3), "top=2");
      assertThat(shared.columns()).isEqualTo(alone.columns());
      assertThat(shared.found().get(1).reactions()).isEqualTo(alone.found().get(1).reactions());
    }
  }

  @Test
  void aSearchThatIsStoppedGivesAValidBracket() {
    for (String neverFood : List.of("", "S1,S2,S3")) {
      Network network = neverFood.isEmpty() ? Finding.random(1, 40, 50) : Finding.random(1, 15, 20);
      double rho = Finding.fastest(network, "never-food=" + neverFood).rho();
      int open = 0;
      for (int polls = 0; polls < 200; polls = 2 * polls + 1) {
        AtomicInteger left = new AtomicInteger(polls);
        Context context = Context.seeded(0).withCancellation(() -> left.decrementAndGet() < 0);
        Finding stopped = Finding.of("autocatalysis", network, context, "never-food=" + neverFood);
        stopped.found().forEach(FastestSearchTest::assertReal);
        assertThat(stopped.found()).allMatch(best -> best.growth() <= rho * (1 + 1e-8));
        assertThat(stopped.upper()).isFinite().isGreaterThanOrEqualTo(rho);
        open += !stopped.proven() && !stopped.warnings().isEmpty() ? 1 : 0;
      }
      assertThat(open).isPositive();
    }
  }

  /** Each look at the clock follows work of the order of the network, so few may follow the end. */
  @Test
  void aSearchOfALongRingEndsSoonAfterItIsToldTo() {
    Network ring = Finding.ring(3000, true);
    for (String id : List.of("autocatalysis", "autocatalytic-cores")) {
      AtomicInteger polls = new AtomicInteger();
      Context context = Context.seeded(0).withCancellation(() -> polls.incrementAndGet() > 20);
      Finding stopped = Finding.of(id, ring, context);
      assertThat(stopped.warnings()).singleElement().asString().contains("time-limit");
      // The walks that have not begun look once each, and do nothing else.
      assertThat(polls.get()).isLessThan(id.equals("autocatalysis") ? 60 : 3060);
    }
  }

  @Test
  void aLongRingGrowsByTheRootOfItsGain() {
    int length = 400;
    Finding finding = Finding.fastest(Finding.ring(length, true));
    assertThat(finding.proven()).isTrue();
    assertThat(finding.rho()).isCloseTo(Math.pow(2, 1.0 / length), within(1e-10));
  }

  @Test
  void biomassIsLeftOutAndNamesAreChecked() {
    Network network =
        Network.builder(2)
            .add(Amounts.dense(9, 0), Amounts.dense(1, 0), false)
            .add(Amounts.dense(5, 0), Amounts.dense(1, 0), false)
            .add(Amounts.dense(2, 0), Amounts.dense(1, 1), false)
            .objective(0)
            .reactionNames(List.of("growth", "R_BIOMASS_core", "copy"))
            .speciesNames(List.of("1,3-x_c", "h2o_c"))
            .build();
    assertThat(Finding.fastest(network).rho()).isEqualTo(2);
    assertThat(Finding.fastest(network).warnings())
        .singleElement()
        .asString()
        .contains("growth, R_BIOMASS_core");
    assertThat(Finding.fastest(network, "keep-biomass=true").rho()).isEqualTo(9);
    assertThat(Finding.fastest(network, "never-food=h2o").columns())
        .containsEntry("autocatalytic", 0.0);
    assertThat(Finding.fastest(network, "food=1,3-x").found()).isEmpty();
    assertThatThrownBy(() -> Finding.fastest(network, "food=h20_c"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("did you mean 'h2o_c'");
    assertThatThrownBy(() -> Finding.fastest(network, "food=h2o", "never-food=h2o_c"))
        .hasMessageContaining("both in food and in never-food");
    assertThat(Finding.fastest(Network.builder(0).build()).proven()).isTrue();
  }
}
