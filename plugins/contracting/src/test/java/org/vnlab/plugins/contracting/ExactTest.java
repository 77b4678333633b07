package org.vnlab.plugins.contracting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vnlab.api.Context;
import org.vnlab.api.Network;
import org.vnlab.api.Status;
import org.vnlab.api.Verdict;
import org.vnlab.fixtures.References;
import org.vnlab.toolkit.convex.DirectionSet;

class ExactTest {
  static Stream<References.Case> enumeratedReferences() {
    return References.cases().stream()
        .filter(known -> known.exact() && Double.isFinite(known.rho()));
  }

  @ParameterizedTest
  @MethodSource("enumeratedReferences")
  void provesTheReferences(References.Case known) {
    for (String solver : List.of("exact", "auto")) {
      Verdict verdict = ContractingFixtures.solve(known.network(), Context.seeded(0), solver);
      assertThat(verdict.status()).isEqualTo(Status.OPTIMAL);
      assertThat(verdict.rho()).isCloseTo(known.rho(), within(1e-9));
    }
  }

  @Test
  void equalsEnumerationOnDenseAndDegenerateNetworks() {
    int searched = 0;
    for (int seed = 0; seed < 160; seed++) {
      Network network =
          seed < 20
              ? ContractingFixtures.paper(6, 18, seed % 2 == 0 ? 1 : 0.7, seed)
              : ContractingFixtures.degenerate(seed);
      double optimum = ContractingFixtures.enumerated(network);
      Verdict verdict = ContractingFixtures.solve(network, Context.seeded(0), "exact");
      assertThat(verdict.status()).as("seed %d", seed).isEqualTo(Status.OPTIMAL);
      assertThat(verdict.rho()).as("seed %d", seed).isCloseTo(optimum, within(2e-8));
      searched += verdict.isUpperFromSearch() ? 1 : 0;
    }
    assertThat(searched).isGreaterThan(60);
  }

  @Test
  void aBoundFromCutsIsBelowOneAndNeverBelowTheOptimum() {
    for (int seed = 0; seed < 6; seed++) {
      Network network = ContractingFixtures.paper(12, 96, 1, seed);
      double optimum = ContractingFixtures.solve(network, Context.seeded(0), "exact").rho();
      SplitRelaxation relaxation = SplitRelaxation.of(network, DirectionSet.all(network), 1);
      double bound =
          RootBound.of(relaxation, optimum - 0.02, NodeBudget.unlimited(), Context.seeded(0));
      assertThat(bound).isBetween(optimum, 1 - (1 - optimum) / 3);
    }
  }

  @Test
  void cutsHoldForEveryOptimumWithinDirections() {
    Network network = ContractingFixtures.paper(10, 60, 1, 3);
    double[] optimal = ContractingFixtures.solve(network, Context.seeded(0), "exact").fluxes();
    SplitRelaxation relaxation =
        SplitRelaxation.of(network, DirectionSet.all(network), network.growth(optimal));
    List<ShareCut> cuts =
        ShareCut.nested(relaxation, 10, NodeBudget.unlimited(), Context.seeded(0));
    assertThat(cuts)
        .isNotEmpty()
        .allSatisfy(
            cut -> {
              double carried =
                  cut.group().stream()
                      .mapToDouble(variable -> Math.abs(optimal[variable / 2]) / 2)
                      .sum();
              assertThat(cut.share()).isBetween(carried / network.reactions(), 0.999);
            });
  }

  /** Whole amounts keep O = ρI exact for every species, while a − ρb loses up to nine digits. */
  @Test
  void neverRefutesFluxesThatAreExactlyTight() {
    double rho = 1 - 0x1p-30;
    for (int seed = 0; seed < 200; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      double[][] made = new double[12][4];
      double[][] used = new double[12][4];
      for (int species = 0; species < 12; species++) {
        made[species][3] = 0x1p32 - 4;
        used[species][3] = 0x1p32;
        for (int i = 0; i < 3; i++) {
          used[species][i] = 0x1p30 + random.nextInt(1 << 28);
          made[species][i] = used[species][i] + random.nextInt(-9, 10);
          used[species][3] -= used[species][i];
          made[species][3] -= made[species][i];
        }
      }
      Network network = Network.of(made, used, true, true, true, true);
      SplitRelaxation relaxation = SplitRelaxation.of(network, DirectionSet.all(network), rho);
      List<ShareCut> cuts =
          ShareCut.nested(relaxation, 4, NodeBudget.unlimited(), Context.seeded(0));
      List<Long> reached = new ArrayList<>();
      new DepthFirstSearch(
              relaxation.feasibility(cuts),
              relaxation.pairs(),
              NodeBudget.unlimited(),
              Context.seeded(0))
          .run(
              new DepthFirstSearch.Visitor() {
                @Override
                public double cutoff() {
                  return SplitRelaxation.CUTOFF;
                }

                @Override
                public boolean visit(DualSimplexTableau leaf, long backwards) {
                  return reached.add(backwards);
                }
              });
      assertThat(reached).as("seed %d", seed).contains(0L).hasSizeLessThan(16);
    }
  }

  @Test
  void aSearchFromZeroGrowthBoundsAnOptimumBelowTheTolerance() {
    for (int seed = 0; seed < 40; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      double[][] made = new double[6][3];
      double[][] used = new double[6][3];
      for (int species = 0; species < 6; species++) {
        for (int i = 0; i < 3; i++) {
          made[species][i] = species == 2 * i ? 1 : Math.pow(10, random.nextDouble(-16, -9));
          used[species][i] = species == 2 * i + 1 ? 1 : Math.pow(10, random.nextDouble(-16, -9));
        }
      }
      Network network = Network.of(made, used, true, true, true);
      BranchAndBound search =
          new BranchAndBound(
              network,
              DirectionSet.all(network),
              new Incumbent(new double[] {1, 0, 0}, 0),
              new ConvexSubproblems(ContractingFixtures.convex()),
              Context.seeded(0));
      search.run(Long.MAX_VALUE);
      assertThat(search.upper())
          .as("seed %d", seed)
          .isBetween(ContractingFixtures.enumerated(network), 1e-7);
    }
  }

  @Test
  void aSearchThatIsStoppedGivesAValidBracket() {
    Network network = ContractingFixtures.paper(20, 160, 1, 1);
    double optimum =
        ContractingFixtures.solve(network, Context.seeded(0).withThreads(2), "exact").rho();
    Verdict stopped = ContractingFixtures.solve(network, Context.seeded(0), "exact", "max-steps=1");
    assertThat(stopped.status()).isEqualTo(Status.FEASIBLE);
    assertThat(stopped.message()).contains("ruled out");
    assertThat(optimum).isBetween(stopped.rho() - 1e-12, stopped.upper().orElseThrow());
  }

  /** Searches and pivots ask at fixed intervals whether to stop, which counts all their work. */
  @ParameterizedTest
  @ValueSource(longs = {1, 300})
  void theLimitOnStepsHoldsForTheCutsTheRootBoundAndTheSearch(long most) {
    AtomicLong looks = new AtomicLong();
    Context counting =
        Context.seeded(0).withTimeLimit(3600).withCancellation(() -> looks.incrementAndGet() < 0);
    Network network = ContractingFixtures.paper(44, 200, 1, 1);
    Incumbent start =
        Incumbent.of(
            network,
            ContractingFixtures.solve(network, Context.seeded(0), "anneal", "max-steps=100")
                .fluxes());
    BranchAndBound search =
        new BranchAndBound(
            network,
            DirectionSet.all(network),
            start,
            new ConvexSubproblems(ContractingFixtures.convex()),
            counting);
    search.run(most);
    assertThat(search.nodes()).isEqualTo(most);
    assertThat(looks.get()).isLessThan(20 + 4 * most);
  }

  @Test
  void doesNotBeginASearchThatCannotEnd() {
    Verdict verdict =
        ContractingFixtures.solve(
            ContractingFixtures.paper(44, 200, 1, 1), Context.seeded(0), "exact");
    assertThat(verdict.status()).isEqualTo(Status.FEASIBLE);
    assertThat(verdict.message()).contains("44 reversible reactions", "time limit");
  }
}
