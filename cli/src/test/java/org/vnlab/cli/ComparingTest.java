package org.vnlab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vnlab.api.Prices;
import org.vnlab.runner.Results;
import org.vnlab.runner.Vnlab;
import org.vnlab.runner.io.Json;
import org.vnlab.runner.io.Table;

/** Gaps, targets, tuning and the repeat of a row, from the command line. */
class ComparingTest {
  private static final String LOOPS = "name: loops\nnetwork: loops\n";

  private final Bench bench;

  ComparingTest(@TempDir Path folder) {
    bench = new Bench(folder);
  }

  private Cli with(String command, String config, Path out, Object... more) throws IOException {
    Stream<Object> words =
        Stream.of(
            command,
            bench.config(LOOPS + config),
            "--out",
            out,
            "--plugins",
            bench.plugin("Creep"));
    return Cli.run(Stream.concat(words, Stream.of(more)).toArray());
  }

  private static List<String> column(Path out, String table, String column) throws IOException {
    return Bench.table(out, table).stream().map(row -> row.text(column)).toList();
  }

  @Test
  void targetsCostExactlyTheStepThatFirstReachesThem() throws IOException {
    String config = "samples: 2\nsolvers: [newton, {type: creep, steps: 20000}]\n";
    with("run", config, bench.out()).exits(0);
    assertThat(Bench.table(bench.out(), "summary").get(1).number("gap_mean"))
        .isCloseTo(1 / 20000.0, within(1e-12));

    // Only the two rows whose reports were thinned are solved again, and only once.
    with("run", config + "targets: [0.0007, 0.00007, 1e-6]", bench.out()).exits(0);
    assertThat(column(bench.out(), "comparison_targets", "steps_expected"))
        .endsWith("1429", "14286", "inf");
    assertThat(Bench.table(bench.out(), "traces")).hasSizeLessThan(500);
    with("run", config + "targets: [0.00009]", bench.out()).exits(0);
    assertThat(column(bench.out(), "comparison_targets", "steps_expected")).endsWith("11112");
    assertThat(Bench.records(bench.out())).isEqualTo(4 + 2);
  }

  @Test
  void aBetterAnswerInAnotherRunMovesTheTargetsAndTheyStayExact() throws IOException {
    Path exact = bench.folder().resolve("exact");
    Path both = bench.folder().resolve("both");
    with("run", "solvers: {type: creep, steps: 20000}\ntargets: [0.0007]", bench.out()).exits(0);
    // Alone, its gap is from its own answer, 2 (1 − 1/20000).
    assertThat(column(bench.out(), "comparison_targets", "steps_expected")).containsExactly("1334");
    with("run", "solvers: newton", exact).exits(0);
    Cli.run("compare", bench.out(), exact, "--out", both).exits(0);
    assertThat(column(both, "comparison_targets", "steps_expected")).startsWith("1429");
  }

  @Test
  void aUsersGapKeepsItsName() throws IOException {
    Cli run = with("run", "solvers: [newton, {type: creep, own-gap: true}]", bench.out()).exits(0);
    Table.Row row = Bench.table(bench.out(), "results").get(1);
    assertThat(row.number("gap")).isEqualTo(42);
    assertThat(row.number("comparison_gap")).isCloseTo(1e-3, within(1e-12));
    assertThat(run.out()).contains("comparison_gap");
  }

  @ParameterizedTest
  @CsvSource({"'', gap", "'targets: [0.1]', steps"})
  void tuneFindsTheBestWithAThirdOfTheRowsAndResumes(String targets, String measure)
      throws IOException {
    String config =
        """
        samples: 30
        solvers: [newton, {type: creep, steps: 99, noise: 0.3, slowness: [3, 2, 1.5, 1, 1.2, 4, 5, 6, 7, 8, 9, 10, 11, 12]}]
        baseline: newton
        """
            + targets;
    String printed = with("tune", config, bench.out(), "--json").exits(0).out();
    JsonNode result = Json.MAPPER.readTree(printed);
    assertThat(result.path("best").asText()).isEqualTo("creep[slowness=1]");
    assertThat(result.path("on").asText()).isEqualTo(measure);
    assertThat(result.path("yaml").asText())
        .isEqualTo("solvers:\n  - {type: creep, slowness: 1, steps: 99, noise: 0.3}\n");
    int rows = result.path("rows").asInt();
    assertThat(rows).isLessThanOrEqualTo(15 * 30 / 3);
    assertThat(Bench.records(bench.out())).isEqualTo(rows);
    assertThat(Bench.table(bench.out(), "results")).hasSize(rows);
    assertThat(Results.open(bench.out()).isComplete()).isTrue();
    if (measure.equals("gap")) {
      assertThat(result.path("value").asDouble())
          .isCloseTo(
              Bench.table(bench.out(), "results").stream()
                  .filter(
                      row -> row.number("sample") >= 30 && row.text("solver").startsWith("creep"))
                  .mapToDouble(row -> row.number("gap"))
                  .average()
                  .orElseThrow(),
              within(1e-12));
    }

    // As if it had been stopped in its first stage.
    Path log = Bench.logs(bench.out()).get(0);
    Files.write(log, Files.readAllLines(log).subList(0, 50));
    assertThat(with("tune", config, bench.out(), "--json").exits(0).out()).isEqualTo(printed);
    assertThat(Bench.records(bench.out())).isEqualTo(rows);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "samples=9|solvers=newton|gap|two or more solver variants",
        "samples=5|seed=1|gap|at least 6 networks",
        "samples=9|seed=1|steps|needs a gap to reach",
        "samples=9|seed=1|speed|expected gap, steps or seconds"
      })
  void tuneRefusesWhatItCannotRace(String samples, String other, String measure, String reason)
      throws IOException {
    Path config = bench.config(Bench.SMALL.replace("[0.5, 2]", "2") + "solvers: [newton, minover]");
    assertThat(
            Cli.run(
                    "tune",
                    config,
                    "--out",
                    bench.out(),
                    "--set",
                    samples,
                    "--set",
                    other,
                    "--on",
                    measure)
                .exits(2)
                .err())
        .contains(reason);
    assertThat(bench.out()).doesNotExist();
  }

  private Map<Path, String> files() throws IOException {
    try (Stream<Path> all = Files.walk(bench.out())) {
      return all.collect(
          Collectors.toMap(
              file -> file, file -> file.toFile().length() + " " + file.toFile().lastModified()));
    }
  }

  @Test
  void rerunGivesEveryRowToTheBitAndWritesNothing() throws IOException {
    Path config =
        bench.config(
            """
            samples: 2
            repeats: 2
            network: {type: fully-connected, reactions: 12, n: 1/4, phi: 1}
            solvers:
              - {type: reversible-minover, max-steps: [200, 300]}
              - {type: anneal, max-steps: 20, start-from: {type: minover, max-steps: 50}}
            """);
    Cli.run("run", config, "--out", bench.out()).exits(0);
    Map<Path, String> before = files();
    List<Table.Row> rows = Bench.table(bench.out(), "results");
    assertThat(Set.copyOf(column(bench.out(), "results", "rho"))).hasSizeGreaterThan(8);
    for (Table.Row row : rows) {
      Cli again =
          Cli.run(
                  "rerun",
                  bench.out(),
                  "--instance",
                  row.text("instance"),
                  "--solver",
                  row.text("solver"),
                  "--repeat",
                  row.text("repeat"),
                  "--json")
              .exits(0);
      assertThat(Json.MAPPER.readTree(again.out()).path("rho").asDouble())
          .isEqualTo(row.number("rho"));
      assertThat(again.err()).isEmpty();
    }
    assertThat(files()).isEqualTo(before);

    String instance = rows.get(0).text("instance");
    assertThat(
            Cli.run("rerun", bench.out(), "--instance", instance, "--solver", "minover")
                .exits(2)
                .err())
        .contains("reversible-minover[max-steps=300]");
    assertThat(
            Cli.run(
                    "rerun",
                    bench.out(),
                    "--instance",
                    instance,
                    "--solver",
                    "anneal",
                    "--repeat",
                    2)
                .exits(2)
                .err())
        .contains("expected 0 to 1");
    assertThat(
            Cli.run("rerun", bench.out(), "--instance", "i0000000000000000", "--solver", "anneal")
                .exits(2)
                .err())
        .contains("has no instance");
  }

  @Test
  void rerunSaysWhenTheSolverHasBeenEditedOrIsMissing() throws IOException {
    with("run", "solvers: creep", bench.out()).exits(0);
    Path source = bench.plugin("Creep");
    String instance = column(bench.out(), "results", "instance").get(0);
    assertThat(
            Cli.run("rerun", bench.out(), "--instance", instance, "--solver", "creep")
                .exits(2)
                .err())
        .contains("--plugins");
    Files.writeString(source, Files.readString(source).replace("2 * options", "3 * options"));
    assertThat(
            Cli.run(
                    "rerun",
                    bench.out(),
                    "--instance",
                    instance,
                    "--solver",
                    "creep",
                    "--plugins",
                    source)
                .exits(0)
                .err())
        .contains("the stored row has rho = 1.99", "code has changed");
  }

  @Test
  void savedPricesProveEachRowsBound() throws IOException {
    Cli.run(
            "run",
            bench.config(
                Bench.SMALL + "solvers: [newton, {type: minover, max-steps: 10}]\nsave: [prices]"),
            "--out",
            bench.out())
        .exits(0);
    assertThat(bench.out().resolve("fluxes.csv")).doesNotExist();
    assertThat(column(bench.out(), "prices", "solver")).containsOnly("newton");
    Vnlab lab = Vnlab.create();
    for (Table.Row row :
        Bench.table(bench.out(), "results").stream()
            .filter(each -> each.text("solver").equals("newton"))
            .toList()) {
      double[] prices =
          Bench.table(bench.out(), "prices").stream()
              .filter(price -> price.text("instance").equals(row.text("instance")))
              .mapToDouble(price -> price.number("price"))
              .toArray();
      assertThat(Prices.of(prices).upperBound(lab.instance(bench.out(), row.text("instance"))))
          .isCloseTo(row.number("upper"), within(1e-14));
    }
  }

  @Test
  void theStudyInTheManualRunsFromItsSolverToItsTable() throws IOException {
    String page = Files.readString(Cli.ROOT.resolve("docs/comparing.md"));
    for (String heading : List.of("// Hedge.java", "# study.yaml")) {
      int start = page.indexOf(heading);
      Files.writeString(
          bench.folder().resolve(heading.split(" ", 2)[1]),
          page.substring(start, page.indexOf("```", start)));
    }
    Cli.run(
            "run",
            bench.folder().resolve("study.yaml"),
            "--plugins",
            bench.folder().resolve("Hedge.java"),
            "--out",
            bench.out(),
            "--set",
            "samples=2",
            "--set",
            "network.reactions=[50, 70]",
            "--set",
            "solvers.hedge.eta=[2, 3]")
        .exits(0);
    assertThat(bench.out().resolve("figures/gap-solver_eta.svg")).exists();
    assertThat(Bench.table(bench.out(), "comparison_steps"))
        .anyMatch(
            row -> row.text("solver").startsWith("hedge") && row.number("bracket_median") < 1e-3);

    // The figure's exponents are those of the table.
    String figure = Files.readString(bench.out().resolve("figures/comparison-scaling.svg"));
    for (Table.Row row : Bench.table(bench.out(), "comparison")) {
      assertThat(figure)
          .contains(String.format(Locale.ROOT, "%.2f ± ", row.number("time_exponent")));
    }
  }
}
