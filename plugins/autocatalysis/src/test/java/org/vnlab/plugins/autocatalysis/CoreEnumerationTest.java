package org.vnlab.plugins.autocatalysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.vnlab.api.Context;
import org.vnlab.api.Network;
import org.vnlab.api.Subnetwork;
import org.vnlab.api.TableRow;
import org.vnlab.fixtures.Reactions;
import org.vnlab.plugins.autocatalysis.BruteForce.Block;

class CoreEnumerationTest {
  private static int directions(BruteForce oracle, Subnetwork core) {
    return Arrays.stream(core.reactions())
        .map(i -> 1 << oracle.signed.indexOf(2 * i + (core.flux(i) < 0 ? 1 : 0)))
        .sum();
  }

  private static List<Long> bySize(Finding finding) {
    return IntStream.rangeClosed(2, 5)
        .mapToObj(
            size ->
                finding.found().stream().filter(core -> core.reactions().length == size).count())
        .toList();
  }

  @Test
  void equalsBruteForce() {
    int total = 0;
    for (int seed = 0; seed < 200 * Finding.EFFORT; seed++) {
      Network network = Finding.random(seed, 4 + seed % 3, 5 + seed % 3);
      int food = seed % 5 == 0 ? 2 : 0;
      BruteForce oracle = new BruteForce(network);
      Finding finding = Finding.cores(network, "food=" + Finding.names(food));
      assertThat(finding.columns()).containsEntry("cores_complete", 1.0);
      assertThat(finding.found().stream().map(core -> directions(oracle, core)))
          .as("seed %d", seed)
          .containsExactlyInAnyOrderElementsOf(oracle.cores(food));
      for (Subnetwork core : finding.found()) {
        FastestSearchTest.assertReal(core);
        int inside = Finding.mask(core.species());
        assertThat(oracle.grows(inside, directions(oracle, core), 0, core.growth() * (1 + 1e-6)))
            .isFalse();
      }
      total += finding.found().size();
    }
    assertThat(total).isGreaterThan(100);
  }

  private static Block block(BruteForce oracle, Subnetwork core) {
    return new Block(Finding.mask(core.species()), directions(oracle, core));
  }

  @Test
  void minimalSubmatricesEqualBruteForce() {
    int more = 0;
    for (int seed = 0; seed < 200 * Finding.EFFORT; seed++) {
      Network network = Finding.random(seed, 4 + seed % 3, 5 + seed % 3);
      int food = seed % 5 == 0 ? 2 : 0;
      BruteForce oracle = new BruteForce(network);
      Finding finding =
          Finding.cores(network, "minimal=submatrices", "food=" + Finding.names(food));
      assertThat(finding.columns()).containsEntry("cores_complete", 1.0);
      assertThat(finding.found().stream().map(core -> block(oracle, core)))
          .as("seed %d", seed)
          .containsExactlyInAnyOrderElementsOf(oracle.submatrices(food));
      more += finding.found().size() - oracle.cores(food).size();
    }
    assertThat(more).isGreaterThan(10);
  }

  @Test
  void onAGivenFoodTheCoresAreThoseThatSomeFluxesFeed() {
    int regenerating = 0;
    for (int seed = 0; seed < 300 * Finding.EFFORT; seed++) {
      Network network = Finding.random(seed, 5, 7);
      BruteForce oracle = new BruteForce(network);
      Finding finding = Finding.cores(network, "minimal=submatrices", "only-food=S1");
      List<Block> all = oracle.submatrices(1);
      assertThat(finding.found().stream().map(core -> block(oracle, core)))
          .as("seed %d", seed)
          .containsExactlyInAnyOrderElementsOf(
              all.stream().filter(block -> oracle.growsUnfed(block, 30, 1 + 1e-6)).toList());
      assertThat(finding.columns())
          .containsEntry("cores_complete", 1.0)
          .containsEntry("cores_underfed", (double) all.size() - finding.found().size());
      for (Subnetwork core : finding.found()) {
        assertThat(Finding.mask(core.netFood()) & 30).isZero();
        assertThat(oracle.growsUnfed(block(oracle, core), 30, core.growth() * (1 + 1e-6)))
            .isFalse();
        regenerating += (Finding.mask(core.food()) & 30) == 0 ? 0 : 1;
      }
    }
    assertThat(regenerating).isGreaterThan(5);
  }

  /** At its fastest, √4 = 2, the core on A and B would use C half as fast again as it makes it. */
  @Test
  void aCoreSlowsDownToMakeAnIntermediateThatIsNeverFood() {
    Network network = Reactions.of("A + F -> B + C", "B + 3 C -> 4 A");
    Finding finding = Finding.cores(network, "minimal=submatrices", "only-food=S2");
    Subnetwork core =
        finding.found().stream().filter(one -> one.species()[1] == 2).findFirst().orElseThrow();
    assertThat(core.growth()).isCloseTo(4.0 / 3, within(1e-8));
    assertThat(core.netFood()).containsExactly(1);
  }

  @Test
  void theNetReactionIsOneTurnOfTheCycle() {
    // S1 is formaldehyde; S2, S3 and S4 have two, three and four carbons.
    Network formose = Reactions.of("C1 + C2 -> C3", "C3 + C1 -> C4", "C4 -> 2 C2 + 0.5 W");
    assertThat(Finding.cores(formose, "food=S1").rows().get(0).keys())
        .containsEntry("food", "S1")
        .containsEntry("waste", "S5")
        .containsEntry("net_reaction", "2 S1 -> S2 + 0.5 S5");
  }

  @Test
  void everyNetReactionOfPolymersConservesMassAndEatsOnlyFood() {
    Finding finding = Finding.cores(Finding.polymers(5), "minimal=submatrices");
    assertThat(finding.rows()).hasSizeGreaterThanOrEqualTo(170);
    for (TableRow row : finding.rows()) {
      String[] sides = row.keys().get("net_reaction").split(" -> ");
      assertThat(mass(sides[0])).isPositive().isCloseTo(mass(sides[1]), within(1e-4));
      assertThat(sides[0].split(" "))
          .filteredOn(word -> word.startsWith("S"))
          .isSubsetOf(row.keys().get("food").split("; "));
    }
  }

  private static double mass(String side) {
    return Arrays.stream(side.split(" \\+ "))
        .map(term -> term.split("S"))
        .mapToDouble(
            term ->
                (term[0].isBlank() ? 1 : Double.parseDouble(term[0])) * Integer.parseInt(term[1]))
        .sum();
  }

  @Test
  void aCoreMayBeTooLongToRecurseThrough() {
    Finding finding = Finding.cores(Finding.ring(5000, false));
    assertThat(finding.columns()).containsEntry("cores", 1.0).containsEntry("cores_complete", 1.0);
    assertThat(finding.found().get(0).growth()).isCloseTo(Math.pow(2, 1 / 5000.0), within(1e-10));
  }

  /** The counts of Gagrani, Blanco, Smith and Baum. */
  @Test
  void countsTheCoresOfPolymers() {
    assertThat(Finding.cores(Finding.polymers(4)).found()).hasSize(20);
    assertThat(Finding.cores(Finding.polymers(5)).found()).hasSize(170);
    Finding six =
        Finding.of("autocatalytic-cores", Finding.polymers(6), Context.seeded(0).withThreads(2));
    assertThat(six.columns()).containsEntry("cores", 1608.0).containsEntry("cores_complete", 1.0);
    assertThat(bySize(six)).containsExactly(48L, 461L, 768L, 331L);
  }

  @Test
  void saysHowFarALimitedListIsComplete() {
    Network network = Finding.polymers(6);
    Finding small = Finding.cores(network, "max-size=3");
    assertThat(bySize(small)).containsExactly(48L, 461L, 0L, 0L);
    assertThat(small.columns())
        .containsEntry("cores_complete", 0.0)
        .containsEntry("cores_complete_size", 3.0);
    assertThat(small.warnings()).isEmpty();
    Finding few = Finding.cores(network, "max-cores=100");
    assertThat(bySize(few)).containsExactly(48L, 52L, 0L, 0L);
    assertThat(few.columns()).containsEntry("cores_complete_size", 2.0);
    assertThat(few.warnings()).singleElement().asString().contains("max-cores");
    AtomicInteger polls = new AtomicInteger(15);
    Finding stopped =
        Finding.of(
            "autocatalytic-cores",
            network,
            Context.seeded(0).withCancellation(() -> polls.decrementAndGet() < 0));
    assertThat(stopped.columns()).containsEntry("cores_complete", 0.0);
    assertThat(stopped.warnings()).singleElement().asString().contains("time-limit");
  }

  @Test
  void listsNoCoreThatEatsWhatIsNeverFood() {
    List<Subnetwork> cores = Finding.cores(Finding.polymers(5), "never-food=S1").found();
    assertThat(cores)
        .hasSizeBetween(1, 169)
        .allMatch(core -> (Finding.mask(core.netFood()) & 1) == 0);
  }
}
