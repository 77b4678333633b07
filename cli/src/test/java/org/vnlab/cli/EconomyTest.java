package org.vnlab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vnlab.fixtures.References;
import org.vnlab.runner.io.Table;

/** The examples of docs/economies.md. */
class EconomyTest {
  @ParameterizedTest
  @CsvSource({"15, Personal consumption expenditures, 1.36688388", "71, F010, 1.36339269"})
  void workersWhoConsumeSlowTheUsEconomy(int size, String consumption, double rho)
      throws IOException {
    assumeTrue(
        References.thirdPartyData().isPresent(),
        "the third-party tables are not beside the checkout");
    Path tables = References.thirdPartyData().get().resolve("economy");
    Cli run =
        Cli.run(
            "solve",
            "--json",
            "--outputs=" + tables.resolve("make_" + size + ".csv"),
            "--inputs=" + tables.resolve("use_" + size + ".csv"),
            "--block=" + size,
            "--match=position",
            "--wages=Compensation of employees",
            "--consumption=" + consumption);
    assertThat(new ObjectMapper().readTree(run.exits(0).out()).path("rho").asDouble())
        .isCloseTo(rho, within(1e-7));
  }

  @Test
  void aTableOfFlowsGivesARateForEachYear(@TempDir Path out) throws IOException {
    Cli.run("run", Cli.ROOT.resolve("configs/economy.yaml"), "--out", out).exits(0);
    // One over NumPy's largest eigenvalue of (Z + c wᵀ) / x, less 1.
    double[] rates = {0.22704633, 0.28345717, 0.22910650};
    List<Table.Row> years = Bench.table(out, "results");
    assertThat(years).hasSize(rates.length);
    for (int k = 0; k < rates.length; k++) {
      assertThat(years.get(k).number("label")).isEqualTo(2010 + 5 * k);
      assertThat(years.get(k).number("rate")).isCloseTo(rates[k], within(1e-7));
    }
  }
}
