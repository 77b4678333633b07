package org.vnlab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShardTest {
  private final Bench bench;
  private final Path out;

  ShardTest(@TempDir Path folder) {
    bench = new Bench(folder);
    out = bench.out();
  }

  private List<Map<String, String>> wholeRun(Path config) throws IOException {
    Cli.run("run", config, "--out", out + "-whole").exits(0);
    return Bench.rows(Path.of(out + "-whole"));
  }

  @Test
  void shardsThatRunAtOnceInOneFolderMergeToAWholeRun() throws IOException {
    Path config = bench.config(Bench.SMALL + "solvers: [lp, newton]");
    IntStream.of(1, 3)
        .parallel()
        .forEach(k -> Cli.run("run", config, "--out", out, "--shard", k + "/3").exits(0));
    assertThat(Cli.run("merge", out).exits(1).out()).contains("10 optimal, 6 missing");
    Cli.run("run", config, "--out", out, "--shard", "2/3").exits(0);
    Cli.run("merge", out).exits(0);
    assertThat(Bench.rows(out)).isEqualTo(wholeRun(config));
    assertThat(Bench.records(out)).isEqualTo(16);
  }

  @Test
  void shardsInFoldersOfTheirOwnMergeUnlessTheyDiffer() throws IOException {
    Path config = bench.config(Bench.SMALL);
    Cli.run("run", config, "--out", out + "1", "--shard", "1/2").exits(0);
    Cli.run("run", config, "--out", out + "2", "--shard", "2/2").exits(0);
    Cli.run("run", config, "--out", out + "3", "--shard", "2/2", "--set", "seed=4").exits(0);
    assertThat(Cli.run("merge", out + "1", out + "3", "--out", out).exits(2).err())
        .contains("do not belong together");
    Cli.run("merge", out + "1", out + "2", "--out", out).exits(0);
    assertThat(Bench.rows(out)).isEqualTo(wholeRun(config));
  }

  @Test
  void theSuggestedMergeCanBePastedIntoAShell() throws IOException {
    Path folder = bench.folder().resolve("it's $HOME");
    assertThat(
            Cli.run("run", bench.config(Bench.SMALL), "--out", folder, "--shard", "1/2")
                .exits(0)
                .out())
        .contains("vnlab merge '" + bench.folder() + "/it'\\''s $HOME'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"0/4", "5/4", "1", "a/b"})
  void aWrongShardIsRefused(String shard) throws IOException {
    assertThat(
            Cli.run("run", bench.config(Bench.SMALL), "--out", out, "--shard", shard)
                .exits(2)
                .err())
        .contains("K from 1 to N");
  }
}
