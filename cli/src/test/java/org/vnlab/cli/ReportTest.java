package org.vnlab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  private final Bench bench;
  private final Path out;

  ReportTest(@TempDir Path folder) {
    bench = new Bench(folder);
    out = bench.out();
  }

  @Test
  void usersTextStaysTextAndThePageNeedsNothingElse() throws Exception {
    Cli.run(
            "run",
            bench.config(
                """
        name: <script>alert(1)</script>
        description: '"><img src=x>'
        samples: 3
        network: {type: fully-connected, reactions: [6, 12], n: 2}
        solvers: [{type: lp, label: "=<b>&"}, {type: minover, max-steps: 50}]
        figures: [{name: own, title: "<i onclick=x>", x: reactions, y: g_scaled, series: solver}]
        """),
            "--out",
            out)
        .exits(0);
    String page = Files.readString(out.resolve("report.html"));
    assertThat(page)
        .doesNotContain("<script>alert", "<img", "<b>&", "<i onclick")
        .doesNotContainPattern("(src|href)=\"https?:")
        .contains(
            "&lt;script&gt;",
            "6 proven optimal",
            "6 only a lower bound",
            "Comparison",
            "Performance profiles",
            "Quality against time",
            "Time against size");
    assertThat(out.resolve("results.csv")).content().contains(",'=<b>&,");
    String text =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(out.resolve("figures/own.svg").toFile())
            .getDocumentElement()
            .getTextContent();
    assertThat(text).contains("=<b>&");
  }

  @Test
  void aFiguresDataAreTheSummarysAndItIsRedrawnWithoutSolving() throws IOException {
    String config =
        Bench.SMALL + "theory: replica-symmetric\nfigures: [{name: first, x: n, y: g_scaled}]\n";
    Cli.run("run", bench.config(config), "--out", out).exits(0);
    String data = Files.readString(out.resolve("figures/first.csv"));
    Bench.table(out, "summary")
        .forEach(row -> assertThat(data).contains(row.text("g_scaled_mean")));
    assertThat(data).contains("theory");
    Cli.run("report", out, "--config", bench.config(config.replace("first", "second"))).exits(0);
    assertThat(out.resolve("figures/second.svg")).exists();
    assertThat(out.resolve("figures/first.svg")).doesNotExist();
    assertThat(Bench.records(out)).isEqualTo(8);
  }

  @Test
  void unknownLatexIsRefusedByNameBeforeTheRun() throws IOException {
    Path config =
        bench.config(Bench.SMALL + "figures: [{x: n, y: rho, y-label: '$\\mathcal{G}$'}]");
    assertThat(Cli.run("validate", config).exits(2).err())
        .contains("config.yaml:5", "y-label", "\\mathcal");
  }

  @Test
  void aHistogramStatesItsAtomAndPiItsUnsolvedPairs() throws IOException {
    Path config =
        bench.config(
            """
            samples: 3
            network: {type: fully-connected, reactions: 8, n: 2}
            solvers: lp
            observables:
              - psi0
              - flux-histogram
              - {type: pi, g-scaled: [-3], pairs: 2, solver: minover}
            """);
    Cli.run("run", config, "--out", out).exits(0);
    double idle = Bench.table(out, "summary").get(0).number("psi0_mean");
    assertThat(Bench.table(out, "figures/flux-histogram"))
        .filteredOn(row -> row.text("kind").equals("atom"))
        .singleElement()
        .satisfies(row -> assertThat(row.number("y")).isCloseTo(idle, within(1e-12)));
    assertThat(out.resolve("figures/flux-histogram.svg")).content().contains("(0) = 0.");
    assertThat(out.resolve("figures/pi.svg")).content().contains("open: few pairs");
    assertThat(out.resolve("report.html"))
        .content()
        .contains("(solved_pairs 6, pairs 6)", "At 1 of the 1 point of pi.csv");
  }

  @Test
  void aWrongColumnIsCaughtBeforeTheRun() throws IOException {
    assertThat(
            Cli.run("validate", bench.config(Bench.SMALL + "figures: [{x: n, y: g_scald}]"))
                .exits(2)
                .err())
        .contains("config.yaml:5", "'g_scaled'");
  }

  @Test
  void aFolderOfConfigsGetsAnIndexAndTheoryRunsAlone() throws IOException {
    Path configs = Files.createDirectory(bench.folder().resolve("configs"));
    Files.writeString(configs.resolve("a b.yaml"), Bench.SMALL);
    Files.writeString(
        configs.resolve("theory.yaml"),
        "network: {type: fully-connected, phi: 1, n-ef: [0.25, 1]}\ntheory: replica-symmetric\n");
    Cli.run("run", configs, "--out", out).exits(0);
    List<String> links =
        Pattern.compile("(?:src|href)=\"\\./([^\"]+)")
            .matcher(Files.readString(out.resolve("index.html")))
            .results()
            .map(link -> link.group(1))
            .toList();
    assertThat(links)
        .contains("a-b/report.html", "theory/report.html")
        .allSatisfy(link -> assertThat(out.resolve(link)).exists());
    assertThat(Bench.table(out.resolve("theory"), "summary"))
        .extracting(row -> Math.round(1000 * row.number("g_scaled_theory")))
        .containsExactly(-858L, 0L);
  }

  @Test
  void theTheoryCommandDeclinesBeyondTheOptimum() throws IOException {
    JsonNode optimum =
        new ObjectMapper()
            .readTree(Cli.run("theory", "--phi", 0, "--n-ef", 1, "--json").exits(0).out());
    assertThat(optimum.get("c0").asDouble()).isCloseTo(0.5, within(1e-9));
    Cli beyond = Cli.run("theory", "--phi", 0, "--n-ef", 1, "--g-scaled", 0.5, "--json").exits(2);
    assertThat(beyond.out()).isEmpty();
    assertThat(beyond.err()).contains("no solution");
  }

  @Test
  void runsThatShareInstancesAreCompared() throws IOException {
    Path config = bench.config(Bench.SMALL.replace("samples: 4", "samples: 8"));
    Cli.run("run", config, "--out", out + "1", "--set", "solvers=lp").exits(0);
    Cli.run("run", config, "--out", out + "2", "--set", "solvers={type: minover, max-steps: 3}")
        .exits(0);
    assertThat(Cli.run("compare", out + "1", out + "2", "--out", out).exits(0).out())
        .contains("16/0/0");
    assertThat(out.resolve("report.html")).content().contains("<svg");
    assertThat(Bench.table(out, "comparison"))
        .extracting(row -> row.text("successes"))
        .containsExactly("16", "0");
  }
}
