package org.vnlab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vnlab.api.Balance;
import org.vnlab.api.Context;
import org.vnlab.api.Generator;
import org.vnlab.api.LocalPrices;
import org.vnlab.api.Network;
import org.vnlab.api.Solution;
import org.vnlab.api.Solver;
import org.vnlab.api.Verdict;
import org.vnlab.runner.Vnlab;

class LocalPricesTest {
  private static final Vnlab LAB = Vnlab.create();

  private static LocalPrices pricesOf(Network network, Verdict verdict) {
    Solver convex = LAB.make(Solver.class, "auto-convex", List.of());
    return LocalPrices.of(network, verdict, convex, Context.seeded(0)).orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "0.5, 2", "0.75, 3"})
  void theyBalanceEveryRunningReactionAndRestOnTightSpeciesAlone(double phi, long seed) {
    Network network =
        LAB.make(
                Generator.class,
                "fully-connected",
                List.of("reactions=12", "n=0.125", "phi=" + phi))
            .generate(Context.seeded(seed));
    Solution best = LAB.make(Solver.class, "exact", List.of()).maximise(network, Context.seeded(0));
    Verdict verdict = Verdict.of(network, best, Verdict.DEFAULT_TOLERANCE);
    double rho = verdict.rho();
    double[] fluxes = verdict.fluxes();
    LocalPrices local = pricesOf(network, verdict);
    assertThat(rho).isLessThan(1);
    assertThat(local.matchFluxes()).isTrue();
    assertThat(local.upper()).isCloseTo(rho, within(2e-8));

    double[] prices = local.prices().values();
    for (int i = 0; i < fluxes.length; i++) {
      double gain = network.outputs(i).valueAt(prices) / network.inputs(i).valueAt(prices);
      if (fluxes[i] != 0) {
        assertThat(fluxes[i] > 0 ? gain : 1 / gain).isCloseTo(rho, within(1e-6));
      } else if (!network.isReversible(i)) {
        assertThat(gain).isLessThan(rho + 2e-8);
      }
    }
    Balance balance = network.balance(fluxes);
    double surplusValue = 0;
    double inputValue = 0;
    for (int k = 0; k < prices.length; k++) {
      surplusValue += prices[k] * balance.surplus(k, rho);
      inputValue += prices[k] * balance.used(k);
    }
    assertThat(surplusValue / inputValue).isCloseTo(0, within(2e-8));

    fluxes[0] *= 1.1;
    fluxes[1] *= 0.9;
    LocalPrices off = pricesOf(network, Verdict.of(network, Solution.of(fluxes), 1e-8));
    assertThat(off.matchFluxes()).isFalse();
    assertThat(off.upper()).isCloseTo(rho, within(2e-8));
  }

  @Test
  void solveGivesThemBelowOne(@TempDir Path folder) throws IOException {
    // Forwards A shrinks by 2/3, and backwards B by 1/3.
    Path file = Files.writeString(folder.resolve("net.txt"), "swap: 3 A + B <=> 2 A + 3 B\n");
    JsonNode answer = new ObjectMapper().readTree(Cli.run("solve", "--json", file).exits(0).out());
    assertThat(answer.get("local_upper").asDouble()).isCloseTo(2.0 / 3, within(1e-8));
    assertThat(answer.get("local_prices_match_fluxes").asBoolean()).isTrue();
    assertThat(answer.at("/local_prices/B").asDouble() / answer.at("/local_prices/A").asDouble())
        .isCloseTo(0, within(1e-8));
    assertThat(Cli.run("solve", file).exits(0).out())
        .contains("Limiting species within these directions: 1 of 2");
  }
}
