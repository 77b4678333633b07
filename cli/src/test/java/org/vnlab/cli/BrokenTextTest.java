package org.vnlab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Half a surrogate pair has no UTF-8. It costs one character, wherever it is written. */
class BrokenTextTest {
  @TempDir Path folder;

  @Test
  void inNames() throws IOException {
    Files.writeString(
        folder.resolve("half.json"),
        """
        {"species": ["A\\ud83d", "B"], "reactions": ["\\udc00r", "s"], "outputs": [[0, 2], [1, 0]], "inputs": [[1, 0], [0, 1]]}
        """);
    Path config =
        Files.writeString(
            folder.resolve("half.yaml"),
            """
        description: "cut \\ud83d"
        network: {type: file, path: half.json, label: "net \\ud83d"}
        solvers: [{type: auto, label: "auto \\ud83d"}]
        observables: [growth, producible, autocatalysis]
        save: [fluxes]
        figures: [{name: bars, x: label, y: rho, title: "cut \\ud83d"}]
        report: {format: pdf}
        """);
    Path out = folder.resolve("out");
    Cli.run("run", config, "--out", out).exits(0);
    assertThat(out.resolve("producible.csv")).content(StandardCharsets.UTF_8).contains("A?");
    assertThat(out.resolve("report.html"))
        .content(StandardCharsets.UTF_8)
        .containsPattern("cut [?\uFFFD]");
    assertThat(out.resolve("figures/bars.pdf")).isNotEmptyFile();
    Cli.run("export", folder.resolve("half.json"), "--out", folder.resolve("copy.json")).exits(0);
    assertThat(Cli.run("solve", folder.resolve("copy.json")).exits(0).out()).contains("1.414213");
  }

  @Test
  void inAMessage() throws IOException {
    Python.with("numpy");
    Path plugin =
        Files.writeString(
            folder.resolve("latin.py"),
            """
        import os, vnlab
        @vnlab.solver(id="latin", doc="Fails, naming a file whose name is Latin-1.")
        def maximise(network, context):
            raise ValueError("cannot use " + os.fsdecode(b"caf\\xe9.dat"))
        """);
    Path config =
        Files.writeString(
            folder.resolve("latin.yaml"),
            "network: {type: fully-connected, reactions: 4, n: 2}\nsolvers: [latin]");
    Path out = folder.resolve("out");
    Cli.run("run", config, "--out", out, "--plugins", plugin).exits(1);
    assertThat(out.resolve("results.csv"))
        .content(StandardCharsets.UTF_8)
        .containsPattern("failed.*cannot use caf.+\\.dat");
    assertThat(out.resolve("report.html")).isNotEmptyFile();
  }
}
