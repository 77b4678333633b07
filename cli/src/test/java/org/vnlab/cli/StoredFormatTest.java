package org.vnlab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vnlab.runner.Vnlab;
import org.vnlab.runner.io.Digest;
import org.vnlab.runner.io.Table;
import org.vnlab.runner.store.RunFile;

/**
 * The fixtures were written by releases 1.0.0 and 1.1.0. They are never regenerated: every release
 * must open them.
 */
class StoredFormatTest {
  private static final Path FIXTURE = Cli.ROOT.resolve("cli/src/test/resources/format-1");

  @TempDir Path folder;

  private Path copy() throws IOException {
    return copy(FIXTURE);
  }

  private Path copy(Path fixture) throws IOException {
    Path copy = folder.resolve("run");
    try (Stream<Path> files = Files.walk(fixture)) {
      for (Path file : files.toList()) {
        Files.copy(file, copy.resolve(fixture.relativize(file).toString()));
      }
    }
    return copy;
  }

  @Test
  void aRunWithoutDeclarationsKeepsItsFiguresAndTheirLabels() throws IOException {
    Path release = FIXTURE.resolveSibling("release-1.1.0");
    Path run = copy(release.resolve("run"));
    Cli.run("report", run).exits(0);
    assertThat(Files.readAllLines(release.resolve("figures.txt")))
        .hasSize(6)
        .allSatisfy(name -> assertThat(run.resolve("figures").resolve(name)).isNotEmptyFile());
    assertThat(run.resolve("figures/pi.svg")).content().contains("Π", "few pairs");
    assertThat(run.resolve("figures/growth.svg")).content().contains("unstable here");
    assertThat(run.resolve("figures/flux-histogram.csv")).content().contains(",theory,", ",atom,");
  }

  @ParameterizedTest
  @CsvSource({"format-1, fluxes", "release-1.1.0/run, flux_histogram"})
  void format1OpensWhole(String name, String ownTable) throws IOException {
    Path fixture = FIXTURE.resolveSibling(name);
    Path run = copy(fixture);
    assertThat(Cli.run("status", run).exits(0).out()).contains("8 done, 0 failed, 0 left");
    Cli.run("report", run).exits(0);
    Cli.run("compare", run, "--out", folder.resolve("compared")).exits(0);
    Cli.run("merge", run).exits(0);
    for (String table : List.of("results", "summary", "pi", ownTable, "traces")) {
      List<Table.Row> stored = Bench.table(fixture, table);
      List<Table.Row> gathered = Bench.table(run, table);
      assertThat(gathered).hasSameSizeAs(stored);
      for (int k = 0; k < stored.size(); k++) {
        Table.Row row = gathered.get(k);
        // The interval is worked out from the stored counts, by a rule that has been corrected.
        stored.get(k).cells().keySet().removeAll(List.of("pi_low", "pi_high"));
        stored
            .get(k)
            .cells()
            .forEach(
                (column, cell) ->
                    assertThat(
                            row.text(column).equals(cell)
                                || Math.abs(row.number(column) / Double.parseDouble(cell) - 1)
                                    < 1e-12)
                        .as("%s in %s", column, row)
                        .isTrue());
      }
    }
  }

  @Test
  void aNewerFormatIsRefusedAndLeftAsItIs() throws IOException {
    Path run = copy();
    Path file = run.resolve("run.json");
    Files.writeString(
        file, Files.readString(file).replace("\"format_version\" : 1", "\"format_version\" : 99"));
    String before = Digest.ofContent(run);
    for (Cli refused :
        List.of(
            Cli.run("status", run),
            Cli.run("report", run),
            Cli.run("merge", run),
            Cli.run("run", new Bench(folder).config(Bench.SMALL), "--out", run))) {
      assertThat(refused.exits(2).err()).contains("format version 99", "newer vnlab");
    }
    assertThat(Digest.ofContent(run)).isEqualTo(before);
  }

  private Path storedConfig() throws IOException {
    return new Bench(folder).config(RunFile.read(FIXTURE).config().text());
  }

  @Test
  void anUpgradeSaysWhyRowsAreDoneAgainAndCanStillKeepThem() throws IOException {
    Path run = copy();
    Path config = storedConfig();
    // Half of the rows are solved anew, as if the user had stopped on reading why.
    assertThat(Cli.run("run", config, "--out", run, "--shard", "1/2").exits(0).err())
        .contains("4 stored rows will be done again", "from 1.0.0 to", "--keep-stored");
    assertThat(
            Cli.run("run", config, "--out", run, "--keep-stored", "--set", "samples=3")
                .exits(0)
                .err())
        .contains("4 stored rows of vnlab 1.0.0 will be kept", "8 of 12 rows are stored");
    Map<String, String> seconds = new HashMap<>();
    Bench.table(FIXTURE, "results")
        .forEach(
            row -> seconds.put(row.text("instance") + row.text("solver"), row.text("seconds")));
    for (Table.Row row : Bench.table(run, "results")) {
      boolean kept = row.text("sample").equals("1");
      assertThat(row.text("vnlab_version")).isEqualTo(kept ? "1.0.0" : Vnlab.version());
      assertThat(row.text("seconds").equals(seconds.get(row.text("instance") + row.text("solver"))))
          .isEqualTo(kept);
      assertThat(row.text("g")).isNotEmpty();
    }
    long records = Bench.records(run);
    Cli.run("run", config, "--out", run, "--shard", "1/1").exits(0);
    assertThat(Bench.records(run)).isEqualTo(records);
  }

  @Test
  void rowsWithOtherSettingsAreNeverKept() throws IOException {
    Path run = copy();
    assertThat(
            Cli.run(
                    "run",
                    storedConfig(),
                    "--out",
                    run,
                    "--keep-stored",
                    "--shard",
                    "1/1",
                    "--set",
                    "solvers.1.max-steps=21")
                .exits(0)
                .err())
        .contains("4 of 8 rows are stored", "the config or one of its files has changed");
  }
}
