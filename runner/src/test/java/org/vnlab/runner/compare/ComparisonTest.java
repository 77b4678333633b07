package org.vnlab.runner.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vnlab.runner.Toys;
import org.vnlab.runner.io.Table;
import org.vnlab.runner.plan.ComparisonColumns;
import org.vnlab.runner.store.RunFile;

class ComparisonTest {
  private static final String NETWORK = "network: {type: loops, reactions: 50}\n";

  @TempDir Path folder;

  private Path run(String name, String yaml) throws Exception {
    Toys.run(NETWORK + yaml, folder.resolve(name), 2);
    return folder.resolve(name);
  }

  private static Table.Row gapTest(Comparison comparison, String second) {
    return comparison.table(Comparison.Part.PAIRS).rows().stream()
        .filter(row -> row.text("metric").equals("gap") && row.text("second").equals(second))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void tellsWorseFromEqualAndCountsFailures() throws Exception {
    Path run =
        run(
            "run",
            """
        samples: 20
        solvers:
          - pick
          - pick
          - {type: pick, max-steps: 1, label: weak, repeats: 3}
          - {type: faulty, fault: nan, label: broken}
          - {type: faulty, fault: declines, label: shy}
        """);
    Comparison comparison = Comparison.of(List.of(run), Optional.empty());
    assertThat(gapTest(comparison, "pick#2").cells())
        .containsAllEntriesOf(
            Map.of("verdict", "no difference", "ties", "20", "p_holm", "1", "effect", "0"));
    assertThat(gapTest(comparison, "weak").cells())
        .containsAllEntriesOf(Map.of("verdict", "pick is better", "pairs", "20"));
    assertThat(gapTest(comparison, "weak").number("effect_high")).isNegative();
    assertThat(gapTest(comparison, "broken").text("verdict")).isEqualTo("pick is better");
    assertThat(gapTest(comparison, "shy").text("unpaired")).isEqualTo("20");
    List<Table.Row> standings = comparison.standings().rows();
    assertThat(standings.get(0).cells())
        .containsAllEntriesOf(
            Map.of("success_rate", "1", "gap_max", "0", "proven_instances", "20"));
    assertThat(standings.get(3).cells())
        .containsAllEntriesOf(Map.of("success_rate", "0", "failed", "20", "gap_mean", ""));
    assertThat(standings.get(4).text("skipped")).isEqualTo("20");
    double gap =
        Table.read(run.resolve("results.csv")).rows().stream()
            .filter(row -> row.text("solver").equals("weak"))
            .mapToDouble(row -> 1 - row.number("rho") / row.number("upper"))
            .average()
            .orElseThrow();
    assertThat(standings.get(2).number("gap_mean")).isCloseTo(gap, within(1e-12));
  }

  @Test
  void comparesRunsOnTheInstancesThatTheyShare() throws Exception {
    Path strong = run("strong", "samples: 4\nsolvers: pick");
    Path weak = run("weak", "samples: 7\nsolvers: {type: pick, max-steps: 1}");
    Comparison comparison = Comparison.of(List.of(strong, weak), Optional.empty());
    assertThat(gapTest(comparison, "weak/pick").cells())
        .containsAllEntriesOf(
            Map.of("first", "strong/pick", "pairs", "4", "verdict", "too few samples"));
    assertThat(comparison.notes()).anyMatch(note -> note.contains("3 instances"));
    Path stranger = run("stranger", "seed: 1\nsolvers: pick");
    assertThatThrownBy(() -> Comparison.of(List.of(strong, stranger), Optional.empty()))
        .hasMessageContaining("share no instance");
  }

  @Test
  void manyVariantsOfTwoRunsAreFirstTestedAgainstTheirNamesakes() throws Exception {
    String others =
        "samples: 12\nsolvers: [{type: pick, max-steps: [2, 3, 4, 5, 6, 7]}, {type: pick, label: edited, max-steps: %d}]";
    List<Path> runs =
        List.of(run("before", others.formatted(1)), run("after", others.formatted(1000)));
    List<Table.Row> tests =
        Comparison.of(runs, Optional.empty()).table(Comparison.Part.PAIRS).rows();
    assertThat(tests.subList(0, 7))
        .allMatch(row -> row.text("against").equals("namesake"))
        .extracting(row -> row.text("verdict"))
        .containsOnly("no difference", "after/edited is better");
    assertThat(tests.get(7).cells())
        .containsAllEntriesOf(Map.of("against", "leader", "first", "after/edited"));
    assertThat(Comparison.of(runs, Optional.of("edited")).table(Comparison.Part.PAIRS).rows())
        .filteredOn(row -> row.text("against").equals("baseline"))
        .hasSize(2 * 12)
        .allMatch(row -> row.text("first").equals("before/edited"));
    assertThatThrownBy(() -> Comparison.of(runs, Optional.of("none")))
        .hasMessageContaining("after/edited");
  }

  @Test
  void everyVariantIsTestedAgainstTheBaselineWithItsParameters() throws Exception {
    String sweep = "samples: 8\nsolvers: {type: pick, max-steps: [1, 2, 1000]}\nbaseline: ";
    Path run = run("run", sweep + "pick[max-steps=2]");
    assertThat(Table.read(run.resolve("comparison_pairs.csv")).rows())
        .allMatch(row -> row.text("first_solver_max_steps").equals("2"))
        .extracting(row -> row.text("solver_max_steps"))
        .containsExactly("1", "1000", "1", "1000");
    assertThatThrownBy(() -> Toys.plan(NETWORK + sweep + "pick"))
        .hasMessageContainingAll("test.yaml:4", "no solver variant 'pick'", "pick[max-steps=1000]");
  }

  @Test
  void figuresAreCheckedAgainstTheColumnsThatAreWritten() throws Exception {
    String config =
        "network: {type: loops, reactions: [5, 10]}\nsamples: 2\nsolvers: {type: pick, max-steps: [1, 9]}\n";
    RunFile run = Toys.run(config, folder, 1);
    Map<String, List<String>> expected = ComparisonColumns.of(Toys.plan(config));
    assertThat(run.contents().files())
        .filteredOn(file -> file.startsWith("comparison"))
        .hasSize(expected.size());
    for (Map.Entry<String, List<String>> table : expected.entrySet()) {
      assertThat(Table.read(folder.resolve(table.getKey() + ".csv")).columns())
          .containsExactlyInAnyOrderElementsOf(table.getValue());
    }
    assertThatThrownBy(
            () ->
                Toys.plan(config + "figures: {table: comparison_curves, x: steps, y: gap_median}"))
        .hasMessageContainingAll(
            "test.yaml:4", "comparison_curves.csv will have no column 'steps'");
  }

  @Test
  void repeatsArePairedWhenThereIsOneNetwork() throws Exception {
    Path run = run("run", "repeats: 12\nsolvers: [{type: pick, max-steps: [1000, 1]}]");
    assertThat(
            gapTest(Comparison.of(List.of(run), Optional.empty()), "pick[max-steps=1]")
                .text("pairs"))
        .isEqualTo("12");
  }
}
