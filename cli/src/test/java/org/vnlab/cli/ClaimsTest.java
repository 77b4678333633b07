package org.vnlab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vnlab.runner.io.Table;

/** Claims of the paper, from a config to its tables. */
class ClaimsTest {
  private final Bench bench;

  ClaimsTest(@TempDir Path folder) {
    bench = new Bench(folder);
  }

  private List<Table.Row> table(String name, String config) throws IOException {
    Cli.run("run", bench.config(config), "--out", bench.out()).exits(0);
    return Bench.table(bench.out(), name);
  }

  @ParameterizedTest
  @CsvSource({"0, 800, -2, 0, 0", "1, 20, 0.5, 0, 0", "1, 800, -2, 0.95, 1"})
  void piIsZeroWhereTheSetIsConvexAndNearOneWhereItIsNot(
      double phi, int species, double gScaled, double least, double most) throws IOException {
    Table.Row row =
        table(
                "pi",
                """
        samples: 3
        network: {type: fully-connected, reactions: 100, species: %s, phi: %s}
        observables: [{type: pi, g-scaled: [%s], pairs: 20, solver: reversible-minover}]
        """
                    .formatted(species, phi, gScaled))
            .get(0);
    assertThat(row.number("unsolved_pairs")).isZero();
    assertThat(row.number("pi")).isBetween(least, most);
  }

  @Test
  void theSummaryHasTheTheoryAndTheDeviationInStandardErrors() throws IOException {
    Table.Row row =
        table(
                "summary",
                """
        samples: 5
        network: {type: fully-connected, reactions: 20, n-ef: 1}
        observables: [growth, c0]
        theory: replica-symmetric
        """)
            .get(0);
    // At n_ef = 1, symmetry gives g = 0 and c0 = 1/2.
    assertThat(row.number("g_scaled_theory")).isCloseTo(0, within(1e-10));
    assertThat(row.number("c0_theory")).isCloseTo(0.5, within(1e-10));
    assertThat(row.number("c0_deviation"))
        .isCloseTo((row.number("c0_mean") - 0.5) / row.number("c0_se"), within(1e-8));
  }
}
