package org.vnlab.runner.analyse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vnlab.api.InputException;
import org.vnlab.runner.Toys;
import org.vnlab.runner.io.Table;
import org.vnlab.runner.store.RunFile;

class TablesTest {
  private static final String SWEEP =
      """
      samples: 6
      network: {type: loops, reactions: [3, 30]}
      solvers: [{type: pick, max-steps: [1, 2000]}]
      observables: [{type: growth, factor: [1, 2]}, {type: coins, odds: [0, 0.5]}]
      """;

  @TempDir Path folder;

  private Table table(String name) throws IOException {
    return Table.read(folder.resolve(name + ".csv"));
  }

  @Test
  void rowsAreTheSameOnOneThreadOrMany() throws Exception {
    Toys.run(SWEEP, folder.resolve("one"), 1);
    Toys.run(SWEEP, folder.resolve("many"), 5);
    List<Table> tables = List.of(table("one/results"), table("many/results"));
    tables.forEach(
        table ->
            table
                .rows()
                .forEach(
                    row -> row.cells().keySet().removeAll(List.of("seconds", "disturbed_by"))));
    assertThat(tables.get(0).rows()).hasSize(24).isEqualTo(tables.get(1).rows());
    assertThat(table("one/coins")).isEqualTo(table("many/coins"));
    assertThat(tables.get(0).columns())
        .startsWith(
            "reactions",
            "species",
            "phi",
            "sample",
            "solver",
            "status",
            "rho",
            "upper",
            "seconds",
            "steps",
            "g[factor=1]",
            "g[factor=2]");
  }

  @Test
  void solversSeeTheSameInstancesAndTheSummaryHoldsTheirMeans() throws Exception {
    Toys.run(SWEEP, folder, 2);
    List<Table.Row> rows = table("results").rows();
    for (int k = 0; k < rows.size(); k += 2) {
      assertThat(rows.get(k + 1).text("status")).isEqualTo("optimal");
      assertThat(rows.get(k).number("upper"))
          .isCloseTo(rows.get(k + 1).number("rho"), within(1e-15));
    }
    assertThat(table("summary").rows())
        .hasSize(4)
        .allSatisfy(
            summary -> {
              var expected =
                  new DescriptiveStatistics(
                      rows.stream()
                          .filter(
                              row ->
                                  Stream.of("reactions", "solver")
                                      .allMatch(key -> row.text(key).equals(summary.text(key))))
                          .mapToDouble(row -> 2 * (row.number("rho") - 1))
                          .toArray());
              assertThat(summary.number("g[factor=2]_mean"))
                  .isCloseTo(expected.getMean(), within(1e-14));
              assertThat(summary.number("g[factor=2]_se"))
                  .isCloseTo(expected.getStandardDeviation() / Math.sqrt(6), within(1e-14));
              assertThat(summary.number("samples")).isEqualTo(6);
            });
  }

  @Test
  void aFaultySolverCostsOnlyItsOwnRows() throws Exception {
    RunFile run =
        Toys.run(
            """
        network: {type: loops, reactions: 2}
        solvers: [{type: faulty, fault: [throws, nan, negative, boasts, 'null', declines]}, {type: pick, label: '=1+1'}]
        """,
            folder,
            2);
    assertThat(table("results").rows())
        .extracting(row -> row.text("status") + " " + row.text("message"))
        .satisfiesExactly(
            row -> assertThat(row).startsWith("failed IllegalStateException: =broken, \"badly\""),
            row -> assertThat(row).isEqualTo("failed the flux of R1 is NaN"),
            row -> assertThat(row).startsWith("failed R1 is irreversible"),
            row -> assertThat(row).startsWith("failed claimed rho = 3.0"),
            row -> assertThat(row).isEqualTo("failed the solver returned null"),
            row -> assertThat(row).isEqualTo("skipped not for me"),
            row -> assertThat(row).isEqualTo("optimal "));
    assertThat(run.contents().counts()).containsEntry("failed", 5L).containsEntry("skipped", 1L);
    assertThat(Files.readString(folder.resolve("results.csv"))).contains(",'=1+1,");
    assertThat(table("results").distinct("solver")).contains("=1+1");
  }

  @Test
  void aColumnThatTheFirstRowLacksIsWrittenAndCountedOnce() throws Exception {
    RunFile run =
        Toys.run(
            "network: {type: loops, reactions: 2}\nsolvers: [{type: faulty, fault: nan}, pick]",
            folder,
            1);
    Table.Row solved = table("results").rows().get(1);
    assertThat(solved.number("g")).isCloseTo(solved.number("rho") - 1, within(1e-15));
    assertThat(run.contents().counts()).containsEntry("failed", 1L).containsEntry("optimal", 1L);
  }

  @Test
  void tablesPoolOverSamplesWithoutASolver() throws Exception {
    Toys.run(
        "samples: 2\nnetwork: {type: loops, reactions: 2}\nobservables: [{type: coins, odds: [0, 1]}]",
        folder,
        1);
    assertThat(table("results").distinct("status")).containsExactly("measured");
    List<Table.Row> coins = table("coins").rows();
    assertThat(coins.get(1).cells())
        .containsAllEntriesOf(
            Map.of(
                "odds", "1", "samples", "2", "heads", "20", "each", "10", "most", "10", "share",
                "1"));
    // SciPy: binomtest(0, 2).proportion_ci(), since two networks may each be all or nothing
    assertThat(coins.get(0).number("share_low")).isZero();
    assertThat(coins.get(0).number("share_high")).isCloseTo(0.841886116991607, within(1e-9));
  }

  @Test
  void aFolderThatHoldsSomethingElseIsLeftAlone() throws Exception {
    Files.writeString(folder.resolve("results.csv"), "mine");
    assertThatThrownBy(() -> Toys.run(SWEEP, folder, 1))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("holds something else");
    assertThat(folder.toFile().list()).containsExactly("results.csv");
    Toys.run(SWEEP, folder.resolve("run"), 1);
    assertThatThrownBy(
            () ->
                Toys.run(
                    SWEEP.replace("loops", "loops, n: 7") + "name: other",
                    folder.resolve("run"),
                    1))
        .hasMessageContaining("holds the experiment 'test'");
  }

  @Test
  void repeatsOnOneNetworkCountOnce() {
    Mean mean = new Mean();
    double[][] units = {{1, 1, 1}, {2, 4, Double.NaN}};
    for (int unit = 0; unit < units.length; unit++) {
      for (double value : units[unit]) {
        mean.add(unit, value);
      }
    }
    assertThat(List.of(mean.value(), mean.standardError(), mean.count()))
        .containsExactly(2.0, 1.0, 2L);
  }
}
