package org.vnlab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.vnlab.api.Context;
import org.vnlab.api.Network;
import org.vnlab.api.Observable;
import org.vnlab.api.Observation;
import org.vnlab.api.Solver;
import org.vnlab.runner.Vnlab;
import org.vnlab.runner.io.Table;

/** Generators and observables in Python, and plugins that call vnlab. */
@Timeout(120)
class PythonKindsTest {
  private static final Network DOUBLING = Network.of(new double[][] {{2}}, new double[][] {{1}});

  private final Path folder;
  private final Bench bench;
  private final Path kinds;

  PythonKindsTest(@TempDir Path folder) throws IOException {
    this.folder = folder;
    bench = new Bench(folder);
    kinds = Python.resource("kinds.py", folder);
  }

  @BeforeEach
  void findPython() {
    Python.with("numpy", "scipy");
  }

  private Cli run(String config) throws IOException {
    return Cli.run(
        "run", bench.config(config), "--out", bench.out(), "--plugins", kinds, "--threads", 2);
  }

  @Test
  void namesColumnsAndPooledTablesArriveAndOnlyAnEditRedoesRows() throws IOException {
    String config =
        """
        network: {type: ring, reactions: [3, 5]}
        samples: 3
        observables: [gain, asks]
        """;
    assertThat(run(config).exits(0).err()).contains("A ring.");

    List<Table.Row> rows = Bench.table(bench.out(), "results");
    assertThat(rows.stream().map(row -> row.text("rho"))).hasSize(6).doesNotHaveDuplicates();
    for (Table.Row row : rows) {
      assertThat(row.number("gain")).isCloseTo(row.number("product"), within(1e-6));
      assertThat(row.number("half")).isEqualTo(row.number("species") / 2);
      assertThat(row.number("asked")).isCloseTo(row.number("rho"), within(1e-7));
      assertThat(row.number("drawn")).isEqualTo(8);
      assertThat(row.number("slowest")).isBetween(0.9, row.number("rho"));
    }
    List<Table.Row> steps = Bench.table(bench.out(), "steps");
    assertThat(steps).hasSize(3 + 5).allMatch(row -> row.number("seen") == 3);
    assertThat(steps).allMatch(row -> row.text("name").equals("step " + row.text("place")));
    assertThat(steps).allMatch(row -> row.number("most") > row.number("flux"));
    assertThat(steps).allMatch(row -> row.number("fast_low") < row.number("fast_high"));
    assertThat(steps.stream().mapToDouble(row -> row.number("flux")).sum())
        .isCloseTo(3 + 5, within(1e-9));
    assertThat(bench.out().resolve("run.json")).content().contains("$G$", "too few");

    assertThat(run(config).exits(0).err()).contains("6 of 6 rows are stored");
    Files.writeString(kinds, Files.readString(kinds).replace("count=8", "count=9"));
    run(config).exits(0);
    assertThat(Bench.table(bench.out(), "results"))
        .allMatch(row -> row.number("drawn") == 9)
        .extracting(row -> row.text("rho"))
        .isEqualTo(rows.stream().map(row -> row.text("rho")).toList());
  }

  @Test
  void anEnsembleBringsGAndTheTheory() throws IOException {
    run("network: noisy\nsamples: 1\nsolvers: auto\ntheory: replica-symmetric\n").exits(0);

    Table.Row row = Bench.table(bench.out(), "results").get(0);
    assertThat(row.number("n_ef")).isEqualTo(2);
    assertThat(row.number("g_scaled"))
        .isCloseTo((row.number("rho") - 1) * 4 / 0.1 / Math.sqrt(2.0 / 3), within(1e-9));
    assertThat(Bench.table(bench.out(), "summary").get(0).number("g_scaled_theory"))
        .isCloseTo(0.929667, within(1e-6));
  }

  @Test
  void eachMishapOfAGeneratorCostsItsOwnRow() throws IOException {
    run("network: {type: ring, mood: [raises, crashes, mute, illegal, calm]}").exits(1);

    List<Map<String, String>> rows = Bench.rows(bench.out());
    assertThat(rows.get(0).get("message")).contains("generator failed: ValueError: no luck (kinds");
    assertThat(rows.get(1).get("message")).contains("segmentation fault", "in ring");
    assertThat(rows.get(2).get("message")).contains("returned csc_array; expected vnlab.Network");
    assertThat(rows.get(3).get("message")).contains("(x1 in step 0) is -1.");
    assertThat(rows.get(4).get("status")).isEqualTo("optimal");
    assertThat(run("network: {type: ring, mood: refuses}").exits(2).err())
        .contains("config.yaml:", "not with these parameters");
  }

  @Test
  void eachMishapOfAnObservableCostsItsOwnMeasurement() throws IOException {
    String moods = "[hangs, raises, crashes, mute, illegal, forks]";
    Cli run =
        run("network: ring\ntime-limit: 0.1\nsolvers: equal\nobservables: {type: gain, mood: "
                + moods
                + "}")
            .exits(1);

    Map<String, String> row = Bench.rows(bench.out()).get(0);
    assertThat(run.err())
        .contains("overran the time limit", "in misbehave", "ValueError: no luck (kinds.py:")
        .contains("segmentation fault", "returned list; expected a dict", "'Gain' cannot name")
        .doesNotContain("from the child");
    assertThat(Double.parseDouble(row.get("gain[mood=forks]"))).isGreaterThan(1);
  }

  @Test
  void byIdAPluginReachesItsOwnFileAndByParameterAny() throws IOException {
    Path moody = Python.resource("moody.py", folder);
    Vnlab lab = Vnlab.create(kinds, moody);
    Observation own = Observation.of(DOUBLING, Context.seeded(0));
    List<String> warnings = new ArrayList<>();
    Observation given = Observation.of(DOUBLING, Context.seeded(0).withWarnings(warnings::add));

    lab.make(Observable.class, "asks", List.of()).measure(own);
    assertThat(own.values()).containsEntry("asked", 2.0);
    assertThatThrownBy(
            () -> lab.make(Observable.class, "asks", List.of("other=moody")).measure(own))
        .hasMessageContainingAll("moody is from", "vnlab.Solver");
    assertThatThrownBy(
            () -> lab.make(Observable.class, "asks", List.of("sampler=patient")).measure(given))
        .hasMessageContaining("min() ");
    assertThat(warnings).containsExactly("0 of 8 attempts found a solution: nothing at 0.9");
    Solver endless = lab.make(Solver.class, "endless", List.of());
    assertThat(endless.maximise(DOUBLING, Context.seeded(0)).message()).contains("ask for itself");
  }

  @Test
  void theTemplatesKeepTheContract() {
    for (String kind : List.of("generator", "observable")) {
      Path own = folder.resolve(kind);
      Cli.run("new-plugin", kind, "my-own", "--python", "--out", own).exits(0);
      assertThat(Cli.run("check-plugin", own).exits(0).out())
          .contains(kind + " my-own", "All checks passed");
    }
  }

  @Test
  void aPoolsMembersRunTheCodeThatWasLoadedHoweverTheyStart() throws IOException {
    Path helper = Files.writeString(folder.resolve("helper.py"), "STEPS = 7\n");
    Path plugin =
        Files.writeString(
            folder.resolve("with-pool.py"),
            """
            import multiprocessing, vnlab

            def count(factor):
                import helper
                return factor * helper.STEPS

            @vnlab.solver(id="pooled")
            def maximise(network, context, method: str):
                with multiprocessing.get_context(method).Pool(1) as pool:
                    return vnlab.Solution([1], steps=pool.apply_async(count, [3]).get(60))
            """);
    Vnlab lab = Vnlab.create(plugin);
    Files.writeString(plugin, "edited(");
    Files.writeString(helper, "STEPS = 1\n");

    for (String method : List.of("spawn", "forkserver", "fork")) {
      assertThat(lab.solve(DOUBLING, "pooled", "method=" + method).solution().steps())
          .isEqualTo(21);
    }
  }
}
