package org.vnlab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A network's label names it, serves as an axis, and changes no result. */
class NetworkLabelTest {
  @TempDir Path folder;

  @BeforeEach
  void writeNetworks() throws IOException {
    Files.writeString(folder.resolve("a.txt"), "A -> 2 A");
    Files.writeString(folder.resolve("b.txt"), "A -> 3 A");
  }

  private Cli run(String config) throws IOException {
    return Cli.run(
        "run",
        Files.writeString(folder.resolve("study.yaml"), config),
        "--out",
        folder.resolve("out"));
  }

  private List<String> column(String table, String name) throws IOException {
    List<String> lines = Files.readAllLines(folder.resolve("out").resolve(table));
    int place = List.of(lines.get(0).split(",")).indexOf(name);
    return lines.stream().skip(1).map(line -> line.split(",", -1)[place]).toList();
  }

  @Test
  void yearsMakeOneCurve() throws IOException {
    Cli run =
        run(
            """
            network: {type: file, path: [a.txt, b.txt], label: [2012, 2017], together: [path, label]}
            figures: [{name: years, x: label, y: rho}]
            """);
    assertThat(run.exits(0).out()).contains("2012", "2017").doesNotContain("a.txt");
    assertThat(column("summary.csv", "label")).containsExactly("2012", "2017");
    assertThat(column("figures/years.csv", "x")).containsExactly("2012", "2017");
    assertThat(column("figures/years.csv", "y")).containsExactly("2", "3");
    assertThat(Files.readString(folder.resolve("out/figures/years.csv"))).doesNotContain("a.txt");
  }

  @Test
  void anyGeneratorTakesALabelAndKeepsItsRows() throws IOException {
    run("network: {type: fully-connected, reactions: 6, n: 2}").exits(0);
    List<String> seconds = column("results.csv", "seconds");
    List<String> instances = column("results.csv", "instance");
    run("network: {type: fully-connected, reactions: 6, n: 2, label: small}").exits(0);
    assertThat(column("results.csv", "label")).containsOnly("small");
    assertThat(column("results.csv", "instance")).isEqualTo(instances);
    assertThat(column("results.csv", "seconds")).isEqualTo(seconds);
  }

  @Test
  void aListOfLabelsMustBePaired() throws IOException {
    assertThat(run("network: {type: file, path: [a.txt, b.txt], label: [1, 2]}").exits(2).err())
        .contains("study.yaml:1", "together: [label, KEY]");
  }
}
