package org.vnlab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vnlab.runner.io.Table;

/** What was written against a release keeps working. The fixtures are never regenerated. */
class ReleasedContractTest {
  private static final Path RELEASE = Cli.ROOT.resolve("cli/src/test/resources/release-1.0.0");
  private static final Path JAR = RELEASE.resolve("plugins.jar");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"release-1.0.0", "release-1.1.0"})
  void everyCommandFlagKeyAndColumnIsKept(String name) throws IOException {
    Path release = RELEASE.resolveSibling(name);
    List<String> lost = new ArrayList<>(Files.readAllLines(release.resolve("names.txt")));
    assertThat(lost).contains("flag run --out", "column results.csv rho", "json solve upper");
    lost.removeAll(PublicNames.of(release.resolve("experiment.yaml"), folder));
    assertThat(lost).isEmpty();
  }

  @Test
  void pluginsOnTheToolkitRunAndKeepTheNamesThatVnlabTookLater() throws IOException {
    Bench bench = new Bench(folder);
    Files.writeString(folder.resolve("pair.txt"), "A + X -> B + Y\nB + Y -> 4 A + X\n");
    Path config =
        bench.config(
            """
        network: {type: file, path: pair.txt}
        solvers: [population, lp]
        observables: [conserved-pools, volume]
        """);
    Cli.run(
            "run",
            config,
            "--plugins",
            RELEASE.resolveSibling("release-1.1.0/plugins.jar"),
            "--out",
            bench.out())
        .exits(0);
    Table.Row row = Bench.table(bench.out(), "results").get(0);
    assertThat(row.number("rho")).isCloseTo(1, within(1e-7));
    assertThat(row.text("gap")).isEqualTo("7");
    assertThat(row.text("pools")).isEqualTo("7");
    assertThat(Bench.table(bench.out(), "pools"))
        .extracting(pool -> pool.text("producible"))
        .containsExactly("1", "1");
    assertThat(Bench.table(bench.out(), "conserved_pools_pools"))
        .extracting(pool -> pool.text("name"))
        .contains("X", "Y");
  }

  @Test
  void itsGeneratorSolverObservableAndExecutorRun() throws IOException {
    Bench bench = new Bench(folder);
    Path config =
        bench.config(
            """
            network: {type: old-cycle, gain: 9}
            solvers: old-delegate
            observables: old-spread
            executor: old-here
            """);
    Cli run = Cli.run("run", config, "--plugins", JAR, "--out", bench.out()).exits(0);
    assertThat(run.err()).contains("untried: 1");
    Table.Row row = Bench.table(bench.out(), "results").get(0);
    assertThat(row.text("status")).isEqualTo("optimal");
    assertThat(row.number("rho")).isCloseTo(3, within(1e-7));
    assertThat(row.number("spread")).isCloseTo(3, within(1e-6));
    assertThat(Bench.table(bench.out(), "old_table").get(0).number("total"))
        .isCloseTo(2, within(1e-12));
  }

  @Test
  void itsReaderWriterAndTheoryRun() throws IOException {
    Path network = Files.writeString(folder.resolve("cycle.gain"), "GAIN 2\n");
    assertThat(Cli.run("solve", network, "--plugins", JAR).exits(0).out()).contains("1.41421356");
    Path written = folder.resolve("size.txt");
    Cli.run("export", network, "--plugins", JAR, "--to", "old-size", "--out", written).exits(0);
    assertThat(written).hasContent("reactions 2");
    Cli theory =
        Cli.run("theory", "--theory", "old-guess", "--plugins", JAR, "--phi", 1, "--n-ef", 2);
    assertThat(theory.exits(0).out()).contains("0.125");
  }
}
