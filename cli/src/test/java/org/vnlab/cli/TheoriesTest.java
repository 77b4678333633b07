package org.vnlab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vnlab.runner.io.Table;

class TheoriesTest {
  private static final String ONE_STEP = "broken-replica[steps=1]";

  @TempDir Path folder;

  private Path out() {
    return folder.resolve("out");
  }

  private String run(String config) throws IOException {
    return Cli.run("run", new Bench(folder).config(config), "--out", out()).exits(0).out();
  }

  @Test
  void theCommandTakesParametersAndGivesTheStabilityLine() throws IOException {
    JsonNode answer =
        new ObjectMapper()
            .readTree(
                Cli.run(
                        "theory",
                        "--theory",
                        "broken-replica",
                        "--set",
                        "steps=1",
                        "--phi",
                        1,
                        "--n-ef",
                        "1/4",
                        "--json")
                    .exits(0)
                    .out());
    assertThat(answer.get("g_scaled").asDouble()).isCloseTo(-0.904601, within(1e-6));
    assertThat(answer.get("g_unstable").asDouble()).isCloseTo(-1.226561, within(1e-6));
    assertThat(Cli.run("theory", "--n-ef", 0.25, "--json").exits(0).out())
        .doesNotContain("g_unstable");
    assertThat(
            Cli.run("theory", "--theory", "broken-replica", "--set", "steps=0", "--n-ef", 1)
                .exits(2)
                .err())
        .contains("steps", "1 to 3");
  }

  @Test
  void severalTheoriesStandBesideTheMeansAndInTheFigures() throws IOException {
    String printed =
        run(
            """
            samples: 3
            network: {type: fully-connected, reactions: 6, phi: 1, n-ef: [0.25, 2]}
            theory: [replica-symmetric, {type: broken-replica, steps: 1}]
            figures:
              - {name: phases, x: n_ef, y: g_scaled, phases: true}
            """);
    assertThat(printed).contains("-0.9046");
    List<Table.Row> summary = Bench.table(out(), "summary");
    Table.Row row = summary.get(0);
    assertThat(row.number("g_scaled_theory")).isCloseTo(-0.857848, within(1e-6));
    assertThat(row.number("g_scaled_theory_2")).isCloseTo(-0.904601, within(1e-6));
    assertThat(row.number("g_scaled_deviation_2"))
        .isCloseTo(
            (row.number("g_scaled_mean") + 0.904601) / row.number("g_scaled_se"), within(1e-3));
    assertThat(row.text("theory_name_2")).isEqualTo(ONE_STEP);
    assertThat(row.text("theory_message")).contains("unstable");
    assertThat(row.text("theory_message_2")).isEmpty();
    assertThat(summary.get(1).text("g_scaled_theory_2"))
        .isEqualTo(summary.get(1).text("g_scaled_theory"));
    assertThat(Bench.table(out(), "figures/phases"))
        .filteredOn(point -> point.number("x") == 0.25)
        .extracting(point -> point.text("kind") + " " + point.text("theory_name"))
        .containsExactlyInAnyOrder(
            "measured ", "approximate_theory replica-symmetric", "theory " + ONE_STEP);
    assertThat(out().resolve("figures/phases.svg"))
        .content()
        .contains("replica-symmetric, unstable here", "non-convex, unstable", "no solutions");
  }

  @Test
  void oneTheoryKeepsItsColumnsAndItsFiguresMarkWhereItIsUnstable() throws IOException {
    run("network: {type: fully-connected, phi: 1, n-ef: 0.25}\ntheory: [replica-symmetric]\n");
    assertThat(Bench.table(out(), "summary").get(0).cells())
        .containsKeys("g_scaled_theory", "g_unstable_theory", "theory_message")
        .doesNotContainKey("theory_name");
    assertThat(Bench.table(out(), "figures/volume"))
        .isNotEmpty()
        .allMatch(
            point ->
                point.text("kind").equals("approximate_theory") == point.number("x") > -1.226561);
    assertThat(out().resolve("figures/volume.svg")).content().contains("unstable in theory");
  }

  @Test
  void anyFigureAgainstGShadesWhereItsNetworksAgreeThatTheTheoryIsUnstable() throws IOException {
    // At n_ef = 0.3, M is rounded down for one size and up for the other.
    run(
        """
        network: {type: fully-connected, reactions: [5, 7], phi: 1, n-ef: [0.3, 0.6]}
        observables: {type: components, g-scaled: [-1.5, -0.4]}
        theory: replica-symmetric
        figures:
          - {name: one, table: components, x: g_scaled, y: components, where: n_ef=0.3}
          - {name: both, table: components, x: g_scaled, y: components}
          - {name: below, table: components, x: g_scaled, y: components, where: [n_ef=0.3, g_scaled<-1.4]}
        """);
    assertThat(out().resolve("figures/one.svg")).content().contains("unstable in theory");
    assertThat(out().resolve("report.html")).content().contains("the symmetric theory is unstable");
    assertThat(out().resolve("figures/both.svg")).content().doesNotContain("unstable");
    assertThat(out().resolve("figures/below.svg")).content().doesNotContain("unstable");
  }

  @Test
  void aQuantityOfALaterTheoryAloneCanBeDrawn() throws IOException {
    run(
        """
        network: {type: fully-connected, phi: 1, n-ef: [0.25, 0.5]}
        theory: [replica-symmetric, {type: broken-replica, steps: 1}]
        figures: [{name: mu, x: n_ef, y: mu}]
        """);
    assertThat(Bench.table(out(), "figures/mu").get(0).number("y"))
        .isCloseTo(-0.23627, within(1e-4));
  }

  @Test
  void aDetailZoomsInAlthoughTheTheoryGoesOn() throws IOException {
    run(
        """
        network: {type: fully-connected, reactions: 6, n: 2}
        observables: {type: overlap, g-scaled: [-4, -1.2, -0.8], solver: minover}
        theory: replica-symmetric
        figures: {name: q, table: overlap, x: g_scaled, y: q, detail: g_scaled>-2}
        """);
    // Only the whole panel reaches down to this tick.
    assertThat(out().resolve("figures/q.svg"))
        .content()
        .containsOnlyOnce(">−4<")
        .contains(">−1.1<");
  }
}
