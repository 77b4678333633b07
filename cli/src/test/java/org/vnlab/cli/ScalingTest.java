package org.vnlab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vnlab.runner.io.Table;

/** Computed columns, and the exact transition as a test of the whole pipeline. */
class ScalingTest {
  @TempDir Path folder;

  private Cli run(String config) throws IOException {
    return Cli.run("run", new Bench(folder).config(config), "--out", folder.resolve("out"));
  }

  private List<Table.Row> table(String name) throws IOException {
    return Bench.table(folder.resolve("out"), name);
  }

  /** Adds up the binomial terms, where the theory uses the incomplete beta function. */
  private static double exact(int reactions, int species, int reversible) {
    int trials = species + reactions - reversible - 1;
    double term = Math.pow(0.5, trials);
    double sum = 0;
    for (int k = 0; k < reactions && k <= trials; k++) {
      sum += term;
      term *= (trials - k) / (k + 1.0);
    }
    return sum;
  }

  @Test
  void networksGrowAsOftenAsTheExactFormulaSaysAndTheSizesCrossAtOne() throws IOException {
    run("""
        seed: 1
        samples: 150
        network: {type: fully-connected, reactions: [4, 12], phi: [0, 0.5], n-ef: [0.6, 1, 1.5], sigma: 0.1}
        columns: {grows: rho >= 1}
        theory: cover
        figures: {name: crossing, x: n_ef, y: grows, series: reactions, panels: phi, fit: crossing}
        """)
        .exits(0);
    double chiSquared = 0;
    for (Table.Row row : table("summary")) {
      int reactions = (int) row.number("reactions");
      double exact =
          exact(reactions, (int) row.number("species"), (int) (reactions * row.number("phi")));
      assertThat(row.number("grows_theory")).isCloseTo(exact, within(1e-12));
      assertThat(row.number("grows_mean"))
          .isBetween(row.number("grows_low"), row.number("grows_high"));
      chiSquared += Math.pow(row.number("grows_mean") - exact, 2) * 150 / (exact * (1 - exact));
    }
    // The 0.1% and 99.9% points for twelve degrees of freedom.
    assertThat(chiSquared).isBetween(2.2, 32.9);
    assertThat(table("figures/crossing.fit"))
        .hasSize(2)
        .allSatisfy(
            fit ->
                assertThat(fit.number("crossing"))
                    .isCloseTo(1, within(3 * fit.number("crossing_se"))));
  }

  @Test
  void aColumnFollowsFromTheRowAndChangingItSolvesNothingAgain() throws IOException {
    String config =
        Bench.SMALL
            + "solvers: [lp, {type: minover, max-steps: 50}]\ncolumns:\n  x: (n - 1) * sqrt(reactions)\n";
    run(config).exits(0);
    long records = Bench.records(folder.resolve("out"));
    run(config
            + "  z: max(x, 0) + gap + 2 * g_scaled + sample\nfigures: [{x: x, y: z_sd}, {x: z, style: histogram}]")
        .exits(0);
    assertThat(Bench.records(folder.resolve("out"))).isEqualTo(records);
    List<Table.Row> rows = table("results");
    for (Table.Row row : rows) {
      double x = (row.number("n") - 1) * Math.sqrt(8);
      assertThat(row.number("x")).isEqualTo(x);
      assertThat(row.number("z"))
          .isEqualTo(
              Math.max(x, 0)
                  + row.number("gap")
                  + 2 * row.number("g_scaled")
                  + row.number("sample"));
    }
    double[] first =
        rows.stream()
            .limit(8)
            .filter(row -> row.text("solver").equals("lp"))
            .mapToDouble(row -> row.number("z"))
            .toArray();
    double mean = Arrays.stream(first).sum() / 4;
    assertThat(table("summary").get(0).number("z_sd"))
        .isCloseTo(
            Math.sqrt(Arrays.stream(first).map(z -> (z - mean) * (z - mean)).sum() / 3),
            within(1e-12));
    assertThat(folder.resolve("out/figures/density-z.svg")).isNotEmptyFile();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      {a: rho >}            | got its end
      {a: rhoo > 1}         | did you mean 'rho'
      {a: n-ef}             | n_ef
      {a: c0}               | add c0 to observables
      {a: gap}              | no column 'gap'
      {a: b, b: 1}          | no column 'b'
      {a: status == 1}      | holds text
      {g_scaled: 1}         | already has
      {A: 1}                | lower-case
      {a: max(1, 2)}        | needs quotes
      {a: Runtime.exit(1)}  | got '.'
      [rho]                 | expected a mapping
      """)
  void aMistakeIsRefusedWithItsLine(String columns, String fault) throws IOException {
    assertThat(run(Bench.SMALL + "columns: " + columns).exits(2).err())
        .contains("config.yaml:5", fault);
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void anchorsThatAnEarlierConfigKeptUnderTheNewKeysStayAnchors() throws IOException {
    run("""
        columns: &columns [c0, psi0]
        baseline: &baseline {type: fully-connected, reactions: 6}
        target: &target [0.5, 2]
        network: {<<: *baseline, n: *target}
        observables: *columns
        """)
        .exits(0);
    assertThat(table("results")).hasSize(2).allMatch(row -> row.number("psi0") >= 0);
  }
}
